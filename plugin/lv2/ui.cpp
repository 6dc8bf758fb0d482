// The editor as an LV2 host sees it. It takes the audio from the instance itself, so it must run in the host's process.
#include "editor/editor.h"
#include "instance.h"

#include <lv2/core/lv2_util.h>
#include <lv2/instance-access/instance-access.h>
#include <lv2/options/options.h>
#include <lv2/ui/ui.h>
#include <lv2/urid/urid.h>

namespace smolder::lv2 {
namespace {

using Features = const LV2_Feature* const*;

template <typename Data> const Data* featureOf(Features features, const char* uri) {
  return static_cast<const Data*>(lv2_features_data(features, uri));
}

double scaleOf(Features features) {
  const auto* map = featureOf<LV2_URID_Map>(features, LV2_URID__map);
  const auto* option = featureOf<LV2_Options_Option>(features, LV2_OPTIONS__options);
  for (; map != nullptr && option != nullptr && option->key != 0; option++)
    if (option->key == map->map(map->handle, LV2_UI__scaleFactor) && option->size == sizeof(float))
      return *static_cast<const float*>(option->value);
  return 1;
}

class Ui : editor::Host {
public:
  Ui(LV2_Handle instance, LV2UI_Write_Function writePort, LV2UI_Controller hostController, Features features)
      : processor(processorOf(instance)), firstControl(firstControlOf(instance)), write(writePort),
        controller(hostController), touch(featureOf<LV2UI_Touch>(features, LV2_UI__touch)),
        resize(featureOf<LV2UI_Resize>(features, LV2_UI__resize)) {
    editor.setScale(scaleOf(features));
  }

  ~Ui() override { editor.detach(); }

  /** A host that is not running the plug-in tells only the editor. */
  void showPort(uint32_t port, float value) {
    if (const size_t control = port - firstControl; control < controls.size())
      processor.store(control, ported(control, value));
  }

  void tellSize(Size pixels) {
    if (resize != nullptr)
      resize->ui_resize(resize->handle, static_cast<int>(pixels.width), static_cast<int>(pixels.height));
  }

private:
  /** Hosts that use the suil library, such as Ardour, heed the size only until their window is shown. */
  bool requestResize(Size pixels) override {
    tellSize(pixels);
    editor.resizeHostWindow(pixels);
    return true;
  }

  void beginEdit(size_t control) override { setTouched(control, true); }
  void endEdit(size_t control) override { setTouched(control, false); }

  void edit(size_t control, double value) override {
    const auto portValue = static_cast<float>(ported(control, value));
    write(controller, firstControl + control, sizeof(portValue), 0, &portValue);
  }

  void setTouched(size_t control, bool isTouched) {
    if (touch != nullptr) touch->touch(touch->handle, firstControl + control, isTouched);
  }

  Processor& processor;
  const uint32_t firstControl;
  const LV2UI_Write_Function write;
  LV2UI_Controller controller;
  const LV2UI_Touch* touch;
  const LV2UI_Resize* resize;

public:
  editor::Editor editor{processor, *this};
};

Ui& uiAt(LV2UI_Handle handle) { return *static_cast<Ui*>(handle); }

LV2UI_Handle instantiate(const LV2UI_Descriptor* /*descriptor*/, const char* /*plugin*/, const char* /*bundle*/,
                         LV2UI_Write_Function write, LV2UI_Controller controller, LV2UI_Widget* widget,
                         Features features) try {
  LV2_Handle instance = lv2_features_data(features, LV2_INSTANCE_ACCESS_URI);
  if (instance == nullptr || !editor::Editor::isAvailable()) return nullptr;
  auto ui = std::make_unique<Ui>(instance, write, controller, features);
  if (!ui->editor.attach(reinterpret_cast<uintptr_t>(lv2_features_data(features, LV2_UI__parent)))) return nullptr;
  *widget =
      reinterpret_cast<LV2UI_Widget>(ui->editor.handle()); // NOLINT(performance-no-int-to-ptr): LV2's way for an X id
  ui->tellSize(ui->editor.size());
  return ui.release();
} catch (...) {
  return nullptr;
}

void takePort(LV2UI_Handle ui, uint32_t port, uint32_t size, uint32_t format, const void* value) {
  if (format == 0 && size == sizeof(float)) uiAt(ui).showPort(port, *static_cast<const float*>(value));
}

int tick(LV2UI_Handle ui) {
  uiAt(ui).editor.tick();
  return 0;
}

const void* getExtension(const char* uri) {
  static constexpr LV2UI_Idle_Interface idle{tick};
  return std::string_view(uri) == LV2_UI__idleInterface ? &idle : nullptr;
}

constexpr LV2UI_Descriptor descriptor{"urn:smolder:saturator#editor", instantiate,
                                      [](LV2UI_Handle ui) { delete &uiAt(ui); }, takePort, getExtension};

} // namespace
} // namespace smolder::lv2

// NOLINTNEXTLINE(readability-identifier-naming): LV2's name
const LV2UI_Descriptor* lv2ui_descriptor(uint32_t index) { return index == 0 ? &smolder::lv2::descriptor : nullptr; }
