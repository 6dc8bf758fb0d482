// std::from_chars, which Apple's library lacks for doubles.
#pragma once

#include <charconv>

#ifdef __APPLE__
#include <cerrno>
#include <cstdlib>
#include <string>
#include <xlocale.h>
#endif

namespace smolder {

template <typename Number> std::from_chars_result readNumber(const char* start, const char* end, Number& number) {
  return std::from_chars(start, end, number);
}

#ifdef __APPLE__
/** A null locale is C's. Only digits, signs, points and exponents are passed on, so no "inf" or "0x1" is read. */
inline std::from_chars_result readNumber(const char* start, const char* end, double& number) {
  std::string text(start, end);
  text.resize(std::min(text.size(), text.find_first_not_of("0123456789+-.eE")));
  char* rest = nullptr;
  errno = 0;
  number = strtod_l(text.c_str(), &rest, nullptr);
  const bool isRead = rest != text.c_str() && text[0] != '+' && errno != ERANGE;
  return {start + (rest - text.c_str()), isRead ? std::errc() : std::errc::invalid_argument};
}
#endif

} // namespace smolder
