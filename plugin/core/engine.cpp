#include "engine.h"

#include <algorithm>

/** The same module, compiled for processors with AVX2 and FMA. It runs on the same instance. */
// NOLINTNEXTLINE(readability-identifier-naming): wasm2c's name
extern "C" void w2c_fma_process(w2c_engine*, uint32_t, uint32_t, uint32_t);

namespace smolder {
namespace {

constexpr uint32_t channels = 2;

bool startRuntime() {
  wasm_rt_init();
#if defined(__x86_64__)
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#else
  return false;
#endif
}

void copyIn(const float* from, uint32_t offset, uint32_t frames, float* to) {
  if (from != nullptr) std::copy_n(from + offset, frames, to);
  else std::fill_n(to, frames, 0.0F);
}

} // namespace

template <typename Value> Value* Engine::at(uint32_t address) {
  return reinterpret_cast<Value*>(w2c_engine_memory(&module)->data + address);
}

Engine::Engine(double sampleRate) {
  static const bool processorHasFma = startRuntime();
  hasFma = processorHasFma;
  wasm2c_engine_instantiate(&module);
  w2c_engine_create(&module, std::clamp(sampleRate, minSampleRate, maxSampleRate), channels, channels);
}

Engine::~Engine() { wasm2c_engine_free(&module); }

void Engine::set(int index, double value) { w2c_engine_setParameter(&module, static_cast<uint32_t>(index), value); }

void Engine::reset() { w2c_engine_reset(&module); }

void Engine::matchLevel() { w2c_engine_matchLevel(&module, matchSeconds); }

uint32_t Engine::latencyFrames() { return w2c_engine_latencyFrames(&module); }

void Engine::process(const float* const* inputs, const float* const* key, float* const* outputs, uint32_t frames) {
  const uint32_t maxFrames = w2c_engine_maxBlockFrames(&module);
  for (uint32_t offset = 0; offset < frames; offset += maxFrames) {
    const uint32_t length = std::min(maxFrames, frames - offset);
    for (uint32_t c = 0; c < channels; c++) {
      copyIn(inputs[c], offset, length, at<float>(w2c_engine_inputAddress(&module, c)));
      if (key != nullptr) copyIn(key[c], offset, length, at<float>(w2c_engine_sidechainAddress(&module, c)));
    }
    (hasFma ? w2c_fma_process : w2c_engine_process)(&module, length, key != nullptr ? 1 : 0, 0);
    for (uint32_t c = 0; c < channels; c++)
      std::copy_n(at<float>(w2c_engine_outputAddress(&module, c)), length, outputs[c] + offset);
  }
}

const double* Engine::report() {
  w2c_engine_report(&module);
  return at<double>(w2c_engine_reportAddress(&module));
}

void Engine::saveLevel(Level& level) {
  w2c_engine_saveLevel(&module);
  std::copy_n(at<double>(w2c_engine_levelAddress(&module)), level.size(), level.begin());
}

bool Engine::restoreLevel(const Level& level) {
  std::copy(level.begin(), level.end(), at<double>(w2c_engine_levelAddress(&module)));
  return w2c_engine_restoreLevel(&module, 0) != 0;
}

} // namespace smolder
