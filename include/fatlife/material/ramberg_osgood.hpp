// The Ramberg-Osgood curve, static or cyclic, and the three ways its constants are quoted.
#pragma once

#include <cmath>

namespace fatlife {

/// The plastic strain that defines a proof stress.
inline constexpr double proof_offset = 0.002;

/// ε = σ/E + (σ/K)^(1/n), for σ >= 0.
struct RambergOsgood {
  double modulus = 0;
  double strength_coefficient = 0;  ///< K
  double hardening_exponent = 0;    ///< n

  [[nodiscard]] double plastic_strain(double stress) const {
    return std::pow(stress / strength_coefficient, 1 / hardening_exponent);
  }
  [[nodiscard]] double strain(double stress) const {
    return stress / modulus + plastic_strain(stress);
  }
  [[nodiscard]] double stress_at_plastic_strain(double plastic) const {
    return strength_coefficient * std::pow(plastic, hardening_exponent);
  }
  [[nodiscard]] double proof_stress() const { return stress_at_plastic_strain(proof_offset); }

  /// dσ/dε
  [[nodiscard]] double slope(double stress) const {
    return 1 / (1 / modulus + plastic_strain(stress) / (hardening_exponent * stress));
  }

  /// The area under the curve up to `stress`.
  [[nodiscard]] double energy(double stress) const {
    return stress * (stress / (2 * modulus) + plastic_strain(stress) / (1 + hardening_exponent));
  }

  /// The n of MIL-HDBK-5's ε = σ/E + 0.002 (σ/F_ty)^n, and of Kassapoglou's ε = σ/E + K (σ/E)^n.
  [[nodiscard]] double stress_exponent() const { return 1 / hardening_exponent; }

  /// The K of Kassapoglou's form.
  [[nodiscard]] double strain_coefficient() const { return plastic_strain(modulus); }
};

/// The curve through two points, each given as a stress and its plastic strain.
inline RambergOsgood ramberg_osgood_through(double modulus, double low_stress, double low_plastic,
                                            double high_stress, double high_plastic) {
  const double exponent = std::log(high_stress / low_stress) / std::log(high_plastic / low_plastic);
  return {modulus, low_stress / std::pow(low_plastic, exponent), exponent};
}

/// Halford's α: the area of a Masing loop over Δσ Δε_p.
inline double masing_loop_shape(double hardening_exponent) {
  return (1 - hardening_exponent) / (1 + hardening_exponent);
}

}  // namespace fatlife
