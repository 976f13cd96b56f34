// The cyclic, strain-life and energy-life curves from strain-controlled tests.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "fatlife/material/fatigue_test.hpp"
#include "fatlife/material/material.hpp"

namespace fatlife {

struct StrainLifeFitOptions {
  double modulus = 0;
  /// ASTM E739 takes life as the dependent variable. Many published constants do not.
  bool life_is_independent = false;
  /// Derive the cyclic curve and the energy line from the strain-life constants.
  bool enforce_compatibility = false;
  /// Under this, plastic strain is the small difference of two large readings, and is mostly error.
  double least_plastic_strain = 4e-4;
  /// Where no test gives a stress, the stresses come from the metal's `cyclic` curve, if its origin
  /// is `given`. Otherwise they are estimated from its `family` and `ultimate_strength`.
  std::optional<Cyclic> cyclic;
  std::optional<Family> family;
  std::optional<double> ultimate_strength;
};

struct StrainLifeFit {
  Material material;  ///< the modulus, `cyclic`, `strain_life` and, with loop areas, `energy_life`
  std::size_t elastic_points = 0;
  std::size_t plastic_points = 0;
  double scatter = 0;                ///< RMS error of the total curve, in decades of life
  std::vector<std::string> remarks;  ///< which tests were left out of what, and why
  std::vector<std::string> warnings;
  /// `derived` from the given cyclic curve, or `estimated`, where the tests gave none.
  Origin stress_origin = Origin::given;
};

/// The stated plastic strain amplitude, else total less elastic.
double plastic_strain_of(const FatigueTest& test, double modulus);

/// The tests, where those with a total and a plastic strain but no stress have E times the rest.
std::vector<FatigueTest> with_stresses(std::span<const FatigueTest> tests, double modulus);

/// Throws InputError if the tests do not define falling lines.
StrainLifeFit fit_strain_life(std::span<const FatigueTest> stated,
                              const StrainLifeFitOptions& options);

}  // namespace fatlife
