// The plug-in's editor: a view in the host's window, and the app's page in it or floating above it. It knows no format.
// All is on the main thread, and nothing waits for the app.
#pragma once

#include "conversation.h"
#include "dialler.h"

namespace smolder::editor {

class Editor {
public:
  /** With no app there is no editor, and the host shows its own sliders. */
  static bool isAvailable();

  Editor(Processor& target, Host& shell);

  bool attach(uintptr_t parent);
  void detach();
  [[nodiscard]] uintptr_t handle() const { return view->handle(); }
  /** Where `needsHostTimer`, the shell calls this every `tickMs`. */
  void tick();

  // Sizes are the view's, in pixels.
  [[nodiscard]] Size size() const;
  [[nodiscard]] bool isResizable() const { return !floats; }
  [[nodiscard]] Size nearestSize(Size pixels) const;
  void setSize(Size pixels);
  void setScale(double next);
  void resizeHostWindow(Size pixels) { view->resizeHostWindow(pixels); }

private:
  void step();
  void talk(const View::News& news);
  void stop(const std::string& text);
  void show(const std::string& text);
  void followSize();
  [[nodiscard]] Size pageSize() const;
  [[nodiscard]] Size scaled(Size size) const;

  Processor& processor;
  Host& host;
  const bool floats;
  double scale = 1;
  /** The size that the host knows. */
  Size shownSize{};
  std::unique_ptr<View> view;
  std::optional<Dialler> dialler;
  std::optional<Conversation> conversation;
  std::string shownText;
  /** After a failure, or once the user has closed the floating window, it waits for a click. */
  bool isStopped = false;
  bool isTicking = false;
  int losses = 0;
  Clock::time_point lostAt;
};

} // namespace smolder::editor
