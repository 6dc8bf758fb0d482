// Plays a loop through some instances at its own speed, and serves their editors, as a DAW does while it is open.
#pragma once

#include "play.h"

#include <chrono>

class Session {
public:
  /** Starts the loop, at 48 kHz, and a new take. With no audio the transport is stopped. */
  void setLoop(Stereo audio);
  void run(std::chrono::milliseconds time);
  /** Plays so many blocks at once, and returns the nanoseconds that a frame took in `process`. */
  double time(uint32_t blocks);

  /** Commands go to the last. */
  std::vector<std::unique_ptr<Instance>> instances;
  /** The left output of the last instance, since the loop began. */
  std::vector<float> take;

private:
  /** Returns the time in `process`. */
  std::chrono::nanoseconds playBlock();

  Stereo loop;
  std::chrono::steady_clock::time_point startedAt;
};
