// The editor's edits on their way to the host, which takes them only in `process` and `flush`.
#pragma once

#include <clap/events.h>

#include <array>
#include <atomic>
#include <optional>

namespace smolder::clap {

class EditQueue {
public:
  struct Edit {
    uint16_t type;
    clap_id control;
    double value;
  };

  /** The main thread. If a host takes none, values are dropped first, so that each gesture can still end. */
  void push(Edit edit) {
    if (pushed - popped >= (edit.type == CLAP_EVENT_PARAM_GESTURE_END ? capacity : capacity / 2)) return;
    edits[pushed % capacity] = edit;
    pushed++;
  }

  /** The audio thread. */
  std::optional<Edit> pop() {
    if (popped == pushed) return {};
    const Edit edit = edits[popped % capacity];
    popped++;
    return edit;
  }

private:
  static constexpr uint32_t capacity = 2048;

  std::array<Edit, capacity> edits{};
  std::atomic<uint32_t> pushed{0};
  std::atomic<uint32_t> popped{0};
};

} // namespace smolder::clap
