// Numbers with units as users type them: "45ksi", "0.4 %", "300,350", "200:500:25".
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "fatlife/units/units.hpp"

namespace fatlife {

/// The most values that a list of ranges may hold, and the most rows of a result.
inline constexpr std::size_t most_result_rows = 10'000'000;

/// The whole of `text` as a finite number with a decimal point, in any locale.
std::optional<double> parse_number(std::string_view text);

/// A number with an optional unit, in the library's unit. Throws InputError.
double parse_quantity(std::string_view text, Dimension dimension);

/// A comma-separated list of quantities and ranges `first:last:step`. A unit that stands only on
/// the last part of a range or a list applies to all of it. Throws InputError.
std::vector<double> parse_quantities(std::string_view text, Dimension dimension);

}  // namespace fatlife
