// The CLAP extensions that are newer than the headers of version 1.1.1. The ids and the order of the members are
// CLAP's.
#pragma once

#include <clap/ext/audio-ports.h>
#include <clap/stream.h>

namespace smolder::clap {

/** A parameter's flag: each step has a name. */
constexpr uint32_t enumFlag = 1U << 16U;

constexpr const char* tailId = "clap.tail";

struct Tail {
  uint32_t (*get)(const clap_plugin*);
};

constexpr const char* stateContextId = "clap.state-context/2";
constexpr uint32_t presetContext = 1, projectContext = 3;

struct StateContext {
  bool (*save)(const clap_plugin*, const clap_ostream*, uint32_t context);
  bool (*load)(const clap_plugin*, const clap_istream*, uint32_t context);
};

constexpr const char* portConfigsId = "clap.audio-ports-config";
constexpr const char* portConfigInfoId = "clap.audio-ports-config-info/1";

struct PortConfig {
  clap_id id;
  char name[CLAP_NAME_SIZE];
  uint32_t inputPorts;
  uint32_t outputPorts;
  bool hasMainInput;
  uint32_t mainInputChannels;
  const char* mainInputType;
  bool hasMainOutput;
  uint32_t mainOutputChannels;
  const char* mainOutputType;
};

struct PortConfigs {
  uint32_t (*count)(const clap_plugin*);
  bool (*get)(const clap_plugin*, uint32_t index, PortConfig*);
  bool (*select)(const clap_plugin*, clap_id config);
};

struct PortConfigInfo {
  clap_id (*current)(const clap_plugin*);
  bool (*get)(const clap_plugin*, clap_id config, uint32_t port, bool isInput, clap_audio_port_info*);
};

constexpr const char* trackInfoId = "clap.track-info/1";
constexpr uint64_t trackNameFlag = 1;

struct Track {
  uint64_t flags;
  char name[CLAP_NAME_SIZE];
  uint8_t colour[4];
  int32_t channels;
  const char* portType;
};

struct TrackInfo {
  void (*changed)(const clap_plugin*);
};

struct HostTrackInfo {
  bool (*get)(const clap_host*, Track*);
};

constexpr const char* presetLoadId = "clap.preset-load/2";
constexpr const char* presetFactoryId = "clap.preset-discovery-factory/2";
/** The kind of location of presets that are inside the plug-in's own file, and the flag of a factory preset. */
constexpr uint32_t inPluginLocation = 1, factoryContentFlag = 1;

struct PresetLoad {
  bool (*fromLocation)(const clap_plugin*, uint32_t kind, const char* location, const char* key);
};

struct HostPresetLoad {
  const void* onError;
  void (*loaded)(const clap_host*, uint32_t kind, const char* location, const char* key);
};

struct UniversalId {
  const char* format;
  const char* id;
};

struct PresetReceiver {
  using TakeText = void (*)(const PresetReceiver*, const char*);
  void* data;
  const void* onError;
  bool (*beginPreset)(const PresetReceiver*, const char* name, const char* key);
  void (*addPluginId)(const PresetReceiver*, const UniversalId*);
  const void* setSoundPack;
  const void* setFlags;
  TakeText addCreator;
  TakeText setDescription;
  const void* setTimes;
  TakeText addFeature;
  const void* addExtraInfo;
};

struct PresetLocation {
  uint32_t flags;
  const char* name;
  uint32_t kind;
  const char* location;
};

struct PresetIndexer {
  clap_version version;
  const char* name;
  const char* vendor;
  const char* url;
  const char* hostVersion;
  void* data;
  const void* declareFileType;
  bool (*declareLocation)(const PresetIndexer*, const PresetLocation*);
  const void* declareSoundPack;
  const void* getExtension;
};

struct PresetProviderDescriptor {
  clap_version version;
  const char* id;
  const char* name;
  const char* vendor;
};

struct PresetProvider {
  const PresetProviderDescriptor* descriptor;
  const void* data;
  bool (*init)(const PresetProvider*);
  void (*destroy)(const PresetProvider*);
  bool (*getMetadata)(const PresetProvider*, uint32_t kind, const char* location, const PresetReceiver*);
  const void* (*getExtension)(const PresetProvider*, const char* id);
};

struct PresetFactory {
  uint32_t (*count)(const PresetFactory*);
  const PresetProviderDescriptor* (*describe)(const PresetFactory*, uint32_t index);
  const PresetProvider* (*create)(const PresetFactory*, const PresetIndexer*, const char* id);
};

} // namespace smolder::clap
