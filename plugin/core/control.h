// The shape of the list of controls, which is generated from the parameter table as `table.h`. A control's place is its
// id.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace smolder {

enum class Kind : uint8_t { linear, logarithmic, choice, toggle, trigger, meter, light };
enum class Unit : uint8_t { none, milliseconds, hertz, decibels, truePeak, percent, ratio };

/** What may follow a typed number, and what it multiplies the number by. */
struct Suffix {
  Unit unit;
  const char* text;
  double factor;
};

struct Choice {
  /** As the command line takes it, and as it is shown. */
  const char* word;
  const char* label;
};

constexpr size_t maxChoices = 8;

struct Control {
  const char* symbol;
  const char* name;
  Kind kind;
  Unit unit;
  double min;
  double max;
  double initial;
  /** The lowest value that is not "off". It is over `min` only where 0 means off. */
  double lowestOn;
  /** The value that is shown as "Off", if any. */
  std::optional<double> off;
  uint32_t group;
  /** Its index in the engine, or −1 if the processor handles it. */
  int engineIndex;
  bool isInPresets;
  bool changesLatency;
  std::array<Choice, maxChoices> choices;

  [[nodiscard]] constexpr bool isOutput() const { return kind == Kind::meter || kind == Kind::light; }
  [[nodiscard]] constexpr bool isStored() const { return !isOutput() && kind != Kind::trigger; }
  [[nodiscard]] constexpr bool isStepped() const { return choices[0].word != nullptr; }
  [[nodiscard]] constexpr bool isAutomatable() const { return !isOutput() && !changesLatency; }
  /** The nearest value that it can have. */
  [[nodiscard]] double held(double value) const {
    return std::clamp(isStepped() ? std::round(value) : value, min, max);
  }
};

} // namespace smolder
