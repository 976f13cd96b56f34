#include "fatlife/fitting/strain_life_fit.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "fatlife/material/compatibility.hpp"
#include "fatlife/material/ramberg_osgood.hpp"
#include "fatlife/numerics/least_squares.hpp"
#include "fatlife/numerics/roots.hpp"
#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "fitting/total_strain_fit.hpp"
#include "material/value_checks.hpp"
#include "support/require.hpp"

namespace fatlife {
namespace {

// Pairs on logarithmic axes.
struct LogPairs {
  std::vector<double> x;
  std::vector<double> y;

  void add(double first, double second) {
    x.push_back(std::log(first));
    y.push_back(std::log(second));
  }

  // y = coefficient x^exponent, whichever of the two is taken as dependent.
  [[nodiscard]] PowerTerm power_law(bool y_is_dependent, std::string_view what) const {
    const auto line = y_is_dependent ? fit_line(x, y) : fit_line(y, x);
    if (!line || line->slope == 0) {
      throw InputError(
          fmt::format("{} needs failures at two or more levels, but has {} usable test{}", what,
                      x.size(), x.size() == 1 ? "" : "s"));
    }
    if (y_is_dependent) return {std::exp(line->intercept), line->slope};
    return {std::exp(-line->intercept / line->slope), 1 / line->slope};
  }
};

struct SortedTests {
  std::vector<FatigueTest> used;
  std::vector<FatigueTest> plastic;  // those of them with enough plastic strain
  // Numbered from 1, in the order of the table.
  std::vector<std::string> runouts;
  std::vector<std::string> with_mean;
  std::vector<std::string> nearly_elastic;
};

SortedTests sorted_tests(const std::vector<FatigueTest>& tests,
                         const StrainLifeFitOptions& options) {
  SortedTests sorted;
  for (std::size_t i = 0; i < tests.size(); ++i) {
    const FatigueTest& test = tests[i];
    if (!test.is_runout &&
        (!test.stress_amplitude || !(test.strain_amplitude || test.plastic_strain_amplitude))) {
      throw InputError(fmt::format(
          "test {} lacks its stress or its strain; the fit needs both, to tell elastic "
          "from plastic strain. If a column holds it, give `stress_column` or `strain_column`",
          i + 1));
    }
    const bool has_mean =
        std::abs(test.mean_stress.value_or(0)) > test.stress_amplitude.value_or(0) / 3;
    if (test.is_runout || has_mean) {
      (test.is_runout ? sorted.runouts : sorted.with_mean).push_back(std::to_string(i + 1));
      continue;
    }
    sorted.used.push_back(test);
    const double strain = plastic_strain_of(test, options.modulus);
    if (strain < options.least_plastic_strain || strain <= 0) {
      sorted.nearly_elastic.push_back(std::to_string(i + 1));
    } else {
      sorted.plastic.push_back(test);
    }
  }
  return sorted;
}

bool has_total_strains_alone(const std::vector<FatigueTest>& tests) {
  return !tests.empty() && std::ranges::all_of(tests, [](const FatigueTest& test) {
    return test.strain_amplitude && !test.stress_amplitude && !test.plastic_strain_amplitude;
  });
}

void take_stresses_from(const Cyclic& cyclic, double modulus, std::vector<FatigueTest>& tests) {
  const RambergOsgood curve{modulus, cyclic.strength_coefficient, cyclic.hardening_exponent};
  for (FatigueTest& test : tests) {
    const double strain = *test.strain_amplitude;
    test.stress_amplitude = find_root([&](double stress) { return curve.strain(stress) - strain; },
                                      {0, 1.001 * modulus * strain});
  }
}

Estimate law_for(const StrainLifeFitOptions& options) {
  if (!options.family || !options.ultimate_strength) {
    throw InputError(
        "the tests give no stresses. If a column holds them, give `stress_column`. If they were "
        "not measured, give `family` and `ultimate`, from which they are estimated");
  }
  if (options.life_is_independent)
    throw InputError("`life_independent` needs tests that give their stresses");
  require_positive("ultimate", *options.ultimate_strength);
  return uniform_law_for(*options.family, options.modulus, *options.ultimate_strength);
}

StrainLife fit_two_lines(const SortedTests& tests, const StrainLifeFitOptions& options) {
  LogPairs elastic;
  LogPairs plastic;
  for (const FatigueTest& test : tests.used) elastic.add(2 * test.cycles, *test.stress_amplitude);
  for (const FatigueTest& test : tests.plastic)
    plastic.add(2 * test.cycles, plastic_strain_of(test, options.modulus));
  const PowerTerm basquin = elastic.power_law(options.life_is_independent, "the elastic line");
  const PowerTerm coffin =
      plastic.power_law(options.life_is_independent,
                        "the plastic line, with the plastic strains above `least_plastic_strain`,");
  if (!(coffin.exponent < basquin.exponent && basquin.exponent < 0)) {
    throw InputError(
        fmt::format("the tests give b = {:.3g} and c = {:.3g}, but c < b < 0 is needed; check the "
                    "columns and the modulus",
                    basquin.exponent, coffin.exponent));
  }
  return {basquin.coefficient, basquin.exponent, coffin.coefficient, coffin.exponent};
}

Cyclic fit_cyclic_curve(const std::vector<FatigueTest>& tests, double modulus) {
  LogPairs tips;
  for (const FatigueTest& test : tests)
    tips.add(plastic_strain_of(test, modulus), *test.stress_amplitude);
  const PowerTerm hardening = tips.power_law(true, "the cyclic curve");
  return {hardening.coefficient, hardening.exponent};
}

void remark_on(std::vector<std::string>& remarks, const std::vector<std::string>& tests,
               std::string_view reason) {
  if (!tests.empty())
    remarks.push_back(fmt::format("{} {}: test{} {}", tests.size(), reason,
                                  tests.size() == 1 ? "" : "s", join(tests)));
}

EnergyLife fit_energy(const std::vector<FatigueTest>& tests, const StrainLife& constants,
                      const StrainLifeFitOptions& options) {
  LogPairs areas;
  double products = 0;
  double squares = 0;
  for (const FatigueTest& test : tests) {
    if (!(test.loop_area > 0)) continue;
    const double box = 4 * *test.stress_amplitude * plastic_strain_of(test, options.modulus);
    areas.add(2 * test.cycles, *test.loop_area);
    products += box * *test.loop_area;
    squares += box * box;
  }
  if (areas.x.empty()) return {};
  const double shape = products / squares;
  const PowerTerm line = options.enforce_compatibility
                             ? compatible_loop_energy(constants, shape)
                             : areas.power_law(options.life_is_independent, "the energy line");
  return {.coefficient = line.coefficient,
          .exponent = line.exponent,
          .loop_shape = shape,
          .tested = constants.tested};
}

double total_scatter(const std::vector<FatigueTest>& tests, const StrainLife& constants,
                     double modulus) {
  const PowerSum strain = strain_life_curve(constants, modulus);
  double squares = 0;
  for (const FatigueTest& test : tests) {
    const double total = *test.stress_amplitude / modulus + plastic_strain_of(test, modulus);
    squares += std::pow(std::log10(strain.solve(total).value_or(0) / (2 * test.cycles)), 2);
  }
  return std::sqrt(squares / static_cast<double>(tests.size()));
}

std::vector<std::string> doubts(const StrainLifeFit& fit, const SortedTests& tests,
                                double modulus) {
  std::vector<std::string> warnings;
  double least = HUGE_VAL;
  double most = 0;
  for (const FatigueTest& test : tests.plastic) {
    least = std::min(least, plastic_strain_of(test, modulus));
    most = std::max(most, plastic_strain_of(test, modulus));
  }
  const bool is_thin = tests.plastic.size() < 4 || most < 3 * least;
  if (is_thin && fit.stress_origin == Origin::estimated) {
    warnings.emplace_back(
        "the tests show little of the plastic line, so it is largely an estimate; use the fit only "
        "at the tested strains");
  } else if (is_thin) {
    warnings.push_back(
        fmt::format("the plastic line rests on {} tests that span a factor of {:.2g} in plastic "
                    "strain, so c and n' are poorly known",
                    tests.plastic.size(), most / least));
  }
  if (fit.scatter > 0.4)
    warnings.push_back(fmt::format(
        "the fitted curve misses the tests by {:.2g} decades; look at its plot before you use it",
        fit.scatter));
  if (std::ranges::any_of(tests.used, [&](const FatigueTest& test) {
        return plastic_strain_of(test, modulus) < -0.15 * *test.stress_amplitude / modulus;
      }))
    warnings.emplace_back(
        "some tests have clearly less strain than the modulus gives them; check the modulus and "
        "the units");
  return warnings;
}

// With the tests' own stresses, or those of a known cyclic curve.
Material from_two_lines(const SortedTests& tests, const StrainLifeFitOptions& options) {
  Material material;
  material.strain_life = fit_two_lines(tests, options);
  material.cyclic = options.enforce_compatibility
                        ? compatible_cyclic(*material.strain_life)
                        : fit_cyclic_curve(tests.plastic, options.modulus);
  material.cyclic->provenance = {};
  return material;
}

}  // namespace

double plastic_strain_of(const FatigueTest& test, double modulus) {
  return test.plastic_strain_amplitude.value_or(test.strain_amplitude.value_or(0) -
                                                test.stress_amplitude.value_or(0) / modulus);
}

std::vector<FatigueTest> with_stresses(std::span<const FatigueTest> tests, double modulus) {
  std::vector<FatigueTest> filled(tests.begin(), tests.end());
  for (FatigueTest& test : filled) {
    if (!test.stress_amplitude && test.plastic_strain_amplitude &&
        test.strain_amplitude > test.plastic_strain_amplitude)
      test.stress_amplitude = modulus * (*test.strain_amplitude - *test.plastic_strain_amplitude);
  }
  return filled;
}

StrainLifeFit fit_strain_life(std::span<const FatigueTest> stated,
                              const StrainLifeFitOptions& options) {
  check_tests(stated);
  require_positive("modulus", options.modulus);
  require_within("least_plastic_strain", options.least_plastic_strain, 0, 1);
  std::vector<FatigueTest> tests = with_stresses(stated, options.modulus);
  StrainLifeFit fit;
  std::vector<std::string> without_stress;
  for (std::size_t i = 0; i < tests.size(); ++i) {
    if (tests[i].stress_amplitude != stated[i].stress_amplitude)
      without_stress.push_back(std::to_string(i + 1));
  }
  std::optional<Estimate> law;
  if (has_total_strains_alone(tests)) {
    // A curve that was derived from earlier constants would only hand those on.
    if (!options.cyclic || options.cyclic->provenance.origin != Origin::given) {
      law = law_for(options);
    } else if (options.enforce_compatibility) {
      throw InputError(
          "`compatible` cannot change the cyclic curve that gives the tests their stresses");
    }
    fit.stress_origin = law ? Origin::estimated : Origin::derived;
    take_stresses_from(law ? law->cyclic : *options.cyclic, options.modulus, tests);
  }
  SortedTests sorted = sorted_tests(tests, options);
  if (law) {
    fit.material.strain_life = fit_total_strain(sorted.used, options.modulus, *law->strain_life);
    fit.material.cyclic = compatible_cyclic(*fit.material.strain_life);
    take_stresses_from(*fit.material.cyclic, options.modulus, sorted.used);
    take_stresses_from(*fit.material.cyclic, options.modulus, sorted.plastic);
  } else {
    fit.material = from_two_lines(sorted, options);
  }
  // A curve that these tests did not measure stays out of the material's file.
  if (fit.stress_origin == Origin::derived) fit.material.cyclic = options.cyclic;
  if (fit.stress_origin != Origin::given) fit.material.cyclic->provenance.origin = Origin::derived;

  StrainLife& constants = *fit.material.strain_life;
  const auto [shortest, longest] =
      std::ranges::minmax_element(sorted.used, {}, &FatigueTest::cycles);
  constants.tested = {shortest->cycles, longest->cycles};
  fit.material.elastic_modulus = options.modulus;
  fit.material.energy_life = fit_energy(sorted.plastic, constants, options);
  fit.elastic_points = sorted.used.size();
  fit.plastic_points = sorted.plastic.size();
  fit.scatter = total_scatter(sorted.used, constants, options.modulus);
  fit.warnings = doubts(fit, sorted, options.modulus);
  if (law && departure_from_law(constants, *law->strain_life) > 3) {
    fit.warnings.emplace_back(
        "the tests are unlike those of other metals of this strength; check the units, the family "
        "and the modulus, and use the fit only at the tested strains");
  }
  remark_on(fit.remarks, without_stress, "given the stress E (total - plastic strain)");
  remark_on(fit.remarks, sorted.runouts, "left out as runouts");
  remark_on(fit.remarks, sorted.with_mean,
            "left out for a mean stress above a third of the amplitude");
  if (!law) {
    remark_on(
        fit.remarks, sorted.nearly_elastic,
        fmt::format("left out of the plastic line and the cyclic curve for negligible plastic "
                    "strain (under {:g})",
                    options.least_plastic_strain));
  }
  return fit;
}

}  // namespace fatlife
