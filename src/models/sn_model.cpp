#include "models/sn_model.hpp"

#include <algorithm>
#include <cmath>

#include "fatlife/numerics/distributions.hpp"

namespace fatlife {
namespace {

constexpr Note no_confidence =
    remark("without `confidence`, a percentile of few tests holds with under 50 % confidence",
           "no-confidence");
constexpr Note too_few_tests = caution(
    "under six failures are too few to trust the scatter; give `confidence`", "too-few-tests");

// The standard error of the fitted line, over that at the tests' centre, at each kept factor. The
// factor is convex and nearly straight in it, so a chord errs little, and to the safe side.
double relative_error(std::size_t node) { return std::pow(1.2, static_cast<double>(node)); }
constexpr std::size_t kept_factors = 30;

}  // namespace

Percentile::Percentile(const ModelOptions& options, const Tests& tests)
    : z_(normal_quantile(options.survival)) {
  if (options.survival == 0.5) return;
  lacks_count_ = options.confidence && !(tests.count && *tests.count >= tests.constants + 1);
  if (!options.confidence && tests.count && *tests.count < 30)
    few_tests_ = *tests.count < 6 ? &too_few_tests : &no_confidence;
  if (!options.confidence || lacks_count_) return;
  const double survival = std::max(options.survival, 1 - options.survival);
  // Without the place of a load among the tests, the curve's error is its mean over them.
  for (std::size_t node = 0; node < (tests.is_line ? kept_factors : 1); ++node) {
    const double factor = tolerance_factor(
        survival, *options.confidence, *tests.count - tests.constants,
        (tests.is_line ? std::pow(relative_error(node), 2) : tests.constants) / *tests.count);
    factors_.push_back(std::copysign(factor, z_));
  }
}

double Percentile::deviations(double distance) const {
  if (factors_.size() < 2) return factors_.empty() ? z_ : factors_.front();
  const double error = std::hypot(1, distance);
  const auto node = static_cast<std::size_t>(
      std::min(std::log(error) / std::log(relative_error(1)), kept_factors - 2.0));
  return std::lerp(
      factors_[node], factors_[node + 1],
      (error - relative_error(node)) / (relative_error(node + 1) - relative_error(node)));
}

double Percentile::steepest() const {
  if (factors_.size() < 2) return 0;
  constexpr std::size_t last = kept_factors - 1;
  return std::abs(factors_[last] - factors_[last - 1]) /
         (relative_error(last) - relative_error(last - 1));
}

}  // namespace fatlife
