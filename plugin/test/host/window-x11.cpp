#include "window.h"

#include <xcb/xcb.h>

#include <string_view>

namespace {

class X11Window : public HostWindow {
public:
  explicit X11Window(Pixels pixels) {
    size = pixels;
    const xcb_window_t root = xcb_setup_roots_iterator(xcb_get_setup(x)).data->root;
    const uint32_t events = XCB_EVENT_MASK_KEY_PRESS;
    xcb_create_window(x, XCB_COPY_FROM_PARENT, window, root, 0, 0, size[0], size[1], 0, XCB_WINDOW_CLASS_INPUT_OUTPUT,
                      XCB_COPY_FROM_PARENT, XCB_CW_EVENT_MASK, &events);
    constexpr std::string_view title = "Test host";
    xcb_change_property(x, XCB_PROP_MODE_REPLACE, window, XCB_ATOM_WM_NAME, XCB_ATOM_STRING, 8, title.size(),
                        title.data());
    xcb_map_window(x, window);
    waitForServer();
  }

  ~X11Window() override {
    xcb_destroy_window(x, window);
    waitForServer();
  }

  [[nodiscard]] uintptr_t handle() const override { return window; }

  void resize(Pixels pixels) override {
    size = pixels;
    xcb_configure_window(x, window, XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT, size.data());
    waitForServer();
  }

  void pump() override {
    while (xcb_generic_event_t* event = xcb_poll_for_event(x)) {
      if ((event->response_type & 0x7f) == XCB_KEY_PRESS) keys++;
      free(event);
    }
  }

private:
  void waitForServer() { free(xcb_get_input_focus_reply(x, xcb_get_input_focus(x), nullptr)); }

  static xcb_connection_t* connection() {
    static xcb_connection_t* const shared = xcb_connect(nullptr, nullptr);
    return shared;
  }

  /** With a connection each, every window would have the same id, and Openbox would take a new one for the last. */
  xcb_connection_t* const x = connection();
  const xcb_window_t window = xcb_generate_id(x);
};

} // namespace

std::unique_ptr<HostWindow> HostWindow::create(Pixels pixels) { return std::make_unique<X11Window>(pixels); }
