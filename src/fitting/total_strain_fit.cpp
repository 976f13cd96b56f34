#include "fitting/total_strain_fit.hpp"

#include <algorithm>
#include <cmath>

#include "fatlife/material/compatibility.hpp"
#include "fatlife/numerics/least_squares.hpp"
#include "fatlife/support/error.hpp"

namespace fatlife {
namespace {

constexpr double elastic_pivot = 1e4;
constexpr double plastic_pivot = 1e3;

// The assumed scatter of one heat's tests, in decades of life.
constexpr double scatter_of_tests = 0.15;

StrainLife unpivoted(std::span<const double> lines) {
  return {std::exp(lines[0]) / std::pow(elastic_pivot, lines[1]), lines[1],
          std::exp(lines[2]) / std::pow(plastic_pivot, lines[3]), lines[3]};
}

}  // namespace

Estimate uniform_law_for(Family family, double modulus, double ultimate_strength) {
  const bool is_light =
      family == Family::aluminium || family == Family::titanium || family == Family::magnesium;
  if (!is_light && ultimate_strength > 0.01 * modulus) {
    throw InputError(
        "the tests give no stresses, and these cannot be estimated for an ultimate strength above "
        "1 % of the modulus; check both, or give the material a `cyclic` block");
  }
  Material sheet;
  sheet.family = is_light ? Family::aluminium : Family::steel;
  sheet.elastic_modulus = modulus;
  sheet.tensile.ultimate_strength = ultimate_strength;
  return estimate_constants(sheet, Estimator::uniform_material_law);
}

PivotedLines pivoted(const StrainLife& constants) {
  const double b = constants.strength_exponent;
  const double c = constants.ductility_exponent;
  return {std::log(constants.strength_coefficient * std::pow(elastic_pivot, b)), b,
          std::log(constants.ductility_coefficient * std::pow(plastic_pivot, c)), c};
}

// With normal errors in log life and a normal prior, the mode is a least-squares fit in which each
// of the law's four values counts as one more observation.
StrainLife fit_total_strain(std::span<const FatigueTest> failures, double modulus,
                            const StrainLife& law) {
  std::vector<double> log_strains;
  std::vector<double> log_lives;
  for (const FatigueTest& test : failures) {
    log_strains.push_back(std::log(*test.strain_amplitude));
    log_lives.push_back(std::log(test.cycles));
  }
  const auto trend = fit_line(log_strains, log_lives);
  if (!trend) throw InputError("the fit needs failures at two or more strains");
  if (trend->slope >= 0)
    throw InputError(
        "the lives do not fall as the strain rises; check the columns and their order");
  const PivotedLines expected = pivoted(law);
  const auto residuals = [&](std::span<const double> lines, std::span<double> errors) {
    if (!(lines[3] < lines[1] && lines[1] < 0)) {
      std::ranges::fill(errors, NAN);
      return;
    }
    for (std::size_t i = 0; i < expected.size(); ++i)
      errors[i] = (lines[i] - expected.at(i)) / spread_about_law.at(i);
    const PowerSum curve = strain_life_curve(unpivoted(lines), modulus);
    for (std::size_t i = 0; i < failures.size(); ++i) {
      const double reversals = curve.solve(*failures[i].strain_amplitude).value_or(NAN);
      errors[expected.size() + i] =
          std::log10(reversals / (2 * failures[i].cycles)) / scatter_of_tests;
    }
  };
  const auto lines = fit_parameters(residuals, expected.size() + failures.size(),
                                    {expected.begin(), expected.end()});
  if (!lines)
    throw InputError("no strain-life curve fits these tests; check their columns and units");
  return unpivoted(*lines);
}

double departure_from_law(const StrainLife& constants, const StrainLife& law) {
  const PivotedLines found = pivoted(constants);
  const PivotedLines expected = pivoted(law);
  double largest = 0;
  for (std::size_t i = 0; i < found.size(); ++i)
    largest = std::max(largest, std::abs(found.at(i) - expected.at(i)) / spread_about_law.at(i));
  return largest;
}

}  // namespace fatlife
