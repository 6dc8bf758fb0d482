#include "processor.h"

namespace smolder {

int findPreset(std::string_view name) {
  for (size_t i = 0; i < presets.size(); i++)
    if (name == presets[i].name) return static_cast<int>(i);
  return -1;
}

Processor::Processor() {
  for (size_t i = 0; i < controls.size(); i++) values[i] = controls[i].initial;
  activate(48000, 2);
}

bool Processor::activate(double sampleRate, uint32_t channels) {
  if (!supports(sampleRate)) return false;
  reset();
  if (engine && engine->sampleRate == sampleRate && engine->channels == channels) return true;

  auto next = std::make_unique<Engine>(sampleRate, channels);
  for (size_t doublings = 0; doublings < latencies.size(); doublings++) {
    for (size_t limiter = 0; limiter < 2; limiter++) {
      next->set(controls[Id::oversampling].engineIndex, static_cast<double>(doublings));
      next->set(controls[Id::limiter].engineIndex, static_cast<double>(limiter));
      latencies[doublings][limiter] = next->latencyFrames();
    }
  }
  const uint32_t withoutLinear = next->latencyFrames();
  next->set(controls[Id::crossover].engineIndex, linearCrossover);
  linearLatency = next->latencyFrames() - withoutLinear;
  tail = static_cast<uint32_t>(tailSeconds * sampleRate);
  level.exchange(engine ? *engine : *next);
  level.write(level.read());
  engine = std::move(next);
  // This is not yet the audio thread, so the level is restored and the module's code is paged in here.
  takeLoadedValues();
  process({}, 0, 1);
  reset();
  return true;
}

double Processor::get(size_t control) const {
  return controls[control].isOutput() ? meters.get(control) : values[control].load();
}

void Processor::store(size_t control, double value) {
  if (controls[control].isStored() && !std::isnan(value)) values[control] = controls[control].held(value);
}

void Processor::loadPreset(size_t index) {
  for (size_t i = 0; i < controls.size(); i++)
    if (controls[i].isInPresets) store(i, presets[index].values[controls[i].engineIndex]);
  namePreset(index);
  hasLoadedValues = true;
}

uint32_t Processor::latencyFrames() const {
  return latencies[static_cast<size_t>(get(Id::oversampling))][static_cast<size_t>(get(Id::limiter))] +
         (get(Id::crossover) == linearCrossover ? linearLatency.load() : 0);
}

std::string Processor::presetName() const {
  const int preset = factoryPreset;
  return preset >= 0 ? presets[preset].name : otherPresetName.get();
}

void Processor::setPresetName(const std::string& name) {
  otherPresetName.set(name);
  factoryPreset = findPreset(name);
}

/** Each cell of a profile starts with its seconds and its energy. */
double Processor::learntLevelDb() {
  const Level learnt = level.read();
  double power = 1e-12;
  for (size_t start = 1; start < learningPlace; start += channelLevelLength) {
    double seconds = 0;
    double energy = 0;
    for (size_t at = start; at < start + profileCells * cellLength; at += cellLength) {
      seconds += learnt[at];
      energy += learnt[at + 1];
    }
    if (seconds > 0) power = std::max(power, energy / seconds);
  }
  return 10 * std::log10(std::min(power, 1e12));
}

SavedState Processor::save(Purpose purpose) {
  SavedState state;
  for (size_t i = 0; i < controls.size(); i++) state.values[i] = values[i];
  state.presetName = presetName();
  if (purpose == Purpose::preset) return state;
  if (editorSize.get().width > 0) state.editorSize = editorSize.get();
  if (!editorView.get().empty()) state.editorView = editorView.get();
  state.level = level.read();
  return state;
}

void Processor::load(const SavedState& state, Purpose purpose) {
  for (size_t i = 0; i < controls.size(); i++)
    if (controls[i].isInPresets || !state.isSoundOnly) store(i, state.values[i]);
  hasLoadedValues = true;
  loadAllButValues(state, purpose);
}

void Processor::loadAllButValues(const SavedState& state, Purpose purpose) {
  setPresetName(state.presetName.value_or(""));
  if (purpose == Purpose::preset) return;
  if (state.editorSize) editorSize.set(*state.editorSize);
  if (state.editorView) editorView.set(*state.editorView);
  if (state.level) level.write(*state.level);
}

void Processor::takeLoadedValues() {
  if (!hasLoadedValues && !mustReset) return;
  hasLoadedValues = false;
  for (size_t i = 0; i < controls.size(); i++) {
    heardValues[i] = values[i];
    hear(i);
  }
}

void Processor::set(size_t control, double value) {
  if (control == Id::match && value > 0.5) match();
  if (!controls[control].isStored() || std::isnan(value)) return;
  heardValues[control] = controls[control].held(value);
  values[control].store(heardValues[control], std::memory_order_relaxed);
  hear(control);
}

void Processor::modulate(size_t control, double offset) {
  if (controls[control].isStepped() || !std::isfinite(offset)) return;
  offsets[control] = offset;
  hear(control);
}

void Processor::process(const Audio& audio, uint32_t start, uint32_t frames) {
  if (frames == 0) return;
  exchangeLevel();
  if (mustReset && mustReset.exchange(false)) engine->reset();
  engine->process(audio, start, frames, heardValues[Id::externalKey] > 0, tap.isOn() ? &tap : nullptr);
  meters.addTime(frames / engine->sampleRate);
}

void Processor::endBlock() {
  exchangeLevel();
  const double* report = engine->report();
  meters.update(report, heardValues[Id::autoGain] > 0);
  tap.setReport(report);
}

void Processor::hear(size_t control) {
  if (controls[control].engineIndex >= 0)
    engine->set(controls[control].engineIndex, heardValues[control] + offsets[control]);
}

/** A level that has been loaded comes before a press of Match. */
void Processor::exchangeLevel() {
  level.exchange(*engine);
  if (!mustMatch || !mustMatch.exchange(false)) return;
  engine->matchLevel();
  level.exchange(*engine);
}

} // namespace smolder
