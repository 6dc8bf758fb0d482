// The processor as a CLAP host sees it.
#pragma once

#include "core/processor.h"
#include "extensions.h"
#include "gui.h"

#include <clap/ext/params.h>
#include <clap/plugin.h>

namespace smolder::clap {

/** Hosts find a saved plug-in by this id, so it never changes. */
constexpr const char* pluginId = "app.smolder.saturator";

extern const clap_plugin_descriptor descriptor;
extern const PresetFactory presetFactory;

class Plugin {
public:
  explicit Plugin(const clap_host* pluginHost);

  /** What the host holds. Its `destroy` deletes this object. */
  clap_plugin handle;
  Processor processor;
  Gui gui;

private:
  const void* getExtension(const char* id);
  bool activate(double sampleRate, uint32_t minFrames, uint32_t maxFrames);
  void deactivate();
  void reset();
  clap_process_status process(const clap_process* block);
  void flush(const clap_input_events* input, const clap_output_events* output);
  void takeEvent(const clap_event_header& event, const clap_output_events* output);
  void endBlock();

  bool getValue(clap_id id, double* value);
  uint32_t getLatency();
  uint32_t getTail();
  void checkLatency();

  clap_id getLayout();
  bool selectLayout(clap_id id);
  bool getPort(uint32_t port, bool isInput, clap_audio_port_info* info);

  bool save(const clap_ostream* stream);
  bool saveFor(const clap_ostream* stream, uint32_t context);
  bool load(const clap_istream* stream);
  bool loadFor(const clap_istream* stream, uint32_t context);
  bool loadPreset(uint32_t kind, const char* location, const char* key);
  void announceValues();
  bool init();
  void readTrackName();

  const clap_host* host;
  clap_id layout = 0;
  std::atomic<bool> isActive{false};
  /** CLAP lets it change only in `activate`. */
  uint32_t latencyFrames = 0;
  std::atomic<bool> hasAskedForRestart{false};
};

} // namespace smolder::clap
