// For a host that cannot say that a key is mono, and feeds silence to the pin that is not connected.
#pragma once

#include "engine.h"

#include <algorithm>

namespace smolder {

/** Takes a key as mono until its right channel has had a sample that is not 0. */
class MonoKeyWatch {
public:
  void reset() { hasHeardRight = false; }

  void apply(Audio& audio, uint32_t frames) {
    const float* right = audio.key[1];
    hasHeardRight =
        hasHeardRight || (right != nullptr && std::any_of(right, right + frames, [](float x) { return x != 0; }));
    if (!hasHeardRight) audio.key[1] = nullptr;
  }

private:
  bool hasHeardRight = false;
};

} // namespace smolder
