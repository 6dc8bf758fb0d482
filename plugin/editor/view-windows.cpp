// A strip of text. The app's window floats, since an embedded Electron is reported to lose the keyboard.
#include "view.h"
#include "wide.h"

#include <windows.h>

#include <stdexcept>
#include <utility>

namespace smolder::editor {
namespace {

constexpr const wchar_t* className = L"SmolderStrip";

constexpr COLORREF colourOf(uint32_t rgb) { return RGB(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff); }

/** A class belongs to a module, so the CLAP and the VST3 each have their own. */
HMODULE thisModule() {
  HMODULE module = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT, className,
                     &module);
  return module;
}

class WindowsView : public View {
public:
  WindowsView(HWND parent, Size pixels, std::function<void()> onTimer) : tick(std::move(onTimer)) {
    WNDCLASSW kind{};
    kind.lpfnWndProc = dispatch;
    kind.hInstance = thisModule();
    kind.hCursor = LoadCursor(nullptr, IDC_HAND);
    kind.lpszClassName = className;
    RegisterClassW(&kind);
    window = CreateWindowW(className, L"", WS_CHILD | WS_VISIBLE, 0, 0, pixels.width, pixels.height, parent, nullptr,
                           kind.hInstance, nullptr);
    if (window == nullptr) throw std::runtime_error("Windows made no window.");
    SetWindowLongPtrW(window, GWLP_USERDATA, reinterpret_cast<LONG_PTR>(this));
    SetTimer(window, 1, tickMs, nullptr);
  }

  /** The class stays for as long as any window has it. */
  ~WindowsView() override {
    DestroyWindow(window);
    UnregisterClassW(className, thisModule());
  }

  [[nodiscard]] uintptr_t handle() const override { return reinterpret_cast<uintptr_t>(window); }

  News poll() override { return {IsWindowVisible(window) != 0, std::exchange(wasClicked, false), false, {}}; }

  void resize(Size pixels) override {
    SetWindowPos(window, nullptr, 0, 0, static_cast<int>(pixels.width), static_cast<int>(pixels.height),
                 SWP_NOMOVE | SWP_NOZORDER | SWP_NOACTIVATE);
  }

  /** As the window's text, so that a screen reader has it. */
  void setText(const std::string& text) override {
    SetWindowTextW(window, toWide(text).c_str());
    InvalidateRect(window, nullptr, FALSE);
  }

  /** Only the program in front may let another come there. */
  void adopt(uint32_t /*window*/, bool /*floats*/) override { AllowSetForegroundWindow(ASFW_ANY); }

  void passSpace() override {
    HWND host = GetAncestor(window, GA_ROOT);
    PostMessageW(host, WM_KEYDOWN, VK_SPACE, 0x00390001);
    PostMessageW(host, WM_KEYUP, VK_SPACE, 0xc0390001);
  }

private:
  static LRESULT CALLBACK dispatch(HWND window, UINT message, WPARAM word, LPARAM parameter) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): Windows keeps the pointer as a number
    auto* view = reinterpret_cast<WindowsView*>(GetWindowLongPtrW(window, GWLP_USERDATA));
    if (view != nullptr && message == WM_TIMER) view->tick();
    else if (view != nullptr && message == WM_PAINT) view->paint();
    else if (view != nullptr && message == WM_LBUTTONDOWN) view->click();
    else return DefWindowProcW(window, message, word, parameter);
    return 0;
  }

  void click() {
    wasClicked = true;
    AllowSetForegroundWindow(ASFW_ANY);
  }

  void paint() {
    std::wstring text(GetWindowTextLengthW(window) + 1, 0);
    GetWindowTextW(window, text.data(), static_cast<int>(text.size()));
    PAINTSTRUCT painting{};
    HDC canvas = BeginPaint(window, &painting);
    RECT area{};
    GetClientRect(window, &area);
    SetDCBrushColor(canvas, colourOf(backgroundColour));
    FillRect(canvas, &area, static_cast<HBRUSH>(GetStockObject(DC_BRUSH)));
    HFONT font = CreateFontW(-area.bottom / 5, 0, 0, 0, FW_NORMAL, 0, 0, 0, DEFAULT_CHARSET, 0, 0, CLEARTYPE_QUALITY, 0,
                             L"Segoe UI");
    HGDIOBJ oldFont = SelectObject(canvas, font);
    SetBkMode(canvas, TRANSPARENT);
    SetTextColor(canvas, colourOf(textColour));
    constexpr UINT format = DT_CENTER | DT_WORDBREAK | DT_NOPREFIX;
    RECT needed = area;
    area.top = (area.bottom - DrawTextW(canvas, text.c_str(), -1, &needed, format | DT_CALCRECT)) / 2;
    DrawTextW(canvas, text.c_str(), -1, &area, format);
    SelectObject(canvas, oldFont);
    DeleteObject(font);
    EndPaint(window, &painting);
  }

  std::function<void()> tick;
  HWND window = nullptr;
  bool wasClicked = false;
};

} // namespace

std::unique_ptr<View> View::create(uintptr_t parent, Size pixels, std::optional<Size> /*least*/,
                                   const std::function<void()>& tick) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): every system's handle comes as a number
  return std::make_unique<WindowsView>(reinterpret_cast<HWND>(parent), pixels, tick);
}

} // namespace smolder::editor
