// One instance of the engine module, in mono or stereo.
#pragma once

#include "module.h"
#include "tap.h"

namespace smolder {

/** What auto gain has learnt, always for two channels. `savedLevelLength` in dsp/portable/profile.ts has the layout. */
using Level = std::array<double, levelLength>;

/** A host's buffers. A channel that is null is missing, and a key with no right channel is mono. */
struct Audio {
  std::array<const float*, 2> input;
  std::array<const float*, 2> key;
  std::array<float*, 2> output;
};

/** Only the constructor allocates. One thread at a time may use it. */
class Engine {
public:
  Engine(double rate, uint32_t channelCount);
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  Engine(Engine&&) = delete;
  Engine& operator=(Engine&&) = delete;

  void set(int index, double value);
  /** Clears the filters and ends the glides. What auto gain has learnt stays, finished or not. */
  void reset();
  void matchLevel();
  uint32_t latencyFrames();
  /** Whether the input, the key, the tails and the envelope have all died. */
  bool isAtRest();

  /** Any number of frames, in place or not. Without `usesKey` the detector hears the input. Mono fills both outputs. */
  void process(const Audio& audio, uint32_t start, uint32_t frames, bool usesKey, Tap* tap);

  /** In the order of `Report`. */
  const double* report();
  /** It differs whenever `saveLevel` would. */
  uint32_t levelRevision();
  void saveLevel(Level& level);
  /** Goes on from a level: held, learning or waiting. Mono takes the left channel's. It returns false if it is no
   * level. */
  bool restoreLevel(const Level& level);

  const double sampleRate;
  const uint32_t channels;

private:
  template <typename Value> Value* at(uint32_t address);
  void run(uint32_t frames, bool usesKey, bool isTapped);

  w2c_engine module{};
  std::array<float*, 2> inputs{};
  std::array<float*, 2> keys{};
  std::array<float*, 2> outputs{};
  std::array<const float*, 8> tapped{};
  uint32_t maxFrames = 0;
};

} // namespace smolder
