#pragma once

#include <mutex>

namespace smolder {

/** A value that any thread but the audio thread may use. An LV2's host may save a state on a thread of its own. */
template <typename Value> class Guarded {
public:
  Value get() const {
    const std::lock_guard guard(mutex);
    return value;
  }

  void set(Value next) {
    const std::lock_guard guard(mutex);
    value = std::move(next);
  }

private:
  mutable std::mutex mutex;
  Value value{};
};

} // namespace smolder
