#include "stress.h"

#include "instance.h"
#include "watch.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <deque>
#include <random>
#include <thread>

namespace {

constexpr uint32_t maxFrames = 1024;
constexpr std::array<double, 6> sampleRates{48000, 44100, 96000, 8000, 192000, 22050};
constexpr std::array<float, 8> badValues{NAN, INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, 1e20F, FLT_TRUE_MIN, -0.0F};

class AudioThread {
public:
  AudioThread(uint32_t seed, StressCounts& total) : random(seed), counts(total) {}

  void playBlock(Instance& instance) {
    automate(instance);
    if (oneIn(300)) instance.reset();
    const uint32_t frames = oneIn(10) ? 0 : 1 + below(oneIn(2) ? 8 : maxFrames);
    // Each buffer has the exact size, so that the sanitizer sees any access beyond it.
    std::array<std::vector<float>, 6> buffers;
    for (auto& buffer : buffers) buffer = signal(frames);
    const auto pair = [&](size_t first) { return std::array{buffers[first].data(), buffers[first + 1].data()}; };
    const auto output = pair(oneIn(2) ? 0 : 4);
    instance.process({pair(0), pair(2), output, frames, static_cast<Sidechain>(below(3))});

    const auto isNotFinite = [](double value) { return !std::isfinite(value); };
    for (const float* channel : output) counts.nonFiniteValues += std::count_if(channel, channel + frames, isNotFinite);
    for (const clap_param_info& parameter : instance.parameters) {
      double value = NAN;
      instance.extension<clap_plugin_params>(CLAP_EXT_PARAMS).get_value(instance.plugin, parameter.id, &value);
      if (isNotFinite(value)) counts.nonFiniteValues++;
    }
    if (std::any_of(output[0], output[0] + frames, [](float x) { return std::abs(x) > 1e-4F; })) counts.audibleBlocks++;
    counts.blocks++;
  }

private:
  uint32_t below(size_t limit) { return static_cast<uint32_t>(random() % limit); }
  bool oneIn(uint32_t cases) { return below(cases) == 0; }
  double between(double min, double max) {
    return min + (max - min) * static_cast<double>(random()) / std::mt19937::max();
  }

  /** The read-only parameters get changes too, and so does an id that does not exist. */
  void automate(Instance& instance) {
    const uint32_t odds = oneIn(50) ? 1 : 30;
    for (const clap_param_info& parameter : instance.parameters) {
      if (!oneIn(odds)) continue;
      const double end = oneIn(2) ? parameter.min_value : parameter.max_value;
      const double valid = oneIn(3) ? end : between(parameter.min_value, parameter.max_value);
      instance.set(parameter.id, oneIn(20) ? badValues[below(badValues.size())] : valid);
    }
    if (oneIn(100)) instance.set(static_cast<clap_id>(instance.parameters.size()), 1);
  }

  std::vector<float> signal(uint32_t frames) {
    std::vector<float> samples(frames);
    const double amplitude = oneIn(8) ? 0 : std::pow(10, between(-3, 0.5));
    for (float& sample : samples) sample = static_cast<float>(between(-amplitude, amplitude));
    if (frames > 0 && oneIn(40)) samples[below(frames)] = badValues[below(badValues.size())];
    return samples;
  }

  std::mt19937 random;
  StressCounts& counts;
};

} // namespace

void stress(const clap_plugin_factory& factory, StressSize size, StressCounts& counts) {
  std::deque<Instance> instances;
  for (uint32_t i = 0; i < size.threads * size.instancesPerThread; i++)
    instances.emplace_back(factory).activate(sampleRates[i % sampleRates.size()], maxFrames);

  std::atomic<uint32_t> running{size.threads};
  const auto run = [&](uint32_t thread) {
    if (thread % 2 == 1) flushDenormals();
    AudioThread audio(thread, counts);
    for (uint32_t block = 0; block < size.blocksPerInstance; block++)
      for (size_t i = thread; i < instances.size(); i += size.threads) audio.playBlock(instances[i]);
    running--;
  };
  std::vector<std::thread> threads;
  threads.reserve(size.threads);
  for (uint32_t thread = 0; thread < size.threads; thread++) threads.emplace_back(run, thread);

  std::mt19937 random(0);
  do {
    const std::string state = instances[random() % instances.size()].save(1000);
    const bool isLoaded = instances[random() % instances.size()].load(state, 1000);
    (isLoaded ? counts.loadedStates : counts.refusedStates)++;
    // A user adds and removes plug-ins while others play.
    Instance(factory).activate(sampleRates[random() % sampleRates.size()], maxFrames);
  } while (running > 0);
  for (std::thread& thread : threads) thread.join();
}
