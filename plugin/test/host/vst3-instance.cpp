#include "library.h"
#include "vst3-editor.h"

#include <travesty/component.h>
#include <travesty/factory.h>
#include <travesty/unit.h>

#include <cmath>
#include <iomanip>
#include <sstream>

namespace {

using namespace host;

constexpr uint32_t programId = 1;

std::string hexOf(const uint8_t* id) {
  std::ostringstream digits;
  for (size_t i = 0; i < sizeof(v3_tuid); i++) digits << std::hex << std::setw(2) << std::setfill('0') << +id[i];
  return digits.str();
}

class Vst3Instance : public Instance {
public:
  /** CLASS_ID, in hexadecimal bytes, takes the place of the id that the factory lists. */
  explicit Vst3Instance(v3_plugin_factory** factory) {
    auto** factory2 = query<v3_plugin_factory_2>(factory, v3_plugin_factory_2_iid);
    v3_cpp_obj(factory2)->get_class_info_2(factory2, 0, &classInfo);
    v3_cpp_obj_unref(factory2);
    classes = v3_cpp_obj(factory)->num_classes(factory);
    v3_tuid id = V3_ID_COPY(classInfo.class_id);
    if (const char* digits = std::getenv("CLASS_ID"))
      for (size_t i = 0; i < sizeof(id); i++) id[i] = std::stoi(std::string(digits + 2 * i, 2), nullptr, 16);
    if (v3_cpp_obj(factory)->create_instance(factory, id, v3_component_iid, reinterpret_cast<void**>(&component)) !=
        V3_OK)
      throw std::runtime_error("the plug-in could not be created");
    v3_cpp_obj_initialize(component, reinterpret_cast<v3_funknown**>(application.application.handle()));
    processor = query<v3_audio_processor>(component, v3_audio_processor_iid);
    controller = query<v3_edit_controller>(component, v3_edit_controller_iid);
    controls().set_component_handler(controller, application.handler.handle());
    for (int32_t i = 0; i < controls().get_parameter_count(controller); i++) parameters.push_back(describe(i));
    v3_cpp_obj(component)->activate_bus(component, V3_AUDIO, V3_INPUT, 1, 1);
  }

  ~Vst3Instance() override {
    editor.reset();
    Vst3Instance::deactivate();
    controls().set_component_handler(controller, nullptr);
    v3_cpp_obj_unref(controller);
    v3_cpp_obj_unref(processor);
    v3_cpp_obj_terminate(component);
    v3_cpp_obj_unref(component);
  }

  std::map<std::string, std::string> identity() override {
    return {{"id", hexOf(classInfo.class_id)},
            {"name", classInfo.name},
            {"vendor", classInfo.vendor},
            {"sdk", classInfo.sdk_version},
            {"classes", std::to_string(classes)}};
  }

  bool setLayout(Layout wanted) override {
    const auto speakers = [](uint32_t channels) -> v3_speaker_arrangement {
      return channels == 1 ? V3_SPEAKER_M : (1 << channels) - 1;
    };
    std::array arrangements{speakers(wanted.inputs), speakers(wanted.keys)};
    v3_speaker_arrangement output = speakers(wanted.outputs);
    if (audio().set_bus_arrangements(processor, arrangements.data(), 2, &output, 1) != V3_OK) return false;
    layout = {channelsOf(V3_INPUT, 0), channelsOf(V3_OUTPUT, 0), channelsOf(V3_INPUT, 1)};
    return layout.inputs == wanted.inputs && layout.outputs == wanted.outputs && layout.keys == wanted.keys;
  }

  bool activate(double sampleRate, uint32_t maxFrames) override {
    deactivate();
    v3_process_setup setup{V3_REALTIME, V3_SAMPLE_32, static_cast<int32_t>(maxFrames), sampleRate};
    isActive = audio().setup_processing(processor, &setup) == V3_OK &&
               v3_cpp_obj(component)->set_active(component, 1) == V3_OK;
    if (isActive) latencyFrames();
    return isActive && audio().set_processing(processor, 1) == V3_OK;
  }

  void deactivate() override {
    if (!isActive) return;
    audio().set_processing(processor, 0);
    v3_cpp_obj(component)->set_active(component, 0);
    isActive = false;
  }

  void reset() override {
    const Watch watch;
    audio().set_processing(processor, 0);
    audio().set_processing(processor, 1);
  }

  void edit(uint32_t id, double value) override {
    controls().set_parameter_normalised(controller, id, normalised(id, value));
    Instance::edit(id, value);
  }

  /** A call with no frames and no buses. */
  void flush() override {
    const bool wasActive = isActive;
    if (!wasActive) activate(48000, 4096);
    collectChanges(0, 1);
    call({V3_REALTIME, V3_SAMPLE_32, 0, 0, 0, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr});
    if (!wasActive) deactivate();
  }

  void process(Block block) override {
    collectChanges(block.start, std::max(1U, block.frames));
    const auto bus = [](float** channels, uint32_t count) {
      return v3_audio_bus_buffers{static_cast<int32_t>(count), 0, {channels}};
    };
    std::array buffers{bus(block.input.data(), layout.inputs),
                       bus(block.sidechain == Sidechain::connected ? block.key.data() : nullptr, layout.keys)};
    v3_audio_bus_buffers output = bus(block.output.data(), layout.outputs);
    const int32_t buses = block.sidechain == Sidechain::noPort ? 1 : 2;
    call({V3_REALTIME, V3_SAMPLE_32, static_cast<int32_t>(block.frames), buses, 1, buffers.data(), &output, nullptr,
          nullptr, nullptr, nullptr, nullptr});
  }

  /** What the processor has sent goes to the controller. */
  void idle() override {
    for (const Queue& queue : outputs.queues)
      controls().set_parameter_normalised(controller, queue.id, queue.points.back().second);
    outputs.queues.clear();
  }

  double value(uint32_t id) override { return plain(id, controls().get_parameter_normalised(controller, id)); }

  std::string text(uint32_t id, double value) override {
    v3_str_128 letters;
    std::fill(std::begin(letters), std::end(letters) - 1, '?');
    letters[127] = 0;
    controls().get_parameter_string_for_value(controller, id, normalised(id, value), letters);
    return readUtf16(letters);
  }

  std::optional<double> parse(uint32_t id, const std::string& text) override {
    v3_str_128 letters;
    writeUtf16(text, letters, 128);
    double result = NAN;
    if (controls().get_parameter_value_for_string(controller, id, letters, &result) != V3_OK) return {};
    return plain(id, result);
  }

  uint32_t latencyFrames() override { return audio().get_latency_samples(processor); }
  uint32_t tailFrames() override { return audio().get_tail_samples(processor); }

  std::string save(size_t chunkBytes, Purpose purpose) override {
    StateStream to({"", chunkBytes}, purpose);
    if (v3_cpp_obj(component)->get_state(component, to.facet.handle()) != V3_OK)
      throw std::runtime_error("save failed");
    return to.stream.bytes;
  }

  bool load(const std::string& state, size_t chunkBytes, Purpose purpose) override {
    StateStream from({state, chunkBytes}, purpose);
    if (v3_cpp_obj(component)->set_state(component, from.facet.handle()) != V3_OK) return false;
    from.stream.position = 0;
    controls().set_component_state(controller, from.facet.handle());
    return true;
  }

  std::map<std::string, std::string> presets() override {
    std::map<std::string, std::string> found;
    for (int program = 0; program <= plain(programId, 1); program++)
      found[text(programId, program)] = std::to_string(program);
    return found;
  }

  bool loadPreset(const std::string& key) override {
    edit(programId, std::stoi(key));
    return true;
  }

  std::unique_ptr<OpenEditor> openEditor(double scale) override {
    v3_plugin_view** view = controls().create_view(controller, "editor");
    return view != nullptr ? std::make_unique<Vst3Editor>(view, scale) : nullptr;
  }

private:
  /** In VST3 it is the host that hands an editor's value to the processor. */
  void takeGesture(Gesture gesture) {
    if (gesture.part == "set") Instance::edit(gesture.id, gesture.value = plain(gesture.id, gesture.value));
    gestures.push_back(std::move(gesture));
  }

  v3_edit_controller& controls() { return *v3_cpp_obj(controller); }
  v3_audio_processor& audio() { return *v3_cpp_obj(processor); }
  double plain(uint32_t id, double value) { return controls().normalised_parameter_to_plain(controller, id, value); }
  double normalised(uint32_t id, double value) {
    return controls().plain_parameter_to_normalised(controller, id, value);
  }

  uint32_t channelsOf(int32_t direction, int32_t bus) {
    v3_bus_info info{};
    v3_cpp_obj(component)->get_bus_info(component, V3_AUDIO, direction, bus, &info);
    return info.channel_count;
  }

  std::string unitName(int32_t id) {
    auto** units = query<v3_unit_information>(controller, v3_unit_information_iid);
    if (units == nullptr) return "";
    v3_unit_info info{};
    for (int32_t i = 0; v3_cpp_obj(units)->get_unit_info(units, i, &info) == V3_OK && info.id != id;) i++;
    v3_cpp_obj_unref(units);
    return readUtf16(info.name);
  }

  Parameter describe(int32_t index) {
    v3_param_info info{};
    controls().get_parameter_info(controller, index, &info);
    const uint32_t id = info.param_id;
    Parameter parameter{id,
                        "",
                        readUtf16(info.title),
                        unitName(info.unit_id),
                        plain(id, 0),
                        plain(id, 1),
                        plain(id, info.default_normalised_value),
                        plain(id, 0.25),
                        {}};
    if (info.step_count > 0) parameter.flags.emplace_back("stepped");
    const std::map<int32_t, const char*> words{{V3_PARAM_CAN_AUTOMATE, "automatable"},
                                               {V3_PARAM_READ_ONLY, "readOnly"},
                                               {V3_PARAM_IS_HIDDEN, "hidden"},
                                               {V3_PARAM_PROGRAM_CHANGE, "program"},
                                               {V3_PARAM_IS_BYPASS, "bypass"}};
    for (const auto& [flag, word] : words)
      if ((info.flags & flag) != 0) parameter.flags.emplace_back(word);
    return parameter;
  }

  /** A parameter's first point is a step. From there its curve runs straight, so each block ends with a point on it. */
  void collectChanges(size_t start, size_t frames) {
    inputs.queues.clear();
    const size_t last = start + frames - 1;
    const auto add = [&](uint32_t id, size_t frame, double value) {
      if (frame >= start && frame <= last) inputs.of(id).add(static_cast<int32_t>(frame - start), value, nullptr);
    };
    std::map<uint32_t, Point> previous;
    for (Point point : points) {
      if (std::isfinite(point.value)) point.value = normalised(point.id, point.value);
      const auto before = previous.find(point.id);
      if (before == previous.end()) {
        if (point.frame > start)
          add(point.id, point.frame - 1, controls().get_parameter_normalised(controller, point.id));
      } else if (const Point& from = before->second; from.frame < last && point.frame > last && !isStepped(point.id)) {
        const double share = static_cast<double>(last - from.frame) / static_cast<double>(point.frame - from.frame);
        add(point.id, last, from.value + share * (point.value - from.value));
      }
      add(point.id, point.frame, point.value);
      previous.insert_or_assign(point.id, point);
    }
  }

  [[nodiscard]] bool isStepped(uint32_t id) const {
    return id < parameters.size() && !parameters[id].flags.empty() && parameters[id].flags[0] == "stepped";
  }

  void call(v3_process_data data) {
    outputs.queues.clear();
    data.input_params = inputs.facet.handle();
    data.output_params = outputs.facet.handle();
    {
      const Watch watch;
      if (audio().process(processor, &data) != V3_OK) throw std::runtime_error("process failed");
    }
    for (const Queue& queue : outputs.queues) sent[queue.id] = plain(queue.id, queue.points.back().second);
  }

  Application application{notices, [this](Gesture gesture) { takeGesture(std::move(gesture)); }};
  v3_class_info_2 classInfo{};
  int32_t classes = 0;
  v3_component** component = nullptr;
  v3_audio_processor** processor = nullptr;
  v3_edit_controller** controller = nullptr;
  Changes inputs;
  Changes outputs;
  bool isActive = false;
};

} // namespace

Factory openVst3(const std::string& path) {
#ifdef _WIN32
  reinterpret_cast<bool (*)()>(findSymbol(path, "InitDll"))();
#elif defined(__APPLE__)
  reinterpret_cast<bool (*)(void*)>(findSymbol(path, "bundleEntry"))(nullptr);
#else
  reinterpret_cast<bool (*)(void*)>(findSymbol(path, "ModuleEntry"))(nullptr);
#endif
  auto** factory = reinterpret_cast<v3_plugin_factory** (*)()>(findSymbol(path, "GetPluginFactory"))();
  return [factory] { return std::make_unique<Vst3Instance>(factory); };
}
