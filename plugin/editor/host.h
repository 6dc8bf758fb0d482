// What the editor asks of a format's shell. All is on the main thread.
#pragma once

#include "core/state.h"

#include <chrono>

namespace smolder::editor {

using Clock = std::chrono::steady_clock;

class Host {
public:
  virtual ~Host() = default;
  /** A gesture on a control, with plain values. The processor has stored the value, and the shell has it heard. */
  virtual void beginEdit(size_t control) = 0;
  virtual void edit(size_t control, double value) = 0;
  virtual void endEdit(size_t control) = 0;
  virtual void presetChanged() {}
  /** In pixels. Returns whether the host has agreed. */
  virtual bool requestResize(Size pixels) = 0;
};

} // namespace smolder::editor
