// The read-only controls. The audio thread writes them, and any thread may read them.
#pragma once

#include "table.h"

#include <algorithm>
#include <atomic>
#include <cmath>

namespace smolder {

class Meters {
public:
  [[nodiscard]] double get(size_t control) const { return values[control - Id::envelope]; }

  void addTime(double seconds) { windowSeconds += seconds; }

  /** `report` is the engine's. */
  void update(const double* report, bool hasAutoGain) {
    lowestGain = std::min(lowestGain, report[Report::limiter]);
    // They start after their first window. clap-validator takes a value that changes in the first block for an edit.
    hasStarted = hasStarted || windowSeconds >= holdSeconds;
    if (!hasStarted) return;
    const double learning = report[Report::learning];
    show(Id::envelope, report[Report::envelope]);
    show(Id::makeup, toDb(report[Report::makeup]));
    show(Id::reduction, toDb(1 / std::max(lowestShownGain, std::min(lowestGain, lastLowestGain))));
    show(Id::learning,
         hasAutoGain && (learning == LearningState::waiting || learning == LearningState::learning) ? 1 : 0);
    if (windowSeconds < holdSeconds) return;
    lastLowestGain = lowestGain;
    lowestGain = 1;
    windowSeconds = 0;
  }

private:
  /** A host reads the meters far less often than it runs blocks, so the deepest reduction stays for at least this long.
   */
  static constexpr double holdSeconds = 0.05;
  static constexpr double lowestShownGain = 1e-6;

  static double toDb(double gain) { return gain == 1 ? 0 : 20 * std::log10(gain); }

  void show(size_t control, double value) {
    values[control - Id::envelope].store(std::clamp(value, controls[control].min, controls[control].max),
                                         std::memory_order_relaxed);
  }

  std::array<std::atomic<double>, Id::learning - Id::envelope + 1> values{};
  double lowestGain = 1;
  double lastLowestGain = 1;
  double windowSeconds = 0;
  bool hasStarted = false;
};

} // namespace smolder
