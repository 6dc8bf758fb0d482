// One link's life, from the greeting to its end.
#pragma once

#include "edits.h"
#include "view.h"

#include <map>
#include <utility>

namespace smolder::editor {

/** How the page is shown. `size` is the page's own, before the scale. */
struct Shape {
  bool floats;
  Size size;
  double scale;
};

class Conversation {
public:
  enum class State : uint8_t { going, lost, closedByUser };

  Conversation(std::unique_ptr<Connection> connection, Processor& target, Host& shell, View& own);
  ~Conversation();
  Conversation(const Conversation&) = delete;
  Conversation& operator=(const Conversation&) = delete;

  /** It throws if the app is of another version. */
  State tick(const Shape& shape, const View::News& news);

  [[nodiscard]] bool isShown() const { return hasWindow; }
  /** A size that the page has asked for since the last call. */
  std::optional<Size> takeWantedSize() { return std::exchange(wantedSize, std::nullopt); }

private:
  void greet(const Message& message, const Shape& shape);
  bool take(const Message& message, const Shape& shape);
  bool watchForFreeze(bool hasHeard);
  void tell(const Shape& shape, const View::News& news);
  void tellTexts();
  void tellIfNew(const Message& message);

  Processor& processor;
  Host& host;
  View& view;
  Link link;
  Edits edits{processor, host};
  /** The last of each message that says how something stands. */
  std::map<std::string, Message> told;
  std::optional<Size> wantedSize;
  Clock::time_point heardAt = Clock::now();
  Clock::time_point textsToldAt;
  bool isGreeted = false;
  bool hasWindow = false;
  bool isFrozen = false;
  bool isClosed = false;
};

} // namespace smolder::editor
