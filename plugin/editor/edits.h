// Keeps the page's values and the host's the same: gestures go one way, and the host's changes the other.
#pragma once

#include "core/processor.h"
#include "host.h"
#include "link.h"

namespace smolder::editor {

class Edits {
public:
  Edits(Processor& target, Host& shell) : processor(target), host(shell) { cancel(); }
  ~Edits() { cancel(); }
  Edits(const Edits&) = delete;
  Edits& operator=(const Edits&) = delete;

  /** Takes `begin`, `set` or `end`. It returns false for a message that is none of them. */
  bool take(const Message& message);
  /** Ends every gesture, and forgets what the page knows. */
  void cancel();
  /** Sends the values that the page lacks. */
  void sendChanges(Link& link);

private:
  struct Known {
    double value;
    bool isInGesture;
    Clock::time_point editedAt;
  };

  Processor& processor;
  Host& host;
  std::array<Known, controls.size()> known{};
};

} // namespace smolder::editor
