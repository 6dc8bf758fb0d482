#include "window.h"

#include <windows.h>

namespace {

class WindowsWindow : public HostWindow {
public:
  explicit WindowsWindow(Pixels pixels) { WindowsWindow::resize(pixels); }
  ~WindowsWindow() override { DestroyWindow(window); }

  [[nodiscard]] uintptr_t handle() const override { return reinterpret_cast<uintptr_t>(window); }

  void resize(Pixels pixels) override {
    size = pixels;
    MoveWindow(window, 0, 0, static_cast<int>(size[0]), static_cast<int>(size[1]), TRUE);
  }

  void pump() override {
    for (MSG message{}; PeekMessageW(&message, nullptr, 0, 0, PM_REMOVE) != 0; DispatchMessageW(&message))
      if (message.message == WM_KEYDOWN && message.hwnd == window) keys++;
  }

  std::string stripText() override {
    std::string text(1024, 0);
    text.resize(GetWindowTextA(GetWindow(window, GW_CHILD), text.data(), static_cast<int>(text.size())));
    return text;
  }

  void clickStrip() override { PostMessageW(GetWindow(window, GW_CHILD), WM_LBUTTONDOWN, MK_LBUTTON, 0); }

private:
  HWND window =
      CreateWindowW(L"STATIC", L"Test host", WS_POPUP | WS_VISIBLE, 0, 0, 1, 1, nullptr, nullptr, nullptr, nullptr);
};

} // namespace

std::unique_ptr<HostWindow> HostWindow::create(Pixels pixels) { return std::make_unique<WindowsWindow>(pixels); }
