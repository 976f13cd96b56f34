// Which offset serves `kassapoglou` best: the measurement behind docs/accuracy.md and the report of
// `fit tensile`. Each yield point is read off one of the handbook's stress-strain curves, and the
// lives are scored on the grid of the matching S-N figure.
#include <map>

#include <fmt/format.h>

#include "fatlife/io/material_library.hpp"
#include "fatlife/io/table_reader.hpp"
#include "fatlife/io/validation_data.hpp"
#include "fatlife/material/complete.hpp"
#include "fatlife/material/static_curve.hpp"
#include "fatlife/numerics/least_squares.hpp"

#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

using YieldCurves = std::map<std::string, std::vector<CurvePoint>>;

YieldCurves read_yield_curves() {
  YieldCurves curves;
  TableReader(Input::open(source_path("tests/analysis/yield_curves.csv")), {',', '.'})
      .for_each_row([&](const TableRow& row) {
        curves[row.text(1)].push_back({row.number(2), row.number(3) * megapascals_per_ksi});
      });
  return curves;
}

// The curve's own modulus and yield point, with the toughness of Kassapoglou's Table 1.
Material material_at_offset(const std::vector<CurvePoint>& points, const ValidationCurve& curve,
                            double offset) {
  std::vector<double> strains;
  std::vector<double> stresses;
  for (const CurvePoint& point : points) {
    if (point.stress > 0.6 * points.back().stress) break;
    strains.push_back(point.strain);
    stresses.push_back(point.stress);
  }
  Material material{.elastic_modulus = fit_line(strains, stresses).value().slope};
  const YieldPoint yield = offset_yield_point(points, *material.elastic_modulus, offset).value();
  material.tensile.ultimate_strength = curve.data_sheet.tensile.ultimate_strength;
  material.kassapoglou = {
      load_material(curve.alloy == "4340" ? "4340" : curve.material).kassapoglou.toughness,
      yield.stress, yield.strain, yield.slope};
  return complete(material);
}

Score score_offset(double offset, double least_ratio) {
  static const YieldCurves yield_curves = read_yield_curves();
  static const std::vector<ValidationCurve> curves = validation_curves();
  Score score;
  for (const ValidationCurve& curve : curves) {
    if (!yield_curves.contains(curve.curve.figure)) continue;
    const Predictor predictor(
        find_model("kassapoglou"),
        material_at_offset(yield_curves.at(curve.curve.figure), curve, offset));
    for (const auto& [ratio, stress, life] : grid_points(curve)) {
      if (ratio >= least_ratio)
        score.add(compare(predictor.predict({LoadKind::max_stress, stress, ratio}).life, life));
    }
  }
  return score;
}

}  // namespace

TEST_CASE("the manual's table of offsets is what the handbook's curves give") {
  const std::string page = read_file(source_path("docs/accuracy.md"));
  for (const double percent : {0.02, 0.05, 0.1, 0.125, 0.15, 0.2}) {
    const Score all = score_offset(percent / 100, -1);
    const Score tensile = score_offset(percent / 100, 0);
    CHECK(all.no_life() == 0);
    CHECK_HAS(page, fmt::format("| {:g} % | {:.2f} ({:+.2f}) | {:.2f} ({:+.2f}) |", percent,
                                *all.rms(), *all.bias(), *tensile.rms(), *tensile.bias()));
  }
}
