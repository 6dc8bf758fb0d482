// Between UTF-8 and Windows' own strings.
#pragma once

#include "core/unicode.h"

namespace smolder::editor {

inline std::wstring toWide(std::string_view text) {
  const std::u16string units = toUtf16(text);
  return {units.begin(), units.end()};
}

inline std::string fromWide(std::wstring_view text) { return toUtf8(std::u16string(text.begin(), text.end())); }

} // namespace smolder::editor
