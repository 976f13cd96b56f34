#include "fatlife/material/static_curve.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "fatlife/numerics/least_squares.hpp"

namespace fatlife {

double MicroYield::plastic_strain(double stress, double modulus) const {
  return coefficient * std::pow(stress / modulus, exponent);
}

double yield_curve_exponent(double modulus, const YieldPoint& yield) {
  return (yield.slope - modulus) * yield.strain / (yield.stress - modulus * yield.strain);
}

double yield_curve_coefficient(double modulus, const YieldPoint& yield) {
  return (yield.stress - modulus * yield.strain) /
         std::pow(yield.strain, yield_curve_exponent(modulus, yield));
}

std::optional<MicroYield> fit_micro_yield(double modulus, const YieldPoint& yield) {
  const double yield_plastic = yield.strain - yield.stress / modulus;
  const double alpha = yield_curve_exponent(modulus, yield);
  if (!(yield_plastic > 0 && alpha > 1)) return std::nullopt;
  constexpr std::size_t steps = 10;
  std::array<double, steps> log_elastic{};
  std::array<double, steps> log_plastic{};
  for (std::size_t i = 0; i < steps; ++i) {
    const double part = static_cast<double>(i + 1) / steps;
    log_plastic[i] = std::log(yield_plastic) + alpha * std::log(part);
    log_elastic[i] = std::log(part * yield.strain - std::exp(log_plastic[i]));
  }
  const auto line = fit_line(log_elastic, log_plastic);
  if (!line || line->slope <= 1 || !std::isnormal(std::exp(line->intercept))) return std::nullopt;
  return MicroYield{std::exp(line->intercept), line->slope};
}

std::optional<YieldPoint> offset_yield_point(std::span<const CurvePoint> curve, double modulus,
                                             double offset) {
  const auto beyond = [&](const CurvePoint& point) {
    return point.strain - point.stress / modulus - offset;
  };
  for (std::size_t i = 1; i < curve.size(); ++i) {
    const CurvePoint& from = curve[i - 1];
    const CurvePoint& to = curve[i];
    if (!(beyond(from) < 0 && beyond(to) >= 0 && to.strain > from.strain)) continue;
    const double part = beyond(from) / (beyond(from) - beyond(to));
    return YieldPoint{std::lerp(from.stress, to.stress, part),
                      std::lerp(from.strain, to.strain, part),
                      std::max(0.0, (to.stress - from.stress) / (to.strain - from.strain))};
  }
  return std::nullopt;
}

double area_under(std::span<const CurvePoint> curve) {
  double area = 0;
  for (std::size_t i = 1; i < curve.size(); ++i) {
    area += (curve[i].stress + curve[i - 1].stress) / 2 * (curve[i].strain - curve[i - 1].strain);
  }
  return area;
}

double fracture_ductility(double reduction_of_area) { return -std::log1p(-reduction_of_area); }

}  // namespace fatlife
