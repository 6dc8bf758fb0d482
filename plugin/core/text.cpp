#include "text.h"

#include "read-number.h"
#include "table.h"
#include "unicode.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace smolder {
namespace {

/** With a true minus sign, and no sign on zero. A tie rounds away from zero, as in JavaScript. */
std::string fixed(double value, int decimals) {
  std::array<char, 32> buffer{};
  const double size = std::nextafter(std::abs(value), INFINITY);
  const std::string digits(
      buffer.data(),
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), size, std::chars_format::fixed, decimals).ptr);
  return value < 0 && digits.find_first_not_of("0.") != std::string::npos ? "−" + digits : digits;
}

std::string threeDigits(double value) { return fixed(value, value >= 99.95 ? 0 : value >= 9.995 ? 1 : 2); }

std::string scaled(double value, const char* small, const char* large) {
  return value >= 999.5 ? threeDigits(value / 1000) + large : threeDigits(value) + small;
}

/** Trimmed and in lower case, with the wide forms, spaces and dashes of other keyboards as their plain ones. */
std::string normalised(std::string_view text) {
  std::u16string units = toUtf16(text);
  for (char16_t& unit : units) {
    if (unit >= u'！' && unit <= u'～') unit -= u'！' - u'!';
    if (unit >= u'A' && unit <= u'Z') unit += u'a' - u'A';
    if (unit == u'−' || unit == u'–') unit = u'-';
    if (unit == u'\u00b5') unit = u'\u03bc';
    if (std::u16string_view(u"\t\r\n\u00a0\u2009\u202f\u3000").find(unit) != std::u16string_view::npos) unit = u' ';
  }
  units.erase(0, units.find_first_not_of(u' '));
  units.erase(units.find_last_not_of(u' ') + 1);
  return toUtf8(units);
}

bool isDigit(char letter) { return letter >= '0' && letter <= '9'; }

/** `1,000` could be one or a thousand. */
bool isAmbiguous(std::string_view digits) {
  const size_t comma = digits.find(',');
  return comma >= 1 && comma <= 3 && digits.size() == comma + 4 && digits[0] != '0' &&
         std::all_of(digits.begin() + comma + 1, digits.end(), isDigit);
}

/** A number with an optional unit: `0.1s`, `-6 db`, `1,5`, `2k`. */
std::optional<double> readQuantity(std::string_view text, Unit unit) {
  const double sign = text.substr(0, 1) == "-" ? -1 : 1;
  if (text.find_first_of("+-") == 0) text.remove_prefix(1);
  std::string decimal(text);
  std::replace(decimal.begin(), decimal.end(), ',', '.');
  if (decimal.empty() || !(isDigit(decimal[0]) || decimal[0] == '.')) return {};
  double number = 0;
  const auto [end, error] = readNumber(decimal.data(), decimal.data() + decimal.size(), number);
  const size_t length = end - decimal.data();
  if (error != std::errc() || isAmbiguous(text.substr(0, length))) return {};

  const std::string_view rest = text.substr(std::min(text.size(), text.find_first_not_of(' ', length)));
  if (rest.empty()) return sign * number;
  for (const Suffix& suffix : suffixes)
    if (suffix.unit == unit && rest == suffix.text) return sign * number * suffix.factor;
  return {};
}

std::optional<double> readChoice(const Control& control, std::string word) {
  if (word == "true" || word == "yes") word = "on";
  if (word == "false" || word == "no") word = "off";
  if (word.size() > 1 && word.back() == 'x') {
    const size_t last = word.find_last_not_of(' ', word.size() - 2);
    if (isDigit(word[last])) word.erase(last + 1);
  }
  for (size_t i = 0; i <= static_cast<size_t>(control.max); i++)
    if (word == control.choices[i].word || word == normalised(control.choices[i].label)) return i;
  return {};
}

} // namespace

std::string formatValue(const Control& control, double value) {
  value = control.held(std::isnan(value) ? control.initial : value);
  if (control.isStepped()) return control.choices[static_cast<size_t>(value)].label;
  if (value == control.off) return "Off";
  value = std::max(value, control.lowestOn);
  switch (control.unit) {
  case Unit::milliseconds: return scaled(value, " ms", " s");
  case Unit::hertz: return scaled(value, " Hz", " kHz");
  case Unit::decibels: return fixed(value, 1) + " dB";
  case Unit::truePeak: return fixed(value, 1) + " dBTP";
  case Unit::percent: return fixed(value, 0) + " %";
  case Unit::ratio: return fixed(value, 1);
  case Unit::none: break;
  }
  return fixed(value, 3);
}

std::optional<double> parseValue(const Control& control, std::string_view text) {
  const std::string word = normalised(text);
  if (control.isStepped()) return readChoice(control, word);
  const std::optional<double> value = word == "off" ? control.off : readQuantity(word, control.unit);
  if (value == control.off) return control.off;
  return value && *value >= control.lowestOn && *value <= control.max ? value : std::nullopt;
}

void copyText(std::string_view text, char* to, size_t capacity) {
  if (capacity == 0) return;
  size_t length = std::min(text.size(), capacity - 1);
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) length--;
  to[text.copy(to, length)] = 0;
}

} // namespace smolder
