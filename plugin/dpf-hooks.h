// What the patched DPF calls to save and load the state of a CLAP or a VST3.
#pragma once

#include <array>
#include <cstdint>
#include <string>

namespace smolder {

std::string saveState(void* plugin);
bool loadState(void* plugin, const std::string& text);

/** `write` returns how many bytes it took. */
template <typename Write> bool writeState(void* plugin, Write write) {
  const std::string text = saveState(plugin);
  for (size_t done = 0; done < text.size();) {
    const int64_t written = write(text.data() + done, static_cast<int32_t>(text.size() - done));
    if (written <= 0) return false;
    done += static_cast<size_t>(written);
  }
  return true;
}

/** `read` returns how many bytes it gave, which is 0 at the end. */
template <typename Read> bool readState(void* plugin, Read read) {
  constexpr size_t maxBytes = 1 << 20;
  std::array<char, 4096> bytes{};
  std::string text;
  while (text.size() < maxBytes) {
    const int64_t count = read(bytes.data(), static_cast<int32_t>(bytes.size()));
    if (count <= 0) return count == 0 && loadState(plugin, text);
    text.append(bytes.data(), static_cast<size_t>(count));
  }
  return false;
}

} // namespace smolder
