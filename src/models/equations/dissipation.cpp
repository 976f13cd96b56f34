#include "models/equations/dissipation.hpp"

#include <algorithm>
#include <cmath>

#include "fatlife/models/kassapoglou.hpp"
#include "fatlife/numerics/roots.hpp"

namespace fatlife {

CurvePiece piece_below_yield(const MicroYield& curve, double modulus, double yield_stress) {
  return {0, yield_stress, 0, curve.plastic_strain(yield_stress, modulus), curve.exponent};
}

std::vector<CurvePiece> pieces_from_curve(const std::vector<CurvePoint>& curve, double modulus,
                                          CurvePoint yield) {
  const auto plastic = [&](CurvePoint point) { return point.strain - point.stress / modulus; };
  const auto above =
      std::ranges::find_if(curve, [&](CurvePoint point) { return point.stress > yield.stress; });
  double shift = 0;
  if (above != curve.begin() && above != curve.end()) {
    const CurvePoint below = *std::prev(above);
    shift =
        yield.strain - std::lerp(below.strain, above->strain,
                                 (yield.stress - below.stress) / (above->stress - below.stress));
  }
  std::vector<CurvePiece> pieces;
  CurvePoint last = yield;
  for (CurvePoint point : curve) {
    point.strain += shift;
    if (point.stress <= last.stress * (1 + 1e-9) || plastic(point) <= plastic(last)) continue;
    const double rise = (plastic(point) - plastic(last)) / (1 - last.stress / point.stress);
    pieces.push_back({last.stress, point.stress, plastic(point) - rise, rise, 1});
    last = point;
  }
  return pieces;
}

std::optional<CurvePiece> piece_to_ultimate(double modulus, CurvePoint yield, double ultimate,
                                            std::optional<double> elongation, double toughness) {
  if (ultimate <= yield.stress) return std::nullopt;
  const double yield_plastic = yield.strain - yield.stress / modulus;
  const auto power = [&](double plastic) {
    return std::log(plastic / yield_plastic) / std::log(ultimate / yield.stress);
  };
  const auto excess_area = [&](double plastic) {
    return ultimate * (ultimate / (2 * modulus) + plastic / (1 + 1 / power(plastic))) - toughness;
  };
  const auto plastic =
      elongation ? elongation : find_root(excess_area, {1.001 * yield_plastic, 10});
  if (!plastic || !(power(*plastic) > 1)) return std::nullopt;
  return CurvePiece{yield.stress, ultimate, 0, *plastic, power(*plastic)};
}

// `log_range` is ln(1 - R). 1 - x is plastic over total strain, never a difference.
Dissipation DissipationCurve::at(const CurvePiece& piece, double stress, double log_range) const {
  const double plastic = piece.shift + piece.plastic * std::pow(stress / piece.high, piece.power);
  const double strain = stress / modulus_ + plastic;
  const double x = stress / modulus_ / strain;
  const double rest = plastic / strain;
  const double n1 = reloading_exponent(1 / x, exponent_);
  const double energy =
      stress * strain / 8 * x * rest * rest * (2 - x) * (3 - x) * std::exp((n1 + 1) * log_range);
  return {stress, strain, x, n1, energy};
}

// d ln(energy) / d ln(stress), from energy = σ²/8E (1-x)² (2-x) (3-x) (1-R)^(n₁+1) with a = 1/x.
double DissipationCurve::growth(const CurvePiece& piece, double stress, double log_range) const {
  const double curved = piece.plastic * std::pow(stress / piece.high, piece.power);
  const double plastic = piece.shift + curved;
  const double excess = plastic * modulus_ / stress;  // a - 1
  const double excess_growth =
      piece.shift == 0 ? piece.power - 1 : piece.power * curved / plastic - 1;
  const double a = 1 + excess;
  const double x = 1 / a;
  const double n = exponent_;
  const double exponent_slope =
      (reloading_exponent(a, n) + 1) * (2 / a - (3 * n + 1) / (3 * a * n + a - n + 1));
  const double by_a = x * x * (1 / (2 - x) + 1 / (3 - x)) + exponent_slope * log_range;
  return 2 + excess_growth * (2 * x + excess * by_a);
}

// On each piece the energy rises to at most one maximum, so the ends and that point are all the
// candidates.
Dissipation DissipationCurve::largest_up_to(double stress, double ratio) const {
  const double log_range = std::log1p(-ratio);
  Dissipation largest;
  const auto consider = [&](const CurvePiece& piece, double candidate) {
    const Dissipation here = at(piece, candidate, log_range);
    if (!(here.energy < largest.energy)) largest = here;
  };
  for (const CurvePiece& piece : pieces_) {
    if (piece.low >= stress) break;
    const double end = std::min(stress, piece.high);
    const auto growth_at = [&](double candidate) { return growth(piece, candidate, log_range); };
    if (ratio > 0 && growth_at(end) < 0) {
      const double start = std::max(piece.low, 1e-6 * end);
      consider(piece, find_root(growth_at, {start, end}).value_or(start));
    }
    consider(piece, end);
  }
  return largest;
}

}  // namespace fatlife
