// The processor as DPF sees it. This file is compiled once for each format.
#include "dpf-hooks.h"
#include "processor.h"

#include <DistrhoPlugin.hpp>

#include <algorithm>

namespace smolder {
namespace {

constexpr uint32_t sidechainGroup = groupNames.size();

#ifdef DISTRHO_PLUGIN_TARGET_CLAP
constexpr uint32_t programCount = 0;
#else
constexpr uint32_t programCount = presets.size();
#endif

uint32_t hintsOf(Kind kind) {
  constexpr uint32_t toggle = kParameterIsBoolean | kParameterIsInteger;
  switch (kind) {
  case Kind::linear: return kParameterIsAutomatable;
  case Kind::logarithmic: return kParameterIsAutomatable | kParameterIsLogarithmic;
  case Kind::choice: return kParameterIsAutomatable | kParameterIsInteger;
  case Kind::toggle: return kParameterIsAutomatable | toggle;
  case Kind::trigger: return kParameterIsAutomatable | kParameterIsTrigger | toggle;
  case Kind::meter: return kParameterIsOutput;
  case Kind::light: return kParameterIsOutput | toggle;
  }
  return 0;
}

class SmolderPlugin : public Plugin {
public:
  SmolderPlugin() : Plugin(controls.size(), programCount, 1), processor(getSampleRate()) { reportLatency(); }

  std::string save() const { return formatState(processor.save()); }

  /** An LV2's parameters are the host's ports, which it restores itself. */
  bool load(const std::string& text, bool withParameters) {
    const std::optional<SavedState> state = parseState(text);
    if (!state) return false;
    for (uint32_t i = 0; withParameters && i < controls.size(); i++)
      if (controls[i].isStored()) setParameterValue(i, state->values[i]);
    processor.loadLevel(state->level);
    return true;
  }

private:
  const char* getLabel() const override { return "Smolder"; }
  const char* getDescription() const override { return description; }
  const char* getMaker() const override { return maker; }
  const char* getLicense() const override { return "MIT"; }
  uint32_t getVersion() const override { return d_version(version[0], version[1], version[2]); }
  int64_t getUniqueId() const override { return d_cconst('S', 'm', 'l', 'd'); }

  void initAudioPort(bool isInput, uint32_t index, AudioPort& port) override {
    const bool isKey = index >= 2;
    const bool isLeft = index % 2 == 0;
    port.hints = isKey ? kAudioPortIsSidechain : 0;
    port.groupId = isKey ? sidechainGroup : kPortGroupStereo;
    port.name = String(isKey ? "Sidechain" : isInput ? "Input" : "Output") + (isLeft ? " left" : " right");
    port.symbol = String(isKey ? "sidechain" : isInput ? "in" : "out") + (isLeft ? "_left" : "_right");
  }

  void initPortGroup(uint32_t id, PortGroup& group) override {
    group.name = id == sidechainGroup ? "Sidechain" : groupNames[id];
    group.symbol = group.name;
  }

  void initParameter(uint32_t index, Parameter& parameter) override {
    const Control& control = controls[index];
    if (index == Id::bypass) parameter.designation = kParameterDesignationBypass;
    parameter.hints = hintsOf(control.kind);
    parameter.symbol = control.symbol;
    parameter.name = parameter.shortName = control.name;
    parameter.description = control.hint;
    parameter.unit = control.unit;
    parameter.groupId = control.group;
    parameter.ranges = ParameterRanges(control.initial, control.min, control.max);
    parameter.ranges.isLogarithmic = control.kind == Kind::logarithmic;

    auto& choices = parameter.enumValues;
    choices.count = std::find(control.labels.begin(), control.labels.end(), nullptr) - control.labels.begin();
    if (choices.count == 0) return;
    choices.restrictedMode = control.kind == Kind::choice;
    choices.values = new ParameterEnumerationValue[choices.count];
    for (uint8_t i = 0; i < choices.count; i++) choices.values[i] = ParameterEnumerationValue(i, control.labels[i]);
  }

  float getParameterValue(uint32_t index) const override { return processor.get(index); }

  void setParameterValue(uint32_t index, float value) override {
    processor.set(index, value);
    if (index == Id::oversampling || index == Id::limiter) reportLatency();
  }

#if DISTRHO_PLUGIN_WANT_PROGRAMS
  void initProgramName(uint32_t index, String& name) override { name = presets[index].name; }

  /** A preset leaves the bypass and the routing of the key as they are. */
  void loadProgram(uint32_t index) override {
    for (uint32_t i = 0; i < controls.size(); i++)
      if (controls[i].engineIndex >= 0 && i != Id::bypass)
        setParameterValue(i, presets[index].values[controls[i].engineIndex]);
  }
#endif

  void initState(uint32_t /*index*/, State& state) override {
    state.key = "smolder";
    state.hints = kStateIsOnlyForDSP;
  }

  String getState(const char* /*key*/) const override { return String(save().c_str()); }
  void setState(const char* /*key*/, const char* text) override { load(text, false); }

  void activate() override { processor.restart(); }

  void sampleRateChanged(double sampleRate) override {
    processor.setSampleRate(sampleRate);
    reportLatency();
  }

  void run(const float** inputs, float** outputs, uint32_t frames) override {
    processor.process(inputs, outputs, frames);
  }

  void reportLatency() { setLatency(processor.latencyFrames()); }

  mutable Processor processor;
};

SmolderPlugin& pluginAt(void* instance) { return *static_cast<SmolderPlugin*>(static_cast<Plugin*>(instance)); }

} // namespace

std::string saveState(void* plugin) { return pluginAt(plugin).save(); }

bool loadState(void* plugin, const std::string& text) { return pluginAt(plugin).load(text, true); }

} // namespace smolder

Plugin* DISTRHO::createPlugin() { return new smolder::SmolderPlugin(); }
