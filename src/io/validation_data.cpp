#include "fatlife/io/validation_data.hpp"

#include <fmt/format.h>

#include "fatlife/io/material_library.hpp"
#include "fatlife/material/handbook_curve.hpp"
#include "fatlife/support/text.hpp"
#include "fatlife/units/quantity.hpp"

#include "io/embedded_data.hpp"
#include "io/table/columns.hpp"
#include "models/equations/calibrated_form.hpp"

namespace fatlife {
namespace {

constexpr TableOptions plain_csv{',', '.'};

Input embedded(const std::string& name) {
  return Input::from_memory(name, std::string(embedded_text("validation/" + name)));
}

std::optional<double> from_ksi(std::optional<double> value) {
  return value ? std::optional(*value * megapascals_per_ksi) : std::nullopt;
}

// The constants of `calibrated` from fits that never saw an alloy, which give it a fair score.
// For an alloy as data/validation/curves.csv names it. Empty for one added since the last refit.
std::optional<CalibratedConstants> calibrated_without(std::string_view alloy) {
  TableReader table(embedded("calibrated_left_out.csv"), plain_csv);
  std::optional<CalibratedConstants> constants;
  table.for_each_row([&](const TableRow& row) {
    if (row.text(0) != alloy) return;
    std::size_t column = 0;
    for (const auto& [name, value] : curve_columns(constants.emplace()))
      *value = row.number(++column);
  });
  return constants;
}

ValidationCurve read_curve(const TableRow& row) {
  const Material holder = load_material(MaterialLocation{row.text(2), true});
  ValidationCurve curve{
      .alloy = row.text(1), .material = holder.name, .curve = *find_handbook_curve(holder, 1)};
  curve.data_sheet = {
      .name = holder.name, .family = holder.family, .elastic_modulus = holder.elastic_modulus};
  curve.data_sheet.tensile.ultimate_strength = from_ksi(row.optional_number(4));
  curve.data_sheet.tensile.yield_strength = from_ksi(row.optional_number(5));
  curve.constants = load_material(MaterialLocation{row.text(3), true});
  const Tensile& tensile = curve.data_sheet.tensile;
  if (tensile.yield_strength && tensile.ultimate_strength)
    curve.left_out = calibrated_without(curve.alloy);
  const std::string ratios = row.text(6);
  for (const std::string_view ratio : split(ratios, ' '))
    curve.grid_ratios.push_back(parse_quantity(ratio, Dimension::none));
  return curve;
}

}  // namespace

std::vector<ValidationCurve> validation_curves() {
  std::vector<ValidationCurve> curves;
  TableReader(embedded("curves.csv"), plain_csv).for_each_row([&](const TableRow& row) {
    curves.push_back(read_curve(row));
  });
  TableReader(embedded("drawn_points.csv"), plain_csv).for_each_row([&](const TableRow& row) {
    for (ValidationCurve& curve : curves) {
      if (curve.curve.figure == row.text(0))
        curve.drawn.push_back({row.number(1), *from_ksi(row.number(2)), row.number(3)});
    }
  });
  return curves;
}

std::vector<BaselineScore> read_baseline(Input input) {
  TableReader table(std::move(input));
  std::vector<std::size_t> columns;
  for (const std::string_view name : {"model", "figure", "set", "R", "points", "rms"})
    columns.push_back(chosen_column(table, name));
  std::vector<BaselineScore> baseline;
  table.for_each_row([&](const TableRow& row) {
    const auto set = find_named(point_set_names, lower_case(row.text(columns[2])));
    const double points = row.number(columns[4]);
    if (!set) row.refuse("the set must be grid or drawn");
    if (points < 0 || points > 1e9) row.refuse("the number of points is out of range");
    baseline.push_back({row.text(columns[0]), row.text(columns[1]), *set, row.number(columns[3]),
                        static_cast<std::size_t>(points),
                        row.optional_number(columns[5]).value_or(0)});
  });
  return baseline;
}

std::vector<BaselineScore> built_in_baseline() { return read_baseline(embedded("baseline.csv")); }

std::string baseline_csv(std::span<const CurveScore> scores) {
  std::string text =
      "# A regression baseline: fatlife's own scores, written by `fatlife validate "
      "--write-baseline`.\n"
      "model,figure,set,R,points,rms\n";
  for (const CurveScore& curve : scores) {
    const Score score = curve.score();
    if (!score.rms()) continue;
    text +=
        fmt::format("{},{},{},{},{},{:.4f}\n", curve.method, curve.figure,
                    name_of(point_set_names, curve.set), curve.ratio, score.points(), *score.rms());
  }
  return text;
}

}  // namespace fatlife
