#include "stress.h"

#include "watch.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstring>
#include <random>
#include <thread>

namespace {

constexpr uint32_t maxFrames = 1024;
constexpr std::array<double, 6> sampleRates{48000, 44100, 96000, 8000, 192000, 22050};
constexpr std::array<Layout, 5> layouts{{{2, 2, 2}, {1, 1, 1}, {1, 2, 2}, {2, 2, 1}, {1, 1, 2}}};
constexpr std::array<float, 8> badValues{NAN, INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, 1e20F, FLT_TRUE_MIN, -0.0F};

/** By its bits, since a thread may take subnormal numbers for 0. */
bool isBad(float sample) {
  uint32_t bits = 0;
  std::memcpy(&bits, &sample, sizeof(bits));
  return !std::isfinite(sample) || ((bits & 0x7f800000U) == 0 && (bits & 0x7fffffU) != 0);
}

class AudioThread {
public:
  AudioThread(uint32_t seed, StressCounts& total) : random(seed), counts(total) {}

  void playBlock(Instance& instance) {
    if (oneIn(300)) instance.reset();
    const uint32_t frames = oneIn(10) ? 0 : 1 + below(oneIn(2) ? 8 : maxFrames);
    automate(instance, frames);
    // Each buffer has the exact size, so that the sanitizer sees any access beyond it.
    std::array<std::vector<float>, 6> buffers;
    for (auto& buffer : buffers) buffer = signal(frames);
    const auto pair = [&](size_t first) { return std::array{buffers[first].data(), buffers[first + 1].data()}; };
    const auto output = pair(oneIn(2) ? 0 : 4);
    instance.process({pair(0), pair(2), output, frames, static_cast<Sidechain>(below(3)), 0});
    instance.points.clear();

    for (uint32_t c = 0; c < instance.layout.outputs; c++)
      counts.badValues += std::count_if(output[c], output[c] + frames, isBad);
    for (const Parameter& parameter : instance.parameters)
      if (!std::isfinite(instance.value(parameter.id))) counts.badValues++;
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
  void automate(Instance& instance, uint32_t frames) {
    const uint32_t odds = oneIn(50) ? 1 : 30;
    size_t frame = 0;
    for (const Parameter& parameter : instance.parameters) {
      if (!oneIn(odds)) continue;
      const double end = oneIn(2) ? parameter.min : parameter.max;
      const double valid = oneIn(3) ? end : between(parameter.min, parameter.max);
      const double value = oneIn(20) ? badValues[below(badValues.size())] : valid;
      if (frame < frames) frame += below(frames - frame);
      instance.points.push_back({parameter.id, frame, value, oneIn(5) ? PointKind::modulation : PointKind::value});
    }
    if (oneIn(100)) instance.points.push_back({instance.parameters.back().id + 1, frame, 1, PointKind::value});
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

void stress(const Factory& factory, StressSize size, StressCounts& counts) {
  std::vector<std::unique_ptr<Instance>> instances;
  for (uint32_t i = 0; i < size.threads * size.instancesPerThread; i++) {
    Instance& instance = *instances.emplace_back(factory());
    if (!instance.setLayout(layouts[i % layouts.size()]) ||
        !instance.activate(sampleRates[i % sampleRates.size()], maxFrames))
      throw std::runtime_error("the plug-in could not be activated");
  }

  std::atomic<uint32_t> running{size.threads};
  const auto run = [&](uint32_t thread) {
    if (thread % 2 == 1) flushDenormals();
    AudioThread audio(thread, counts);
    for (uint32_t block = 0; block < size.blocksPerInstance; block++)
      for (size_t i = thread; i < instances.size(); i += size.threads) audio.playBlock(*instances[i]);
    running--;
  };
  std::vector<std::thread> threads;
  threads.reserve(size.threads);
  for (uint32_t thread = 0; thread < size.threads; thread++) threads.emplace_back(run, thread);

  std::mt19937 random(0);
  do {
    const std::string state = instances[random() % instances.size()]->save(1000, Purpose::unsaid);
    const bool isLoaded = instances[random() % instances.size()]->load(state, 1000, Purpose::unsaid);
    (isLoaded ? counts.loadedStates : counts.refusedStates)++;
    // A user adds and removes plug-ins while others play.
    factory()->activate(sampleRates[random() % sampleRates.size()], maxFrames);
  } while (running > 0);
  for (std::thread& thread : threads) thread.join();
}
