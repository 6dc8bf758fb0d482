// A control's value as the app shows it, and typed text as the command line reads it. Neither depends on the locale.
// dsp/parameters/spec.ts and units.ts are the originals, and one list of examples tests both.
#pragma once

#include "control.h"

#include <optional>
#include <string>
#include <string_view>

namespace smolder {

std::string formatValue(const Control& control, double value);

/** Gives nothing for text that means nothing, or is out of range. */
std::optional<double> parseValue(const Control& control, std::string_view text);

/** Copies as many whole characters as fit, and a final 0. */
void copyText(std::string_view text, char* to, size_t capacity);

template <size_t Capacity> void copyText(std::string_view text, char (&to)[Capacity]) { copyText(text, to, Capacity); }

} // namespace smolder
