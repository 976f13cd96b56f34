// Measures the figures of docs/laboratory-files.md for a fit to total strains alone.
#include <map>

#include <fmt/format.h>

#include "fatlife/fitting/strain_life_fit.hpp"
#include "fatlife/material/compatibility.hpp"

#include "calibrate/errors.hpp"
#include "fitting/total_strain_fit.hpp"
#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::calibration;
using namespace fatlife::test;

namespace {

const calibration::Evidence& strain_evidence() {
  static const calibration::Evidence evidence = [] {
    auto all = read_evidence(sample_path("life"));
    std::erase_if(all, [](const Point& point) { return point.is_stress_controlled(); });
    return all;
  }();
  return evidence;
}

StrainLife fitted_to_strains(const DataSheet& sheet, const std::vector<FatigueTest>& tests) {
  return fit_strain_life(tests, {.modulus = sheet.modulus,
                                 .family = sheet.family,
                                 .ultimate_strength = sheet.ultimate_strength})
      .material.strain_life.value();
}

// The evidence holds a published fit as its points at 1e2, 1e3 and so on.
StrainLife through_points(const Point& first, const Point& second) {
  const auto plastic = [](const Point& point) {
    return point.load.value - *point.stress_amplitude / point.specimen.sheet.modulus;
  };
  const double b = std::log10(*second.stress_amplitude / *first.stress_amplitude);
  const double c = std::log10(plastic(second) / plastic(first));
  return {*first.stress_amplitude / std::pow(200, b), b, plastic(first) / std::pow(200, c), c};
}

}  // namespace

TEST_CASE("published steels spread about the uniform material law as the fit assumes") {
  const calibration::Evidence& points = strain_evidence();
  std::array<Errors, 4> departures;
  Errors stresses;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const DataSheet& sheet = points[i].specimen.sheet;
    if (points[i].set != DataSet::steels || points[i].cycles != 100 ||
        sheet.ultimate_strength > 0.01 * sheet.modulus)
      continue;
    const PivotedLines found = pivoted(through_points(points[i], points[i + 1]));
    const PivotedLines law = pivoted(
        uniform_law_for(sheet.family, sheet.modulus, sheet.ultimate_strength).strain_life.value());
    for (std::size_t k = 0; k < law.size(); ++k) departures.at(k).add(found.at(k) - law.at(k));

    const std::span<const Point> decades(&points[i], 4);
    std::vector<FatigueTest> tests;
    for (const Point& point : decades)
      tests.push_back({.strain_amplitude = point.load.value, .cycles = point.cycles});
    const Response response(
        sheet.modulus,
        [&] {
          const Cyclic cyclic = compatible_cyclic(fitted_to_strains(sheet, tests));
          return RambergOsgood{sheet.modulus, cyclic.strength_coefficient,
                               cyclic.hardening_exponent};
        }(),
        std::nullopt);
    for (const Point& point : decades) {
      stresses.add(std::log(response.first_loading(point.load.value, Control::strain).stress /
                            *point.stress_amplitude));
    }
  }
  fmt::print("{} steels, stress {:.3f}\n", departures[0].count(), stresses.rms());
  REQUIRE(departures[0].count() > 400);
  for (std::size_t k = 0; k < departures.size(); ++k)
    CHECK(departures.at(k).rms() == relative(spread_about_law.at(k), 0.1));
  CHECK(stresses.rms() == printed("0.13"));  // a regression baseline, quoted in a warning
}

TEST_CASE("a fit of total strains predicts the strain that was left out") {
  std::map<std::pair<std::string, double>, std::vector<Point>> heats;
  for (const Point& point : strain_evidence()) {
    if (point.set == DataSet::chen)
      heats[{point.source, point.specimen.sheet.ultimate_strength}].push_back(point);
  }
  Errors errors;
  for (const auto& [heat, points] : heats) {
    for (const Point& hidden : points) {
      std::vector<FatigueTest> tests;
      for (const Point& point : points) {
        if (point.load.value != hidden.load.value)
          tests.push_back({.strain_amplitude = point.load.value, .cycles = point.cycles});
      }
      const DataSheet& sheet = hidden.specimen.sheet;
      const PowerSum curve = strain_life_curve(fitted_to_strains(sheet, tests), sheet.modulus);
      errors.add(std::log10(curve.solve(hidden.load.value).value() / (2 * hidden.cycles)));
    }
  }
  fmt::print("{} metals, {} tests, life {:.3f}\n", heats.size(), errors.count(), errors.rms());
  CHECK(errors.count() == 123);
  CHECK(errors.rms() == printed("0.13"));  // a regression baseline
}
