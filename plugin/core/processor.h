// The engine between a host's threads, with no knowledge of any plug-in format.
#pragma once

#include "state.h"

#include <atomic>
#include <memory>

namespace smolder {

class Processor {
public:
  explicit Processor(double sampleRate);

  /** Not while audio runs. It allocates, and keeps the parameters and the learnt level. */
  void setSampleRate(double sampleRate);

  // Any thread may call these, and they never wait.
  [[nodiscard]] float get(size_t control) const { return values[control]; }
  void set(size_t control, float value);
  [[nodiscard]] uint32_t latencyFrames() const;
  /** The next block starts from silence, with no glides. A gain that is held stays held. */
  void restart() { mustRestart = true; }

  // Any thread but the audio thread.
  SavedState save();
  /** A state with no level, such as a preset, leaves the present one. */
  void loadLevel(const Level& level);

  /** The audio thread. The inputs are two of audio and two of the sidechain. It never allocates or waits. */
  void process(const float* const* inputs, float* const* outputs, uint32_t frames);

private:
  void takeChanges();
  void restartEngine();
  void publish(uint32_t frames);

  std::unique_ptr<Engine> engine;
  std::array<std::atomic<float>, controls.size()> values{};
  std::array<float, controls.size()> applied{};
  /** By oversampling and limiter, so that any thread can tell the latency. */
  std::array<std::array<uint32_t, 2>, maxLabels> latencies{};
  std::atomic<bool> mustRestart{true};
  std::atomic<bool> mustMatch{false};

  /** The level on its way into the engine or out of it. The audio thread only tries for it, and else comes back a block
   * later. */
  std::atomic<bool> isSharedBusy{false};
  Level sharedLevel{};
  std::atomic<bool> hasIncomingLevel{false};
  Level keptLevel{};
  bool isSharedOutdated = false;
  uint32_t framesSinceShared = 0;
};

} // namespace smolder
