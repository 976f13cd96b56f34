// Round steps for tables, histograms and axes.
#pragma once

#include <algorithm>
#include <cmath>

namespace fatlife {

/// The smallest of 1, 2 and 5 times a power of ten that is at least `least`, which is positive.
inline double round_step(double least) {
  const double decade = std::pow(10.0, std::floor(std::log10(least)));
  for (const double multiple : {1.0, 2.0, 5.0}) {
    if (multiple * decade >= least * (1 - 1e-12)) return multiple * decade;
  }
  return 10 * decade;
}

/// Removes the last-digit noise of first + i * step, so that 0.1:0.3:0.1 ends at 0.3.
inline double tidy(double value, double step) {
  const double scale = std::pow(10.0, std::min(22.0, 9 - std::floor(std::log10(std::abs(step)))));
  return scale >= 1 && std::abs(value * scale) < 1e15 ? std::round(value * scale) / scale : value;
}

}  // namespace fatlife
