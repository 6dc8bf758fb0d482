// The audio ports, in each layout that a host can choose. A layout's index is its id.
#pragma once

#include "extensions.h"

namespace smolder::clap {

uint32_t layoutCount();
uint32_t inputChannelsOf(clap_id layout);
bool describeLayout(clap_id layout, PortConfig* config);
bool describePort(clap_id layout, uint32_t port, bool isInput, clap_audio_port_info* info);

constexpr uint32_t portCount(bool isInput) { return isInput ? 2 : 1; }

} // namespace smolder::clap
