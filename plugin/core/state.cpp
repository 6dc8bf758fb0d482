#include "state.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace smolder {
namespace {

constexpr int stateVersion = 1;

/** Exact, and the same in every locale. */
template <typename Number> void append(std::string& text, Number number) {
  std::array<char, 32> digits{};
  text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr).push_back(' ');
}

class Words {
public:
  explicit Words(std::string_view text) : rest(text) {}

  /** It is empty at the end. */
  std::string_view next() {
    constexpr std::string_view gaps{" \r\n\0", 4};
    rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(gaps)));
    const std::string_view word = rest.substr(0, rest.find_first_of(gaps));
    rest.remove_prefix(word.size());
    return word;
  }

  template <typename Number> bool read(Number& number) {
    const std::string_view word = next();
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    return error == std::errc() && end == word.data() + word.size() && std::isfinite(number);
  }

  bool readEquals(int expected) {
    int number = 0;
    return read(number) && number == expected;
  }

private:
  std::string_view rest;
};

bool readLevel(Words& words, Level& level) {
  return words.readEquals(levelVersion) && words.readEquals(levelLength) &&
         std::all_of(level.begin(), level.end(), [&](double& number) { return words.read(number); }) &&
         Engine(minSampleRate).restoreLevel(level);
}

/** A control that this release does not have is passed over. */
bool readValue(Words& words, std::string_view symbol, SavedState& state) {
  float value = 0;
  if (!words.read(value)) return false;
  for (size_t i = 0; i < controls.size(); i++)
    if (symbol == controls[i].symbol) state.values[i] = value;
  return true;
}

} // namespace

std::string formatState(const SavedState& state) {
  std::string text = "smolder ";
  append(text, stateVersion);
  for (size_t i = 0; i < controls.size(); i++)
    if (controls[i].isStored()) append(text.append(controls[i].symbol).append(" "), state.values[i]);
  if (state.level[0] > 0) {
    append(text.append("level "), levelVersion);
    append(text, levelLength);
    for (const double number : state.level) append(text, number);
  }
  return text + "end";
}

std::optional<SavedState> parseState(std::string_view text) {
  Words words(text);
  if (words.next() != "smolder" || !words.readEquals(stateVersion)) return std::nullopt;
  SavedState state;
  for (size_t i = 0; i < controls.size(); i++) state.values[i] = controls[i].initial;
  for (std::string_view word = words.next(); word != "end"; word = words.next())
    if (!(word == "level" ? readLevel(words, state.level) : readValue(words, word, state))) return std::nullopt;
  return state;
}

} // namespace smolder
