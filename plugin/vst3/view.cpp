#include "view.h"

namespace smolder::vst3 {
namespace {

Size sizeOf(const v3_view_rect& area) {
  return {static_cast<uint32_t>(std::max(0, area.right - area.left)),
          static_cast<uint32_t>(std::max(0, area.bottom - area.top))};
}

v3_view_rect areaOf(Size size, int32_t left = 0, int32_t top = 0) {
  return {left, top, left + static_cast<int32_t>(size.width), top + static_cast<int32_t>(size.height)};
}

} // namespace

// The app gets the wheel and the keys from the window system, so the host keeps those that it offers.
View::View(Unknown& owner, Session& shared)
    : view(*this, *this,
           methods<&View::supports, &View::attach, &View::detach, declined, declined, declined, &View::getSize,
                   &View::setSize, declined, &View::setFrame, &View::canResize, &View::constrain>),
      plugin(owner), session(shared), scaling(*this, *this, methods<&View::setScale>),
      timer(*this, *this, methods<&View::onTimer>) {
  plugin.ref();
}

View::~View() {
  editor.detach();
  plugin.unref();
}

v3_result View::query(const uint8_t* iid, void** result) {
  return findInterface(*this,
                       {{v3_funknown_iid, view.handle()},
                        {v3_plugin_view_iid, view.handle()},
                        {v3_plugin_view_content_scale_iid, scaling.handle()},
                        {v3_timer_handler_iid, timer.handle()}},
                       iid, result);
}

v3_result View::supports(const char* system) {
  return system != nullptr && std::string_view(system) == V3_VIEW_PLATFORM_TYPE_NATIVE ? accepted : declined;
}

v3_result View::attach(void* parent, const char* system) {
  detach();
  if (supports(system) != accepted || !editor.attach(reinterpret_cast<uintptr_t>(parent))) return declined;
  if (!editor::needsHostTimer) return accepted;
  if (session.isHostArdour() && editor.isResizable()) sizeForArdour = editor.size();
  runLoop = vst3::query<v3_run_loop>(frame, v3_run_loop_iid);
  if (runLoop != nullptr && v3_cpp_obj(runLoop)->register_timer(runLoop, timer.handle(), editor::tickMs) == V3_OK)
    return accepted;
  detach();
  return declined;
}

v3_result View::detach() {
  if (runLoop != nullptr) {
    v3_cpp_obj(runLoop)->unregister_timer(runLoop, timer.handle());
    v3_cpp_obj_unref(std::exchange(runLoop, nullptr));
  }
  sizeForArdour.reset();
  editor.detach();
  return accepted;
}

v3_result View::getSize(v3_view_rect* area) {
  *area = areaOf(sizeForArdour ? editor.nearestSize({}) : editor.size());
  return accepted;
}

v3_result View::setSize(v3_view_rect* area) {
  if (!sizeForArdour) editor.setSize(sizeOf(*area));
  return accepted;
}

v3_result View::setFrame(v3_plugin_frame** next) {
  frame = next;
  return accepted;
}

v3_result View::canResize() { return editor.isResizable() ? accepted : declined; }

v3_result View::constrain(v3_view_rect* area) {
  *area = areaOf(editor.nearestSize(sizeOf(*area)), area->left, area->top);
  return accepted;
}

v3_result View::setScale(float scale) {
  editor.setScale(scale);
  return accepted;
}

void View::onTimer() {
  if (const auto size = std::exchange(sizeForArdour, std::nullopt)) requestResize(*size);
  editor.tick();
}

bool View::requestResize(Size pixels) {
  v3_view_rect area = areaOf(pixels);
  return frame != nullptr && v3_cpp_obj(frame)->resize_view(frame, view.handle(), &area) == V3_OK;
}

} // namespace smolder::vst3
