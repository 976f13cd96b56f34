// The closed forms of Kassapoglou (2023), Fatigue Fract Eng Mater Struct 46, 3667, for those who
// need them apart from the `kassapoglou` model. x is elastic over total strain at the peak stress.
#pragma once

#include <array>

#include "fatlife/material/static_curve.hpp"
#include "fatlife/numerics/power_sum.hpp"

namespace fatlife {

/// n₁, the exponent of the first reloading curve, from a = 1/x and the static exponent: Eq. 14.
double reloading_exponent(double a, double exponent);

/// The master curve, N σ ε / (8 U) at R = 0: Eq. 40.
double master_curve(double x);

/// Each is N = coefficient (σ/σ_f)^exponent at R = 0, for a static curve that Eq. 1 describes up to
/// failure at σ_f.
struct LimitingPowerLaws {
  PowerTerm ductile_high_cycle;  ///< Eq. 46
  PowerTerm ductile_low_cycle;   ///< Eq. 48, with the factor K that the paper drops
  PowerTerm nearly_linear;       ///< Eq. 51
};

LimitingPowerLaws limiting_power_laws(const MicroYield& curve, double modulus,
                                      double failure_stress);

/// The coefficient of variation of a normal variable whose 1 % and 10 % points are these.
double variation_from_allowables(double a_basis, double b_basis);

}  // namespace fatlife
