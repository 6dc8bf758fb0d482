// What the VST3's interfaces share: the processor, the program, and the way to tell the host of a change.
#pragma once

#include "core/processor.h"
#include "interfaces.h"
#include "parameters.h"

#include <travesty/audio_processor.h>

namespace smolder::vst3 {

class Session {
public:
  Session() = default;
  ~Session() { setHandler(nullptr); }
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  // The main thread.
  void setHost(v3_funknown** context);
  void setHandler(v3_component_handler** next);
  void load(const SavedState& state, Purpose purpose);
  /** The user has moved a control to another value. */
  void noteEdit() { replayFramesLeft = 0; }
  /** The editor's gestures. The host hands each value on to the processor. */
  void beginEdit(size_t control);
  void edit(size_t control, double value);
  void endEdit(size_t control);
  /** Tells the host of these flags of `restart_component`, and of a new latency. */
  void announce(int32_t flags);

  // Any thread.
  [[nodiscard]] double program() const;
  /** Returns whether it has loaded the preset. */
  bool selectProgram(size_t index);
  /** The latency, which the host then knows. */
  uint32_t tellLatency();
  [[nodiscard]] bool isHostArdour() const { return isInArdour; }

  /** The audio thread, after each block. */
  void report(v3_param_changes** output, uint32_t frames, bool wasMatchPressed);

  Processor processor;

private:
  v3_component_handler** handler = nullptr;
  /**
   * Ardour holds a lock while it loads a preset, and waits for that same lock if it is told of a change. On the audio
   * thread it takes none, so there it is told after the next block. It also reads a meter only from a block's output.
   */
  bool isInArdour = false;
  std::atomic<int32_t> flagsForArdour{0};
  std::atomic<uint32_t> toldLatency{0};
  uint32_t sentLatency = 0;
  /** Some hosts set the saved program again just after they load a state. That must not undo the edits to the preset.
   */
  std::atomic<int64_t> replayFramesLeft{0};
  std::atomic<bool> isProgramUnknown{false};
};

} // namespace smolder::vst3
