// Morrow's compatibility equations as Atzori, Ricotta and Meneghetti (2018) give them, Eqs. 6
// and 7. They link the strain-life, cyclic and energy-life curves, so that a missing one can be
// derived.
#pragma once

#include "fatlife/material/material.hpp"
#include "fatlife/numerics/power_sum.hpp"

namespace fatlife {

/// Strain amplitude against reversals, with σ'f less `mean_stress`: Eq. 1.
PowerSum strain_life_curve(const StrainLife& constants, double modulus, double mean_stress = 0);

/// n' = b/c, K' = σ'f / ε'f^n'
Cyclic compatible_cyclic(const StrainLife& strain_life);

/// The loop area against reversals: ΔW'p = 4 α σ'f ε'f, a = b + c
PowerTerm compatible_loop_energy(const StrainLife& strain_life, double loop_shape);

/// The inverse of both: strain-life constants from the loop energy and the cyclic curve.
StrainLife compatible_strain_life(PowerTerm loop_energy, const Cyclic& cyclic, double loop_shape);

/// The energy under the cyclic curve against reversals, elastic and plastic parts: Eq. 3.
PowerTerm elastic_energy_curve(const StrainLife& strain_life, double modulus);
PowerTerm plastic_energy_curve(const StrainLife& strain_life, const Cyclic& cyclic);

/// Lazzarin and Zambardi's control radius in mm, (1+ν)(5-8ν)/(4π) (ΔK_th/Δσ₀)². Empty unless the
/// material has Poisson's ratio, a crack threshold and a fatigue limit.
std::optional<double> control_radius(const Material& material);

}  // namespace fatlife
