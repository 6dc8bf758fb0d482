#include "core/text.h"
#include "layouts.h"
#include "thunk.h"

#include <clap/ext/latency.h>
#include <clap/ext/state.h>
#include <clap/plugin-features.h>

#include <cstring>

namespace smolder::clap {
namespace {

std::array<const char*, 5> features{CLAP_PLUGIN_FEATURE_AUDIO_EFFECT, CLAP_PLUGIN_FEATURE_DISTORTION,
                                    CLAP_PLUGIN_FEATURE_STEREO, CLAP_PLUGIN_FEATURE_MONO, nullptr};

bool describeParameter(const clap_plugin* /*plugin*/, uint32_t id, clap_param_info* info) {
  if (id >= controls.size()) return false;
  const Control& control = controls[id];
  *info = {id, 0, nullptr, {}, {}, control.min, control.max, control.initial};
  if (control.isOutput()) info->flags |= CLAP_PARAM_IS_READONLY;
  if (control.isStepped()) info->flags |= CLAP_PARAM_IS_STEPPED;
  if (control.kind == Kind::choice) info->flags |= enumFlag;
  if (control.isAutomatable()) info->flags |= CLAP_PARAM_IS_AUTOMATABLE;
  if (control.isAutomatable() && !control.isStepped()) info->flags |= CLAP_PARAM_IS_MODULATABLE;
  if (id == Id::bypass) info->flags |= CLAP_PARAM_IS_BYPASS;
  copyText(control.name, info->name);
  copyText(groupNames[control.group], info->module);
  return true;
}

bool valueToText(const clap_plugin* /*plugin*/, clap_id id, double value, char* text, uint32_t capacity) {
  if (id < controls.size()) copyText(formatValue(controls[id], value), text, capacity);
  return id < controls.size();
}

bool textToValue(const clap_plugin* /*plugin*/, clap_id id, const char* text, double* value) {
  const std::optional<double> parsed = id < controls.size() ? parseValue(controls[id], text) : std::nullopt;
  if (parsed) *value = *parsed;
  return parsed.has_value();
}

/** A host may leave out a port, or its buffers. */
float* channelOf(const clap_audio_buffer* ports, uint32_t count, uint32_t port, uint32_t channel) {
  const bool isThere = port < count && ports[port].data32 != nullptr && channel < ports[port].channel_count;
  return isThere ? ports[port].data32[channel] : nullptr;
}

Purpose purposeOf(uint32_t context) { return context == presetContext ? Purpose::preset : Purpose::project; }

} // namespace

const clap_plugin_descriptor descriptor{CLAP_VERSION, pluginId, "Smolder",      maker,       "",
                                        "",           "",       releaseVersion, description, features.data()};

Plugin::Plugin(const clap_host* pluginHost)
    : handle{&descriptor,
             this,
             method<&Plugin::init>,
             [](const clap_plugin* plugin) { delete static_cast<Plugin*>(plugin->plugin_data); },
             method<&Plugin::activate>,
             method<&Plugin::deactivate>,
             [](const clap_plugin*) { return true; },
             [](const clap_plugin*) {},
             method<&Plugin::reset>,
             method<&Plugin::process>,
             method<&Plugin::getExtension>,
             [](const clap_plugin*) {}},
      gui(pluginHost, processor), host(pluginHost) {}

const void* Plugin::getExtension(const char* id) {
  static constexpr clap_plugin_params params{[](const clap_plugin*) -> uint32_t { return controls.size(); },
                                             describeParameter,
                                             method<&Plugin::getValue>,
                                             valueToText,
                                             textToValue,
                                             method<&Plugin::flush>};
  static constexpr clap_plugin_audio_ports ports{[](const clap_plugin*, bool isInput) { return portCount(isInput); },
                                                 method<&Plugin::getPort>};
  static constexpr PortConfigs configs{
      [](const clap_plugin*) { return layoutCount(); },
      [](const clap_plugin*, uint32_t index, PortConfig* config) { return describeLayout(index, config); },
      method<&Plugin::selectLayout>};
  static constexpr PortConfigInfo configInfo{
      method<&Plugin::getLayout>, [](const clap_plugin*, clap_id config, uint32_t port, bool isInput,
                                     clap_audio_port_info* info) { return describePort(config, port, isInput, info); }};
  static constexpr clap_plugin_latency latency{method<&Plugin::getLatency>};
  static constexpr Tail tail{method<&Plugin::getTail>};
  static constexpr clap_plugin_state state{method<&Plugin::save>, method<&Plugin::load>};
  static constexpr StateContext stateContext{method<&Plugin::saveFor>, method<&Plugin::loadFor>};
  static constexpr PresetLoad presetLoad{method<&Plugin::loadPreset>};
  static constexpr TrackInfo trackInfo{method<&Plugin::readTrackName>};
  const std::initializer_list<std::pair<std::string_view, const void*>> extensions{
      {CLAP_EXT_PARAMS, &params},
      {CLAP_EXT_AUDIO_PORTS, &ports},
      {portConfigsId, &configs},
      {portConfigInfoId, &configInfo},
      {CLAP_EXT_LATENCY, &latency},
      {tailId, &tail},
      {CLAP_EXT_STATE, &state},
      {stateContextId, &stateContext},
      {presetLoadId, &presetLoad},
      {trackInfoId, &trackInfo},
      {CLAP_EXT_TIMER_SUPPORT, &Gui::timerExtension}};
  if (std::string_view(id) == CLAP_EXT_GUI) return editor::Editor::isAvailable() ? &Gui::extension : nullptr;
  for (const auto& [name, extension] : extensions)
    if (name == id) return extension;
  return nullptr;
}

bool Plugin::init() {
  readTrackName();
  return true;
}

void Plugin::readTrackName() {
  const auto* tracks = extensionOf<HostTrackInfo>(host, trackInfoId);
  Track track{};
  const bool hasName = tracks != nullptr && tracks->get(host, &track) && (track.flags & trackNameFlag) != 0;
  processor.trackName.set(hasName ? std::string(track.name, strnlen(track.name, sizeof(track.name))) : "");
}

bool Plugin::activate(double sampleRate, uint32_t /*minFrames*/, uint32_t /*maxFrames*/) {
  if (!processor.activate(sampleRate, inputChannelsOf(layout))) return false;
  const bool hasChanged = latencyFrames != processor.latencyFrames();
  latencyFrames = processor.latencyFrames();
  const auto* hostLatency = extensionOf<clap_host_latency>(host, CLAP_EXT_LATENCY);
  if (hasChanged && hostLatency != nullptr) hostLatency->changed(host);
  hasAskedForRestart = false;
  return isActive = true;
}

void Plugin::deactivate() { isActive = false; }

void Plugin::reset() { processor.reset(); }

clap_process_status Plugin::process(const clap_process* block) {
  Audio audio{};
  for (uint32_t c = 0; c < 2; c++) {
    audio.input[c] = channelOf(block->audio_inputs, block->audio_inputs_count, 0, c);
    audio.key[c] = channelOf(block->audio_inputs, block->audio_inputs_count, 1, c);
    audio.output[c] = channelOf(block->audio_outputs, block->audio_outputs_count, 0, c);
  }
  if (block->audio_outputs_count > 0) block->audio_outputs[0].constant_mask = 0;

  processor.takeLoadedValues();
  gui.deliverEdits(block->out_events);
  uint32_t done = 0;
  const uint32_t events = block->in_events != nullptr ? block->in_events->size(block->in_events) : 0;
  for (uint32_t i = 0; i < events; i++) {
    const clap_event_header& event = *block->in_events->get(block->in_events, i);
    const uint32_t frame = std::clamp(event.time, done, block->frames_count);
    processor.process(audio, done, frame - done);
    done = frame;
    takeEvent(event, block->out_events);
  }
  processor.process(audio, done, block->frames_count - done);
  endBlock();
  return processor.isAtRest() ? CLAP_PROCESS_SLEEP : CLAP_PROCESS_CONTINUE;
}

void Plugin::flush(const clap_input_events* input, const clap_output_events* output) {
  processor.takeLoadedValues();
  gui.deliverEdits(output);
  for (uint32_t i = 0; i < input->size(input); i++) takeEvent(*input->get(input, i), output);
  endBlock();
}

void Plugin::takeEvent(const clap_event_header& event, const clap_output_events* output) {
  if (event.space_id != CLAP_CORE_EVENT_SPACE_ID) return;
  if (event.type == CLAP_EVENT_PARAM_MOD) {
    const auto& modulation = reinterpret_cast<const clap_event_param_mod&>(event);
    if (modulation.param_id < controls.size()) processor.modulate(modulation.param_id, modulation.amount);
  }
  if (event.type != CLAP_EVENT_PARAM_VALUE) return;
  const auto& change = reinterpret_cast<const clap_event_param_value&>(event);
  if (change.param_id < controls.size()) processor.set(change.param_id, change.value);
  if (change.param_id != Id::match || change.value == 0 || output == nullptr) return;
  // The button springs back.
  clap_event_param_value release = change;
  release.header.flags = CLAP_EVENT_DONT_RECORD;
  release.value = 0;
  output->try_push(output, &release.header);
}

/** The meters are never sent as events, which hosts take for edits. They read them with `get_value`. */
void Plugin::endBlock() {
  processor.endBlock();
  checkLatency();
}

bool Plugin::getValue(clap_id id, double* value) {
  if (id < controls.size()) *value = processor.get(id);
  return id < controls.size();
}

uint32_t Plugin::getLatency() { return latencyFrames; }

uint32_t Plugin::getTail() { return processor.tailFrames(); }

void Plugin::checkLatency() {
  if (isActive && processor.latencyFrames() != latencyFrames && !hasAskedForRestart.exchange(true))
    host->request_restart(host);
}

clap_id Plugin::getLayout() { return layout; }

bool Plugin::selectLayout(clap_id id) {
  if (isActive || id >= layoutCount()) return false;
  layout = id;
  return true;
}

bool Plugin::getPort(uint32_t port, bool isInput, clap_audio_port_info* info) {
  return describePort(layout, port, isInput, info);
}

bool Plugin::save(const clap_ostream* stream) { return saveFor(stream, projectContext); }

bool Plugin::saveFor(const clap_ostream* stream, uint32_t context) {
  return writeState(processor.save(purposeOf(context)),
                    [&](char* bytes, size_t size) { return stream->write(stream, bytes, size); });
}

bool Plugin::load(const clap_istream* stream) { return loadFor(stream, projectContext); }

bool Plugin::loadFor(const clap_istream* stream, uint32_t context) {
  const auto state = readState([&](char* bytes, size_t size) { return stream->read(stream, bytes, size); });
  if (!state) return false;
  processor.load(*state, purposeOf(context));
  announceValues();
  return true;
}

bool Plugin::loadPreset(uint32_t kind, const char* location, const char* key) {
  const int index = kind == inPluginLocation && key != nullptr ? findPreset(key) : -1;
  if (index < 0) return false;
  processor.loadPreset(index);
  announceValues();
  if (const auto* hostPresets = extensionOf<HostPresetLoad>(host, presetLoadId))
    hostPresets->loaded(host, kind, location, key);
  return true;
}

void Plugin::announceValues() {
  if (const auto* hostParams = extensionOf<clap_host_params>(host, CLAP_EXT_PARAMS))
    hostParams->rescan(host, CLAP_PARAM_RESCAN_VALUES);
  checkLatency();
}

} // namespace smolder::clap
