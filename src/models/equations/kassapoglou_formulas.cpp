#include <cmath>

#include "fatlife/models/kassapoglou.hpp"

namespace fatlife {

double reloading_exponent(double a, double exponent) {
  const double n = exponent;
  return 2 * a * a * n * (n + 1) * (n + 1) / ((n - 1) * (3 * a * n + a - n + 1)) - 1;
}

double master_curve(double x) { return 1 / (x * (1 - x) * (1 - x) * (2 - x) * (3 - x)); }

LimitingPowerLaws limiting_power_laws(const MicroYield& curve, double modulus,
                                      double failure_stress) {
  const double n = curve.exponent;
  const double plastic_over_elastic =
      curve.plastic_strain(failure_stress, modulus) * modulus / failure_stress;
  return {{4 * n / (n + 1) / plastic_over_elastic, -2 * n},
          {4 * n / (n + 1) * plastic_over_elastic / 3, -2},
          {2 / (plastic_over_elastic * plastic_over_elastic), -2 * n}};
}

double variation_from_allowables(double a_basis, double b_basis) {
  return (b_basis - a_basis) / (2.326 * b_basis - 1.282 * a_basis);
}

}  // namespace fatlife
