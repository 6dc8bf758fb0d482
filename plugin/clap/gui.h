// The editor as a CLAP host sees it.
#pragma once

#include "edit-queue.h"
#include "editor/editor.h"

#include <clap/ext/gui.h>
#include <clap/ext/timer-support.h>

namespace smolder::clap {

class Gui : editor::Host {
public:
  Gui(const clap_host* pluginHost, Processor& target) : host(pluginHost), processor(target) {}
  ~Gui() override { destroy(); }

  static const clap_plugin_gui extension;
  static const clap_plugin_timer_support timerExtension;

  /** The audio thread. It has the editor's edits heard, and hands them to the host. */
  void deliverEdits(const clap_output_events* output);

private:
  bool create(const char* api, bool isFloating);
  void destroy();
  bool setScale(double scale);
  bool getSize(uint32_t* width, uint32_t* height);
  bool canResize();
  bool getResizeHints(clap_gui_resize_hints* hints);
  bool adjustSize(uint32_t* width, uint32_t* height);
  bool setSize(uint32_t width, uint32_t height);
  bool setParent(const clap_window* window);
  void onTimer(clap_id id);

  void beginEdit(size_t control) override { queue({CLAP_EVENT_PARAM_GESTURE_BEGIN, static_cast<clap_id>(control), 0}); }
  void edit(size_t control, double value) override {
    queue({CLAP_EVENT_PARAM_VALUE, static_cast<clap_id>(control), value});
  }
  void endEdit(size_t control) override { queue({CLAP_EVENT_PARAM_GESTURE_END, static_cast<clap_id>(control), 0}); }
  bool requestResize(Size pixels) override;
  void queue(EditQueue::Edit edit);

  const clap_host* host;
  Processor& processor;
  EditQueue edits;
  std::optional<editor::Editor> editor;
  clap_id timer = CLAP_INVALID_ID;
};

} // namespace smolder::clap
