#include "calibrate/band.hpp"

#include <cmath>

namespace fatlife::calibration {
namespace {

// The assumed scatter of tests about a published curve, in ln strain.
constexpr double scatter_about_curves = 0.1;

struct Miss {
  const Point* point;
  double weight;
  double strain_error;
  double life_error;
  double long_share;    // of the long-life term in the strain at the tested life
  double yield_effect;  // on the strain error, of a typical yield strength for the true one
};

Miss miss_of(const WeightedPoint& entry, const EstimateConstants& constants) {
  const Point& point = *entry.point;
  const LoadedPoint loaded(point, constants, {});
  const SpecimenCurve specimen(constants, loaded.specimen());
  const CalibratedCurve& curve = specimen.curve();
  const double cycles = std::min(point.cycles, curve.knee_cycles());
  const auto [coefficient, exponent] = curve.long_life_term();
  Point vague = point;
  vague.specimen.yield_is_typical = true;
  const LoadedPoint guessed(vague, constants, {});
  const double error = loaded.strain_error(specimen);
  return {&point,
          entry.weight,
          error,
          loaded.life_error(specimen),
          coefficient * std::pow(cycles, exponent) / curve.strain_at(cycles),
          guessed.strain_error(SpecimenCurve(constants, guessed.specimen())) - error};
}

double weighted_rms(const std::vector<Miss>& misses, double Miss::*value,
                    const std::function<bool(const Miss&)>& counts) {
  double squares = 0;
  double weights = 0;
  for (const Miss& miss : misses) {
    if (!counts(miss)) continue;
    squares += miss.weight * std::pow(miss.*value, 2);
    weights += miss.weight;
  }
  return std::sqrt(squares / weights);
}

// The squares of these residuals sum to the deviance, so their minimum is the likelihood's maximum.
CalibratedScatter fit_scatter(const std::vector<Miss>& misses) {
  const double unknown_yield = weighted_rms(misses, &Miss::yield_effect, [](const Miss& miss) {
    return miss.point->is_stress_controlled() && !miss.point->specimen.yield_is_typical;
  });
  const auto scatter_from = [&](std::span<const double> p) {
    return CalibratedScatter{std::exp(p[0]), std::exp(p[1]), std::exp(p[2]), std::exp(p[3]),
                             unknown_yield};
  };
  const auto residuals = [&](std::span<const double> parameters, std::span<double> deviances) {
    const CalibratedScatter scatter = scatter_from(parameters);
    for (std::size_t i = 0; i < misses.size(); ++i) {
      const Miss& miss = misses[i];
      const auto [long_life, short_life] = strength_deviations(scatter, miss.point->specimen);
      const double about_curve = miss.point->is_test() ? 0 : scatter_about_curves;
      const double ratio = std::pow(std::hypot(miss.strain_error, about_curve, 1e-6) /
                                        std::lerp(short_life, long_life, miss.long_share),
                                    2);
      deviances[i] =
          std::copysign(std::sqrt(miss.weight * (ratio - 1 - std::log(ratio))), ratio - 1);
    }
  };
  return scatter_from(converged_fit("the band", residuals, misses.size(), {-1.5, -1, -1, -1}));
}

// `sign` is that of the errors on this side of the median.
CalibratedSpread spread_in_life(const std::vector<Miss>& misses, double sign) {
  const auto between = [&](double shortest, double longest) {
    return weighted_rms(misses, &Miss::life_error, [&](const Miss& miss) {
      const double median = miss.point->cycles * std::pow(10, miss.life_error);
      return miss.point->specimen.process == Process::wrought && miss.life_error * sign > 0 &&
             median >= shortest && median <= longest;
    });
  };
  return {between(100, 1e4), between(3e5, 1e7)};
}

}  // namespace

void fit_band(const Evidence& evidence, const Filter& keep,
              std::span<const EstimateConstants> folds, EstimateConstants& constants) {
  std::vector<Miss> misses;
  for (const WeightedPoint& entry : weigh(evidence, keep, &DataSetRules::life_share)) {
    if (!entry.point->is_runout)
      misses.push_back(miss_of(entry, folds[fold_of(entry.point->source)]));
  }
  constants.scatter = fit_scatter(misses);
  constants.curve.below = spread_in_life(misses, 1);
  constants.curve.above = spread_in_life(misses, -1);
}

}  // namespace fatlife::calibration
