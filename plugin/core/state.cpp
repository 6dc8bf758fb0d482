#include "state.h"

#include "percent.h"
#include "read-number.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace smolder {
namespace {

constexpr int stateVersion = 2;
constexpr size_t maxStateBytes = 1 << 20;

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
    const auto [end, error] = readNumber(word.data(), word.data() + word.size(), number);
    return error == std::errc() && end == word.data() + word.size() && std::isfinite(number);
  }

private:
  std::string_view rest;
};

/** The quotes keep an empty text from being no word at all. */
std::string quoted(std::string_view text) { return "'" + percentEncoded(text) + "' "; }

bool readText(Words& words, std::optional<std::string>& text) {
  const std::string_view word = words.next();
  if (word.size() < 2 || word.front() != '\'' || word.back() != '\'') return false;
  text = percentDecoded(word.substr(1, word.size() - 2));
  return text && text->size() <= maxViewBytes;
}

/** It is the last thing in a state. */
std::optional<Level> readLevel(Words& words, int version) {
  Level level{};
  level[learningPlace] = LearningState::held;
  level[learningPlace + 1] = matchSeconds;
  // It may lack the side and the middle.
  const auto fits = [&](size_t length) {
    return version == 1 ? length == learningPlace : length == learningPlace + 2 || length == levelLength;
  };
  int savedVersion = 0;
  size_t savedLength = 0;
  const bool isWhole =
      words.read(savedVersion) && savedVersion == levelVersion && words.read(savedLength) && fits(savedLength) &&
      std::all_of(level.begin(), level.begin() + savedLength, [&](double& number) { return words.read(number); }) &&
      words.next() == "end" && Engine(minSampleRate, 2).restoreLevel(level);
  return isWhole ? std::optional(level) : std::nullopt;
}

/** A control that this release does not have is passed over. */
bool readValue(Words& words, std::string_view symbol, SavedState& state) {
  double value = 0;
  if (!words.read(value)) return false;
  for (size_t i = 0; i < controls.size(); i++)
    if (symbol == controls[i].symbol) state.values[i] = value;
  return true;
}

bool readEntry(Words& words, std::string_view word, SavedState& state) {
  if (word == "sound-only") return state.isSoundOnly = true;
  if (word == "preset") return readText(words, state.presetName);
  if (word == "view") return readText(words, state.editorView);
  if (word == "size") return words.read(state.editorSize.emplace().width) && words.read(state.editorSize->height);
  return readValue(words, word, state);
}

} // namespace

std::string formatState(const SavedState& state) {
  std::string text = "smolder ";
  append(text, stateVersion);
  if (state.presetName) text += "preset " + quoted(*state.presetName);
  for (size_t i = 0; i < controls.size(); i++)
    if (controls[i].isStored()) append(text.append(controls[i].symbol).append(" "), state.values[i]);
  if (state.editorSize)
    text += "size " + std::to_string(state.editorSize->width) + " " + std::to_string(state.editorSize->height) + " ";
  if (state.editorView) text += "view " + quoted(*state.editorView);
  if (state.level) {
    append(text.append("level "), levelVersion);
    append(text, levelLength);
    for (const double number : *state.level) append(text, number);
  }
  return text + "end";
}

std::optional<SavedState> parseState(std::string_view text) {
  Words words(text);
  int version = 0;
  if (words.next() != "smolder" || !words.read(version) || version < 1 || version > stateVersion) return {};
  SavedState state;
  for (size_t i = 0; i < controls.size(); i++) state.values[i] = controls[i].initial;
  std::string_view word = words.next();
  for (; word != "end" && word != "level"; word = words.next())
    if (!readEntry(words, word, state)) return {};
  if (word == "level") state.level = readLevel(words, version);
  return state;
}

bool writeState(const SavedState& state, const Transfer& write) {
  std::string text = formatState(state);
  for (size_t done = 0; done < text.size();) {
    const int64_t count = write(&text[done], text.size() - done);
    if (count <= 0) return false;
    done += count;
  }
  return true;
}

std::optional<SavedState> readState(const Transfer& read) {
  std::string text;
  std::array<char, 4096> buffer{};
  while (text.size() <= maxStateBytes) {
    const int64_t count = read(buffer.data(), buffer.size());
    if (count < 0 || count > static_cast<int64_t>(buffer.size())) break;
    if (count == 0) return parseState(text);
    text.append(buffer.data(), count);
  }
  return {};
}

} // namespace smolder
