// The editor as a VST3 host sees it.
#pragma once

#include "editor/editor.h"
#include "session.h"

namespace smolder::vst3 {

class View : public Counted, editor::Host {
public:
  /** It keeps `owner`, whose session this is, alive. */
  View(Unknown& owner, Session& shared);
  ~View() override;

  v3_result query(const uint8_t* iid, void** result) override;

  Facet<v3_plugin_view> view;

private:
  v3_result supports(const char* system);
  v3_result attach(void* parent, const char* system);
  v3_result detach();
  v3_result getSize(v3_view_rect* area);
  v3_result setSize(v3_view_rect* area);
  v3_result setFrame(v3_plugin_frame** next);
  v3_result canResize();
  v3_result constrain(v3_view_rect* area);
  v3_result setScale(float scale);
  void onTimer();

  void beginEdit(size_t control) override { session.beginEdit(control); }
  void edit(size_t control, double value) override { session.edit(control, value); }
  void endEdit(size_t control) override { session.endEdit(control); }
  /** So that the host reads the program again. */
  void presetChanged() override { session.announce(V3_RESTART_PARAM_VALUES_CHANGED); }
  bool requestResize(Size pixels) override;

  Unknown& plugin;
  Session& session;
  Facet<v3_plugin_view_content_scale> scaling;
  Facet<v3_timer_handler> timer;
  v3_plugin_frame** frame = nullptr;
  v3_run_loop** runLoop = nullptr;
  /**
   * Ardour never lets its window get smaller than the size that it reads straight after `attach`. So it is told the
   * least size then, and is asked for this one at the first tick.
   */
  std::optional<Size> sizeForArdour;
  editor::Editor editor{session.processor, *this};
};

} // namespace smolder::vst3
