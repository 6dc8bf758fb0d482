// What the LV2's editor reaches through the instance that the host hands it.
#pragma once

#include "core/processor.h"

#include <lv2/core/lv2.h>

namespace smolder::lv2 {

Processor& processorOf(LV2_Handle instance);
/** The index of the first control's port. */
uint32_t firstControlOf(LV2_Handle instance);

/** Between a control's value and its port's, either way. The host's bypass is a port that says "enabled". */
constexpr double ported(size_t control, double value) { return control == Id::bypass ? 1 - value : value; }

} // namespace smolder::lv2
