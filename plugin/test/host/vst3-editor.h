#pragma once

#include "editor.h"
#include "vst3-objects.h"

namespace host {

/** It is also the view's frame and its run loop. */
class Vst3Editor : public OpenEditor, Owned {
public:
  Vst3Editor(v3_plugin_view** created, double scale) : view(created) {
    calls().set_frame(view, frame.handle());
    auto** scaling = smolder::vst3::query<v3_plugin_view_content_scale>(view, v3_plugin_view_content_scale_iid);
    v3_cpp_obj(scaling)->set_content_scale_factor(scaling, static_cast<float>(scale));
    v3_cpp_obj_unref(scaling);
    v3_view_rect area{};
    calls().get_size(view, &area);
    window = HostWindow::create(sizeOf(area));
    // NOLINTNEXTLINE(performance-no-int-to-ptr): VST3's way for an X id
    if (calls().attached(view, reinterpret_cast<void*>(window->handle()), V3_VIEW_PLATFORM_TYPE_NATIVE) != V3_OK)
      throw std::runtime_error("the editor did not open");
  }

  ~Vst3Editor() override {
    calls().removed(view);
    calls().set_frame(view, nullptr);
    v3_cpp_obj_unref(view);
  }

  void tick() override {
    if (timer != nullptr) v3_cpp_obj(timer)->on_timer(timer);
  }

  void resize(Pixels wanted) override {
    v3_view_rect area{0, 0, static_cast<int32_t>(wanted[0]), static_cast<int32_t>(wanted[1])};
    if (calls().can_resize(view) == V3_OK && calls().check_size_constraint(view, &area) == V3_OK) setSize(view, &area);
  }

private:
  static Pixels sizeOf(const v3_view_rect& area) {
    return {static_cast<uint32_t>(area.right - area.left), static_cast<uint32_t>(area.bottom - area.top)};
  }

  v3_plugin_view& calls() { return *v3_cpp_obj(view); }

  v3_result setSize(v3_plugin_view** /*view*/, v3_view_rect* area) {
    window->resize(sizeOf(*area));
    return calls().on_size(view, area);
  }

  v3_result addTimer(v3_timer_handler** handler, uint64_t /*ms*/) {
    timer = handler;
    return V3_OK;
  }

  v3_result removeTimer(v3_timer_handler** /*handler*/) { return addTimer(nullptr, 0); }

  void* find(const uint8_t* iid) override { return v3_tuid_match(iid, v3_run_loop_iid) ? loop.handle() : nullptr; }

  v3_plugin_view** view;
  v3_timer_handler** timer = nullptr;
  Facet<v3_plugin_frame> frame{*this, *this, methods<&Vst3Editor::setSize>};
  Facet<v3_run_loop> loop{*this, *this,
                          methods<notImplemented, notImplemented, &Vst3Editor::addTimer, &Vst3Editor::removeTimer>};
};

} // namespace host
