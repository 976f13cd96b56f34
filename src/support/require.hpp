// Checks of the values that callers hand to the library. None lets a NaN or an infinity through.
#pragma once

#include <cmath>
#include <optional>
#include <string>

#include "fatlife/support/error.hpp"

namespace fatlife {

/// Throws UsageError, naming the option. Either end may be infinite.
[[noreturn]] void refuse_value(std::string_view name, double value, double low, double high);

/// An absent value passes.
inline void require_within(std::string_view name, std::optional<double> value, double low,
                           double high) {
  if (value && !(*value >= low && *value <= high && std::isfinite(*value)))
    refuse_value(name, *value, low, high);
}

inline void require_positive(std::string_view name, std::optional<double> value) {
  require_within(name, value, 1e-300, HUGE_VAL);
}

inline void require_finite(std::string_view name, std::optional<double> value) {
  require_within(name, value, -HUGE_VAL, HUGE_VAL);
}

/// Runs `work`, and puts `name` in front of any InputError that does not start with it already.
template <class Work>
auto about(const std::string& name, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    if (std::string_view(error.what()).starts_with(name + ": ")) throw;
    throw InputError(name + ": " + error.what());
  }
}

}  // namespace fatlife
