#include "layouts.h"

#include "core/text.h"

namespace smolder::clap {
namespace {

struct Layout {
  const char* name;
  uint32_t inputs;
  uint32_t outputs;
  uint32_t keys;
};

constexpr std::array<Layout, 6> layouts{{
    {"Stereo", 2, 2, 2},
    {"Mono", 1, 1, 1},
    {"Mono to stereo", 1, 2, 1},
    {"Stereo, mono sidechain", 2, 2, 1},
    {"Mono, stereo sidechain", 1, 1, 2},
    {"Mono to stereo, stereo sidechain", 1, 2, 2},
}};

/** As released. Hosts store a sidechain's routing by its port's id. */
constexpr clap_id mainPortId = 0x7ffffffd, keyPortId = 0x80000007;

const char* typeOf(uint32_t channels) { return channels == 1 ? CLAP_PORT_MONO : CLAP_PORT_STEREO; }

} // namespace

uint32_t layoutCount() { return layouts.size(); }

uint32_t inputChannelsOf(clap_id layout) { return layouts[layout].inputs; }

bool describeLayout(clap_id layout, PortConfig* config) {
  if (layout >= layouts.size()) return false;
  const auto& [name, inputs, outputs, keys] = layouts[layout];
  *config = {layout,         {},   portCount(true), portCount(false), true, inputs,
             typeOf(inputs), true, outputs,         typeOf(outputs)};
  copyText(name, config->name);
  return true;
}

bool describePort(clap_id layout, uint32_t port, bool isInput, clap_audio_port_info* info) {
  if (layout >= layouts.size() || port >= portCount(isInput)) return false;
  const auto& [name, inputs, outputs, keys] = layouts[layout];
  const bool isKey = port == 1;
  const uint32_t channels = isKey ? keys : isInput ? inputs : outputs;
  const clap_id pair = !isKey && inputs == outputs ? mainPortId : CLAP_INVALID_ID;
  *info = {isKey ? keyPortId : mainPortId,
           {},
           isKey ? 0U : uint32_t{CLAP_AUDIO_PORT_IS_MAIN},
           channels,
           typeOf(channels),
           pair};
  copyText(isKey ? "Sidechain" : isInput ? "Input" : "Output", info->name);
  return true;
}

} // namespace smolder::clap
