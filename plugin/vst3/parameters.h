// The controls as VST3 parameters: their ids, their scales from 0 to 1, and their text.
#pragma once

#include "table.h"

#include <travesty/edit_controller.h>

#include <optional>
#include <string>

namespace smolder::vst3 {

/** As released: two hidden parameters, and then the controls. Ardour stores automation by place, so the order stays
 * too. */
constexpr v3_param_id latencyId = 0, programId = 1, firstControlId = 2;
constexpr v3_param_id parameterCount = firstControlId + controls.size();

/** Null for the hidden parameters, and for an id that does not exist. */
constexpr const Control* controlOf(v3_param_id id) {
  return id >= firstControlId && id < parameterCount ? &controls[id - firstControlId] : nullptr;
}

void describeParameter(v3_param_id id, v3_param_info& info);
double toPlain(v3_param_id id, double normalised);
double toNormalised(v3_param_id id, double plain);
std::string formatParameter(v3_param_id id, double normalised);
/** Gives a normalised value. */
std::optional<double> parseParameter(v3_param_id id, const std::string& text);

} // namespace smolder::vst3
