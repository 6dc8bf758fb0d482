// Many instances on several audio threads, under random automation and bad input, while the main thread saves and
// loads.
#pragma once

#include "instance.h"

struct StressCounts {
  std::atomic<uint64_t> blocks{0};
  std::atomic<uint64_t> audibleBlocks{0};
  /** Samples and values that are not finite, or are subnormal. */
  std::atomic<uint64_t> badValues{0};
  uint64_t loadedStates = 0;
  uint64_t refusedStates = 0;
};

struct StressSize {
  uint32_t threads;
  uint32_t instancesPerThread;
  uint32_t blocksPerInstance;
};

void stress(const Factory& factory, StressSize size, StressCounts& counts);
