// For the hosts that only play: on ARM and on macOS.
#include "window.h"

#include <stdexcept>

std::unique_ptr<HostWindow> HostWindow::create(Pixels /*pixels*/) {
  throw std::runtime_error("this host has no windows");
}
