// What users of version 0.2.0 may have written, with the headers that they would have included.
// The loads are synthetic.
#include <iostream>

#include "fatlife/analysis/counting.hpp"
#include "fatlife/analysis/damage_job.hpp"
#include "fatlife/analysis/gate.hpp"
#include "fatlife/analysis/recommendation.hpp"
#include "fatlife/io/history_reader.hpp"
#include "fatlife/io/material_library.hpp"
#include "fatlife/material/data_sheet.hpp"
#include "fatlife/models/combined.hpp"
#include "fatlife/report/life_table.hpp"

using namespace fatlife;

namespace {

void check_a_design() {
  const Material material = load_material("7075-T6");
  const ChosenModels models =
      choose_models(material, {usual_models(), false, {0.5}, true}, {}, {}, std::vector{0.95});
  const auto& [model, evidence, source, shortest, longest] = *models.best;
  std::cout << "best " << model->name << ' ' << name_of(evidence_names, evidence) << ' '
            << models.predictors.size() << '\n';
  const LifeRequest request{.conditions = {{LoadKind::max_stress, 0, 0.1}},
                            .values = {300, 400},
                            .check = DesignCheck{1e6}};
  const auto [load, name, survival, life, margin, passes] = *worst_case(models, request);
  std::cout << "worst " << load.value << ' ' << name << ' ' << *life.cycles() << ' '
            << *margin->safety_factor << ' ' << passes << '\n';
  const LifeTable table(material, "built-in", models, request);
  int records = 0;
  table.for_each_record([&](const Row&) { ++records; });
  std::cout << "table " << records << ' ' << table.loads().size() << ' ' << table.values(0).size()
            << ' ' << table.view().front().title << '\n';
  std::cout << "shortfall "
            << largest_shortfall(models, load_material("7075-T6-sheet"), {}, table.loads()) << '\n';

  Material sheet{.family = Family::steel};
  sheet.tensile.ultimate_strength = 510;
  const Predictor estimate(find_model("calibrated"), from_data_sheet(sheet), {.survival = 0.95});
  const auto [factor, is_safe, status, notes] =
      check_design(estimate, {LoadKind::stress_amplitude, 160}, {1e6});
  std::cout << "sheet " << *factor << ' ' << is_safe << ' ' << name_of(status_names, status)
            << '\n';
}

void sum_histories() {
  const Material material = load_material("Man-Ten");
  const auto history = open_channels(
      Input::from_memory("history.csv", "stress (MPa)\n0\n350\n-150\n200\n-50\n300\n-350\n0\n"));
  const DamageOptions options{.residue = Residue::discard, .check = DesignCheck{1e4}};
  const ChosenModels models =
      choose_models(material, {{&find_model("swt")}, true}, {}, kind_of_load(*history, options));
  const DamageStudy study = sum_damage(*history, models.predictors, options);
  const auto& [sum, scale, margin, plane, width, view] = study.results.front();
  std::cout << "history " << *sum.damage() << ' ' << *scale << ' ' << *margin->safety_factor << ' '
            << study.extent->samples << ' ' << worst_case(models, study).passes << '\n';
  for (const auto& [kind, text] : study.warnings)
    std::cout << "warning " << (kind == Warning::Kind::unsafe_result) << '\n';

  const std::vector<Block> blocks{{{LoadKind::stress_amplitude, 300}, 1000}};
  std::cout << "blocks "
            << *sum_damage(blocks, models.predictors, {.target_repeats = 10}).results[0].scale
            << '\n';
  const std::vector<double> values{-2, 1, -3, 5, -1, 3, -4, 4, -2};
  ArrayHistory array(values);
  std::cout << "count " << count_history(array).cycles << '\n';
}

void combine_loads() {
  const Predictor findley(find_model("findley"), load_material("7075-T6"));
  const auto [prediction, plane, equivalent, width] = predict_combined(
      findley,
      {.kind = LoadKind::stress_amplitude, .value = 200, .shear_amplitude = 115, .phase = 90});
  std::cout << "combined " << *prediction.life.cycles() << ' ' << plane->parameter << ' ' << *width
            << '\n';
  const std::vector<double> normal{200, -200};
  const std::vector<double> shear{115, -115};
  ArrayHistory history;
  history.add({.description = "normal", .name = "sxx"}, normal);
  history.add({.description = "shear", .name = "sxy"}, shear);
  const DamageStudy study =
      sum_damage(history, {&findley, 1}, {.tensor = TensorChannels::components});
  std::cout << "tensors " << study.results[0].plane->parameter << '\n';

  const std::vector<FatigueTest> tests{{.stress_amplitude = 250, .cycles = 1e5}};
  const auto [scores, warnings, misses] = judge_tests({&findley, 1}, tests, {.max_rms = 1});
  std::cout << "gate " << *scores[0].score.rms() << ' ' << misses.size() << '\n';
}

}  // namespace

int main() {
  std::cout.precision(4);
  check_a_design();
  sum_histories();
  combine_loads();
}
