#include "controller.h"

#include "text.h"
#include "view.h"

namespace smolder::vst3 {
namespace {

/** The root unit has the programs, and each group is a unit under it. */
constexpr int32_t rootUnit = 0, none = -1;
/** A host that only hands back a value, in single precision, stays within this. */
constexpr double smallestEdit = 1e-5;

} // namespace

// The controller is on the component's object, so it has no start, end or state of its own.
Controller::Controller(Unknown& owner, Session& shared)
    : editController(
          owner, *this,
          methods<accepted, accepted, accepted, accepted, accepted, &Controller::getCount, &Controller::getInfo,
                  &Controller::getText, &Controller::parseText, &Controller::getPlain, &Controller::getNormalised,
                  &Controller::getValue, &Controller::setValue, &Controller::setHandler, &Controller::createView>),
      hostEditing(owner, *this, methods<accepted, accepted>),
      trackListener(owner, *this, methods<&Controller::setTrackInfo>),
      units(owner, *this,
            methods<&Controller::getUnitCount, &Controller::getUnit, &Controller::getProgramListCount,
                    &Controller::getProgramList, &Controller::getProgramName, declined, declined, declined,
                    &Controller::getSelectedUnit, accepted, declined, notImplemented>),
      plugin(owner), session(shared) {}

int32_t Controller::getCount() { return parameterCount; }

v3_result Controller::getInfo(int32_t index, v3_param_info* info) {
  if (index < 0 || index >= getCount()) return invalidArgument;
  describeParameter(index, *info);
  return accepted;
}

v3_result Controller::getText(v3_param_id id, double normalised, int16_t* text) {
  if (id >= parameterCount) return invalidArgument;
  writeUtf16(formatParameter(id, normalised), text);
  return accepted;
}

v3_result Controller::parseText(v3_param_id id, int16_t* text, double* normalised) {
  const std::optional<double> parsed = parseParameter(id, readUtf16(text));
  if (parsed) *normalised = *parsed;
  return parsed ? accepted : declined;
}

double Controller::getPlain(v3_param_id id, double normalised) { return toPlain(id, normalised); }

double Controller::getNormalised(v3_param_id id, double plain) { return toNormalised(id, plain); }

double Controller::getValue(v3_param_id id) {
  if (id == latencyId) return toNormalised(id, session.processor.latencyFrames());
  if (id == programId) return toNormalised(id, session.program());
  return id < parameterCount ? toNormalised(id, session.processor.get(id - firstControlId)) : 0;
}

/** A host also calls this late, to show automation that has been played. So the sound waits for the value in `process`.
 */
v3_result Controller::setValue(v3_param_id id, double normalised) {
  if (id >= parameterCount || std::isnan(normalised)) return invalidArgument;
  const double plain = toPlain(id, normalised);
  const bool hasLoaded = id == programId && session.selectProgram(static_cast<size_t>(plain));
  if (const Control* control = controlOf(id); control != nullptr && control->isStored()) {
    if (std::abs(toNormalised(id, plain) - getValue(id)) > smallestEdit) session.noteEdit();
    session.processor.store(id - firstControlId, plain);
  }
  session.announce(hasLoaded ? V3_RESTART_PARAM_VALUES_CHANGED : 0);
  return accepted;
}

v3_result Controller::setHandler(v3_component_handler** handler) {
  session.setHandler(handler);
  return accepted;
}

v3_plugin_view** Controller::createView(const char* name) {
  if (name == nullptr || std::string_view(name) != "editor" || !editor::Editor::isAvailable()) return nullptr;
  return (new View(plugin, session))->view.handle();
}

v3_result Controller::setTrackInfo(v3_attribute_list** list) {
  v3_str_128 name{};
  if (list != nullptr && v3_cpp_obj(list)->get_string(list, trackNameKey, name, sizeof(name)) == V3_OK)
    session.processor.trackName.set(readUtf16(name));
  return accepted;
}

int32_t Controller::getUnitCount() { return 1 + groupNames.size(); }

v3_result Controller::getUnit(int32_t index, v3_unit_info* info) {
  if (index < 0 || index >= getUnitCount()) return invalidArgument;
  const bool isRoot = index == rootUnit;
  *info = {index, isRoot ? none : rootUnit, {}, isRoot ? static_cast<int32_t>(programId) : none};
  writeUtf16(isRoot ? "Smolder" : groupNames[index - 1], info->name);
  return accepted;
}

int32_t Controller::getProgramListCount() { return 1; }

v3_result Controller::getProgramList(int32_t index, v3_program_list_info* info) {
  if (index != 0) return invalidArgument;
  *info = {programId, {}, programCount};
  writeUtf16("Factory presets", info->name);
  return accepted;
}

v3_result Controller::getProgramName(int32_t list, int32_t program, int16_t* name) {
  if (list != programId || program < 0 || program >= programCount) return invalidArgument;
  writeUtf16(presets[program].name, name);
  return accepted;
}

int32_t Controller::getSelectedUnit() { return rootUnit; }

} // namespace smolder::vst3
