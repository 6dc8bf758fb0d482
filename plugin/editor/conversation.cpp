#include "conversation.h"

#include <stdexcept>

namespace smolder::editor {
namespace {

using namespace std::chrono_literals;

/** The app sends a ping four times a second. After the first of these its gestures end, and after the second it does.
 */
constexpr auto freezeTime = 1500ms;
constexpr auto killTime = 10s;
constexpr auto textsInterval = 200ms;

Message sizeWords(const Shape& shape) {
  return {toText(shape.size.width), toText(shape.size.height), toText(shape.scale)};
}

Message joined(Message first, const Message& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/** Nothing unless it is a whole number that fits. */
std::optional<uint32_t> toWhole(const std::string& text) {
  const std::optional<double> number = toNumber(text);
  return number && *number >= 0 && *number <= UINT32_MAX ? std::optional(static_cast<uint32_t>(std::lround(*number)))
                                                         : std::nullopt;
}

} // namespace

Conversation::Conversation(std::unique_ptr<Connection> connection, Processor& target, Host& shell, View& own)
    : processor(target), host(shell), view(own), link(std::move(connection)) {
  link.send({"hello", releaseVersion});
  link.flush();
}

Conversation::~Conversation() {
  processor.tap.setOn(false);
  view.release();
}

Conversation::State Conversation::tick(const Shape& shape, const View::News& news) {
  const std::vector<Message> messages = link.receive();
  if (watchForFreeze(!messages.empty())) return State::lost;
  for (const Message& message : messages) {
    if (!isGreeted) greet(message, shape);
    else if (!take(message, shape)) return State::lost;
  }
  if (isClosed) return State::closedByUser;
  if (link.isBroken()) return State::lost;
  if (isGreeted && !isFrozen) tell(shape, news);
  link.flush();
  return State::going;
}

void Conversation::greet(const Message& message, const Shape& shape) {
  if (message.size() != 2 || message[0] != "hello") throw std::runtime_error("What answered is not the app.");
  if (message[1] != releaseVersion)
    throw std::runtime_error("The app is version " + message[1].substr(0, 20) + ", and this plug-in is " +
                             releaseVersion + ". Install the same version of both.");
  isGreeted = true;
  edits.sendChanges(link);
  tellTexts();
  link.send(joined({"open", shape.floats ? "floating" : "embedded"}, sizeWords(shape)));
  told["size"] = joined({"size"}, sizeWords(shape));
}

/** It returns false for a message that the app would not send. */
bool Conversation::take(const Message& message, const Shape& shape) {
  const auto is = [&](const char* word, size_t arguments) {
    return message[0] == word && message.size() == 1 + arguments;
  };
  if (is("window", 1) && toWhole(message[1])) {
    view.adopt(*toWhole(message[1]), shape.floats);
    link.send({"show"});
    hasWindow = true;
  } else if (is("resize", 2) && toWhole(message[1]) && toWhole(message[2])) {
    wantedSize = {*toWhole(message[1]), *toWhole(message[2])};
  } else if (is("preset", 1) && message[1].size() <= maxViewBytes) {
    processor.setPresetName(message[1]);
    told["preset"] = message;
    host.presetChanged();
  } else if (is("view", 1) && message[1].size() <= maxViewBytes) {
    processor.editorView.set(message[1]);
    told["view"] = message;
  } else if (is("match", 0)) processor.match();
  else if (is("focus", 1)) view.takeFocus(message[1] == "1");
  else if (is("space", 0)) view.passSpace();
  else if (is("closed", 0)) isClosed = true;
  else return is("ping", 0) || edits.take(message);
  return true;
}

/** Returns whether it has given the app up. */
bool Conversation::watchForFreeze(bool hasHeard) {
  if (hasHeard) {
    heardAt = Clock::now();
    if (std::exchange(isFrozen, false) && isGreeted) link.send({"cancel"});
  }
  const auto silence = Clock::now() - heardAt;
  if (silence > freezeTime && !std::exchange(isFrozen, true)) {
    edits.cancel();
    view.takeFocus(false);
    processor.tap.setOn(false);
  }
  if (silence > killTime && !link.isBroken()) link.killPeer();
  return silence > killTime;
}

void Conversation::tell(const Shape& shape, const View::News& news) {
  edits.sendChanges(link);
  if (Clock::now() - textsToldAt > textsInterval) tellTexts();
  tellIfNew(joined({"size"}, sizeWords(shape)));
  if (!hasWindow) return;
  tellIfNew({"visible", news.isVisible ? "1" : "0"});
  if (news.hasLostFocus) link.send({"blur"});
  if (news.wasClicked && shape.floats) link.send({"raise"});
  Tap& tap = processor.tap;
  tap.setOn(news.isVisible);
  for (; tap.front() != nullptr; tap.pop()) link.send(*tap.front());
}

void Conversation::tellTexts() {
  textsToldAt = Clock::now();
  tellIfNew({"preset", processor.presetName()});
  tellIfNew({"view", processor.editorView.get()});
  tellIfNew({"track", processor.trackName.get()});
  tellIfNew({"learnt", toText(std::round(10 * processor.learntLevelDb()) / 10)});
}

void Conversation::tellIfNew(const Message& message) {
  if (std::exchange(told[message[0]], message) != message) link.send(message);
}

} // namespace smolder::editor
