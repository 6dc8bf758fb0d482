// The processor as an LV2 host sees it, in stereo and in mono. scripts/plugins/lv2.ts writes the description.
#include "core/mono-key-watch.h"
#include "instance.h"

#include <lv2/atom/atom.h>
#include <lv2/core/lv2_util.h>
#include <lv2/state/state.h>
#include <lv2/urid/urid.h>

#include <utility>

namespace smolder::lv2 {
namespace {

/** Projects have these, so they never change. */
constexpr const char* stereoUri = "urn:smolder:saturator";
constexpr const char* monoUri = "urn:smolder:saturator:mono";
constexpr const char* stateKey = "urn:distrho:smolder";

/**
 * The ports are the inputs, the keys and the outputs, then in stereo two of events, then the latency and the controls.
 * Nothing uses the events. They keep the later ports at their released indexes, by which Ardour stores automation.
 */
constexpr uint32_t eventOutputPort = 7, firstStereoControl = 9, firstMonoControl = 4;

class Plugin {
public:
  Plugin(uint32_t channelCount, const LV2_Feature* const* features)
      : channels(channelCount), firstControl(channels == 2 ? firstStereoControl : firstMonoControl) {
    lastValues.fill(NAN);
    const auto* map = static_cast<const LV2_URID_Map*>(lv2_features_data(features, LV2_URID__map));
    if (map == nullptr) return;
    stateUrid = map->map(map->handle, stateKey);
    stringUrid = map->map(map->handle, LV2_ATOM__String);
    sequenceUrid = map->map(map->handle, LV2_ATOM__Sequence);
  }

  void connect(uint32_t port, void* data) {
    if (port < ports.size()) ports[port] = static_cast<float*>(data);
  }

  void activate() {
    processor.reset();
    monoKey.reset();
    // The editor may have stored other values than the ports have.
    for (size_t i = 0; i < controls.size(); i++)
      if (i != Id::match) lastValues[i] = NAN;
  }

  void run(uint32_t frames) {
    processor.takeLoadedValues();
    for (size_t i = 0; i < controls.size(); i++)
      if (const float* port = ports[firstControl + i]; port != nullptr && !controls[i].isOutput()) read(i, *port);
    processor.process(audioOf(frames), 0, frames);
    processor.endBlock();

    for (size_t i = 0; i < controls.size(); i++)
      if (controls[i].isOutput()) write(firstControl + i, processor.get(i));
    write(firstControl - 1, processor.latencyFrames());
    if (auto* events = reinterpret_cast<LV2_Atom_Sequence*>(ports[eventOutputPort]); events != nullptr && channels == 2)
      *events = {{sizeof(LV2_Atom_Sequence_Body), sequenceUrid}, {0, 0}};
  }

  LV2_State_Status save(LV2_State_Store_Function store, LV2_State_Handle handle) {
    if (stateUrid == 0) return LV2_STATE_ERR_NO_FEATURE;
    const std::string text = formatState(processor.save(Purpose::project));
    return store(handle, stateUrid, text.c_str(), text.size() + 1, stringUrid,
                 LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE);
  }

  LV2_State_Status restore(LV2_State_Retrieve_Function retrieve, LV2_State_Handle handle) {
    if (stateUrid == 0) return LV2_STATE_ERR_NO_FEATURE;
    size_t size = 0;
    uint32_t type = 0;
    uint32_t flags = 0;
    const auto* text = static_cast<const char*>(retrieve(handle, stateUrid, &size, &type, &flags));
    if (text == nullptr) return LV2_STATE_SUCCESS;
    const auto state = type == stringUrid ? parseState({text, size}) : std::nullopt;
    if (!state) return LV2_STATE_ERR_BAD_TYPE;
    processor.loadAllButValues(*state, Purpose::project);
    lastValues[Id::match] = NAN;
    return LV2_STATE_SUCCESS;
  }

  Processor processor;
  const uint32_t channels;
  const uint32_t firstControl;

private:
  /** Match is pressed when its port goes from off to on. One that a project brings back as on has not been. */
  void read(size_t control, float value) {
    const float last = std::exchange(lastValues[control], value);
    if (value == last || (control == Id::match && !(last <= 0))) return;
    processor.set(control, ported(control, value));
  }

  void write(size_t port, double value) {
    if (ports[port] != nullptr) *ports[port] = static_cast<float>(value);
  }

  Audio audioOf(uint32_t frames) {
    Audio audio{};
    for (uint32_t c = 0; c < channels; c++) {
      audio.input[c] = ports[c];
      audio.key[c] = ports[channels + c];
      audio.output[c] = ports[2 * channels + c];
    }
    if (processor.heard(Id::externalKey) > 0) monoKey.apply(audio, frames);
    return audio;
  }

  std::array<float*, firstStereoControl + controls.size()> ports{};
  std::array<float, controls.size()> lastValues{};
  MonoKeyWatch monoKey;
  LV2_URID stateUrid = 0;
  LV2_URID stringUrid = 0;
  LV2_URID sequenceUrid = 0;
};

Plugin& pluginAt(LV2_Handle handle) { return *static_cast<Plugin*>(handle); }

// No exception may reach the host.

template <uint32_t Channels>
LV2_Handle instantiate(const LV2_Descriptor* /*descriptor*/, double sampleRate, const char* /*bundle*/,
                       const LV2_Feature* const* features) try {
  auto plugin = std::make_unique<Plugin>(Channels, features);
  return plugin->processor.activate(sampleRate, Channels) ? plugin.release() : nullptr;
} catch (...) {
  return nullptr;
}

template <auto Method, typename Function>
LV2_State_Status moveState(LV2_Handle plugin, Function function, LV2_State_Handle handle, uint32_t /*flags*/,
                           const LV2_Feature* const* /*features*/) try {
  return (pluginAt(plugin).*Method)(function, handle);
} catch (...) {
  return LV2_STATE_ERR_UNKNOWN;
}

const void* getExtension(const char* uri) {
  static constexpr LV2_State_Interface state{moveState<&Plugin::save>, moveState<&Plugin::restore>};
  return std::string_view(uri) == LV2_STATE__interface ? &state : nullptr;
}

template <uint32_t Channels>
constexpr LV2_Descriptor descriptor{
    Channels == 2 ? stereoUri : monoUri,
    instantiate<Channels>,
    [](LV2_Handle plugin, uint32_t port, void* data) { pluginAt(plugin).connect(port, data); },
    [](LV2_Handle plugin) { pluginAt(plugin).activate(); },
    [](LV2_Handle plugin, uint32_t frames) { pluginAt(plugin).run(frames); },
    nullptr,
    [](LV2_Handle plugin) { delete &pluginAt(plugin); },
    getExtension};

} // namespace

Processor& processorOf(LV2_Handle instance) { return pluginAt(instance).processor; }

uint32_t firstControlOf(LV2_Handle instance) { return pluginAt(instance).firstControl; }

} // namespace smolder::lv2

// NOLINTNEXTLINE(readability-identifier-naming): LV2's name
const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  return index == 0 ? &smolder::lv2::descriptor<2> : index == 1 ? &smolder::lv2::descriptor<1> : nullptr;
}
