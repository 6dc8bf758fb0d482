// VST3's strings, which are UTF-16 in arrays of a fixed size.
#pragma once

#include "core/unicode.h"

#include <algorithm>
#include <cstdint>

namespace smolder::vst3 {

/** `capacity` counts the final 0. */
inline void writeUtf16(std::string_view text, int16_t* to, size_t capacity = 128) {
  const std::u16string units = toUtf16(text).substr(0, capacity - 1);
  std::copy_n(units.c_str(), units.size() + 1, to);
}

inline std::string readUtf16(const int16_t* from, size_t capacity = 128) {
  std::u16string units;
  while (units.size() < capacity && from[units.size()] != 0) units += static_cast<char16_t>(from[units.size()]);
  return toUtf8(units);
}

} // namespace smolder::vst3
