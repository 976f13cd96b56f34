#include "report/plots/plane_figures.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "planes/loop_counter.hpp"

namespace fatlife {
namespace {

Plot angle_figure(std::string title, const detail::PlaneView& view) {
  Plot plot{.title = std::move(title),
            .x = {.label = "Angle from x to the plane's normal, degrees",
                  .low = view.angles.front(),
                  .high = view.angles.back()},
            .y = {.label = "Damage over that of the critical plane", .low = 0}};
  const double most = std::ranges::max(view.damages);
  const std::size_t count = view.angles.size();
  for (std::size_t first = 0; first < view.damages.size(); first += count) {
    const bool is_tilted = first == 0 && view.tilt != 0;
    Series& series = plot.series.emplace_back(Series{
        is_tilted ? fmt::format("normal {:.0f}° out of xy", std::abs(view.tilt)) : "normal in xy",
        SeriesKind::line, 1 + first / count});
    for (std::size_t i = 0; i < count; ++i)
      series.points.push_back({view.angles[i], view.damages[first + i] / most});
  }
  plot.series.push_back({"critical plane",
                         SeriesKind::points,
                         0,
                         {{view.angles[count / 2], view.damages[count / 2] / most}}});
  return plot;
}

// The two components that vary most, in their usual order. Among equals xx and xy come first.
std::array<std::size_t, 2> widest_components(std::span<const Tensor> path) {
  std::array<std::size_t, 6> order{0, 3, 1, 2, 4, 5};
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) {
    Extremes range;
    for (const Tensor& tensor : path) range.take(tensor.*tensor_components[i]);
    return range.high - range.low;
  });
  return {std::min(order[0], order[1]), std::max(order[0], order[1])};
}

Plot path_figure(const detail::PlaneView& view, std::array<std::size_t, 2> shown) {
  const bool is_strain = view.control == Control::strain;
  const auto axis = [&](std::size_t i) {
    const std::string_view shear = is_strain ? "Engineering shear" : "Shear";
    return Axis{fmt::format("{} {} {}", i < 3 ? "Normal" : shear,
                            name_of(control_names, view.control), tensor_component_names[i]),
                is_strain ? Dimension::fraction : Dimension::stress};
  };
  const auto value = [&](const Tensor& tensor, std::size_t i) {
    return (is_strain && i >= 3 ? 2 : 1) * tensor.*tensor_components[i];
  };
  Series series{"", SeriesKind::plain_line, 1};
  for (const Tensor& tensor : view.path)
    series.points.push_back({value(tensor, shown[0]), value(tensor, shown[1])});
  return {"The path of the load", axis(shown[0]), axis(shown[1]), {series}};
}

}  // namespace

std::vector<Plot> plane_figures(std::string_view material, std::string_view model,
                                const detail::PlaneView& view) {
  std::vector<Plot> plots;
  if (!view.damages.empty() && std::ranges::max(view.damages) > 0)
    plots.push_back(
        angle_figure(fmt::format("{}, damage on each plane by {}", material, model), view));
  plots.push_back(path_figure(view, widest_components(view.path)));
  return plots;
}

}  // namespace fatlife
