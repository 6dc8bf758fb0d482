// Between UTF-8 and UTF-16.
#pragma once

#include <string>
#include <string_view>

namespace smolder {

/** A byte that is out of place becomes U+FFFD. */
inline std::u16string toUtf16(std::string_view text) {
  std::u16string units;
  for (size_t i = 0; i < text.size();) {
    const auto lead = static_cast<unsigned char>(text[i++]);
    int missing = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : lead >= 0xc0 ? 1 : 0;
    char32_t code = missing > 0 ? lead & (0x3f >> missing) : lead < 0x80 ? lead : 0xfffd;
    for (; missing > 0 && i < text.size() && (text[i] & 0xc0) == 0x80; missing--) code = code << 6 | (text[i++] & 0x3f);
    if (missing > 0 || code > 0x10ffff) code = 0xfffd;
    if (code > 0xffff) units += static_cast<char16_t>(0xd7c0 + (code >> 10));
    units += static_cast<char16_t>(code > 0xffff ? 0xdc00 + (code & 0x3ff) : code);
  }
  return units;
}

inline std::string toUtf8(std::u16string_view units) {
  std::string text;
  for (size_t i = 0; i < units.size(); i++) {
    char32_t code = units[i];
    if ((code & 0xfc00) == 0xd800 && i + 1 < units.size() && (units[i + 1] & 0xfc00) == 0xdc00)
      code = ((code - 0xd7c0) << 10) + (units[++i] & 0x3ff);
    int following = code > 0xffff ? 3 : code > 0x7ff ? 2 : code > 0x7f ? 1 : 0;
    text += static_cast<char>(following > 0 ? 0xff80 >> following | code >> 6 * following : code);
    while (following-- > 0) text += static_cast<char>(0x80 | (code >> 6 * following & 0x3f));
  }
  return text;
}

} // namespace smolder
