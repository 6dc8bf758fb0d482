#include "edits.h"

namespace smolder::editor {
namespace {

/** An edit comes back from the host a little later, and an earlier one of the same drag must not move the knob. */
constexpr std::chrono::milliseconds echoTime{200};
/** Of a control's range. Some hosts hand a value back in single precision. */
constexpr double smallestChange = 1e-6;

} // namespace

bool Edits::take(const Message& message) {
  const std::string& word = message[0];
  if ((word != "begin" && word != "set" && word != "end") || message.size() != (word == "set" ? 3 : 2)) return false;
  const auto isNamed = [&](const Control& control) { return control.isStored() && message[1] == control.symbol; };
  const size_t control = std::find_if(controls.begin(), controls.end(), isNamed) - controls.begin();
  const std::optional<double> value = word == "set" ? toNumber(message[2]) : 0;
  if (control == controls.size() || !value) return false;

  Known& page = known[control];
  if (word == "begin" && !page.isInGesture) host.beginEdit(control);
  if (word == "end" && page.isInGesture) host.endEdit(control);
  if (word != "set") page.isInGesture = word == "begin";
  if (word != "set") return true;
  // Outside a gesture the page is put right.
  page.value = *value;
  if (!page.isInGesture) return true;
  page.editedAt = Clock::now();
  processor.store(control, *value);
  host.edit(control, controls[control].held(*value));
  return true;
}

void Edits::cancel() {
  for (size_t i = 0; i < controls.size(); i++) {
    if (known[i].isInGesture) host.endEdit(i);
    known[i] = {NAN, false, {}};
  }
}

void Edits::sendChanges(Link& link) {
  const Clock::time_point now = Clock::now();
  Message message{"values"};
  for (size_t i = 0; i < controls.size(); i++) {
    const Control& control = controls[i];
    if (!control.isStored() || known[i].isInGesture || now - known[i].editedAt < echoTime) continue;
    const double stored = processor.get(i);
    // Between "off" and its lowest value, the engine takes the lowest.
    const double value = stored > control.min ? std::max(stored, control.lowestOn) : stored;
    const double scale = control.kind == Kind::logarithmic ? value : control.max - control.min;
    if (std::abs(value - known[i].value) <= smallestChange * scale) continue;
    known[i].value = value;
    message.insert(message.end(), {control.symbol, toText(value)});
  }
  if (message.size() > 1) link.send(message);
}

} // namespace smolder::editor
