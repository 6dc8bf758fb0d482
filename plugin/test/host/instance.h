// One plug-in, and the host as that plug-in sees it.
#pragma once

#include <clap/ext/params.h>
#include <clap/plugin-factory.h>

#include <array>
#include <atomic>
#include <string>
#include <vector>

/** How the sidechain is connected. Hosts leave it out in both of the last two ways. */
enum class Sidechain : uint8_t { connected, noBuffers, noPort };

struct Block {
  std::array<float*, 2> input;
  std::array<float*, 2> key;
  std::array<float*, 2> output;
  uint32_t frames;
  Sidechain sidechain;
};

class Instance {
public:
  explicit Instance(const clap_plugin_factory& factory);
  ~Instance();
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;

  template <typename Extension> const Extension& extension(const char* id) const {
    return *static_cast<const Extension*>(plugin->get_extension(plugin, id));
  }

  void activate(double sampleRate, uint32_t maxFrames);
  void deactivate();
  void reset();

  /** The change arrives with the next `process` or `flush`. */
  void set(clap_id id, double value);
  void flush();
  void process(Block block);

  /** The stream moves at most `chunkBytes` a call. */
  [[nodiscard]] std::string save(size_t chunkBytes) const;
  [[nodiscard]] bool load(const std::string& state, size_t chunkBytes) const;

  const clap_plugin* plugin = nullptr;
  std::vector<clap_param_info> parameters;
  /** The last value of each parameter that the plug-in sent as an event. It is NaN if there was none. */
  std::vector<double> sent;
  std::atomic<uint32_t> restartRequests{0};
  std::atomic<uint32_t> latencyChanges{0};
  std::atomic<uint32_t> rescans{0};

private:
  clap_host host{};
  clap_input_events inputEvents{};
  clap_output_events outputEvents{};
  std::vector<clap_event_param_value> changes;
  bool isActive = false;
};
