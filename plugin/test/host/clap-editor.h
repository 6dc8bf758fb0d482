#pragma once

#include "editor.h"

#include <clap/ext/gui.h>
#include <clap/ext/timer-support.h>

#include <stdexcept>

class ClapEditor : public OpenEditor {
public:
  ClapEditor(const clap_plugin* owner, const clap_plugin_gui& extension, double scale) : plugin(owner), gui(extension) {
    clap_window parent{};
    bool isFloating = false;
    Pixels size{};
    if (!gui.get_preferred_api(plugin, &parent.api, &isFloating) || !gui.create(plugin, parent.api, isFloating) ||
        !gui.set_scale(plugin, scale) || !gui.get_size(plugin, &size[0], &size[1]))
      throw std::runtime_error("the editor could not be created");
    window = HostWindow::create(size);
    parent.uptr = window->handle();
    if (!gui.set_parent(plugin, &parent) || !gui.show(plugin)) throw std::runtime_error("the editor did not open");
  }

  ~ClapEditor() override { gui.destroy(plugin); }

  void tick() override {
    const void* timers = plugin->get_extension(plugin, CLAP_EXT_TIMER_SUPPORT);
    static_cast<const clap_plugin_timer_support*>(timers)->on_timer(plugin, timerId);
  }

  void resize(Pixels wanted) override {
    if (!gui.can_resize(plugin) || !gui.adjust_size(plugin, &wanted[0], &wanted[1])) return;
    window->resize(wanted);
    gui.set_size(plugin, wanted[0], wanted[1]);
  }

  static constexpr clap_id timerId = 7;

private:
  const clap_plugin* plugin;
  const clap_plugin_gui& gui;
};
