#include "thunk.h"

namespace smolder::clap {
namespace {

#if defined(_WIN32)
constexpr const char* windowApi = CLAP_WINDOW_API_WIN32;
#elif defined(__APPLE__)
constexpr const char* windowApi = CLAP_WINDOW_API_COCOA;
#else
constexpr const char* windowApi = CLAP_WINDOW_API_X11;
#endif

/** The view is always embedded, also where the app's window floats above it. */
bool isSupported(const clap_plugin* /*plugin*/, const char* api, bool isFloating) {
  return !isFloating && api != nullptr && std::string_view(api) == windowApi;
}

bool getPreferred(const clap_plugin* /*plugin*/, const char** api, bool* isFloating) {
  *api = windowApi;
  *isFloating = false;
  return true;
}

/** The view finds out by itself whether it is shown. */
bool agree(const clap_plugin* /*plugin*/) { return true; }

} // namespace

const clap_plugin_gui Gui::extension{isSupported,
                                     getPreferred,
                                     method<&Gui::create>,
                                     method<&Gui::destroy>,
                                     method<&Gui::setScale>,
                                     method<&Gui::getSize>,
                                     method<&Gui::canResize>,
                                     method<&Gui::getResizeHints>,
                                     method<&Gui::adjustSize>,
                                     method<&Gui::setSize>,
                                     method<&Gui::setParent>,
                                     [](const clap_plugin*, const clap_window*) { return false; },
                                     [](const clap_plugin*, const char*) {},
                                     agree,
                                     agree};

const clap_plugin_timer_support Gui::timerExtension{method<&Gui::onTimer>};

void Gui::deliverEdits(const clap_output_events* output) {
  while (const std::optional<EditQueue::Edit> next = edits.pop()) {
    const auto [type, control, value] = *next;
    if (type == CLAP_EVENT_PARAM_VALUE) processor.set(control, value);
    const clap_event_param_value change{{sizeof(change), 0, CLAP_CORE_EVENT_SPACE_ID, type, CLAP_EVENT_IS_LIVE},
                                        control,
                                        nullptr,
                                        -1,
                                        -1,
                                        -1,
                                        -1,
                                        value};
    const clap_event_param_gesture gesture{{sizeof(gesture), 0, CLAP_CORE_EVENT_SPACE_ID, type, CLAP_EVENT_IS_LIVE},
                                           control};
    if (output != nullptr) output->try_push(output, type == CLAP_EVENT_PARAM_VALUE ? &change.header : &gesture.header);
  }
}

bool Gui::create(const char* api, bool isFloating) {
  destroy();
  if (!isSupported(nullptr, api, isFloating)) return false;
  const auto* timers = extensionOf<clap_host_timer_support>(host, CLAP_EXT_TIMER_SUPPORT);
  if (editor::needsHostTimer && (timers == nullptr || !timers->register_timer(host, editor::tickMs, &timer)))
    return false;
  editor.emplace(processor, static_cast<Host&>(*this));
  return true;
}

void Gui::destroy() {
  if (timer != CLAP_INVALID_ID)
    extensionOf<clap_host_timer_support>(host, CLAP_EXT_TIMER_SUPPORT)->unregister_timer(host, timer);
  timer = CLAP_INVALID_ID;
  editor.reset();
}

bool Gui::setScale(double scale) {
  editor.value().setScale(scale);
  return true;
}

bool Gui::getSize(uint32_t* width, uint32_t* height) {
  *width = editor.value().size().width;
  *height = editor.value().size().height;
  return true;
}

bool Gui::canResize() { return editor.value().isResizable(); }

bool Gui::getResizeHints(clap_gui_resize_hints* hints) {
  *hints = {canResize(), canResize(), false, 0, 0};
  return true;
}

bool Gui::adjustSize(uint32_t* width, uint32_t* height) {
  const Size nearest = editor.value().nearestSize({*width, *height});
  *width = nearest.width;
  *height = nearest.height;
  return true;
}

bool Gui::setSize(uint32_t width, uint32_t height) {
  editor.value().setSize({width, height});
  return true;
}

bool Gui::setParent(const clap_window* window) {
  return editor.value().attach(editor::canEmbed ? window->x11 : window->uptr);
}

void Gui::onTimer(clap_id id) {
  if (editor && id == timer) editor->tick();
}

bool Gui::requestResize(Size pixels) {
  const auto* hostGui = extensionOf<clap_host_gui>(host, CLAP_EXT_GUI);
  return hostGui != nullptr && hostGui->request_resize(host, pixels.width, pixels.height);
}

void Gui::queue(EditQueue::Edit edit) {
  edits.push(edit);
  if (const auto* params = extensionOf<clap_host_params>(host, CLAP_EXT_PARAMS)) params->request_flush(host);
}

} // namespace smolder::clap
