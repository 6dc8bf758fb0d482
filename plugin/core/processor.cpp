#include "processor.h"

#include <algorithm>
#include <cmath>
#include <thread>

namespace smolder {
namespace {

/** While the level changes, a copy for `save` is made this often. */
constexpr uint32_t sharingFrames = 2048;

/** Holds a flag while it lives. Only `waitFor` ever waits. */
class Claim {
public:
  static Claim tryFor(std::atomic<bool>& flag) { return Claim(flag.exchange(true) ? nullptr : &flag); }

  static Claim waitFor(std::atomic<bool>& flag) {
    while (flag.exchange(true)) std::this_thread::yield();
    return Claim(&flag);
  }

  Claim(const Claim&) = delete;
  Claim& operator=(const Claim&) = delete;
  ~Claim() {
    if (flag != nullptr) *flag = false;
  }

  explicit operator bool() const { return flag != nullptr; }

private:
  explicit Claim(std::atomic<bool>* held) : flag(held) {}

  std::atomic<bool>* flag;
};

/** At full reduction, rounding can leave the limiter's gain just under 0. */
float toDb(double gain) { return static_cast<float>(20 * std::log10(std::max(gain, 1e-12))); }

} // namespace

Processor::Processor(double sampleRate) {
  for (size_t i = 0; i < controls.size(); i++) values[i] = controls[i].initial;
  setSampleRate(sampleRate);
}

void Processor::setSampleRate(double sampleRate) {
  if (engine && !hasIncomingLevel && engine->report()[Report::isMatching] == 0) {
    engine->saveLevel(keptLevel);
    loadLevel(keptLevel);
  }
  engine = std::make_unique<Engine>(sampleRate);
  for (size_t doublings = 0; doublings < latencies.size(); doublings++) {
    for (size_t limiter = 0; limiter < 2; limiter++) {
      engine->set(controls[Id::oversampling].engineIndex, static_cast<double>(doublings));
      engine->set(controls[Id::limiter].engineIndex, static_cast<double>(limiter));
      latencies[doublings][limiter] = engine->latencyFrames();
    }
  }
  applied.fill(NAN);
  restart();
}

void Processor::set(size_t control, float value) {
  const Control& spec = controls[control];
  if (std::isnan(value) || spec.isOutput()) return;
  const bool isStepped = spec.kind != Kind::linear && spec.kind != Kind::logarithmic;
  value = std::clamp(isStepped ? std::round(value) : value, spec.min, spec.max);
  if (spec.kind != Kind::trigger) values[control] = value;
  else if (value > 0) mustMatch = true;
}

uint32_t Processor::latencyFrames() const {
  return latencies[static_cast<size_t>(get(Id::oversampling))][static_cast<size_t>(get(Id::limiter))];
}

SavedState Processor::save() {
  SavedState state;
  for (size_t i = 0; i < controls.size(); i++) state.values[i] = values[i];
  const Claim claim = Claim::waitFor(isSharedBusy);
  state.level = sharedLevel;
  return state;
}

void Processor::loadLevel(const Level& level) {
  if (!(level[0] > 0)) return;
  const Claim claim = Claim::waitFor(isSharedBusy);
  sharedLevel = level;
  hasIncomingLevel = true;
}

void Processor::process(const float* const* inputs, float* const* outputs, uint32_t frames) {
  takeChanges();
  engine->process(inputs, get(Id::externalKey) > 0 ? inputs + 2 : nullptr, outputs, frames);
  publish(frames);
}

void Processor::takeChanges() {
  for (size_t i = 0; i < controls.size(); i++) {
    const float value = values[i].load(std::memory_order_relaxed);
    if (controls[i].engineIndex >= 0 && value != applied[i]) engine->set(controls[i].engineIndex, applied[i] = value);
  }
  if (mustRestart && mustRestart.exchange(false)) restartEngine();
  if (hasIncomingLevel) {
    if (const Claim claim = Claim::tryFor(isSharedBusy)) {
      engine->restoreLevel(sharedLevel);
      hasIncomingLevel = false;
    }
  }
  if (mustMatch && mustMatch.exchange(false)) engine->matchLevel();
}

/** The engine's own reset would learn the gain again, and a bounce would then differ from the playback. */
void Processor::restartEngine() {
  const bool isLearnt = engine->report()[Report::isMatching] == 0;
  engine->saveLevel(keptLevel);
  engine->reset();
  if (isLearnt) engine->restoreLevel(keptLevel);
}

void Processor::publish(uint32_t frames) {
  const double* report = engine->report();
  const bool isLearning = report[Report::isMatching] != 0;
  const auto show = [this](size_t meter, float value) {
    values[meter].store(std::clamp(value, controls[meter].min, controls[meter].max), std::memory_order_relaxed);
  };
  show(Id::envelope, static_cast<float>(report[Report::envelope]));
  show(Id::makeup, toDb(report[Report::makeup]));
  show(Id::reduction, report[Report::limiter] < 1 ? -toDb(report[Report::limiter]) : 0);
  show(Id::learning, isLearning && get(Id::autoGain) > 0 ? 1 : 0);

  const bool isChanging = isLearning || get(Id::autoGainMode) == followMode;
  isSharedOutdated = isSharedOutdated || isChanging;
  framesSinceShared += frames;
  if (!isSharedOutdated || (isChanging && framesSinceShared < sharingFrames)) return;
  const Claim claim = Claim::tryFor(isSharedBusy);
  if (!claim || hasIncomingLevel) return;
  engine->saveLevel(sharedLevel);
  isSharedOutdated = isChanging;
  framesSinceShared = 0;
}

} // namespace smolder
