// Tells a host's browser about the factory presets. A preset's key is its name.
#include "plugin.h"

#include <new>

namespace smolder::clap {
namespace {

const PresetProviderDescriptor providerDescriptor{CLAP_VERSION, "app.smolder.saturator.presets", "Smolder's presets",
                                                  maker};

bool declareLocation(const PresetProvider* provider) {
  const auto* indexer = static_cast<const PresetIndexer*>(provider->data);
  const PresetLocation location{factoryContentFlag, "Factory presets", inPluginLocation, nullptr};
  return indexer->declareLocation(indexer, &location);
}

bool listPresets(const PresetProvider* /*provider*/, uint32_t kind, const char* /*location*/,
                 const PresetReceiver* receiver) {
  if (kind != inPluginLocation) return false;
  const UniversalId plugin{"clap", pluginId};
  for (const Preset& preset : presets) {
    if (!receiver->beginPreset(receiver, preset.name, preset.name)) break;
    receiver->addPluginId(receiver, &plugin);
    receiver->addCreator(receiver, maker);
    receiver->addFeature(receiver, preset.category);
    receiver->setDescription(receiver, preset.description);
  }
  return true;
}

const PresetProvider* createProvider(const PresetFactory* /*factory*/, const PresetIndexer* indexer, const char* id) {
  if (std::string_view(id) != providerDescriptor.id) return nullptr;
  return new (std::nothrow)
      PresetProvider{&providerDescriptor, indexer,
                     declareLocation,     [](const PresetProvider* provider) { delete provider; },
                     listPresets,         [](const PresetProvider*, const char*) -> const void* { return nullptr; }};
}

} // namespace

const PresetFactory presetFactory{
    [](const PresetFactory*) { return 1U; },
    [](const PresetFactory*, uint32_t index) { return index == 0 ? &providerDescriptor : nullptr; }, createProvider};

} // namespace smolder::clap
