// What a host finds in Smolder.clap.
#include "plugin.h"

#include <clap/entry.h>
#include <clap/plugin-factory.h>

namespace smolder::clap {
namespace {

const clap_plugin* createPlugin(const clap_plugin_factory* /*factory*/, const clap_host* host, const char* id) try {
  if (!clap_version_is_compatible(host->clap_version) || std::string_view(id) != pluginId) return nullptr;
  return &(new Plugin(host))->handle;
} catch (...) {
  return nullptr;
}

constexpr clap_plugin_factory pluginFactory{
    [](const clap_plugin_factory*) { return 1U; },
    [](const clap_plugin_factory*, uint32_t index) { return index == 0 ? &descriptor : nullptr; }, createPlugin};

const void* getFactory(const char* id) {
  if (std::string_view(id) == CLAP_PLUGIN_FACTORY_ID) return &pluginFactory;
  return std::string_view(id) == presetFactoryId ? &presetFactory : nullptr;
}

} // namespace
} // namespace smolder::clap

// NOLINTNEXTLINE(readability-identifier-naming): CLAP's name
const clap_plugin_entry clap_entry{CLAP_VERSION_INIT, [](const char*) { return true; }, [] {},
                                   smolder::clap::getFactory};
