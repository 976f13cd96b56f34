#include "fatlife/numerics/power_sum.hpp"

#include <algorithm>
#include <cmath>

namespace fatlife {

PowerSum::PowerSum(PowerTerm first, PowerTerm second)
    : flat_(std::abs(first.exponent) < std::abs(second.exponent) ? first : second),
      steep_(std::abs(first.exponent) < std::abs(second.exponent) ? second : first),
      log_ratio_(std::log(steep_.coefficient / flat_.coefficient)),
      k_(flat_.exponent / (steep_.exponent - flat_.exponent)),
      offset_(k_ * log_ratio_ - std::log(flat_.coefficient)) {}

double PowerSum::operator()(double x) const {
  return flat_.coefficient * std::pow(x, flat_.exponent) +
         steep_.coefficient * std::pow(x, steep_.exponent);
}

// With z the logarithm of the steep term over the flat one, the equation is
//   k z + ln(1 + e^z) = level.
// The left side is convex and rising, and either term alone gives a start above the root.
std::optional<double> PowerSum::solve(double y) const {
  const double level = std::log(y) + offset_;
  if (!std::isfinite(level)) return std::nullopt;
  double z = std::min(level / k_, level / (k_ + 1));
  for (int iteration = 0; iteration < 60; ++iteration) {
    const double small = std::exp(-std::abs(z));
    const double share = (z > 0 ? 1 : small) / (1 + small);
    const double excess = k_ * z + std::max(z, 0.0) + std::log(1 + small) - level;
    const double slope = k_ + share;
    const double bend = share * (1 - share);
    const double step =
        excess * slope / std::max(slope * slope - excess * bend / 2, slope * slope / 2);
    z -= step;
    if (std::abs(step) < 1e-5)
      return std::exp((z - log_ratio_) / (steep_.exponent - flat_.exponent));
  }
  return std::nullopt;
}

}  // namespace fatlife
