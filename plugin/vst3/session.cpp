#include "session.h"

#include "text.h"

#include <travesty/host.h>

namespace smolder::vst3 {
namespace {

/** About a second. */
constexpr int64_t replayFrames = 48000;

void send(v3_param_changes** output, v3_param_id id, double plain) {
  int32_t index = 0;
  v3_param_value_queue** queue = output != nullptr ? v3_cpp_obj(output)->add_param_data(output, &id, &index) : nullptr;
  if (queue != nullptr) v3_cpp_obj(queue)->add_point(queue, 0, toNormalised(id, plain), &index);
}

} // namespace

void Session::setHost(v3_funknown** context) {
  auto** application = query<v3_host_application>(context, v3_host_application_iid);
  if (application == nullptr) return;
  v3_str_128 name{};
  v3_cpp_obj(application)->get_name(application, name);
  v3_cpp_obj_unref(application);
  // The others are the same code under another name.
  for (const char* known : {"Ardour", "Mixbus", "LiveTrax"})
    isInArdour = isInArdour || readUtf16(name).find(known) != std::string::npos;
}

void Session::setHandler(v3_component_handler** next) {
  if (next != nullptr) v3_cpp_obj_ref(next);
  if (handler != nullptr) v3_cpp_obj_unref(handler);
  handler = next;
}

void Session::load(const SavedState& state, Purpose purpose) {
  processor.load(state, purpose);
  isProgramUnknown = !state.presetName;
  replayFramesLeft = replayFrames;
  announce(V3_RESTART_PARAM_VALUES_CHANGED);
}

void Session::beginEdit(size_t control) {
  if (handler != nullptr) v3_cpp_obj(handler)->begin_edit(handler, firstControlId + control);
}

void Session::edit(size_t control, double value) {
  const v3_param_id id = firstControlId + control;
  noteEdit();
  if (handler != nullptr) v3_cpp_obj(handler)->perform_edit(handler, id, toNormalised(id, value));
  announce(0);
}

void Session::endEdit(size_t control) {
  if (handler != nullptr) v3_cpp_obj(handler)->end_edit(handler, firstControlId + control);
}

void Session::announce(int32_t flags) {
  if (isInArdour) flagsForArdour |= flags;
  if (isInArdour || handler == nullptr) return;
  const uint32_t told = toldLatency;
  if (tellLatency() != told) flags |= V3_RESTART_LATENCY_CHANGED;
  if (flags != 0) v3_cpp_obj(handler)->restart_component(handler, flags);
}

double Session::program() const {
  const int index = processor.presetIndex();
  return index > 0 && index < programCount ? index : 0;
}

bool Session::selectProgram(size_t index) {
  if (replayFramesLeft > 0 && isProgramUnknown.exchange(false)) processor.namePreset(index);
  if (replayFramesLeft > 0 && static_cast<double>(index) == program()) return false;
  replayFramesLeft = 0;
  processor.loadPreset(index);
  return true;
}

uint32_t Session::tellLatency() { return toldLatency = processor.latencyFrames(); }

void Session::report(v3_param_changes** output, uint32_t frames, bool wasMatchPressed) {
  if (replayFramesLeft > 0) replayFramesLeft -= frames;
  // The button springs back.
  if (wasMatchPressed) send(output, firstControlId + Id::match, 0);
  const uint32_t latency = processor.latencyFrames();
  if (!isInArdour) {
    // The host hands this back on its main thread, where a new latency may be announced. Meters are not sent, since
    // Bitwig takes them for edits. A host can read them from the controller.
    if (latency != toldLatency && latency != sentLatency) send(output, latencyId, latency);
    sentLatency = latency;
    return;
  }
  for (v3_param_id id = firstControlId; id < parameterCount; id++)
    if (controlOf(id)->isOutput()) send(output, id, processor.get(id - firstControlId));
  if (toldLatency.exchange(latency) != latency) flagsForArdour |= V3_RESTART_LATENCY_CHANGED;
  if (flagsForArdour != 0 && handler != nullptr)
    v3_cpp_obj(handler)->restart_component(handler, flagsForArdour.exchange(0));
}

} // namespace smolder::vst3
