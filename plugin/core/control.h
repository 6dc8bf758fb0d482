// The shape of the list of controls, which is generated from the parameter table as `table.h`.
#pragma once

#include <array>
#include <cstdint>

namespace smolder {

enum class Kind : uint8_t { linear, logarithmic, choice, toggle, trigger, meter, light };

constexpr size_t maxLabels = 8;

struct Control {
  const char* symbol;
  const char* name;
  const char* hint;
  const char* unit;
  Kind kind;
  float min;
  float max;
  float initial;
  uint32_t group;
  /** Its index in the engine, or −1 if the shell handles it. */
  int engineIndex;
  /** The text of the values from 0 up, as far as they have any. */
  std::array<const char*, maxLabels> labels;

  [[nodiscard]] constexpr bool isOutput() const { return kind == Kind::meter || kind == Kind::light; }
  [[nodiscard]] constexpr bool isStored() const { return !isOutput() && kind != Kind::trigger; }
};

} // namespace smolder
