// XCB, on a connection of its own. With Xlib, a request about a window that has died would end the host.
#include "host.h"
#include "view.h"

#include <xcb/xcb.h>

#include <cstring>
#include <stdexcept>
#include <utility>

namespace smolder::editor {
namespace {

/** How often it asks the server about what sends no event: its parents' mapping and place, and the focus. */
constexpr std::chrono::milliseconds askingTime{100};
/** A new size after so long is not part of the same drag. */
constexpr std::chrono::seconds dragPause{1};
/** In pixels. A host's window with more than this around the view is not the plug-in's alone. */
constexpr uint32_t maxSurround = 200;
/** Of the font "fixed", which every server has. */
constexpr int letterWidth = 6, lineHeight = 16, margin = 12;

template <typename Reply> auto owned(Reply* reply) { return std::unique_ptr<Reply, decltype(&free)>(reply, free); }

class X11View final : public View {
public:
  /** The app's window is not put straight in the host's, since Ardour destroys its own when a foreign child dies. */
  X11View(xcb_window_t parent, Size pixels, std::optional<Size> leastPixels) : size(pixels), least(leastPixels) {
    const auto geometry = owned(xcb_get_geometry_reply(x, xcb_get_geometry(x, parent), nullptr));
    if (!geometry) throw std::runtime_error("The host's window is not on this display.");
    root = geometry->root;
    const uint32_t opaque = geometry->depth == 32 ? 0xff000000 : 0;
    const std::array<uint32_t, 2> attributes{opaque | backgroundColour,
                                             XCB_EVENT_MASK_EXPOSURE | XCB_EVENT_MASK_BUTTON_PRESS |
                                                 XCB_EVENT_MASK_STRUCTURE_NOTIFY | XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY};
    xcb_create_window(x, XCB_COPY_FROM_PARENT, window, parent, 0, 0, size.width, size.height, 0,
                      XCB_WINDOW_CLASS_INPUT_OUTPUT, XCB_COPY_FROM_PARENT, XCB_CW_BACK_PIXEL | XCB_CW_EVENT_MASK,
                      attributes.data());
    const xcb_font_t font = xcb_generate_id(x);
    xcb_open_font(x, font, std::strlen("fixed"), "fixed");
    const std::array<uint32_t, 3> style{opaque | textColour, opaque | backgroundColour, font};
    xcb_create_gc(x, pen, window, XCB_GC_FOREGROUND | XCB_GC_BACKGROUND | XCB_GC_FONT, style.data());
    tellSizeLimits();
    xcb_map_window(x, window);
    focusedWindow();
  }

  /** Closing the connection destroys the window. */
  ~X11View() override { release(); }

  [[nodiscard]] uintptr_t handle() const override { return window; }

  News poll() override {
    News news{};
    while (const auto event = owned(xcb_poll_for_event(x))) {
      const int type = event->response_type & 0x7f;
      if (type == XCB_EXPOSE) draw();
      if (type == XCB_BUTTON_PRESS) news.wasClicked = true;
      if (type == XCB_CONFIGURE_NOTIFY) follow(*reinterpret_cast<xcb_configure_notify_event_t*>(event.get()), news);
    }
    if (!isVisible || Clock::now() - askedAt > askingTime) {
      askedAt = Clock::now();
      // Ardour only hides an editor that the user closes.
      const auto attributes = owned(xcb_get_window_attributes_reply(x, xcb_get_window_attributes(x, window), nullptr));
      isVisible = attributes && attributes->map_state == XCB_MAP_STATE_VIEWABLE;
      news.hasLostFocus = hostFocus != XCB_NONE && focusedWindow() != child;
      if (news.hasLostFocus) takeFocus(false);
      tellChildItsPlace();
    }
    news.isVisible = isVisible;
    xcb_flush(x);
    return news;
  }

  void resize(Size pixels) override {
    size = pixels;
    const std::array<uint32_t, 2> values{size.width, size.height};
    xcb_configure_window(x, window, XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT, values.data());
    fitChild();
    xcb_flush(x);
  }

  void resizeHostWindow(Size pixels) override {
    const xcb_window_t owner = topLevel();
    // In mid-drag the two windows are a step apart.
    if (Clock::now() - std::exchange(hostResizedAt, Clock::now()) > dragPause) {
      const Size outer = sizeOf(owner), inner = sizeOf(window);
      surround = {outer.width - inner.width, outer.height - inner.height};
    }
    if (surround.width > maxSurround || surround.height > maxSurround) return;
    const std::array<uint32_t, 2> values{pixels.width + surround.width, pixels.height + surround.height};
    xcb_configure_window(x, owner, XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT, values.data());
  }

  void setText(const std::string& next) override {
    text = next;
    xcb_clear_area(x, 1, window, 0, 0, 0, 0);
    xcb_flush(x);
  }

  void adopt(uint32_t appWindow, bool floats) override {
    release();
    if (floats) {
      const xcb_window_t owner = topLevel();
      xcb_change_property(x, XCB_PROP_MODE_REPLACE, appWindow, XCB_ATOM_WM_TRANSIENT_FOR, XCB_ATOM_WINDOW, 32, 1,
                          &owner);
    } else {
      child = appWindow;
      xcb_reparent_window(x, child, window, 0, 0);
      fitChild();
    }
    // A round trip. If the app showed its window before the server had done all that, it would stay blank.
    focusedWindow();
  }

  void release() override {
    if (child == XCB_NONE) return;
    takeFocus(false);
    xcb_unmap_window(x, child);
    xcb_reparent_window(x, child, root, 0, 0);
    focusedWindow();
    child = XCB_NONE;
    place = {};
  }

  void takeFocus(bool isTaken) override {
    if (child == XCB_NONE || isTaken == (hostFocus != XCB_NONE)) return;
    const xcb_window_t focused = focusedWindow();
    // A child that has died has left the focus with its parent.
    if (!isTaken && (focused == child || focused == window))
      xcb_set_input_focus(x, XCB_INPUT_FOCUS_PARENT, hostFocus, XCB_CURRENT_TIME);
    if (isTaken) xcb_set_input_focus(x, XCB_INPUT_FOCUS_PARENT, child, XCB_CURRENT_TIME);
    hostFocus = !isTaken ? XCB_NONE : focused == child || focused == XCB_NONE ? topLevel() : focused;
    xcb_flush(x);
  }

  void passSpace() override {
    xcb_key_press_event_t key{};
    key.detail = keycodeOf(' ');
    key.root = root;
    key.event = topLevel();
    key.same_screen = 1;
    for (const uint8_t type : {XCB_KEY_PRESS, XCB_KEY_RELEASE}) {
      key.response_type = type;
      send(key.event, XCB_EVENT_MASK_NO_EVENT, key);
    }
    xcb_flush(x);
  }

private:
  /** A round trip, so the server has then done all that was asked of it. */
  xcb_window_t focusedWindow() {
    const auto focus = owned(xcb_get_input_focus_reply(x, xcb_get_input_focus(x), nullptr));
    return focus ? focus->focus : XCB_NONE;
  }

  Size sizeOf(xcb_window_t one) {
    const auto geometry = owned(xcb_get_geometry_reply(x, xcb_get_geometry(x, one), nullptr));
    return geometry ? Size{geometry->width, geometry->height} : size;
  }

  /** The host's window that the window manager knows. */
  xcb_window_t topLevel() {
    const auto state =
        owned(xcb_intern_atom_reply(x, xcb_intern_atom(x, 0, std::strlen("WM_STATE"), "WM_STATE"), nullptr));
    for (xcb_window_t one = window;;) {
      const auto tree = owned(xcb_query_tree_reply(x, xcb_query_tree(x, one), nullptr));
      if (!state || !tree || tree->parent == root) return one;
      const auto property =
          owned(xcb_get_property_reply(x, xcb_get_property(x, 0, one, state->atom, XCB_ATOM_ANY, 0, 0), nullptr));
      if (property && property->type != XCB_NONE) return one;
      one = tree->parent;
    }
  }

  xcb_keycode_t keycodeOf(xcb_keysym_t symbol) {
    const xcb_setup_t& setup = *xcb_get_setup(x);
    const auto request = xcb_get_keyboard_mapping(x, setup.min_keycode, setup.max_keycode - setup.min_keycode + 1);
    const auto map = owned(xcb_get_keyboard_mapping_reply(x, request, nullptr));
    if (!map) return 0;
    const xcb_keysym_t* symbols = xcb_get_keyboard_mapping_keysyms(map.get());
    const xcb_keysym_t* found =
        std::find(symbols, symbols + xcb_get_keyboard_mapping_keysyms_length(map.get()), symbol);
    return setup.min_keycode + (found - symbols) / map->keysyms_per_keycode;
  }

  /** The request takes 32 bytes, whatever the event's size. */
  template <typename Event> void send(xcb_window_t to, uint32_t mask, const Event& event) {
    std::array<char, 32> bytes{};
    std::memcpy(bytes.data(), &event, sizeof(event));
    xcb_send_event(x, 0, to, mask, bytes.data());
  }

  /** An LV2's host reads them from the window, as WM_NORMAL_HINTS: the flags, then at 5 the least size and at 7 the
   * largest. */
  void tellSizeLimits() {
    constexpr uint32_t hasLeast = 16, hasLargest = 32;
    const Size smallest = least.value_or(size);
    const std::array<uint32_t, 18> hints{
        least ? hasLeast : hasLeast | hasLargest, 0, 0, 0, 0, smallest.width, smallest.height, size.width, size.height};
    xcb_change_property(x, XCB_PROP_MODE_REPLACE, window, XCB_ATOM_WM_NORMAL_HINTS, XCB_ATOM_WM_SIZE_HINTS, 32,
                        hints.size(), hints.data());
  }

  void follow(const xcb_configure_notify_event_t& event, News& news) {
    const bool isOtherSize = Size{event.width, event.height} != size;
    if (event.window == child && (isOtherSize || event.x != 0 || event.y != 0)) fitChild();
    if (event.window != window || !isOtherSize) return;
    // The event may be of an earlier request of our own.
    if (const Size now = sizeOf(window); now != size) news.size = now;
  }

  void fitChild() {
    const std::array<uint32_t, 4> values{0, 0, size.width, size.height};
    const uint16_t mask =
        XCB_CONFIG_WINDOW_X | XCB_CONFIG_WINDOW_Y | XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT;
    if (child != XCB_NONE) xcb_configure_window(x, child, mask, values.data());
  }

  /** As a window manager would when the host's window moves. Otherwise menus open where it used to be. */
  void tellChildItsPlace() {
    if (child == XCB_NONE) return;
    const auto at =
        owned(xcb_translate_coordinates_reply(x, xcb_translate_coordinates(x, window, root, 0, 0), nullptr));
    if (!at || place == std::pair(at->dst_x, at->dst_y)) return;
    place = {at->dst_x, at->dst_y};
    xcb_configure_notify_event_t event{};
    event.response_type = XCB_CONFIGURE_NOTIFY;
    event.event = event.window = child;
    event.x = at->dst_x;
    event.y = at->dst_y;
    event.width = size.width;
    event.height = size.height;
    send(child, XCB_EVENT_MASK_STRUCTURE_NOTIFY, event);
  }

  /** In the middle, broken into lines at spaces. */
  void draw() {
    const size_t columns = std::clamp((static_cast<int>(size.width) - 2 * margin) / letterWidth, 1, 255);
    std::vector<std::string> lines;
    for (std::string rest = text; !rest.empty();) {
      const size_t length = rest.size() <= columns ? rest.size() : std::min(columns, rest.rfind(' ', columns));
      lines.push_back(rest.substr(0, length));
      rest.erase(0, rest.find_first_not_of(' ', length));
    }
    auto y = static_cast<int16_t>((static_cast<int>(size.height) - lineHeight * static_cast<int>(lines.size())) / 2 +
                                  margin);
    for (const std::string& line : lines) {
      const auto left = static_cast<int16_t>((size.width - letterWidth * line.size()) / 2);
      xcb_image_text_8(x, line.size(), window, pen, left, y, line.data());
      y += lineHeight;
    }
  }

  const std::unique_ptr<xcb_connection_t, decltype(&xcb_disconnect)> connection{xcb_connect(nullptr, nullptr),
                                                                                xcb_disconnect};
  xcb_connection_t* const x = connection.get();
  const xcb_window_t window = xcb_generate_id(x);
  const xcb_gcontext_t pen = xcb_generate_id(x);
  xcb_window_t root = XCB_NONE;
  xcb_window_t child = XCB_NONE;
  /** Where the focus was, while the app has it. */
  xcb_window_t hostFocus = XCB_NONE;
  Size size;
  std::optional<Size> least;
  std::optional<std::pair<int16_t, int16_t>> place;
  std::string text;
  bool isVisible = false;
  /** How much larger the host's window is than the view. */
  Size surround{};
  Clock::time_point askedAt, hostResizedAt;
};

} // namespace

std::unique_ptr<View> View::create(uintptr_t parent, Size pixels, std::optional<Size> least,
                                   const std::function<void()>& /*tick*/) {
  return std::make_unique<X11View>(parent, pixels, least);
}

} // namespace smolder::editor
