// Many instances on several audio threads, under random automation and bad input, while the main thread saves and
// loads.
#pragma once

#include <clap/plugin-factory.h>

#include <atomic>
#include <cstdint>

struct StressCounts {
  std::atomic<uint64_t> blocks{0};
  std::atomic<uint64_t> audibleBlocks{0};
  std::atomic<uint64_t> nonFiniteValues{0};
  uint64_t loadedStates = 0;
  uint64_t refusedStates = 0;
};

struct StressSize {
  uint32_t threads;
  uint32_t instancesPerThread;
  uint32_t blocksPerInstance;
};

void stress(const clap_plugin_factory& factory, StressSize size, StressCounts& counts);
