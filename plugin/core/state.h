// A plug-in's state, as one line of text:
//   smolder 2 [sound-only] [preset '<name>'] <id> <value> … [size <width> <height>] [view '<text>']
//   [level 1 <count> <number> …] end
// Texts are percent-encoded. Version 1 has only the values and the level, which lacks the learning state, the
// side and the middle.
#pragma once

#include "engine.h"

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace smolder {

struct Size {
  uint32_t width;
  uint32_t height;

  bool operator==(const Size& other) const { return width == other.width && height == other.height; }
  bool operator!=(const Size& other) const { return !(*this == other); }
};

struct SavedState {
  /** In the order of `controls`. */
  std::array<double, controls.size()> values{};
  /** Whether it is a factory preset, which leaves alone the controls that are not in presets. */
  bool isSoundOnly = false;
  /** A state of version 1 does not tell. */
  std::optional<std::string> presetName;
  /** What a project keeps for the editor, once it has been opened. */
  std::optional<Size> editorSize;
  std::optional<std::string> editorView;
  std::optional<Level> level;
};

std::string formatState(const SavedState& state);

/** Gives nothing for a text that is foreign or from a newer version, or has damaged parameters. A damaged level is left
 * out. */
std::optional<SavedState> parseState(std::string_view text);

/** Moves some bytes to or from a host's stream, and returns how many: 0 at its end, and less after an error. */
using Transfer = std::function<int64_t(char* bytes, size_t size)>;

bool writeState(const SavedState& state, const Transfer& write);
std::optional<SavedState> readState(const Transfer& read);

} // namespace smolder
