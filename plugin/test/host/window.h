// The window that a host gives a plug-in's editor. Each window system has a file for it.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>

using Pixels = std::array<uint32_t, 2>;

class HostWindow {
public:
  static std::unique_ptr<HostWindow> create(Pixels pixels);

  virtual ~HostWindow() = default;
  [[nodiscard]] virtual uintptr_t handle() const = 0;
  virtual void resize(Pixels pixels) = 0;
  /** Handles the events that wait. */
  virtual void pump() = 0;
  /** On Windows, where a test cannot reach the plug-in's strip from outside. */
  virtual std::string stripText() { return ""; }
  virtual void clickStrip() {}

  Pixels size{};
  /** Key presses that have reached the host. */
  uint32_t keys = 0;
};
