// Plays a recording through a plug-in.
#pragma once

#include "instance.h"

/** All of the left channel, then all of the right. A mono port has the left alone. */
using Stereo = std::vector<float>;

struct Blocks {
  uint32_t minFrames;
  uint32_t maxFrames;
  bool isInPlace;
};

/** With an empty `key` there is no sidechain port. The block sizes are random, and the same in every run. */
Stereo play(Instance& instance, Stereo input, Stereo key, Blocks blocks);
