// The plug-in's own window inside the host's. Each window system has a file for it.
#pragma once

#include "core/state.h"

#include <functional>
#include <memory>

namespace smolder::editor {

constexpr uint32_t tickMs = 16;

#if defined(_WIN32) || defined(__APPLE__)
/** Whether the app's window can sit inside the view, and whether the shell must call `tick`, for want of a timer. */
constexpr bool canEmbed = false, needsHostTimer = false;
#else
constexpr bool canEmbed = true, needsHostTimer = true;
#endif

/** As red, green and blue. They are the app's. */
constexpr uint32_t backgroundColour = 0x141210, textColour = 0xd8d0c4;

class View {
public:
  struct News {
    bool isVisible;
    bool wasClicked;
    bool hasLostFocus;
    /** Set if the host has resized it without a word. */
    std::optional<Size> size;
  };

  /** It throws if it cannot. `tick` is called only where the system has a timer. */
  static std::unique_ptr<View> create(uintptr_t parent, Size pixels, std::optional<Size> least,
                                      const std::function<void()>& tick);

  virtual ~View() = default;
  [[nodiscard]] virtual uintptr_t handle() const = 0;
  virtual News poll() = 0;
  virtual void resize(Size pixels) = 0;
  /** Gives the host's window room for a view of this size, if that window holds little else. */
  virtual void resizeHostWindow(Size /*pixels*/) {}
  /** What it shows where the app's window does not cover it. */
  virtual void setText(const std::string& text) = 0;

  /** Puts the app's window inside the view, or has it float above the host's. */
  virtual void adopt(uint32_t /*window*/, bool /*floats*/) {}
  virtual void release() {}
  /** Takes the keyboard from the host for the app's window, or gives it back. */
  virtual void takeFocus(bool /*isTaken*/) {}
  /** Hands a press of Space to the host. */
  virtual void passSpace() {}
};

} // namespace smolder::editor
