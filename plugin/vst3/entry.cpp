// What a host finds in Smolder.vst3: a factory of one class, which has its controller on the same object.
#include "component.h"
#include "controller.h"
#include "core/text.h"
#include "text.h"

#include <travesty/factory.h>

namespace smolder::vst3 {
namespace {

/** Hosts find a saved plug-in by this id, so it never changes. On Windows the macro puts it in COM's order. */
constexpr v3_tuid classId = V3_ID(classIdWords[0], classIdWords[1], classIdWords[2], classIdWords[3]);
/** Release 1.2 had these bytes on every system, which on Windows are another id. */
constexpr v3_tuid releasedClassId{' ', 'F', 'P', 'D', 's', 'a', 'l', 'c', 'd', 'l', 'm', 'S', 0, 0, 0, 0};

constexpr int32_t unicodeFlag = 0x10, manyInstances = INT32_MAX;
constexpr const char* category = "Audio Module Class";
constexpr const char* subCategories = "Fx|Distortion";
/** Cubase lists a plug-in only if this starts with "VST 3". */
constexpr const char* sdkVersion = "VST 3.7.4";

class Plugin : public Counted {
public:
  v3_result query(const uint8_t* iid, void** result) override {
    const Interfaces interfaces{{v3_funknown_iid, component.component.handle()},
                                {v3_plugin_base_iid, component.component.handle()},
                                {v3_component_iid, component.component.handle()},
                                {v3_audio_processor_iid, component.audioProcessor.handle()},
                                {v3_process_context_requirements_iid, contextNeeds.handle()},
                                {v3_edit_controller_iid, controller.editController.handle()},
                                {hostEditingIid, controller.hostEditing.handle()},
                                {trackListenerIid, controller.trackListener.handle()},
                                {v3_unit_information_iid, controller.units.handle()}};
    return findInterface(*this, interfaces, iid, result);
  }

private:
  uint32_t getContextNeeds() { return 0; }

  Session session;
  Component component{*this, session};
  Controller controller{*this, session};
  Facet<v3_process_context_requirements> contextNeeds{*this, *this, methods<&Plugin::getContextNeeds>};
};

/** There is one, which lives as long as the module. */
class Factory : public Unknown {
public:
  v3_result query(const uint8_t* iid, void** result) override {
    void* handle = facet.handle();
    const Interfaces interfaces{{v3_funknown_iid, handle},
                                {v3_plugin_factory_iid, handle},
                                {v3_plugin_factory_2_iid, handle},
                                {v3_plugin_factory_3_iid, handle}};
    return findInterface(*this, interfaces, iid, result);
  }

  uint32_t ref() override { return 1; }
  uint32_t unref() override { return 1; }

private:
  v3_result getInfo(v3_factory_info* info) {
    *info = {{}, {}, {}, unicodeFlag};
    copyText(maker, info->vendor);
    return accepted;
  }

  int32_t getClassCount() { return 1; }

  template <size_t Size> static void write(const char* text, char (&to)[Size]) { copyText(text, to); }
  template <size_t Size> static void write(const char* text, int16_t (&to)[Size]) { writeUtf16(text, to, Size); }

  template <typename Info> v3_result getClass(int32_t index, Info* info) {
    if (index != 0) return invalidArgument;
    *info = {};
    std::copy_n(classId, sizeof(classId), info->class_id);
    info->cardinality = manyInstances;
    write(category, info->category);
    write("Smolder", info->name);
    if constexpr (!std::is_same_v<Info, v3_class_info>) {
      write(subCategories, info->sub_categories);
      write(maker, info->vendor);
      write(releaseVersion, info->version);
      write(sdkVersion, info->sdk_version);
    }
    return accepted;
  }

  v3_result create(const uint8_t* id, const uint8_t* iid, void** result) {
    *result = nullptr;
    if (!v3_tuid_match(id, classId) && !v3_tuid_match(id, releasedClassId)) return noInterface;
    auto* plugin = new Plugin();
    const v3_result found = plugin->query(iid, result);
    plugin->unref();
    return found;
  }

public:
  Facet<v3_plugin_factory> facet{
      *this, *this,
      methods<&Factory::getInfo, &Factory::getClassCount, &Factory::getClass<v3_class_info>, &Factory::create,
              &Factory::getClass<v3_class_info_2>, &Factory::getClass<v3_class_info_3>, accepted>};
};

} // namespace
} // namespace smolder::vst3

// NOLINTBEGIN(readability-identifier-naming): VST3's names
#ifdef _WIN32
#define EXPORTED extern "C" __declspec(dllexport)
EXPORTED bool InitDll() { return true; }
EXPORTED bool ExitDll() { return true; }
#else
#define EXPORTED extern "C" __attribute__((visibility("default")))
#ifdef __APPLE__
EXPORTED bool bundleEntry(void* /*bundle*/) { return true; }
EXPORTED bool bundleExit() { return true; }
#else
EXPORTED bool ModuleEntry(void* /*library*/) { return true; }
EXPORTED bool ModuleExit() { return true; }
#endif
#endif

EXPORTED void* GetPluginFactory() {
  static smolder::vst3::Factory factory;
  return factory.facet.handle();
}
// NOLINTEND(readability-identifier-naming)
