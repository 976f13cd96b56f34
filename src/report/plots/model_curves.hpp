// What the life and the constant-life charts share: which models are drawn, how, and with what
// cautions.
#pragma once

#include <functional>

#include "analysis/jobs.hpp"
#include "report/plots/life_charts.hpp"

namespace fatlife {

inline constexpr std::size_t design_style = 7;
inline constexpr std::size_t most_curves_of_a_model = 6;

/// The predictors of one model.
struct DrawnModel {
  const Predictor* middle;  ///< the nearest to the median
  const Predictor* lowest;  ///< by survival probability
  const Predictor* highest;
  Emphasis emphasis;

  [[nodiscard]] std::string label() const;
  /// Empty unless there are two edges. `curve` gives the points of one predictor.
  [[nodiscard]] Series band(
      std::size_t style,
      const std::function<std::vector<PlotPoint>(const Predictor&)>& curve) const;
};

/// The leader first. Beside a leader, a model that ignores the mean stress of `load` is left out
/// unless the request compares.
std::vector<DrawnModel> drawn_models(const LifeCharts& charts, const Load& load);

/// The colour of the curve with this number, which is neither that of tests nor of design points.
std::size_t curve_style(std::size_t number);

/// Adds those that the caption lacks, so that the picture can travel alone.
void add_cautions(Plot& plot, const Predictor& predictor, const Load& load);

/// The material, with its notch and whatever else all curves of a chart share.
std::string chart_title(const LifeCharts& charts, std::vector<std::string> shared);

}  // namespace fatlife
