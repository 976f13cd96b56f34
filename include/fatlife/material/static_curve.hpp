// What Kassapoglou's method takes from a static stress-strain curve: a yield point with its slope,
// the small plastic strains below it, and the toughness.
#pragma once

#include <optional>
#include <span>

#include "fatlife/material/material.hpp"

namespace fatlife {

struct YieldPoint {
  double stress = 0;
  double strain = 0;
  double slope = 0;  ///< dσ/dε there
};

/// Plastic strain = coefficient (σ/E)^exponent: Kassapoglou (2023), Eq. 1.
struct MicroYield {
  double coefficient = 0;
  double exponent = 0;

  [[nodiscard]] double plastic_strain(double stress, double modulus) const;
};

/// The α of σ = E ε + A ε^α through the yield point with its slope: Eqs. 53 and 54.
double yield_curve_exponent(double modulus, const YieldPoint& yield);

/// The A of that curve, in MPa: Eq. 55.
double yield_curve_coefficient(double modulus, const YieldPoint& yield);

/// Eq. 1 fitted to Eq. 53 at ten equal steps of strain up to yield, by least squares of log plastic
/// strain on log(σ/E). Empty unless the point lies right of the elastic line and its slope is less
/// than its secant.
std::optional<MicroYield> fit_micro_yield(double modulus, const YieldPoint& yield);

/// Where a polyline first reaches the plastic strain `offset`, with the slope of that segment.
std::optional<YieldPoint> offset_yield_point(std::span<const CurvePoint> curve, double modulus,
                                             double offset);

/// The integral of stress over strain by trapezoids: toughness, or the area of a closed loop.
double area_under(std::span<const CurvePoint> curve);

/// True fracture strain, ln(1 / (1 - reduction of area)).
double fracture_ductility(double reduction_of_area);

}  // namespace fatlife
