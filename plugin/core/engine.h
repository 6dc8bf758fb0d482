// One instance of the engine module, in stereo.
#pragma once

#include "module.h"
#include "table.h"

namespace smolder {

/** What auto gain has learnt. The first number is how many seconds of sound that was. */
using Level = std::array<double, levelLength>;

/** Only the constructor allocates. One thread at a time may use it. */
class Engine {
public:
  explicit Engine(double sampleRate);
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  Engine(Engine&&) = delete;
  Engine& operator=(Engine&&) = delete;

  void set(int index, double value);
  void reset();
  void matchLevel();
  uint32_t latencyFrames();

  /** Any number of frames, in place or not. With no `key` the detector hears the input. A null channel is silence. */
  void process(const float* const* inputs, const float* const* key, float* const* outputs, uint32_t frames);

  /** In the order of `Report`. */
  const double* report();
  void saveLevel(Level& level);
  /** Returns false, and changes nothing, if it is no level. */
  bool restoreLevel(const Level& level);

private:
  template <typename Value> Value* at(uint32_t address);

  w2c_engine module{};
  bool hasFma;
};

} // namespace smolder
