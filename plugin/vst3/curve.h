// One parameter's automation in one block. It runs straight from point to point.
#pragma once

#include "parameters.h"

#include <travesty/audio_processor.h>

#include <limits>

namespace smolder::vst3 {

class Curve {
public:
  /** A slope is followed in steps of this many frames of the stream, wherever the host's blocks end. The engine glides.
   */
  static constexpr int64_t stepFrames = 32;

  Curve() = default;

  /** `start` is the normalised value just before the block. */
  Curve(v3_param_value_queue** points, v3_param_id parameter, double start)
      : id(parameter), queue(points), count(v3_cpp_obj(points)->get_point_count(points)), from{-1, start} {
    const Control* control = controlOf(id);
    isContinuous = control != nullptr && !control->isStepped();
    readNextPoint();
  }

  /** Calls `set` with each value that is due at a frame. */
  template <typename Set> void moveTo(int64_t frame, bool isOnStep, Set set) {
    while (to.frame <= frame) {
      from = to;
      set(from.value);
      readNextPoint();
    }
    if (!isOnStep || !isSloping()) return;
    const double share = static_cast<double>(frame - from.frame) / static_cast<double>(to.frame - from.frame);
    set(from.value + share * (to.value - from.value));
  }

  /** When it next has a value. A slope's point on a block's last frame is only where the host cut it, and can wait. */
  [[nodiscard]] int64_t nextFrame(int64_t nextStep, int64_t frames) const {
    if (!isSloping()) return to.frame;
    return std::min(nextStep, to.frame == frames - 1 ? frames : to.frame);
  }

  v3_param_id id = 0;

private:
  struct Point {
    int64_t frame;
    double value;
  };

  static constexpr int64_t never = std::numeric_limits<int64_t>::max();

  [[nodiscard]] bool isSloping() const {
    return isContinuous && to.frame != never && to.frame > from.frame + 1 && std::abs(to.value - from.value) > 1e-9;
  }

  void readNextPoint() {
    for (to.frame = never; to.frame == never && next < count; next++) {
      int32_t frame = 0;
      const bool isRead = v3_cpp_obj(queue)->get_point(queue, next, &frame, &to.value) == V3_OK;
      if (isRead && !std::isnan(to.value)) to.frame = frame;
    }
  }

  v3_param_value_queue** queue = nullptr;
  int32_t count = 0;
  int32_t next = 0;
  bool isContinuous = false;
  Point from{};
  Point to{};
};

} // namespace smolder::vst3
