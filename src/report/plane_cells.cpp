#include "report/plane_cells.hpp"

#include <fmt/format.h>

#include "models/criterion.hpp"
#include "report/life_columns.hpp"

namespace fatlife {
namespace {

constexpr std::string_view width_meaning = "0 in phase, 1 for a circular path";

Cell normal_cell(const Vector3& normal) {
  return Working{{"", normal[0]}, {"", normal[1]}, {"", normal[2]}};
}

std::string normal_text(const Vector3& normal) {
  return fmt::format("{:6.3f} {:6.3f} {:6.3f}", normal[0], normal[1], normal[2]);
}

Dimension parameter_dimension(const Result& result) {
  return (result.reduction ? swing_criterion(*result.model) : *result.model->criterion).dimension;
}

std::string plane_title(const Result& result) {
  return result.reduction ? "The critical plane"
                          : fmt::format("The critical plane by {}", result.model->name);
}

Row equivalent_cells(const Result& result) {
  if (!result.equivalent) return Row(2);
  return {result.equivalent->amplitude, result.equivalent->mean()};
}

Section combined_section(std::span<const Result> results, UnitSystem units) {
  const std::optional<Equivalent> equivalent = results.front().reduction;
  const bool has_planes =
      equivalent.value_or(Equivalent::critical_plane) == Equivalent::critical_plane;
  Section section{.table = load_columns(results, units).table,
                  .notes = {fmt::format("- out of phase: {}", width_meaning)}};
  std::vector<Column>& columns = section.table.columns;
  columns.push_back({.key = "non_proportionality", .title = "out of\nphase", .decimals = 2});
  if (equivalent) {
    const Dimension dimension =
        results.front().load.control() == Control::stress ? Dimension::stress : Dimension::none;
    section.title = fmt::format("The {} equivalent", name_of(equivalent_names, *equivalent));
    columns.insert(columns.end(), {{"equivalent_amplitude", dimension, 4, "equivalent\nampl."},
                                   {"equivalent_mean", dimension, 4, "equivalent\nmean"}});
  } else {
    columns.push_back({"parameter", parameter_dimension(results.front()), 4});
  }
  if (has_planes) {
    section.title = plane_title(results.front());
    columns.push_back({.key = "plane", .title = "normal\nx, y, z", .is_numeric = true});
    section.notes.emplace_back("- x is the axis of the normal stress, and z leaves the surface");
  }
  for (std::size_t i = 0; i < results.size(); ++i) {
    const Result& result = results[i];
    Row& row = section.table.rows[i];
    row.push_back(cell(result.non_proportionality));
    if (equivalent) std::ranges::copy(equivalent_cells(result), std::back_inserter(row));
    if (!equivalent) row.push_back(result.plane ? Cell(result.plane->parameter) : Cell());
    if (has_planes) row.push_back(result.plane ? Cell(normal_text(result.plane->normal)) : Cell());
  }
  return section;
}

}  // namespace

void append_plane_columns(std::vector<Column>& columns) {
  columns.insert(columns.end(), {{"non_proportionality"}, {"parameter"}, {"plane"}});
}

// The parameter's dimension differs from model to model, so its column cannot convert it.
Row plane_cells(const Result& result, UnitSystem units) {
  if (!result.plane) return {cell(result.non_proportionality), Cell(), Cell()};
  return {cell(result.non_proportionality),
          result.plane->parameter / output_unit(parameter_dimension(result), units).factor,
          normal_cell(result.plane->normal)};
}

void append_combined_columns(std::vector<Column>& columns) {
  columns.insert(columns.end(),
                 {{"mean_shear", Dimension::stress}, {"shear_strain_amplitude"}, {"phase"}});
  append_plane_columns(columns);
  columns.insert(columns.end(), {{"equivalent_amplitude"}, {"equivalent_mean"}});
}

Row combined_cells(const Result& result, UnitSystem units) {
  const Load& load = result.load;
  const bool is_strain = load.control() == Control::strain;
  Row row{load.mean_shear, is_strain ? Cell(load.shear_strain_amplitude) : Cell(), load.phase};
  std::ranges::copy(plane_cells(result, units), std::back_inserter(row));
  for (Cell& each : equivalent_cells(result)) {
    if (auto* value = std::get_if<double>(&each); value && !is_strain)
      *value /= output_unit(Dimension::stress, units).factor;
    row.push_back(each);
  }
  return row;
}

std::vector<Section> combined_sections(const Assessment& assessment, UnitSystem units) {
  const Plan& plan = assessment.plan;
  std::vector<Section> sections;
  const bool is_signed =
      plan.options.equivalent.value_or(Equivalent::critical_plane) != Equivalent::critical_plane;
  for (std::size_t i = 0; i < plan.predictors.size() && (sections.empty() || !is_signed); ++i) {
    const std::span<const Result> results = assessment.results_of(i);
    if (plan.decides(plan.predictors[i]) && results[0].survival == plan.survivals.front() &&
        std::ranges::any_of(results,
                            [](const Result& each) { return each.plane || each.equivalent; }))
      sections.push_back(combined_section(results, units));
  }
  return sections;
}

Section plane_section(const Result& result, bool for_people) {
  Section section{.title = result.plane ? plane_title(result) : "The path of the load",
                  .entries = {{"non_proportionality", cell(result.non_proportionality),
                               Dimension::none, std::string(width_meaning), 2}}};
  if (!result.plane) return section;
  const Vector3& normal = result.plane->normal;
  section.entries.push_back(
      {"parameter", result.plane->parameter, parameter_dimension(result), "of the worst cycle"});
  section.entries.push_back({"plane", for_people ? normal_text(normal) : normal_cell(normal),
                             Dimension::none, "its normal: x, y, z"});
  return section;
}

}  // namespace fatlife
