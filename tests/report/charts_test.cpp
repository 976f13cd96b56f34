#include <algorithm>
#include <cmath>

#include "fatlife/io/material_library.hpp"
#include "fatlife/report/figures.hpp"

#include "report/plots/life_charts.hpp"
#include "report/plots/load_figures.hpp"
#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

std::vector<Plot> charts_of(const Material& material, const LifeRequest& request,
                            std::vector<Plot> (LifeCharts::*kind)() const = &LifeCharts::life) {
  const ChosenModels models = choose_models(material, {.models = usual_models(), .with_best = true},
                                            {}, request.conditions[0], std::array{0.95, 0.05});
  return (LifeCharts{material, models.predictors, &*models.best, request}.*kind)();
}

const Series& series_of(const Plot& plot, SeriesKind kind) {
  const auto found = std::ranges::find(plot.series, kind, &Series::kind);
  REQUIRE(found != plot.series.end());
  return *found;
}

std::string svg_of(const std::vector<Series>& series) {
  const Plot plot{
      "", {"", Dimension::none, false, 0, 10}, {"", Dimension::none, false, 0, 10}, series};
  return render_svg({&plot, 1}, UnitSystem::si);
}

// The example of ASTM E1049, Fig. 6.
const std::vector<double> astm_history{-2, 1, -3, 5, -1, 3, -4, 4, -2};

}  // namespace

TEST_CASE("several ratios share a chart, each on the handbook's equation") {
  const auto plots =
      charts_of(load_material("7075-T6"), {{{.ratio = -1}, {.ratio = 0}, {.ratio = 0.5}}});
  REQUIRE(plots.size() == 1);
  REQUIRE(plots[0].series.size() == 3);
  CHECK_FALSE(plots[0].y.is_log);
  CHECK(plots[0].series[2].label == "R = 0.5");
  for (const PlotPoint& point : plots[0].series[2].points) {
    // MIL-HDBK-5J, Fig. 3.7.6.1.8(a).
    const double over = point.y / megapascals_per_ksi * std::pow(0.5, 0.62) - 10.15;
    if (point.x < 1e10)
      CHECK(std::abs(std::log10(point.x) - 18.22 + 7.77 * std::log10(over)) < 1e-6);
  }
}

TEST_CASE("a Basquin line has logarithmic axes, and its design point") {
  LifeRequest request{{{.kind = LoadKind::stress_amplitude}}, {200}};
  const Plot plot = charts_of(material_w(), request).at(0);
  CHECK((plot.x.is_log && plot.y.is_log));
  // N = 1e6 (200/100)^-5
  CHECK(std::abs(series_of(plot, SeriesKind::design_points).points.at(0).x - 31250) < 1e-6);

  request.check = DesignCheck{5e4};
  const Plot checked = charts_of(material_w(), request).at(0);
  const PlotPoint design = series_of(checked, SeriesKind::design_points).points.at(0);
  CHECK((design.x == 5e4 && design.y == 200));
}

TEST_CASE("a fatigue limit is drawn as a level line") {
  const Material material = material_from(
      R"({"stress_life": {"amplitude": 100, "cycles": 1e6, "slope": 5, "knee_cycles": 1e6}})");
  const Plot plot = charts_of(material, {{{.kind = LoadKind::stress_amplitude}}, {200}}).at(0);
  const PlotPoint end = series_of(plot, SeriesKind::line).points.at(0);
  CHECK(end.x > *plot.x.high);
  CHECK(std::abs(end.y - 100) < 0.1);
}

TEST_CASE("only the recommended curve is strong, and has a band") {
  const Plot plot = charts_of(load_material("7075-T6"), {{{.ratio = 0.5}}}).at(0);
  CHECK(plot.series[0].label == "handbook, median (recommended)");
  CHECK(std::ranges::count(plot.series, Emphasis::strong, &Series::emphasis) == 1);
  CHECK(std::ranges::count(plot.series, SeriesKind::band, &Series::kind) == 1);
  CHECK(std::ranges::count(plot.series, SeriesKind::points, &Series::kind) == 0);
  CHECK(std::ranges::count(plot.series, "swt", &Series::label) == 1);
  // It ignores the mean stress.
  CHECK(std::ranges::count(plot.series, "manson-coffin", &Series::label) == 0);
}

TEST_CASE("a constant-life diagram marks the stated load") {
  const Plot plot =
      charts_of(load_material("7075-T6"), {{{.ratio = 0.5}}, {400}}, &LifeCharts::haigh).at(0);
  const PlotPoint design = series_of(plot, SeriesKind::design_points).points.at(0);
  CHECK((design.x == 300 && design.y == 100));
  CHECK(std::ranges::count(plot.series, "manson-coffin", &Series::label) == 0);
}

TEST_CASE("tests at several ratios are drawn by ratio, at their maximum stress") {
  const std::vector<FatigueTest> tests{{.stress_amplitude = 200, .cycles = 1e5},
                                       {.stress_amplitude = 100, .mean_stress = 300, .cycles = 1e6},
                                       {.stress_amplitude = 90, .ratio = 0.5, .cycles = 1e7}};
  const Plot plot = ratio_figures("", load_material("7075-T6").handbook.at(0), tests).at(0);
  REQUIRE(plot.series.size() == 4);
  CHECK(plot.series[3].label == "tests at R = 0.5");
  CHECK(plot.series[3].points.at(0).y == 400);
  CHECK(plot.series[3].points.at(1).y == 360);
}

TEST_CASE("the legend names only what is on the chart") {
  const std::string svg = svg_of({{"crossing", SeriesKind::line, 1, {{-5, 5}, {15, 5}}},
                                  {"beyond", SeriesKind::line, 2, {{11, 1}, {15, 5}}},
                                  {"outside", SeriesKind::points, 2, {{5, 11}}}});
  CHECK_HAS(svg, "crossing");
  CHECK(svg.find("beyond") == std::string::npos);
  CHECK(svg.find("outside") == std::string::npos);
  // The marker of style 1 is a square.
  CHECK(svg.find("h6v6") == std::string::npos);
  CHECK_HAS(svg_of({{"", SeriesKind::points, 1, {{5, 5}}}}), "h6v6");
}

TEST_CASE("runouts that overlap are counted, and others are not") {
  const std::string svg =
      svg_of({{"",
               SeriesKind::points,
               0,
               {{9, 2, true}, {9, 5, true}, {9, 2, true}, {9, 2.01, true}, {9, 2}}}});
  const std::size_t count = svg.find("class=\"count\"");
  REQUIRE(count != std::string::npos);
  CHECK(count == svg.rfind("class=\"count\""));
  CHECK(svg.substr(svg.find('>', count), 3) == ">3<");
}

TEST_CASE("the exceedance curve sums the standard's count") {
  ArrayHistory source(astm_history);
  SketchedHistory history(source, Residue::half);
  const HistoryExtent extent = history.read([](const ChannelBlock& /*block*/) {});
  const std::vector<Plot> plots = history_figures("", history, extent, 10);
  CHECK(plots.at(0).series[0].points.size() == astm_history.size());
  const std::vector<PlotPoint>& stairs = plots.at(1).series[0].points;
  // Ranges 9, 8, 6, 4 and 3 have 0.5, 1, 0.5, 1.5 and 0.5 cycles.
  const std::vector<PlotPoint> corners{{0.5, 90}, {1.5, 80}, {2, 60}, {3.5, 40}, {4, 30}};
  for (std::size_t i = 0; i < corners.size(); ++i)
    CHECK((stairs.at(2 * i + 1).x == corners[i].x && stairs.at(2 * i + 1).y == corners[i].y));
}

TEST_CASE("the sketch of a long history keeps its peaks, and the loops of its whole path") {
  Random random(GENERATE(1U, 2U, 3U));
  std::vector<double> values(5000);
  for (double& value : values) value = std::round(40 + 60 * random.normal());

  std::vector<double> stresses(values.size());
  DamageOptions options;
  options.path = [&](const PathPoint& point, Control /*control*/) {
    stresses.at(point.index) = point.state.stress;
  };
  ArrayHistory source(values);
  SketchedHistory history(source, options.residue);
  const Assessment found =
      assess(material_m(), history,
             {.options = {.notch = Notch{3}}, .models = {&find_model("swt")}}, options);
  CHECK(found.answer.sum->damage() ==
        sum_damage(values, found.plan.predictors[0]).results[0].sum.damage());

  const std::vector<Plot> plots = damage_history_figures("", history, options, found);
  const std::vector<PlotPoint>& trace = plots.at(0).series[0].points;
  CHECK(trace.size() <= 2048);
  CHECK(std::ranges::max(trace, {}, &PlotPoint::y).y == std::ranges::max(values));
  CHECK(std::ranges::min(trace, {}, &PlotPoint::y).y == std::ranges::min(values));
  for (const Sample& reversal : history.sketches()[0].largest_reversals()) {
    CHECK(std::ranges::any_of(plots.at(2).series[0].points, [&](const PlotPoint& point) {
      return std::abs(point.y - stresses[reversal.index]) < 1e-6;
    }));
  }
}
