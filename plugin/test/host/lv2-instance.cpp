// An LV2 through lilv, with no feature but the map of URIs. A parameter's id is its port's index.
#include "instance.h"

#if !__has_include(<lilv/lilv.h>)
Factory openLv2(const std::string& /*path*/) { throw std::runtime_error("this host was built without lilv"); }
#else
#include "watch.h"

#include <lilv/lilv.h>
#include <lv2/atom/atom.h>
#include <lv2/port-groups/port-groups.h>
#include <lv2/port-props/port-props.h>
#include <lv2/presets/presets.h>

#include <algorithm>
#include <cmath>
#include <deque>

namespace {

/** The bundle, and the URIs that have been mapped. Only the main thread uses it. */
class World {
public:
  explicit World(const std::string& path) {
    lilv_world_load_bundle(world, keep(lilv_new_file_uri(world, nullptr, (path + "/").c_str())));
  }

  ~World() {
    for (LilvNode* node : nodes) lilv_node_free(node);
    lilv_world_free(world);
  }

  World(const World&) = delete;
  World& operator=(const World&) = delete;

  const LilvNode* keep(LilvNode* node) { return nodes.emplace_back(node); }
  const LilvNode* uri(const std::string& text) { return keep(lilv_new_uri(world, text.c_str())); }

  std::string textOf(const LilvNode* subject, const char* predicate) {
    const LilvNode* object =
        subject == nullptr ? nullptr : keep(lilv_world_get(world, subject, uri(predicate), nullptr));
    return object == nullptr ? "" : lilv_node_as_string(object);
  }

  LilvWorld* world = lilv_world_new();
  LV2_URID_Map map{&mapped, [](void* list, const char* text) {
                     auto& all = *static_cast<Mapped*>(list);
                     if (std::find(all.begin(), all.end(), text) == all.end()) all.emplace_back(text);
                     return static_cast<LV2_URID>(std::find(all.begin(), all.end(), text) - all.begin() + 1);
                   }};
  LV2_URID_Unmap unmap{&mapped, [](void* list, LV2_URID id) { return static_cast<Mapped*>(list)->at(id - 1).c_str(); }};

private:
  using Mapped = std::deque<std::string>;
  Mapped mapped;
  std::vector<LilvNode*> nodes;
};

class Lv2Instance : public Instance {
public:
  explicit Lv2Instance(std::shared_ptr<World> bundle) : world(std::move(bundle)) { choose("urn:smolder:saturator"); }
  ~Lv2Instance() override { free(); }

  std::map<std::string, std::string> identity() override {
    std::string ports;
    for (uint32_t i = 0; i < values.size(); i++) ports += (i > 0 ? " " : "") + symbolOf(i);
    const LilvNode* id = lilv_plugin_get_uri(plugin);
    return {{"id", lilv_node_as_string(id)},
            {"name", lilv_node_as_string(world->keep(lilv_plugin_get_name(plugin)))},
            {"minorVersion", world->textOf(id, LV2_CORE__minorVersion)},
            {"ports", ports}};
  }

  /** A mono key leaves the stereo plug-in's right key silent, as in Ardour. */
  bool setLayout(Layout wanted) override {
    if (wanted.inputs != wanted.outputs) return false;
    layout = wanted;
    choose(wanted.inputs == 1 ? "urn:smolder:saturator:mono" : "urn:smolder:saturator");
    return true;
  }

  /** An LV2 has one rate for life, so a new rate is a new instance with the old one's state. */
  bool activate(double sampleRate, uint32_t maxFrames) override {
    deactivate();
    silence.assign(maxFrames, 0);
    const std::string state = instance != nullptr && sampleRate != rate ? save(0, Purpose::unsaid) : "";
    if (!state.empty()) free();
    rate = sampleRate;
    if (!instantiate() || (!state.empty() && !load(state, 0, Purpose::unsaid))) return false;
    lilv_instance_activate(instance);
    return isActive = true;
  }

  void deactivate() override {
    if (isActive && instance != nullptr) lilv_instance_deactivate(instance);
    isActive = false;
  }

  void reset() override {
    const Watch watch;
    lilv_instance_deactivate(instance);
    lilv_instance_activate(instance);
  }

  void flush() override { takePoints(0, 1); }

  void process(Block block) override {
    takePoints(block.start, std::max(1U, block.frames));
    if (layout.keys == 1) block.key[1] = silence.data();
    if (block.sidechain != Sidechain::connected) block.key = {};
    const Watch watch;
    const std::array<std::array<float*, 2>, 3> buses{block.input, block.key, block.output};
    for (size_t bus = 0; bus < buses.size(); bus++)
      for (size_t c = 0; c < audioPorts[bus].size(); c++)
        lilv_instance_connect_port(instance, audioPorts[bus][c], buses[bus][c]);
    lilv_instance_run(instance, block.frames);
  }

  double value(uint32_t id) override { return values.at(id); }

  uint32_t latencyFrames() override {
    process({{silence.data(), silence.data()}, {}, {silence.data(), silence.data()}, 0, Sidechain::noPort, 0});
    return static_cast<uint32_t>(values.at(lilv_plugin_get_latency_port_index(plugin)));
  }

  std::string save(size_t /*chunkBytes*/, Purpose /*purpose*/) override {
    instantiate();
    const auto getPort = [](const char* symbol, void* data, uint32_t* size, uint32_t* type) -> const void* {
      auto& self = *static_cast<Lv2Instance*>(data);
      *size = sizeof(float);
      *type = self.world->map.map(self.world->map.handle, LV2_ATOM__Float);
      return &self.valueOf(symbol);
    };
    LilvState* state = lilv_state_new_from_instance(plugin, instance, &world->map, nullptr, nullptr, nullptr, nullptr,
                                                    getPort, this, 0, nullptr);
    char* turtle = lilv_state_to_string(world->world, &world->map, &world->unmap, state, "urn:smolder:test", nullptr);
    std::string text = turtle;
    lilv_free(turtle);
    lilv_state_free(state);
    return text;
  }

  bool load(const std::string& state, size_t /*chunkBytes*/, Purpose /*purpose*/) override {
    return restore(lilv_state_new_from_string(world->world, &world->map, state.c_str()));
  }

  std::map<std::string, std::string> presets() override {
    std::map<std::string, std::string> found;
    LilvNodes* all = lilv_plugin_get_related(plugin, world->uri(LV2_PRESETS__Preset));
    LILV_FOREACH(nodes, i, all)
    found[world->textOf(lilv_nodes_get(all, i), LILV_NS_RDFS "label")] = lilv_node_as_string(lilv_nodes_get(all, i));
    lilv_nodes_free(all);
    return found;
  }

  bool loadPreset(const std::string& key) override {
    lilv_world_load_resource(world->world, world->uri(key));
    return restore(lilv_state_new_from_world(world->world, &world->map, world->uri(key)));
  }

private:
  void choose(const char* uri) {
    free();
    plugin = lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world->world), world->uri(uri));
    if (plugin == nullptr) throw std::runtime_error(std::string("the bundle has no ") + uri);
    values.assign(lilv_plugin_get_num_ports(plugin), 0);
    parameters.clear();
    audioPorts = {};
    for (uint32_t i = 0; i < values.size(); i++) {
      if (is(i, LV2_CORE__ControlPort)) parameters.push_back(describe(i));
      if (is(i, LV2_CORE__ControlPort)) values[i] = static_cast<float>(parameters.back().initial);
      if (is(i, LV2_CORE__AudioPort))
        audioPorts[is(i, LV2_CORE__OutputPort) ? 2 : has(i, LV2_CORE_PREFIX "isSideChain") ? 1 : 0].push_back(i);
    }
  }

  const LilvPort* port(uint32_t index) { return lilv_plugin_get_port_by_index(plugin, index); }
  bool is(uint32_t index, const char* kind) { return lilv_port_is_a(plugin, port(index), world->uri(kind)); }
  bool has(uint32_t index, const char* property) {
    return lilv_port_has_property(plugin, port(index), world->uri(property));
  }
  std::string symbolOf(uint32_t index) { return lilv_node_as_string(lilv_port_get_symbol(plugin, port(index))); }

  float& valueOf(const std::string& symbol) {
    return values.at(std::find_if(parameters.begin(), parameters.end(), [&](const Parameter& one) {
                       return one.symbol == symbol;
                     })->id);
  }

  Parameter describe(uint32_t index) {
    const auto get = [&](const char* property) {
      return world->keep(lilv_port_get(plugin, port(index), world->uri(property)));
    };
    const auto number = [&](const char* property) {
      return get(property) == nullptr ? 0.0 : lilv_node_as_float(get(property));
    };
    const double min = number(LV2_CORE__minimum);
    const double max = number(LV2_CORE__maximum);
    const double quarter =
        has(index, LV2_PORT_PROPS__logarithmic) ? min * std::pow(max / min, 0.25) : min + (max - min) / 4;
    Parameter parameter{index,
                        symbolOf(index),
                        lilv_node_as_string(get(LV2_CORE__name)),
                        world->textOf(get(LV2_PORT_GROUPS__group), LV2_CORE__name),
                        min,
                        max,
                        number(LV2_CORE__default),
                        quarter,
                        {}};
    const bool isOutput = is(index, LV2_CORE__OutputPort);
    if (has(index, LV2_CORE__integer)) parameter.flags.emplace_back("stepped");
    if (isOutput) parameter.flags.emplace_back("readOnly");
    if (!isOutput && !has(index, LV2_PORT_PROPS__notAutomatic)) parameter.flags.emplace_back("automatable");
    if (lilv_node_equals(get(LV2_CORE__designation), world->uri(LV2_CORE_PREFIX "enabled")))
      parameter.flags.emplace_back("bypass");
    return parameter;
  }

  bool instantiate() {
    if (instance != nullptr) return true;
    const LV2_Feature map{LV2_URID__map, &world->map};
    const std::array<const LV2_Feature*, 2> features{&map, nullptr};
    instance = lilv_plugin_instantiate(plugin, rate, features.data());
    if (instance == nullptr) return false;
    for (const Parameter& parameter : parameters)
      lilv_instance_connect_port(instance, parameter.id, &values[parameter.id]);
    return true;
  }

  void free() {
    Lv2Instance::deactivate();
    lilv_instance_free(instance);
    instance = nullptr;
  }

  void takePoints(size_t start, size_t frames) {
    for (const Point& point : points)
      if (point.frame >= start && point.frame < start + frames && point.id < values.size())
        values[point.id] = static_cast<float>(point.value);
  }

  bool restore(LilvState* state) {
    if (state == nullptr || !instantiate()) return false;
    const auto setPort = [](const char* symbol, void* data, const void* value, uint32_t /*size*/, uint32_t type) {
      auto& self = *static_cast<Lv2Instance*>(data);
      const bool isWhole = type == self.world->map.map(self.world->map.handle, LV2_ATOM__Int);
      self.valueOf(symbol) =
          isWhole ? static_cast<float>(*static_cast<const int32_t*>(value)) : *static_cast<const float*>(value);
    };
    lilv_state_restore(state, instance, setPort, this, 0, nullptr);
    lilv_state_free(state);
    return true;
  }

  std::shared_ptr<World> world;
  const LilvPlugin* plugin = nullptr;
  LilvInstance* instance = nullptr;
  /** By port. */
  std::vector<float> values;
  /** The inputs, the keys and the outputs. */
  std::array<std::vector<uint32_t>, 3> audioPorts;
  std::vector<float> silence;
  double rate = 48000;
  bool isActive = false;
};

} // namespace

Factory openLv2(const std::string& path) {
  return [world = std::make_shared<World>(path)] { return std::make_unique<Lv2Instance>(world); };
}
#endif
