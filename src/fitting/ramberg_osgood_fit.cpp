#include <cmath>

#include "fatlife/fitting/tensile_fit.hpp"
#include "fatlife/numerics/least_squares.hpp"
#include "fatlife/numerics/power_sum.hpp"

namespace fatlife {

// The residual is in stress: on a flat curve a small error in stress is a huge one in strain.
std::optional<RambergOsgoodFit> fit_ramberg_osgood(std::span<const CurvePoint> points,
                                                   double modulus) {
  if (points.size() < 3) return std::nullopt;
  const auto curve_of = [&](std::span<const double> parameters) {
    return RambergOsgood{modulus, std::exp(parameters[0]), 1 / (1 + std::exp(parameters[1]))};
  };
  const auto residuals = [&](std::span<const double> parameters, std::span<double> result) {
    const RambergOsgood curve = curve_of(parameters);
    const PowerSum strain({curve.strength_coefficient / modulus, 1}, {1, curve.stress_exponent()});
    for (std::size_t i = 0; i < points.size(); ++i) {
      result[i] = curve.strength_coefficient * strain.solve(points[i].strain).value_or(0) -
                  points[i].stress;
    }
  };
  const auto parameters =
      fit_parameters(residuals, points.size(), {std::log(1.3 * points.back().stress), 2});
  if (!parameters) return std::nullopt;
  std::vector<double> errors(points.size());
  residuals(*parameters, errors);
  double squares = 0;
  for (const double error : errors) squares += error * error;
  return RambergOsgoodFit{curve_of(*parameters),
                          std::sqrt(squares / static_cast<double>(errors.size()))};
}

}  // namespace fatlife
