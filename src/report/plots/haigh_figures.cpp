// Constant-life diagrams.
#include <algorithm>

#include <fmt/format.h>

#include "fatlife/report/figures.hpp"
#include "fatlife/support/text.hpp"

#include "report/plots/model_curves.hpp"

namespace fatlife {
namespace {

std::vector<PlotPoint> constant_life_curve(const Material& material, const Predictor& predictor,
                                           double cycles) {
  const double strength = material.tensile.ultimate_strength.value_or(
      material.strain_life ? 0.7 * material.strain_life->strength_coefficient : 1000);
  std::vector<PlotPoint> points;
  bool has_gap = false;
  for (int i = -20; i < 100; ++i) {
    const Load load{.kind = LoadKind::cycles, .value = cycles, .mean_stress = strength * i / 100};
    const Result found = rate_cycle(predictor, load);
    if (found.cycle)
      points.push_back({*load.mean_stress, found.cycle->nominal.amplitude,
                        found.status == Status::extrapolated, has_gap});
    has_gap = !found.cycle;
  }
  return points;
}

Series stated_stresses(const LifeRequest& request) {
  constexpr std::size_t most_marked = 12;
  Series design{"design point", SeriesKind::design_points, design_style};
  for (std::size_t i = 0; i < request.conditions.size(); ++i) {
    Load load = request.conditions[i];
    if (load.is_combined() ||
        (load.kind != LoadKind::max_stress && load.kind != LoadKind::stress_amplitude))
      continue;
    for (const double value : request.values_at(i)) {
      load.value = value;
      design.points.push_back({load.applied().mean(), load.applied().amplitude});
    }
  }
  if (design.points.size() > most_marked) design.points.clear();
  return design;
}

Plot haigh_chart(const LifeCharts& charts, std::span<const DrawnModel> models,
                 std::span<const double> lives) {
  const bool has_one_life = lives.size() == 1;
  Plot plot{chart_title(charts, {has_one_life ? fmt::format("constant life of {} cycles",
                                                            significant(lives[0]))
                                              : "constant life by " + models[0].label()}),
            {"Mean stress", Dimension::stress},
            {"Stress amplitude", Dimension::stress, false, 0}};
  plot.caption = "Dashed parts are extrapolated.";
  std::size_t number = 0;
  for (const DrawnModel& model : models) {
    for (const double cycles : lives) {
      const auto curve = [&](const Predictor& each) {
        return constant_life_curve(charts.material, each, cycles);
      };
      const std::size_t style = curve_style(number++);
      plot.series.push_back({has_one_life ? model.label() : significant(cycles) + " cycles",
                             SeriesKind::line, style, curve(*model.middle), 0,
                             has_one_life ? model.emphasis : Emphasis::usual});
      if (has_one_life) plot.series.push_back(model.band(style, curve));
      add_cautions(plot, *model.middle, {.kind = LoadKind::cycles, .value = cycles, .ratio = 0.1});
    }
  }
  if (const auto strength = charts.material.tensile.ultimate_strength) {
    plot.series.push_back({"peak at the ultimate strength",
                           SeriesKind::guide,
                           10,
                           {{-*strength, 0}, {0, *strength}, {*strength, 0}}});
  }
  plot.series.push_back(stated_stresses(charts.request));
  for (const Series& series : plot.series) {
    if (series.emphasis == Emphasis::faint || series.kind == SeriesKind::guide) continue;
    for (const PlotPoint& point : series.points)
      plot.y.high = std::max(plot.y.high.value_or(0), 1.03 * point.y);
  }
  return plot;
}

}  // namespace

std::vector<Plot> LifeCharts::haigh() const {
  constexpr std::size_t most_lives = 40;
  const double usual = request.check ? request.check->required_life : 1e6;
  std::span<const double> lives(&usual, 1);
  if (request.conditions.front().kind == LoadKind::cycles) lives = request.values_at(0);
  lives = lives.first(std::min(lives.size(), most_lives));
  const std::vector<DrawnModel> models =
      drawn_models(*this, {.kind = LoadKind::cycles, .value = lives[0], .mean_stress = 20});
  if (lives.size() == 1) return {haigh_chart(*this, models, lives)};
  std::vector<Plot> plots;
  for (const DrawnModel& model : models) {
    for (std::size_t i = 0; i < lives.size() && model.emphasis != Emphasis::faint;
         i += most_curves_of_a_model)
      plots.push_back(
          haigh_chart(*this, {&model, 1},
                      lives.subspan(i, std::min(most_curves_of_a_model, lives.size() - i))));
  }
  return plots;
}

Plot haigh_figure(const Material& material, std::span<const Predictor> predictors, double cycles) {
  const LifeRequest request{{{.kind = LoadKind::cycles}}, {cycles}};
  return LifeCharts{material, predictors, nullptr, request}.haigh().front();
}

}  // namespace fatlife
