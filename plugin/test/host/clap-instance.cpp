#include "clap-editor.h"
#include "clap/extensions.h"
#include "instance.h"
#include "library.h"
#include "stream.h"
#include "watch.h"

#include <clap/entry.h>
#include <clap/ext/audio-ports.h>
#include <clap/ext/latency.h>
#include <clap/ext/params.h>
#include <clap/ext/state.h>
#include <clap/plugin-factory.h>

#include <cmath>
#include <cstring>

namespace {

using namespace smolder::clap;

class ClapInstance : public Instance {
public:
  explicit ClapInstance(const clap_plugin_entry& pluginEntry) : entry(pluginEntry) {
    host.clap_version = CLAP_VERSION;
    host.host_data = this;
    host.name = host.vendor = host.url = host.version = "test";
    host.get_extension = hostExtension;
    host.request_restart = [](const clap_host* self) { of(self).notices.restarts++; };
    host.request_process = host.request_callback = [](const clap_host*) {};

    const auto* factory = static_cast<const clap_plugin_factory*>(entry.get_factory(CLAP_PLUGIN_FACTORY_ID));
    plugin = factory->create_plugin(factory, &host, factory->get_plugin_descriptor(factory, 0)->id);
    if (plugin == nullptr || !plugin->init(plugin)) throw std::runtime_error("the plug-in could not be created");
    for (uint32_t i = 0; i < params().count(plugin); i++) parameters.push_back(describe(i));
  }

  ~ClapInstance() override {
    editor.reset();
    ClapInstance::deactivate();
    plugin->destroy(plugin);
  }

  std::map<std::string, std::string> identity() override {
    return {{"id", plugin->desc->id}, {"name", plugin->desc->name}, {"vendor", plugin->desc->vendor}};
  }

  bool setLayout(Layout wanted) override {
    const auto& configs = extension<PortConfigs>(portConfigsId);
    for (uint32_t i = 0; i < configs.count(plugin); i++) {
      PortConfig config{};
      if (!configs.get(plugin, i, &config) || !configs.select(plugin, config.id)) return false;
      layout = {channelsOf(true, 0), channelsOf(false, 0), channelsOf(true, 1)};
      if (config.mainInputChannels != layout.inputs || config.mainOutputChannels != layout.outputs) return false;
      if (layout.inputs == wanted.inputs && layout.outputs == wanted.outputs && layout.keys == wanted.keys) return true;
    }
    return false;
  }

  bool activate(double sampleRate, uint32_t maxFrames) override {
    deactivate();
    isActivating = true;
    isActive = plugin->activate(plugin, sampleRate, 1, maxFrames);
    isActivating = false;
    return isActive && plugin->start_processing(plugin);
  }

  void deactivate() override {
    if (!isActive) return;
    plugin->stop_processing(plugin);
    plugin->deactivate(plugin);
    isActive = false;
  }

  void reset() override {
    const Watch watch;
    plugin->reset(plugin);
  }

  void flush() override {
    collectEvents(0, 1);
    const Watch watch;
    params().flush(plugin, &inputEvents, &outputEvents);
  }

  void process(Block block) override {
    collectEvents(block.start, std::max(1U, block.frames));
    float** key = block.sidechain == Sidechain::connected ? block.key.data() : nullptr;
    const std::array<clap_audio_buffer, 2> inputs{
        {{block.input.data(), nullptr, layout.inputs, 0, 0}, {key, nullptr, layout.keys, 0, 0}}};
    clap_audio_buffer output{block.output.data(), nullptr, layout.outputs, 0, 0};
    const uint32_t ports = block.sidechain == Sidechain::noPort ? 1 : 2;
    const clap_process call{-1, block.frames, nullptr, inputs.data(), &output, ports, 1, &inputEvents, &outputEvents};
    const Watch watch;
    const clap_process_status status = plugin->process(plugin, &call);
    if (status == CLAP_PROCESS_ERROR) throw std::runtime_error("process failed");
    isAsleep = status == CLAP_PROCESS_SLEEP;
  }

  double value(uint32_t id) override {
    double result = NAN;
    params().get_value(plugin, id, &result);
    return result;
  }

  std::string text(uint32_t id, double value) override {
    std::array<char, CLAP_NAME_SIZE> letters{};
    params().value_to_text(plugin, id, value, letters.data(), letters.size());
    return letters.data();
  }

  std::optional<double> parse(uint32_t id, const std::string& text) override {
    double result = NAN;
    return params().text_to_value(plugin, id, text.c_str(), &result) ? std::optional(result) : std::nullopt;
  }

  uint32_t latencyFrames() override { return extension<clap_plugin_latency>(CLAP_EXT_LATENCY).get(plugin); }
  uint32_t tailFrames() override { return extension<Tail>(tailId).get(plugin); }

  std::string save(size_t chunkBytes, Purpose purpose) override {
    Stream stream{"", chunkBytes};
    const clap_ostream to{&stream, [](const clap_ostream* self, const void* bytes, uint64_t size) {
                            return static_cast<int64_t>(static_cast<Stream*>(self->ctx)->write(bytes, size));
                          }};
    const bool isSaved = purpose == Purpose::unsaid
                             ? extension<clap_plugin_state>(CLAP_EXT_STATE).save(plugin, &to)
                             : extension<StateContext>(stateContextId).save(plugin, &to, contextOf(purpose));
    if (!isSaved) throw std::runtime_error("save failed");
    return stream.bytes;
  }

  bool load(const std::string& state, size_t chunkBytes, Purpose purpose) override {
    Stream stream{state, chunkBytes};
    const clap_istream from{&stream, [](const clap_istream* self, void* bytes, uint64_t size) {
                              return static_cast<int64_t>(static_cast<Stream*>(self->ctx)->read(bytes, size));
                            }};
    if (purpose == Purpose::unsaid) return extension<clap_plugin_state>(CLAP_EXT_STATE).load(plugin, &from);
    return extension<StateContext>(stateContextId).load(plugin, &from, contextOf(purpose));
  }

  std::map<std::string, std::string> presets() override {
    using Found = std::map<std::string, std::string>;
    Found found;
    const auto* factory = static_cast<const PresetFactory*>(entry.get_factory(presetFactoryId));
    if (factory == nullptr) return found;
    PresetIndexer indexer{};
    indexer.declareLocation = [](const PresetIndexer*, const PresetLocation* location) {
      return location->kind == inPluginLocation;
    };
    PresetReceiver receiver{};
    receiver.data = &found;
    receiver.beginPreset = [](const PresetReceiver* self, const char* name, const char* key) {
      return static_cast<Found*>(self->data)->emplace(name, key).second;
    };
    receiver.addPluginId = [](const PresetReceiver*, const UniversalId*) {};
    receiver.setDescription = receiver.addCreator = receiver.addFeature = [](const PresetReceiver*, const char*) {};
    const PresetProvider* provider = factory->create(factory, &indexer, factory->describe(factory, 0)->id);
    if (provider->init(provider)) provider->getMetadata(provider, inPluginLocation, nullptr, &receiver);
    provider->destroy(provider);
    return found;
  }

  bool loadPreset(const std::string& key) override {
    return extension<PresetLoad>(presetLoadId).fromLocation(plugin, inPluginLocation, nullptr, key.c_str());
  }

  std::unique_ptr<OpenEditor> openEditor(double scale) override {
    const auto* gui = static_cast<const clap_plugin_gui*>(plugin->get_extension(plugin, CLAP_EXT_GUI));
    return gui != nullptr ? std::make_unique<ClapEditor>(plugin, *gui, scale) : nullptr;
  }

private:
  static ClapInstance& of(const clap_host* host) { return *static_cast<ClapInstance*>(host->host_data); }
  static uint32_t contextOf(Purpose purpose) { return purpose == Purpose::preset ? presetContext : projectContext; }

  static const void* hostExtension(const clap_host* /*host*/, const char* id) {
    static const clap_host_latency latency{[](const clap_host* host) {
      of(host).notices.latencyChanges++;
      if (!of(host).isActivating) of(host).notices.misplaced++;
    }};
    static const clap_host_params params{[](const clap_host* host, uint32_t) { of(host).notices.rescans++; },
                                         [](const clap_host*, clap_id, uint32_t) {}, [](const clap_host*) {}};
    static const clap_host_timer_support timers{[](const clap_host*, uint32_t, clap_id* timer) {
                                                  *timer = ClapEditor::timerId;
                                                  return true;
                                                },
                                                [](const clap_host*, clap_id) { return true; }};
    static const clap_host_gui gui{nullptr,
                                   [](const clap_host* host, uint32_t width, uint32_t height) {
                                     of(host).editor->window->resize({width, height});
                                     return true;
                                   },
                                   nullptr, nullptr, nullptr};
    static const HostTrackInfo tracks{[](const clap_host*, Track* track) {
      *track = {trackNameFlag, "Drum <b>bus</b> \u266a", {}, 0, nullptr};
      return true;
    }};
    if (std::strcmp(id, CLAP_EXT_TIMER_SUPPORT) == 0) return &timers;
    if (std::strcmp(id, CLAP_EXT_GUI) == 0) return &gui;
    if (std::strcmp(id, trackInfoId) == 0) return &tracks;
    if (std::strcmp(id, CLAP_EXT_LATENCY) == 0) return &latency;
    if (std::strcmp(id, CLAP_EXT_PARAMS) == 0) return &params;
    return nullptr;
  }

  static bool receive(const clap_output_events* list, const clap_event_header* header) {
    const Unwatch unwatch;
    const auto* event = reinterpret_cast<const clap_event_param_value*>(header);
    auto& self = *static_cast<ClapInstance*>(list->ctx);
    const bool isValue = header->type == CLAP_EVENT_PARAM_VALUE;
    if (isValue) self.sent[event->param_id] = event->value;
    const char* part = isValue ? "set" : header->type == CLAP_EVENT_PARAM_GESTURE_BEGIN ? "begin" : "end";
    if ((header->flags & CLAP_EVENT_IS_LIVE) != 0)
      self.gestures.push_back({part, event->param_id, isValue ? event->value : 0});
    return true;
  }

  template <typename Extension> const Extension& extension(const char* id) const {
    const void* found = plugin->get_extension(plugin, id);
    if (found == nullptr) throw std::runtime_error(std::string("the plug-in has no ") + id);
    return *static_cast<const Extension*>(found);
  }

  [[nodiscard]] const clap_plugin_params& params() const { return extension<clap_plugin_params>(CLAP_EXT_PARAMS); }

  [[nodiscard]] Parameter describe(uint32_t index) const {
    clap_param_info info{};
    params().get_info(plugin, index, &info);
    const double quarter = info.min_value + (info.max_value - info.min_value) / 4;
    Parameter parameter{info.id, "", info.name, info.module, info.min_value, info.max_value, info.default_value,
                        quarter, {}};
    const std::map<uint32_t, const char*> words{{CLAP_PARAM_IS_STEPPED, "stepped"},
                                                {CLAP_PARAM_IS_READONLY, "readOnly"},
                                                {CLAP_PARAM_IS_BYPASS, "bypass"},
                                                {CLAP_PARAM_IS_AUTOMATABLE, "automatable"},
                                                {CLAP_PARAM_IS_MODULATABLE, "modulatable"}};
    for (const auto& [flag, word] : words)
      if ((info.flags & flag) != 0) parameter.flags.emplace_back(word);
    return parameter;
  }

  [[nodiscard]] uint32_t channelsOf(bool isInput, uint32_t port) const {
    clap_audio_port_info info{};
    extension<clap_plugin_audio_ports>(CLAP_EXT_AUDIO_PORTS).get(plugin, port, isInput, &info);
    return info.channel_count;
  }

  /** A modulation event has the same layout as a value's. */
  void collectEvents(size_t start, size_t frames) {
    events.clear();
    for (const Point& point : points) {
      if (point.frame < start || point.frame >= start + frames) continue;
      const uint16_t space = point.kind == PointKind::foreign ? 0xb33f : CLAP_CORE_EVENT_SPACE_ID;
      const uint16_t type = point.kind == PointKind::modulation ? CLAP_EVENT_PARAM_MOD : CLAP_EVENT_PARAM_VALUE;
      const clap_event_header header{sizeof(clap_event_param_value), static_cast<uint32_t>(point.frame - start), space,
                                     type, 0};
      events.push_back({header, point.id, nullptr, -1, -1, -1, -1, point.value});
    }
  }

  using Events = std::vector<clap_event_param_value>;
  const clap_plugin_entry& entry;
  clap_host host{};
  const clap_plugin* plugin = nullptr;
  Events events;
  const clap_input_events inputEvents{
      &events,
      [](const clap_input_events* list) { return static_cast<uint32_t>(static_cast<Events*>(list->ctx)->size()); },
      [](const clap_input_events* list, uint32_t i) { return &static_cast<const Events*>(list->ctx)->at(i).header; }};
  const clap_output_events outputEvents{this, receive};
  bool isActive = false;
  bool isActivating = false;
};

} // namespace

Factory openClap(const std::string& path) {
  const auto* entry = static_cast<const clap_plugin_entry*>(findSymbol(path, "clap_entry"));
  if (!entry->init(path.c_str())) throw std::runtime_error(path + " did not start");
  return [entry] { return std::make_unique<ClapInstance>(*entry); };
}
