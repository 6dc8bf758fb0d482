// Percent-encoding, which makes one word of any text.
#pragma once

#include <charconv>
#include <optional>
#include <string>
#include <string_view>

namespace smolder {

inline std::string percentEncoded(std::string_view text) {
  constexpr const char* digits = "0123456789ABCDEF";
  std::string word;
  for (const unsigned char byte : text) {
    if (byte > ' ' && byte < 0x7f && byte != '%') word += static_cast<char>(byte);
    else word += {'%', digits[byte >> 4], digits[byte & 15]};
  }
  return word;
}

inline std::optional<std::string> percentDecoded(std::string_view word) {
  std::string text;
  for (size_t i = 0; i < word.size(); i++) {
    unsigned char byte = word[i];
    if (byte == '%') {
      const char* digits = word.data() + i + 1;
      if (i + 3 > word.size() || std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2) return {};
      i += 2;
    }
    text += static_cast<char>(byte);
  }
  return text;
}

} // namespace smolder
