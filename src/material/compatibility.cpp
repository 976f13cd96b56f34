#include "fatlife/material/compatibility.hpp"

#include <cmath>
#include <numbers>

namespace fatlife {

PowerSum strain_life_curve(const StrainLife& constants, double modulus, double mean_stress) {
  return {{(constants.strength_coefficient - mean_stress) / modulus, constants.strength_exponent},
          {constants.ductility_coefficient, constants.ductility_exponent}};
}

Cyclic compatible_cyclic(const StrainLife& strain_life) {
  const double exponent = strain_life.strength_exponent / strain_life.ductility_exponent;
  return {strain_life.strength_coefficient / std::pow(strain_life.ductility_coefficient, exponent),
          exponent,
          {"strain_life, by compatibility", Origin::derived}};
}

PowerTerm compatible_loop_energy(const StrainLife& strain_life, double loop_shape) {
  return {4 * loop_shape * strain_life.strength_coefficient * strain_life.ductility_coefficient,
          strain_life.strength_exponent + strain_life.ductility_exponent};
}

StrainLife compatible_strain_life(PowerTerm loop_energy, const Cyclic& cyclic, double loop_shape) {
  const double n = cyclic.hardening_exponent;
  const double c = loop_energy.exponent / (1 + n);
  const double ductility = std::pow(
      loop_energy.coefficient / (4 * loop_shape * cyclic.strength_coefficient), 1 / (1 + n));
  return {.strength_coefficient = cyclic.strength_coefficient * std::pow(ductility, n),
          .strength_exponent = n * c,
          .ductility_coefficient = ductility,
          .ductility_exponent = c,
          .provenance = {"energy_life and cyclic, by compatibility", Origin::derived}};
}

PowerTerm elastic_energy_curve(const StrainLife& strain_life, double modulus) {
  return {strain_life.strength_coefficient * strain_life.strength_coefficient / (2 * modulus),
          2 * strain_life.strength_exponent};
}

PowerTerm plastic_energy_curve(const StrainLife& strain_life, const Cyclic& cyclic) {
  return {strain_life.strength_coefficient * strain_life.ductility_coefficient /
              (1 + cyclic.hardening_exponent),
          strain_life.strength_exponent + strain_life.ductility_exponent};
}

std::optional<double> control_radius(const Material& material) {
  if (!material.poisson_ratio || !material.crack_threshold || !material.tensile.fatigue_limit) {
    return std::nullopt;
  }
  const double nu = *material.poisson_ratio;
  const double root_metres = *material.crack_threshold / (2 * *material.tensile.fatigue_limit);
  return 1e3 * (1 + nu) * (5 - 8 * nu) / (4 * std::numbers::pi) * root_metres * root_metres;
}

}  // namespace fatlife
