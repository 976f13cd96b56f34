#include "calibrate/report.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "fatlife/io/validation_data.hpp"

#include "calibrate/scores.hpp"

namespace fatlife::calibration {
namespace {

struct Part {
  std::string name;
  Filter keep;
};

Filter in_family(Family family, const Filter& keep) {
  return [=](const Point& point) { return point.sheet.family == family && keep(point); };
}

std::vector<Part> main_parts() {
  std::vector<Part> parts;
  const auto add = [&](DataSet set, Control control) {
    parts.push_back({fmt::format("{}, {}", rules_of(set).name, name_of(control_names, control)),
                     part_of(set, control)});
  };
  add(DataSet::grid, Control::stress);
  for (const DataSet set : {DataSet::zhao_jiang, DataSet::chen, DataSet::fde, DataSet::steels}) {
    if (set != DataSet::chen) add(set, Control::stress);
    add(set, Control::strain);
  }
  parts.push_back({"All titanium", in_family(Family::titanium, &Point::is_fitted)});
  return parts;
}

constexpr std::array all_families{Family::steel, Family::aluminium, Family::titanium,
                                  Family::other};

std::vector<Part> weak_parts() {
  const auto grid_at = [](double cycles) {
    return [=](const Point& point) { return point.set == DataSet::grid && point.cycles == cycles; };
  };
  std::vector<Part> parts{
      {"Grid at 1e4 cycles", grid_at(1e4)},
      {"Grid at 1e7 cycles", grid_at(1e7)},
      {"Grid at 1e7 cycles, steel", in_family(Family::steel, grid_at(1e7))},
      {"Grid, PH13-8Mo",
       [key = alloy_key("PH13-8Mo")](const Point& point) { return point.alloy == key; }},
      {"Zhao and Jiang, strain, with lives under 100", [](const Point& point) {
         return point.set == DataSet::zhao_jiang && point.load.control() == Control::strain;
       }}};
  for (const Family family : all_families) {
    parts.push_back({fmt::format("Chen, {}", name_of(family_names, family)),
                     in_family(family, part_of(DataSet::chen, Control::strain))});
  }
  return parts;
}

std::string table_head(std::string_view title, const std::vector<std::string_view>& columns) {
  std::string rule = "|";
  for (std::size_t i = 0; i < columns.size(); ++i) rule += "---|";
  return fmt::format("\n## {}\n\n| {} |\n{}\n", title, fmt::join(columns, " | "), rule);
}

std::string score_cell(const Score& score) {
  if (!score.rms()) return " – |";
  return fmt::format(" {:.3f} ({:+.2f}){} |", *score.rms(), *score.bias(),
                     score.no_life() > 0 ? fmt::format(", {} refused", score.no_life()) : "");
}

std::string error_tables(const Evidence& evidence, const Calibration& calibration) {
  std::vector<double> in_sample;
  for (const Point& point : evidence)
    in_sample.push_back(median_cycles(calibration.constants, point));
  const std::array lives{in_sample, calibration.left_out, lives_without_data_set(evidence)};
  std::vector<std::string_view> columns{"Part", "Points", "In sample", "Alloy out", "Data set out"};
  for (const Estimator estimator : classical_estimators)
    columns.push_back(name_of(estimator_names, estimator));

  const auto table = [&](std::string_view title, const std::vector<Part>& parts) {
    std::string text = table_head(title, columns);
    for (const auto& [name, keep] : parts) {
      text += fmt::format("| {} | {} |", name, std::ranges::count_if(evidence, keep));
      for (const auto& method : lives) text += score_cell(score_lives(evidence, method, keep));
      for (const Estimator estimator : classical_estimators)
        text += score_cell(score_estimator(evidence, estimator, keep));
      text += '\n';
    }
    return text;
  };
  return table("RMS error (bias) in decades", main_parts()) + table("Weak places", weak_parts());
}

std::string band_table(const Evidence& evidence, const Calibration& calibration) {
  std::string text = table_head(
      "Lives outside the band about the left-out median, %",
      {"Part", "Below, alloy out", "Above", "Inside", "Below, shipped spreads", "Above", "Inside"});
  std::vector<Part> parts = main_parts();
  parts.push_back({"All measured lives", is_fitted_test});
  for (const auto& [name, keep] : parts) {
    text += fmt::format("| {} |", name);
    for (const Spreads spreads : {Spreads::without_alloy, Spreads::shipped}) {
      const Tails tails = band_tails(evidence, calibration, spreads, keep);
      text += fmt::format(" {:.1f} | {:.1f} | {:.1f} |", 100 * tails.below, 100 * tails.above,
                          100 * tails.inside());
    }
    text += '\n';
  }
  return text;
}

double stress_ratio_of(const Point& point) {
  Load load = point.load;
  if (!load.mean_stress) return load.ratio;
  load.value = point.stress_amplitude.value_or(load.value);
  return *load.applied().ratio();
}

std::string range_table(const Evidence& evidence) {
  std::string text =
      table_head("Range of the evidence", {"Family", "Ultimate strength, MPa", "Cycles", "R"});
  for (const Family family : all_families) {
    std::array<std::set<double>, 3> values;
    for (const Point& point : evidence) {
      if (point.sheet.family != family || !point.is_fitted()) continue;
      values[0].insert(point.sheet.ultimate_strength);
      values[1].insert(point.cycles);
      values[2].insert(stress_ratio_of(point));
    }
    if (values[0].empty()) continue;
    text += fmt::format("| {} |", name_of(family_names, family));
    for (const auto& range : values)
      text += fmt::format(" {:.4g} to {:.4g} |", *range.begin(), *range.rbegin());
    text += '\n';
  }
  return text;
}

std::array<double, 5> values_of(const CalibratedCyclic& cyclic) {
  return {cyclic.proof, cyclic.aluminium_proof, cyclic.proof_trend, cyclic.hardening,
          cyclic.hardening_trend};
}

std::array<double, 8> values_of(const CalibratedLife& life) {
  return {life.strength,    life.strength_trend, life.titanium_strength, life.slope,
          life.slope_trend, life.ductility,      life.ductility_trend,   life.mean_resistance};
}

}  // namespace

std::string score_tables(const Evidence& evidence, const Calibration& calibration) {
  return fmt::format("# Calibration on {} points, in {} folds\n",
                     std::ranges::count_if(evidence, &Point::is_fitted),
                     calibration.without_alloy.size()) +
         error_tables(evidence, calibration) + band_table(evidence, calibration) +
         range_table(evidence);
}

std::string constants_source(const CalibratedConstants& constants) {
  return fmt::format(
      "// Written by `./run calibrate FOLDER --write .`; see docs/calibrated.md.\n"
      ".cyclic = {{{:.6g}}},\n.life = {{{:.6g}}},\n"
      ".below = {{{:.6g}, {:.6g}}},\n.above = {{{:.6g}, {:.6g}}},\n",
      fmt::join(values_of(constants.cyclic), ", "), fmt::join(values_of(constants.life), ", "),
      constants.below.short_life, constants.below.long_life, constants.above.short_life,
      constants.above.long_life);
}

std::string left_out_csv(const Calibration& calibration) {
  std::string text =
      "# The constants of `calibrated` without each alloy. Written by `./run calibrate FOLDER "
      "--write .`\n"
      "alloy,proof,aluminium_proof,proof_trend,hardening,hardening_trend,strength,strength_trend,"
      "titanium_strength,slope,slope_trend,ductility,ductility_trend,mean_resistance\n";
  std::set<std::string> written;
  for (const ValidationCurve& curve : validation_curves()) {
    if (grid_points(curve).empty() || !written.insert(curve.alloy).second) continue;
    const CalibratedConstants& constants = calibration.without_alloy.at(alloy_key(curve.alloy));
    text +=
        fmt::format("{},{:.6g},{:.6g}\n", curve.alloy, fmt::join(values_of(constants.cyclic), ","),
                    fmt::join(values_of(constants.life), ","));
  }
  return text;
}

}  // namespace fatlife::calibration
