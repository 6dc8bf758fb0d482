// A plug-in's state, as one line of text: `smolder 1 <id> <value> … [level 1 <count> <number> …] end`.
#pragma once

#include "engine.h"

#include <optional>
#include <string>
#include <string_view>

namespace smolder {

struct SavedState {
  /** In the order of `controls`. */
  std::array<float, controls.size()> values{};
  Level level{};
};

std::string formatState(const SavedState& state);

/** Gives nothing for a text that is cut short, foreign, damaged or from a newer version. */
std::optional<SavedState> parseState(std::string_view text);

} // namespace smolder
