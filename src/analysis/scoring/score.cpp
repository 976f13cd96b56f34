#include "fatlife/analysis/score.hpp"

#include <algorithm>
#include <cmath>

#include "support/require.hpp"

namespace fatlife {

Comparison compare(const Life& life, double known, bool is_runout) {
  return {known, is_runout, life.status(), life.cycles()};
}

void Score::add(const Comparison& comparison) {
  require_positive("known", comparison.known);
  if (comparison.is_runout) {
    ++runouts_;
    if (comparison.status == Status::no_damage || comparison.predicted >= comparison.known) {
      ++runouts_met_;
      return;
    }
  }
  if (!comparison.predicted) {
    ++no_life_;
    if (comparison.status == Status::no_damage) ++harmless_;
    return;
  }
  const double error = std::log10(*comparison.predicted / comparison.known);
  ++points_;
  sum_ += error;
  squares_ += error * error;
  largest_ = std::max(error, largest_.value_or(error));
  constexpr std::array factors{2.0, 3.0, 10.0};
  for (std::size_t i = 0; i < factors.size(); ++i) {
    if (std::abs(error) <= std::log10(factors[i])) ++within_[i];
  }
}

void Score::add(std::span<const Comparison> comparisons) {
  for (const Comparison& comparison : comparisons) add(comparison);
}

std::optional<double> Score::bias() const {
  return points_ == 0 ? std::nullopt : std::optional(sum_ / static_cast<double>(points_));
}

std::optional<double> Score::rms() const {
  return points_ == 0 ? std::nullopt
                      : std::optional(std::sqrt(squares_ / static_cast<double>(points_)));
}

std::optional<double> Score::most_unsafe() const { return largest_; }

std::array<std::optional<double>, 3> Score::shares_within() const {
  std::array<std::optional<double>, 3> shares;
  for (std::size_t i = 0; i < shares.size() && points_ > 0; ++i) {
    shares[i] = static_cast<double>(within_[i]) / static_cast<double>(points_ + no_life_);
  }
  return shares;
}

Load test_load(const FatigueTest& test, Control preferred) {
  const bool by_strain =
      test.strain_amplitude && (preferred == Control::strain || !test.stress_amplitude);
  return {by_strain ? LoadKind::strain_amplitude : LoadKind::stress_amplitude,
          by_strain ? *test.strain_amplitude : test.stress_amplitude.value_or(0), test.ratio,
          test.mean_stress};
}

Comparison compare(const Predictor& predictor, const FatigueTest& test,
                   std::optional<Control> control) {
  const Control read = predictor.info().reads >= Reads::strain ? Control::strain : Control::stress;
  return compare(predictor.predict(test_load(test, control.value_or(read))).life, test.cycles,
                 test.is_runout);
}

}  // namespace fatlife
