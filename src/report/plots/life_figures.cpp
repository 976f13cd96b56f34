#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "fatlife/report/figures.hpp"
#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "report/plots/model_curves.hpp"
#include "support/mapped.hpp"

namespace fatlife {
namespace {

constexpr double longest_drawn = 1e10;

// The loads along one curve: a condition, and the number that the load axis shows.
struct LoadLine {
  Load condition;
  std::vector<double> values;  // stated, or else of a useful size
  bool is_stated = false;
  // A single combined load grows as a whole, as its safety factor has it.
  bool is_proportional = false;

  [[nodiscard]] Load at(double value) const {
    if (is_proportional) return scaled_load(condition, value / values.front());
    Load load = condition;
    load.value = value;
    return load;
  }
};

LoadLine load_line(const LifeCharts& charts, std::size_t index) {
  const std::span<const double> stated = charts.request.values_at(index);
  LoadLine line{charts.request.conditions[index], {stated.begin(), stated.end()}, true};
  Load& load = line.condition;
  const bool is_inverse = load.kind == LoadKind::cycles;
  load.value = stated.size() == 1 && !is_inverse ? stated[0] : 0;
  const double size =
      load.value != 0 ? load.value : load.shear_amplitude + load.shear_strain_amplitude;
  if (load.is_combined() && stated.size() == 1 && !is_inverse && size > 0)
    return {load, {size}, true, true};
  if (!is_inverse && std::ranges::any_of(stated, [](double value) { return value != 0; }))
    return line;
  if (is_inverse) load.kind = load.mean_stress ? LoadKind::stress_amplitude : LoadKind::max_stress;
  return {load, useful_values(charts.material, charts.predictors, load, charts.request.units)};
}

Axis load_axis(const LoadLine& line, bool is_nominal) {
  const Load& load = line.condition;
  if (load.is_energy()) return {"Energy per cycle", Dimension::energy_density, true};
  const bool is_strain = load.control() == Control::strain;
  const bool is_shear = line.is_proportional && load.value == 0;
  const bool is_max = load.kind == LoadKind::max_stress && !is_shear;
  std::string label = fmt::format("{}{}{}{}", is_nominal ? "nominal " : "",
                                  is_max     ? "maximum "
                                  : is_shear ? "shear "
                                             : "",
                                  is_strain ? "strain" : "stress", is_max ? "" : " amplitude");
  label[0] = static_cast<char>(label[0] - 'a' + 'A');
  return {label, is_strain ? Dimension::fraction : Dimension::stress, is_strain};
}

std::string condition_words(const LoadLine& line, UnitSystem units) {
  const Load& load = line.condition;
  std::string words =
      load.mean_stress ? "mean stress " + with_unit(*load.mean_stress, Dimension::stress, units, 4)
                       : fmt::format("R = {:.3g}", load.ratio);
  if (load.phase != 0) words += fmt::format(", phase {:g}°", load.phase);
  if (line.is_proportional)
    return load.value == 0 && load.mean_shear == 0 && !load.mean_stress
               ? "fully reversed shear"
               : words + ", the whole load in proportion";
  for (const auto& [name, value] : {std::pair{"shear", load.shear_amplitude},
                                    {"mean shear", load.mean_shear},
                                    {"second stress", load.second_amplitude}}) {
    if (value != 0)
      words += fmt::format(", {} {}", name, with_unit(value, Dimension::stress, units, 4));
  }
  if (load.shear_strain_amplitude != 0)
    words += fmt::format(", shear strain {:.4g} %", 100 * load.shear_strain_amplitude);
  return words;
}

// Follows one predictor from far under the line's values to far over them, in finer steps where the
// life changes fast or ends.
class CurveTracer {
 public:
  CurveTracer(const Predictor& predictor, const LoadLine& line)
      : predictor_(predictor), line_(line) {}

  std::vector<PlotPoint> trace() {
    const Load& load = line_.condition;
    const bool is_max = load.kind == LoadKind::max_stress && !line_.is_proportional;
    const double floor = is_max ? load.mean_stress.value_or(0) : 0;
    const auto [least, most] = std::ranges::minmax(
        line_.values, {}, [&](double value) { return std::abs(value - floor); });
    const double high = 30 * (most - floor);
    const double low = (least == floor ? most - floor : least - floor) / 30;
    if (!(high / low > 0)) return {};
    constexpr int steps = 60;
    Trial before = trial(floor + low);
    for (int i = 1; i <= steps; ++i) {
      const Trial next = trial(floor + low * std::pow(high / low, static_cast<double>(i) / steps));
      follow(before, next, 8);
      before = next;
    }
    return std::move(points_);
  }

 private:
  struct Trial {
    double value;
    Status status;
    double cycles;  // 0 without a life
  };

  [[nodiscard]] Trial trial(double value) const try {
    const Result result = rate_cycle(predictor_, line_.at(value));
    return {value, result.status, result.life.value_or(0)};
  } catch (const InputError&) {
    return {value, Status::unavailable, 0};  // beyond what any metal takes
  }

  void follow(const Trial& from, const Trial& to, int depth) {
    const bool is_coarse = from.status != to.status ||
                           (to.cycles < 100 * longest_drawn && from.cycles > 1.4 * to.cycles);
    if (is_coarse && depth > 0) {
      const Trial middle = trial((from.value + to.value) / 2);
      follow(from, middle, depth - 1);
      follow(middle, to, depth - 1);
    } else if (to.cycles > 0) {
      // At a fatigue limit the curve goes on level.
      const bool is_limit = from.status == Status::no_damage;
      const bool is_dashed = to.status == Status::extrapolated;
      if (is_limit)
        points_.push_back({std::max(to.cycles, 100 * longest_drawn), to.value, is_dashed, true});
      points_.push_back({to.cycles, to.value, is_dashed, from.cycles == 0 && !is_limit});
    }
  }

  const Predictor& predictor_;
  const LoadLine& line_;
  std::vector<PlotPoint> points_;
};

// The load of a test on this plot's axis, if it was run at this condition.
std::optional<double> test_value(const FatigueTest& test, const Load& condition) {
  const bool by_strain = condition.control() == Control::strain;
  const auto amplitude = by_strain ? test.strain_amplitude : test.stress_amplitude;
  if (!amplitude || condition.is_energy() || condition.is_combined()) return std::nullopt;
  const double wanted_mean = condition.mean_stress.value_or(
      test.stress_amplitude.value_or(0) * (1 + condition.ratio) / (1 - condition.ratio));
  const bool mean_fits = std::abs(test.mean() - wanted_mean) <=
                         0.1 * (test.stress_amplitude.value_or(0) + std::abs(wanted_mean));
  const bool ratio_fits = !condition.mean_stress && std::abs(test.ratio - condition.ratio) < 0.1;
  // Under strain control a small mean stress comes by itself.
  const bool is_small =
      std::abs(test.mean_stress.value_or(0)) <= test.stress_amplitude.value_or(0) / 3 ||
      condition.ratio != -1;
  if (by_strain && !condition.mean_stress ? !(ratio_fits && is_small) : !mean_fits)
    return std::nullopt;
  return condition.kind == LoadKind::max_stress ? test.mean() + *amplitude : *amplitude;
}

// With a required life it lies there, at the highest load, and passes if it is under the curve.
// Else it lies on the curve, at each of a few loads or lives.
std::vector<PlotPoint> design_points(const LifeCharts& charts, const Predictor& predictor,
                                     const LoadLine& line) {
  constexpr std::size_t most_marked = 3;
  const LifeRequest& request = charts.request;
  if (line.is_stated && request.check)
    return {{request.check->required_life,
             std::ranges::max(line.values, {}, [](double value) { return std::abs(value); })}};
  const bool is_inverse = request.conditions.front().kind == LoadKind::cycles;
  const std::span<const double> asked = is_inverse ? request.values_at(0) : line.values;
  std::vector<PlotPoint> points;
  if (asked.size() > most_marked || (!is_inverse && !line.is_stated)) return points;
  for (const double value : asked) {
    Load load = line.at(value);
    if (is_inverse) load.kind = LoadKind::cycles;
    const Result found = rate_cycle(predictor, load);
    if (is_inverse && found.cycle)
      points.push_back(
          {value, load.mean_stress ? found.cycle->nominal.amplitude : found.cycle->nominal.max});
    if (!is_inverse && found.life && *found.life <= longest_drawn)
      points.push_back({*found.life, value});
  }
  return points;
}

// Whole decades that hold the usual lives, the tests, and the lives at the loads in question.
Axis life_axis(const LifeCharts& charts, const Plot& plot, std::span<const DrawnModel> models,
               std::span<const LoadLine> lines) {
  double shortest = lines.front().condition.control() == Control::strain ? 100 : 1e3;
  double longest = std::clamp(charts.leader ? charts.leader->longest_life : 0, 1e7, 1e8);
  const auto cover = [&](double cycles, double room) {
    shortest = std::min(shortest, cycles / 1.2);
    longest = std::max(longest, room * cycles);
  };
  for (const Series& series : plot.series) {
    if (series.kind != SeriesKind::points && series.kind != SeriesKind::design_points) continue;
    for (const PlotPoint& point : series.points) cover(point.x, point.is_marked ? 3 : 1.3);
  }
  for (const DrawnModel& model : models) {
    for (const LoadLine& line : lines) {
      if (!line.is_stated || model.emphasis == Emphasis::faint) continue;
      const auto [least, most] = std::ranges::minmax(line.values);
      for (const double value : {least, most}) {
        const auto cycles = rate_cycle(*model.middle, line.at(value)).life;
        if (cycles && *cycles < longest_drawn) cover(*cycles, 1);
      }
    }
  }
  return {"Cycles to failure", Dimension::none, true,
          std::pow(10, std::floor(std::log10(shortest))),
          std::pow(10, std::ceil(std::log10(longest)))};
}

// The load axis holds the band too, which is where a design point usually lies.
void fit_load_axis(Plot& plot, bool is_power_law) {
  std::vector<double> loads;
  for (const Series& series : plot.series) {
    for (const PlotPoint& point : series.points) {
      if (series.emphasis != Emphasis::faint && point.x >= *plot.x.low && point.x <= *plot.x.high)
        loads.push_back(point.y);
    }
  }
  if (loads.empty()) return;
  const auto [low, high] = std::ranges::minmax(loads);
  if (low <= 0) return;
  plot.y.is_log = plot.y.is_log || is_power_law;
  plot.y.low = plot.y.is_log ? low / 1.1 : 0;
  plot.y.high = 1.03 * high;
}

// Of several models at one condition, or of one model at several.
Plot life_chart(const LifeCharts& charts, std::span<const DrawnModel> models,
                std::span<const LoadLine> lines) {
  const bool has_one_line = lines.size() == 1;
  const UnitSystem units = charts.request.units;
  const Predictor& first = *models.front().middle;
  Plot plot{.title = chart_title(
                charts, {has_one_line ? condition_words(lines[0], units) : models[0].label()}),
            .y = load_axis(lines[0], first.response().notch().has_value()),
            .caption = "Dashed parts are extrapolated."};
  Series design{
      charts.request.check ? "design point: the load at the required life" : "design point",
      SeriesKind::design_points, design_style};
  std::size_t number = 0;
  std::size_t tests_drawn = 0;
  for (const LoadLine& line : lines) {
    const auto curve = [&](const Predictor& each) { return CurveTracer(each, line).trace(); };
    for (const DrawnModel& model : models) {
      const std::size_t style = curve_style(number++);
      const std::vector<PlotPoint> points = curve(*model.middle);
      if (points.empty()) continue;
      plot.series.push_back({has_one_line ? model.label() : condition_words(line, units),
                             SeriesKind::line, style, points, 0,
                             has_one_line ? model.emphasis : Emphasis::usual});
      if (has_one_line) plot.series.push_back(model.band(style, curve));
      add_cautions(plot, *model.middle, line.at(line.values[line.values.size() / 2]));
    }
    Series shown{has_one_line ? "tests" : "tests at " + condition_words(line, units),
                 SeriesKind::points, has_one_line ? 0 : curve_style(number - 1)};
    for (const FatigueTest& test : charts.tests) {
      if (const auto value = test_value(test, line.condition))
        shown.points.push_back({test.cycles, *value, test.is_runout});
    }
    tests_drawn += shown.points.size();
    plot.series.push_back(shown);
    if (charts.request.check || charts.leader || models.size() == 1)
      std::ranges::copy(design_points(charts, first, line), std::back_inserter(design.points));
  }
  plot.series.push_back(design);
  std::erase_if(plot.series, [](const Series& series) { return series.points.empty(); });
  plot.x = life_axis(charts, plot, models, lines);
  // The handbook's curves bend on any axis, and it draws them on a linear one.
  const Load& load = lines[0].condition;
  fit_load_axis(plot, first.info().name != "handbook" &&
                          !(load.kind == LoadKind::max_stress && load.mean_stress));
  if (charts.request.check && load.mean_stress.value_or(0) != 0 && !lines[0].is_proportional)
    plot.caption +=
        " The safety factor raises the mean stress too, so it is not the gap to this curve.";
  if (!charts.tests.empty()) {
    plot.caption += fmt::format(
        " Of {} tests, {} are at {}. Arrows mark runouts, with their number where they overlap.",
        charts.tests.size(), tests_drawn, has_one_line ? "this load ratio" : "these load ratios");
  }
  return plot;
}

}  // namespace

std::vector<Plot> LifeCharts::life() const {
  std::vector<LoadLine> lines;
  for (std::size_t i = 0; i < request.conditions.size(); ++i) lines.push_back(load_line(*this, i));
  std::erase_if(lines, [](const LoadLine& line) { return line.values.empty(); });
  const bool are_apart =
      request.compares || std::ranges::any_of(request.conditions, &Load::is_combined);
  const std::size_t together = are_apart ? 1 : most_curves_of_a_model;
  std::vector<Plot> plots;
  for (std::size_t i = 0; i < lines.size(); i += together) {
    const auto group = std::span(lines).subspan(i, std::min(together, lines.size() - i));
    const std::vector<DrawnModel> models =
        drawn_models(*this, group[0].at(group[0].values[group[0].values.size() / 2]));
    if (are_apart || lines.size() == 1) {
      plots.push_back(life_chart(*this, models, group));
      continue;
    }
    for (const DrawnModel& model : models) {
      if (model.emphasis != Emphasis::faint) plots.push_back(life_chart(*this, {&model, 1}, group));
    }
  }
  return plots;
}

std::vector<Plot> LifeCharts::master() const {
  constexpr std::size_t most_marked = 1000;
  const auto model = std::ranges::find(predictors, &find_model("kassapoglou"),
                                       [](const Predictor& each) { return &each.info(); });
  if (model == predictors.end())
    throw UsageError(
        "`plot_kind` master needs the model kassapoglou, and a material that can run it");
  std::vector<Plot> plots;
  for (std::size_t i = 0; i < request.conditions.size(); ++i) {
    const LoadLine line = load_line(*this, i);
    plots.push_back(
        master_figure(material, *model, line.condition,
                      std::span(line.values).first(std::min(line.values.size(), most_marked))));
  }
  return plots;
}

Plot life_figure(const Material& material, std::span<const Predictor> predictors, Load condition,
                 std::span<const double> values, std::span<const FatigueTest> tests) {
  const LifeRequest request{{condition}, {values.begin(), values.end()}};
  const std::vector<Plot> plots = LifeCharts{material, predictors, nullptr, request, tests}.life();
  return plots.empty() ? Plot{material.name} : plots.front();
}

Plot master_figure(const Material& material, const Predictor& predictor, Load condition,
                   std::span<const double> values) {
  Plot plot{"Kassapoglou's master curve",
            {"x = σ/(Eε), elastic over total strain", Dimension::none, false, 0, 1},
            {"N σε (1−R)^(n₁+1) / 8U", Dimension::none, true, 1, 1e6}};
  const auto [line, loads] = master_points(predictor, condition, values);
  const auto drawn = [](const std::pair<double, double>& point) {
    return PlotPoint{point.first, point.second};
  };
  plot.series = {{"Eq. 40", SeriesKind::plain_line, 0, mapped(line, drawn)},
                 {material.name, SeriesKind::points, 2, mapped(loads, drawn)}};
  plot.caption =
      "Points are the loads of the table. Near x = 1 a small error in strain is a large one in "
      "life.";
  return plot;
}

}  // namespace fatlife
