// Scores the criteria on published tension-torsion tests. With FATLIFE_ALL_SCORES set, it prints
// every figure of docs/combined-loads.md.
#include <map>

#include <fmt/format.h>

#include "fatlife/analysis/assessment.hpp"
#include "fatlife/analysis/recommendation.hpp"
#include "fatlife/fitting/material_fits.hpp"
#include "fatlife/io/table_reader.hpp"
#include "fatlife/models/combined.hpp"

#include "io/lab/combined_tests.hpp"
#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

struct TestedMetal {
  Material sheet;
  std::vector<CombinedTest> tests;
};

Family family_of_grade(const std::string& name) {
  const std::vector<std::pair<Family, std::vector<std::string>>> starts{
      {Family::aluminium, {"2024", "6061", "7075", "Al5083"}},
      {Family::stainless, {"1Cr18", "304", "410", "S347", "X5CrNi"}},
      {Family::titanium, {"BT9", "CP-Ti", "pureTi", "TC4"}},
      {Family::magnesium, {"AZ", "ZK"}},
      {Family::nickel, {"Haynes", "inconel"}},
      {Family::copper, {"CuZn"}}};
  for (const auto& [family, names] : starts) {
    if (std::ranges::any_of(names,
                            [&](const std::string& start) { return name.starts_with(start); }))
      return family;
  }
  return Family::steel;
}

// The files start with the name, the modulus, both strengths and Poisson's ratio.
std::vector<TestedMetal> tested_metals(const std::string& file) {
  const std::string path = sample_path("multiaxial/" + file);
  std::map<std::string, Material> sheets;
  TableReader(Input::open(path)).for_each_row([&](const TableRow& row) {
    if (!row.text(15).empty()) return;
    Material& sheet = sheets[row.text(0)];
    sheet.name = row.text(0);
    sheet.family = family_of_grade(sheet.name);
    sheet.elastic_modulus = row.optional_number(1);
    sheet.tensile = {.yield_strength = row.optional_number(2), .ultimate_strength = row.number(3)};
    if (row.optional_number(4) > 0.2 && row.optional_number(4) < 0.45)
      sheet.poisson_ratio = row.number(4);
  });
  std::vector<TestedMetal> metals;
  for (const auto& [name, sheet] : sheets) {
    const TestTableOptions options{.stress_unit = find_unit("MPa"), .where = "material=" + name};
    metals.push_back({sheet, read_combined_tests(Input::open(path), options, {}).content});
  }
  return metals;
}

// As `fit strain-life` does it. The axial tests give no stresses.
std::optional<Material> fitted_to_axial_tests(const TestedMetal& metal) {
  Material material = metal.sheet;
  std::vector<FatigueTest> axial;
  for (const CombinedTest& test : metal.tests) {
    if (path_of(test.load) == PathKind::axial)
      axial.push_back({.strain_amplitude = test.load.value, .cycles = test.cycles});
  }
  const auto is_combined = [](const CombinedTest& test) {
    return path_of(test.load) >= PathKind::in_phase;
  };
  if (axial.empty() || std::ranges::none_of(metal.tests, is_combined)) return std::nullopt;
  material.strain_life =
      fit_strain_life(axial, {.modulus = material.elastic_modulus.value(),
                              .family = material.family,
                              .ultimate_strength = material.tensile.ultimate_strength})
          .material.strain_life;
  return material;
}

// `model` is a name, or best, or von-mises. The last score is that of both kinds of combined path.
std::array<Score, 5> scores_by_path(const std::vector<TestedMetal>& metals,
                                    const std::string& model, bool is_fitted) {
  std::array<Score, 5> scores;
  for (const TestedMetal& metal : metals) {
    const auto material = is_fitted ? fitted_to_axial_tests(metal) : metal.sheet;
    if (!material) continue;
    ModelOptions options;
    if (model == "von-mises") options.equivalent = Equivalent::von_mises;
    const ModelChoice choice =
        model == "best" ? ModelChoice{.with_best = true}
                        : ModelChoice{{&find_model(options.equivalent ? "manson-coffin" : model)}};
    const detail::ReadyInputs inputs(*material, options);
    const Load kind{.kind = metal.tests[0].load.kind, .mean_shear = 1};
    if (!recommend(inputs.material, options, kind)) continue;
    const Predictor predictor =
        std::move(choose_models(*material, choice, options, kind).predictors[0]);
    for (const CombinedTest& test : metal.tests) {
      const Comparison comparison = compare(predictor, test);
      scores.at(static_cast<std::size_t>(path_of(test.load))).add(comparison);
      if (path_of(test.load) >= PathKind::in_phase) scores.back().add(comparison);
    }
  }
  fmt::print("{}, {}\n", model, is_fitted ? "fitted to axial tests" : "from the data sheet");
  for (std::size_t i = 0; i < scores.size(); ++i) {
    const Score& score = scores[i];
    if (!score.rms()) continue;
    fmt::print(
        "  {:12} {:3} tests, {} with no life, within 2 {:.3f}, within 3 {:.3f}, RMS {:.3f}, bias "
        "{:+.3f}\n",
        i < 4 ? path_kind_names[i].name : "combined", score.points(), score.no_life(),
        *score.shares_within()[0], *score.shares_within()[1], *score.rms(), *score.bias());
  }
  return scores;
}

bool wants_all_scores() {
  return std::getenv("FATLIFE_ALL_SCORES") != nullptr;  // NOLINT(concurrency-mt-unsafe)
}

Load load_at_limit(const TableRow& row) {
  return {.kind = LoadKind::stress_amplitude,
          .value = row.number(4),
          .mean_stress = row.number(5),
          .shear_amplitude = row.number(6),
          .mean_shear = row.number(7),
          .phase = row.number(8)};
}

// Of the load that findley holds equal to the axial limit, over the measured one, less one.
double limit_error(const TableRow& row, bool knows_torsion) {
  Material material;
  material.stress_life = StressLife{row.number(1), 1e6, 10};
  const double sine = 2 * row.number(2) / row.number(1) - 1;
  if (knows_torsion) material.multiaxial.findley_k = sine / std::sqrt(1 - sine * sine);
  const Load load = load_at_limit(row);
  return check_design(Predictor(find_model("findley"), material), load, {1e6})
             .safety_factor.value() -
         1;
}

// The recommended factor on a load that is known to give this life, less one. Positive is unsafe.
double stress_error(const Material& material, const Load& load, double life) {
  return assess(material, load, {.check = DesignCheck{life}})
             .answer.margin.value()
             .safety_factor.value() -
         1;
}

double reported_rms(std::string_view what, const std::vector<double>& errors) {
  double square = 0;
  for (const double error : errors) square += error * error / static_cast<double>(errors.size());
  fmt::print("{}, {} tests: RMS {:.3f}, most unsafe {:+.3f}\n", what, errors.size(),
             std::sqrt(square), std::ranges::max(errors));
  return std::sqrt(square);
}

bool has_a_mean(const Load& load) {
  return load.mean_stress.value_or(0) != 0 || load.mean_shear != 0;
}

}  // namespace

TEST_CASE("with constants from axial tests, the recommended model predicts combined tests") {
  const std::vector<TestedMetal> metals = tested_metals("chen2024.csv");
  const Score combined = scores_by_path(metals, "best", true).back();
  CHECK(combined.points() == 182);
  // No worse than fatemi-socie, which puts 143 within a factor of 2 and 171 within 3.
  CHECK(combined.shares_within()[0] >= 0.785);
  CHECK(combined.shares_within()[1] >= 0.939);
  CHECK(combined.rms().value() <= 0.2535);
  if (!wants_all_scores()) return;
  for (const char* model : {"fatemi-socie", "brown-miller", "swt", "energy-parameter", "von-mises"})
    scores_by_path(metals, model, true);
  scores_by_path(metals, "best", false);
  for (const char* model : {"best", "fatemi-socie", "findley"})
    scores_by_path(tested_metals("stress_controlled.csv"), model, false);
}

TEST_CASE("findley predicts fatigue limits out of phase") {
  for (const bool knows_torsion : {true, false}) {
    std::array<std::vector<double>, 2> errors;
    TableReader(Input::open(sample_path("multiaxial/fatigue_limits.csv")))
        .for_each_row([&](const TableRow& row) {
          errors.at(std::remainder(row.number(8), 180) == 0 ? 0 : 1)
              .push_back(limit_error(row, knows_torsion));
        });
    REQUIRE(errors[1].size() == 32);
    for (const std::vector<double>& each : errors) {
      double bias = 0;
      double square = 0;
      for (const double error : each) {
        bias += error / static_cast<double>(each.size());
        square += error * error / static_cast<double>(each.size());
      }
      fmt::print("findley, k {}, {} limits: RMS {:.3f}, bias {:+.3f}, most unsafe {:+.3f}\n",
                 knows_torsion ? "from torsion" : "0.3", each.size(), std::sqrt(square), bias,
                 std::ranges::max(each));
      if (knows_torsion && &each == &errors[1]) CHECK(std::sqrt(square) <= 0.09);
    }
  }
}

// These two compare with a separate calculation: a grid of planes, and a least-squares Walker line.
TEST_CASE("the default method predicts fatigue limits with a mean stress") {
  std::vector<double> errors;
  TableReader(Input::open(sample_path("multiaxial/fatigue_limits.csv")))
      .for_each_row([&](const TableRow& row) {
        const Load load = load_at_limit(row);
        if (has_a_mean(load))
          errors.push_back(
              stress_error({.stress_life = StressLife{row.number(1), 1e6, 10}}, load, 1e6));
      });
  REQUIRE(errors.size() == 20);
  CHECK(reported_rms("limits with a mean", errors) == within(0.1382, 0.001));
}

TEST_CASE("the default method predicts Wang's tests with a mean stress from his axial ones") {
  const std::vector<TestedMetal> metals = tested_metals("stress_controlled.csv");
  const auto wang = std::ranges::find_if(
      metals, [](const TestedMetal& each) { return each.sheet.name.ends_with("Wang"); });
  std::vector<FatigueTest> axial;
  for (const CombinedTest& test : wang->tests) {
    if (path_of(test.load) == PathKind::axial)
      axial.push_back({.stress_amplitude = test.load.value,
                       .mean_stress = test.load.mean_stress,
                       .cycles = test.cycles});
  }
  const Material fitted = fit_stress_life_tests(axial).material;
  std::array<std::vector<double>, 2> errors;
  for (const CombinedTest& test : wang->tests) {
    if (path_of(test.load) != PathKind::axial && has_a_mean(test.load))
      errors.at(path_of(test.load) == PathKind::torsion ? 0 : 1)
          .push_back(stress_error(fitted, test.load, test.cycles));
  }
  CHECK(reported_rms("Wang, torsion", errors[0]) == within(0.0654, 0.001));
  CHECK(reported_rms("Wang, combined", errors[1]) == within(0.069, 0.001));
}
