#include "instance.h"

#include "watch.h"

#include <clap/ext/latency.h>
#include <clap/ext/state.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <stdexcept>

namespace {

Instance& instanceOf(const clap_host* host) { return *static_cast<Instance*>(host->host_data); }

const void* hostExtension(const clap_host* /*host*/, const char* id) {
  static const clap_host_latency latency{[](const clap_host* host) { instanceOf(host).latencyChanges++; }};
  static const clap_host_params params{[](const clap_host* host, uint32_t) { instanceOf(host).rescans++; },
                                       [](const clap_host*, clap_id, uint32_t) {}, [](const clap_host*) {}};
  if (std::strcmp(id, CLAP_EXT_LATENCY) == 0) return &latency;
  if (std::strcmp(id, CLAP_EXT_PARAMS) == 0) return &params;
  return nullptr;
}

bool receiveEvent(const clap_output_events* events, const clap_event_header* header) {
  if (header->type != CLAP_EVENT_PARAM_VALUE) return true;
  const auto* event = reinterpret_cast<const clap_event_param_value*>(header);
  static_cast<Instance*>(events->ctx)->sent.at(event->param_id) = event->value;
  return true;
}

struct Stream {
  std::string bytes;
  size_t chunkBytes;
  size_t position;
};

int64_t writeChunk(const clap_ostream* from, const void* bytes, uint64_t size) {
  Stream& stream = *static_cast<Stream*>(from->ctx);
  const size_t count = std::min<size_t>(size, stream.chunkBytes);
  stream.bytes.append(static_cast<const char*>(bytes), count);
  return static_cast<int64_t>(count);
}

int64_t readChunk(const clap_istream* from, void* bytes, uint64_t size) {
  Stream& stream = *static_cast<Stream*>(from->ctx);
  const size_t count =
      stream.bytes.copy(static_cast<char*>(bytes), std::min<size_t>(size, stream.chunkBytes), stream.position);
  stream.position += count;
  return static_cast<int64_t>(count);
}

} // namespace

Instance::Instance(const clap_plugin_factory& factory) {
  host.clap_version = CLAP_VERSION;
  host.host_data = this;
  host.name = host.vendor = host.url = host.version = "test";
  host.get_extension = hostExtension;
  host.request_restart = [](const clap_host* self) { instanceOf(self).restartRequests++; };
  host.request_process = host.request_callback = [](const clap_host*) {};

  using Changes = decltype(changes);
  inputEvents.ctx = &changes;
  inputEvents.size = [](const clap_input_events* list) {
    return static_cast<uint32_t>(static_cast<Changes*>(list->ctx)->size());
  };
  inputEvents.get = [](const clap_input_events* list, uint32_t i) {
    return &static_cast<const Changes*>(list->ctx)->at(i).header;
  };
  outputEvents = {this, receiveEvent};

  plugin = factory.create_plugin(&factory, &host, factory.get_plugin_descriptor(&factory, 0)->id);
  if (plugin == nullptr || !plugin->init(plugin)) throw std::runtime_error("the plug-in could not be created");
  const auto& params = extension<clap_plugin_params>(CLAP_EXT_PARAMS);
  parameters.resize(params.count(plugin));
  for (uint32_t i = 0; i < parameters.size(); i++) params.get_info(plugin, i, &parameters[i]);
  sent.assign(parameters.size(), NAN);
}

Instance::~Instance() {
  deactivate();
  plugin->destroy(plugin);
}

void Instance::activate(double sampleRate, uint32_t maxFrames) {
  deactivate();
  isActive = plugin->activate(plugin, sampleRate, 1, maxFrames) && plugin->start_processing(plugin);
  if (!isActive) throw std::runtime_error("the plug-in could not be activated");
}

void Instance::deactivate() {
  if (!isActive) return;
  plugin->stop_processing(plugin);
  plugin->deactivate(plugin);
  isActive = false;
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the plug-in
void Instance::reset() {
  const Watch watch;
  plugin->reset(plugin);
}

void Instance::set(clap_id id, double value) {
  const clap_event_header header{sizeof(clap_event_param_value), 0, CLAP_CORE_EVENT_SPACE_ID, CLAP_EVENT_PARAM_VALUE,
                                 0};
  changes.push_back({header, id, nullptr, -1, -1, -1, -1, value});
}

void Instance::flush() {
  const Watch watch;
  extension<clap_plugin_params>(CLAP_EXT_PARAMS).flush(plugin, &inputEvents, &outputEvents);
  changes.clear();
}

void Instance::process(Block block) {
  float** key = block.sidechain == Sidechain::connected ? block.key.data() : nullptr;
  const std::array<clap_audio_buffer, 2> inputs{{{block.input.data(), nullptr, 2, 0, 0}, {key, nullptr, 2, 0, 0}}};
  clap_audio_buffer output{block.output.data(), nullptr, 2, 0, 0};
  const uint32_t ports = block.sidechain == Sidechain::noPort ? 1 : 2;
  const clap_process call{-1, block.frames, nullptr, inputs.data(), &output, ports, 1, &inputEvents, &outputEvents};
  const Watch watch;
  if (plugin->process(plugin, &call) == CLAP_PROCESS_ERROR) throw std::runtime_error("process failed");
  changes.clear();
}

std::string Instance::save(size_t chunkBytes) const {
  Stream stream{"", chunkBytes, 0};
  const clap_ostream to{&stream, writeChunk};
  if (!extension<clap_plugin_state>(CLAP_EXT_STATE).save(plugin, &to)) throw std::runtime_error("save failed");
  return stream.bytes;
}

bool Instance::load(const std::string& state, size_t chunkBytes) const {
  Stream stream{state, chunkBytes, 0};
  const clap_istream from{&stream, readChunk};
  return extension<clap_plugin_state>(CLAP_EXT_STATE).load(plugin, &from);
}
