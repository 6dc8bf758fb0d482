#include "parameters.h"

#include "core/processor.h"
#include "core/text.h"
#include "text.h"

namespace smolder::vst3 {
namespace {

constexpr double maxLatencyFrames = 3840000;
/** Hosts store the program as a share of this, so the list never grows. Newer presets are .vstpreset files alone. */
constexpr int32_t lastProgram = programCount - 1;

double hiddenMax(v3_param_id id) { return id == programId ? lastProgram : maxLatencyFrames; }

double withinUnit(double value) { return value > 0 ? std::min(value, 1.0) : 0; }

} // namespace

void describeParameter(v3_param_id id, v3_param_info& info) {
  info = {};
  info.param_id = id;
  const Control* control = controlOf(id);
  const char* title = control != nullptr ? control->name : id == programId ? "Current Program" : "Latency";
  writeUtf16(title, info.title);
  writeUtf16(title, info.short_title);
  if (id == latencyId) info.flags = V3_PARAM_READ_ONLY | V3_PARAM_IS_HIDDEN;
  if (id == programId)
    info.flags = V3_PARAM_CAN_AUTOMATE | V3_PARAM_IS_LIST | V3_PARAM_PROGRAM_CHANGE | V3_PARAM_IS_HIDDEN;
  if (id == programId) info.step_count = lastProgram;
  if (control == nullptr) return;

  // `units` stays empty. The unit changes with the value, as from Hz to kHz, so it is part of the text.
  info.step_count = control->isStepped() ? static_cast<int32_t>(control->max) : 0;
  info.default_normalised_value = toNormalised(id, control->initial);
  info.unit_id = static_cast<int32_t>(control->group) + 1;
  if (control->isAutomatable()) info.flags |= V3_PARAM_CAN_AUTOMATE;
  if (control->isOutput()) info.flags |= V3_PARAM_READ_ONLY;
  if (control->kind == Kind::choice) info.flags |= V3_PARAM_IS_LIST;
  if (id == firstControlId + Id::bypass) info.flags |= V3_PARAM_IS_BYPASS;
}

double toPlain(v3_param_id id, double normalised) {
  const double share = withinUnit(normalised);
  const Control* control = controlOf(id);
  if (control == nullptr) return std::round(share * hiddenMax(id));
  if (control->isStepped() && control->kind != Kind::choice) return share > 0.5 ? 1 : 0;
  const double min = control->min;
  const double max = control->max;
  return control->held(control->kind == Kind::logarithmic ? min * std::pow(max / min, share)
                                                          : min + share * (max - min));
}

double toNormalised(v3_param_id id, double plain) {
  const Control* control = controlOf(id);
  if (control == nullptr) return withinUnit(plain / hiddenMax(id));
  const double min = control->min;
  const double max = control->max;
  return withinUnit(control->kind == Kind::logarithmic ? std::log(plain / min) / std::log(max / min)
                                                       : (plain - min) / (max - min));
}

std::string formatParameter(v3_param_id id, double normalised) {
  const double plain = toPlain(id, normalised);
  if (const Control* control = controlOf(id)) return formatValue(*control, plain);
  return id == programId ? presets[static_cast<size_t>(plain)].name : std::to_string(static_cast<int32_t>(plain));
}

std::optional<double> parseParameter(v3_param_id id, const std::string& text) {
  if (const Control* control = controlOf(id)) {
    const std::optional<double> plain = parseValue(*control, text);
    return plain ? std::optional(toNormalised(id, *plain)) : std::nullopt;
  }
  const int program = id == programId ? findPreset(text) : -1;
  return program >= 0 && program <= lastProgram ? std::optional(toNormalised(id, program)) : std::nullopt;
}

} // namespace smolder::vst3
