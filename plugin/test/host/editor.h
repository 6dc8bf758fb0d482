// An open editor, as its host sees it. The CLAP and the VST3 each have a subclass.
#pragma once

#include "window.h"

class OpenEditor {
public:
  virtual ~OpenEditor() = default;
  /** Calls the plug-in's timer, if it has one. */
  virtual void tick() = 0;
  /** The user drags the window's edge. */
  virtual void resize(Pixels wanted) = 0;

  std::unique_ptr<HostWindow> window;
};
