#include "engine.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

#ifdef SMOLDER_HAS_FMA_MODULE
/** The same module, compiled for processors with AVX2 and FMA. It runs on the same instance. */
// NOLINTNEXTLINE(readability-identifier-naming): wasm2c's name
extern "C" void w2c_fma_process(w2c_engine*, uint32_t, uint32_t, uint32_t);
#endif

namespace smolder {
namespace {

/** With two, a mono engine can follow a stereo key. Its own input then fills both. */
constexpr uint32_t keyChannels = 2;

/** The numbers after the channels': the learning state, and in stereo the side and the middle. */
constexpr size_t levelEndLength(uint32_t channels) { return channels == 2 ? levelLength - learningPlace : 2; }

auto fastestProcess() {
#ifdef SMOLDER_HAS_FMA_MODULE
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return w2c_fma_process;
#endif
  return w2c_engine_process;
}

const auto processModule = fastestProcess();

/** A subnormal number becomes 0, since it would slow this plug-in or the next. */
void copySamples(const float* from, uint32_t frames, float* to) {
  std::transform(from, from + frames, to, [](float x) { return std::abs(x) < FLT_MIN ? std::copysign(0.0F, x) : x; });
}

void copyIn(const float* from, uint32_t offset, uint32_t frames, float* to) {
  if (from != nullptr) copySamples(from + offset, frames, to);
  else std::fill_n(to, frames, 0.0F);
}

} // namespace

template <typename Value> Value* Engine::at(uint32_t address) {
  return reinterpret_cast<Value*>(w2c_engine_memory(&module)->data + address);
}

Engine::Engine(double rate, uint32_t channelCount) : sampleRate(rate), channels(channelCount) {
  wasm2c_engine_instantiate(&module);
  w2c_engine_create(&module, sampleRate, channels, keyChannels);
  maxFrames = w2c_engine_maxBlockFrames(&module);
  for (uint32_t c = 0; c < 2; c++) {
    inputs[c] = at<float>(w2c_engine_inputAddress(&module, c % channels));
    keys[c] = at<float>(w2c_engine_sidechainAddress(&module, c));
    outputs[c] = at<float>(w2c_engine_outputAddress(&module, c % channels));
    tapped[c] = inputs[c];
    tapped[2 + c] = outputs[c];
    tapped[4 + c] = at<float>(w2c_engine_keyAddress(&module, c));
    tapped[6 + c] = at<float>(w2c_engine_envelopeAddress(&module, c));
  }
}

Engine::~Engine() { wasm2c_engine_free(&module); }

void Engine::set(int index, double value) { w2c_engine_setParameter(&module, static_cast<uint32_t>(index), value); }

void Engine::reset() { w2c_engine_reset(&module, 1); }

void Engine::matchLevel() { w2c_engine_matchLevel(&module, matchSeconds); }

uint32_t Engine::latencyFrames() { return w2c_engine_latencyFrames(&module); }

bool Engine::isAtRest() { return w2c_engine_isAtRest(&module) != 0; }

void Engine::process(const Audio& audio, uint32_t start, uint32_t frames, bool usesKey, Tap* tap) {
  for (uint32_t offset = start; offset < start + frames; offset += maxFrames) {
    const uint32_t length = std::min(maxFrames, start + frames - offset);
    for (uint32_t c = 0; c < channels; c++) copyIn(audio.input[c], offset, length, inputs[c]);
    for (uint32_t c = 0; usesKey && c < keyChannels; c++)
      copyIn(audio.key[c] != nullptr ? audio.key[c] : audio.key[0], offset, length, keys[c]);
    run(length, usesKey, tap != nullptr);
    if (tap != nullptr) tap->add(tapped, length, sampleRate, channels, usesKey);
    for (uint32_t c = 0; c < 2; c++)
      if (audio.output[c] != nullptr) copySamples(outputs[c], length, audio.output[c] + offset);
  }
}

/** A trap in the module gives silence, and does not end the host. */
void Engine::run(uint32_t frames, bool usesKey, bool isTapped) try {
  processModule(&module, frames, usesKey ? 1 : 0, isTapped ? 1 : 0);
} catch (...) {
  for (float* output : outputs) std::fill_n(output, frames, 0.0F);
}

const double* Engine::report() {
  w2c_engine_report(&module);
  return at<double>(w2c_engine_reportAddress(&module));
}

uint32_t Engine::levelRevision() { return w2c_engine_levelRevision(&module); }

void Engine::saveLevel(Level& level) {
  w2c_engine_saveLevel(&module);
  const double* saved = at<double>(w2c_engine_levelAddress(&module));
  const double* lastChannel = saved + 1 + (channels - 1) * channelLevelLength;
  double* end = std::copy_n(saved, 1 + channelLevelLength, level.begin());
  end = std::copy_n(lastChannel, channelLevelLength + levelEndLength(channels), end);
  std::fill(end, level.end(), 0);
}

bool Engine::restoreLevel(const Level& level) {
  double* end =
      std::copy_n(level.begin(), 1 + channels * channelLevelLength, at<double>(w2c_engine_levelAddress(&module)));
  std::copy_n(level.begin() + learningPlace, levelEndLength(channels), end);
  return w2c_engine_restoreLevel(&module, 0, 1) != 0;
}

} // namespace smolder
