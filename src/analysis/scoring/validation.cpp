#include "fatlife/analysis/validation.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include <fmt/format.h>

#include "fatlife/material/complete.hpp"
#include "fatlife/material/handbook_curve.hpp"
#include "fatlife/support/text.hpp"

#include "models/criterion.hpp"

namespace fatlife {
namespace {

// The handbook's figures give no elongation, and Kassapoglou's toughness needs one. Its life is
// about proportional to it, so 7 % or 15 % would move the error by under 0.2 decades.
constexpr double assumed_elongation = 0.1;

struct Method {
  std::string name;
  Basis basis;
  std::function<Life(const Load&)> life;
};

void add_model(std::vector<Method>& methods, std::string name, Basis basis, const ModelInfo& model,
               const Material& material, double kt) {
  ModelOptions options;
  if (kt != 1) options.notch = Notch{kt};
  if (!model.missing(material, options).empty()) return;
  const auto predictor = std::make_shared<Predictor>(model, material, options);
  methods.push_back({std::move(name), basis,
                     [predictor](const Load& load) { return predictor->predict(load).life; }});
}

// An estimator's elastic line, read at the SWT stress: the default correction of `stress-life`.
void add_estimator(std::vector<Method>& methods, Estimator estimator, Material material,
                   double kt) {
  // The handbook's stainless steels are hardened ones, and are scored with the constants for steel.
  const Family family = material.family == Family::stainless ? Family::steel : *material.family;
  const auto line = estimate_elastic_line(estimator, family, *material.tensile.ultimate_strength);
  if (!line) return;
  material.stress_life =
      StressLife{.amplitude = line->coefficient, .cycles = 0.5, .slope = -1 / line->exponent};
  add_model(methods, std::string(name_of(estimator_names, estimator)), Basis::tensile,
            find_model("stress-life"), material, kt);
}

Method left_out_method(const CalibratedConstants& constants, const Material& material) {
  const DataSheet sheet = data_sheet_of(material);
  const Response response(sheet.modulus, calibrated_cyclic_curve(constants.cyclic, sheet),
                          std::nullopt);
  const CalibratedCurve curve(constants.life, sheet);
  return {"calibrated-left-out", Basis::tensile, [=](const Load& load) {
            if (load.applied().peak() > sheet.ultimate_strength) return Life(0.0);
            return Life(curve.median_cycles(curve.equivalent_strain(response.cycle(load))));
          }};
}

std::vector<Method> methods_for(const ValidationCurve& curve) {
  std::vector<Method> methods;
  const ModelInfo& handbook = find_model("handbook");
  const ModelInfo& calibrated = find_model("calibrated");
  const double kt = curve.curve.kt.value_or(1);
  const bool is_grid = curve.set == PointSet::grid;
  for (const ModelInfo* model : all_models()) {
    if (is_grid && model != &handbook && model != &calibrated && !borrows_curve(*model))
      add_model(methods, std::string(model->name), Basis::own_constants, *model, curve.constants,
                kt);
  }
  add_model(methods, "handbook", Basis::check, handbook, {.handbook = {curve.curve}}, kt);
  const Tensile& tensile = curve.data_sheet.tensile;
  if (!tensile.yield_strength || !tensile.ultimate_strength) return methods;

  add_model(methods, "calibrated", is_grid ? Basis::in_sample : Basis::tensile, calibrated,
            curve.data_sheet, kt);
  if (curve.left_out) methods.push_back(left_out_method(*curve.left_out, curve.data_sheet));
  for (const auto& [name, estimator] : estimator_names)
    add_estimator(methods, estimator, curve.data_sheet, kt);
  if (!is_grid) return methods;
  Material ductile = curve.data_sheet;
  ductile.tensile.elongation = assumed_elongation;
  add_model(methods, "kassapoglou-data-sheet", Basis::tensile, find_model("kassapoglou"),
            complete(ductile), kt);
  return methods;
}

void score_points(std::vector<CurveScore>& scores, const Method& method,
                  const ValidationCurve& curve, PointSet set,
                  const std::vector<HandbookPoint>& points) {
  std::optional<double> ratio;
  for (const HandbookPoint& point : points) {
    if (point.ratio != ratio) {
      ratio = point.ratio;
      scores.push_back(
          {method.name, method.basis, curve.material, curve.curve.figure, set, point.ratio});
    }
    scores.back().comparisons.push_back(
        compare(method.life({LoadKind::max_stress, point.max_stress, point.ratio}), point.cycles));
  }
}

std::vector<HandbookPoint> points_on(const ValidationCurve& curve) {
  std::vector<HandbookPoint> points;
  for (const double ratio : curve.grid_ratios) {
    for (int half_decades = 8; half_decades <= 14; ++half_decades) {
      const double cycles = std::pow(10, half_decades / 2.0);
      const double stress = handbook_max_stress(curve.curve, ratio, cycles);
      if (stress <= curve.data_sheet.tensile.ultimate_strength.value_or(stress))
        points.push_back({ratio, stress, cycles});
    }
  }
  return points;
}

}  // namespace

std::vector<HandbookPoint> grid_points(const ValidationCurve& curve) {
  const Tensile& tensile = curve.data_sheet.tensile;
  if (!tensile.yield_strength || !tensile.ultimate_strength) return {};
  return points_on(curve);
}

std::vector<FatigueTest> grid_tests(const ValidationCurve& curve) {
  std::vector<FatigueTest> tests;
  for (const HandbookPoint& point : points_on(curve)) {
    FatigueTest& test = tests.emplace_back();
    test.stress_amplitude = point.max_stress * (1 - point.ratio) / 2;
    test.ratio = point.ratio;
    test.cycles = point.cycles;
  }
  return tests;
}

Score CurveScore::score() const {
  Score result;
  result.add(comparisons);
  return result;
}

std::vector<CurveScore> score_handbook(std::span<const ValidationCurve> curves) {
  std::vector<CurveScore> scores;
  for (const ValidationCurve& curve : curves) {
    const std::vector<HandbookPoint> grid = grid_points(curve);
    for (const Method& method : methods_for(curve)) {
      if (method.basis != Basis::check) score_points(scores, method, curve, curve.set, grid);
      score_points(scores, method, curve, PointSet::drawn, curve.drawn);
    }
  }
  return scores;
}

std::vector<std::string> regressions(std::span<const CurveScore> scores,
                                     std::span<const BaselineScore> baseline) {
  std::vector<std::string> found;
  for (const BaselineScore& old : baseline) {
    const auto now = std::find_if(scores.begin(), scores.end(), [&](const CurveScore& other) {
      return other.method == old.method && other.figure == old.figure && other.set == old.set &&
             other.ratio == old.ratio;
    });
    const Score score = now == scores.end() ? Score() : now->score();
    const std::string where =
        fmt::format("{} on {} ({}, R = {:g})", printable(old.method), printable(old.figure),
                    name_of(point_set_names, old.set), old.ratio);
    if (score.points() < old.points) {
      found.push_back(fmt::format("{}: {} points get a life, against {} in the baseline", where,
                                  score.points(), old.points));
    } else if (score.rms() > old.rms + 0.001) {
      found.push_back(fmt::format("{}: RMS error {:.4f} decades, against {:.4f} in the baseline",
                                  where, *score.rms(), old.rms));
    }
  }
  return found;
}

}  // namespace fatlife
