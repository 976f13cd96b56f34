#include "report/map/map_sections.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "fatlife/support/text.hpp"

#include "models/combined_model.hpp"
#include "report/map/life_picture.hpp"
#include "report/margin_cells.hpp"

namespace fatlife {
namespace {

Cell status_cell(const NodeLife& life) {
  return cell(life.is_bound ? "bound" : name_of(status_names, life.status));
}

std::string_view method_of(const Predictor& predictor) {
  const auto equivalent = predictor.combined().equivalent();
  if (!equivalent) return "on the critical plane";
  return equivalent == Equivalent::principal ? "on the principal stress of largest magnitude"
                                             : "on the signed von Mises stress";
}

void append_position(Row& row, const Mesh& mesh, NodeIndex node) {
  for (std::size_t axis = 0; axis < 3; ++axis)
    row.push_back(mesh.positions.empty() ? Cell() : Cell(mesh.positions[node][axis]));
}

}  // namespace

std::vector<Column> MapView::record_columns() {
  return {{"node"},
          {"damage"},
          {"repeats"},
          {"status"},
          {"safety_factor"},

          {"peak_stress", Dimension::stress},
          {"x"},
          {"y"},
          {"z"},
          {"model"}};
}

void MapView::fill_record(NodeIndex node, Row& row) const {
  const NodeLife& life = *map.lives[node];
  row = {mesh.node_numbers[node], cell(life.damage),        cell(life.repeats()),
         status_cell(life),       cell(life.safety_factor), life.peak_stress};
  append_position(row, mesh, node);
  row.push_back(cell(predictor.info().name));
}

Section MapView::worst_node(bool for_people) const {
  const auto none = Dimension::none;
  const NodeLife& life = *map.lives[map.worst()];
  const std::string pass = is_one_cycle ? "cycle" : "pass";
  const auto seconds = life.repeats() && load.duration
                           ? std::optional(*life.repeats() * *load.duration)
                           : std::nullopt;
  const auto count = [&](const auto& applies) -> std::int64_t {
    return std::ranges::count_if(map.lives,
                                 [&](const auto& each) { return each && applies(*each); });
  };
  const auto skipped = count([](const NodeLife& each) { return each.is_bound; });
  Section section{
      .title = title,
      .entries = {{"node", mesh.node_numbers[map.worst()], none, "the worst"},
                  {"repeats", cell(life.repeats()), none,
                   is_one_cycle ? "cycles to failure" : "passes to failure"},
                  {"time_to_failure", cell(seconds), Dimension::time,
                   seconds ? significant(*seconds / 3600) + " hours" : "", 3},
                  {"damage", cell(life.damage), none, "per " + pass},
                  {"status", cell(name_of(status_names, life.status))},
                  {"peak_stress", life.peak_stress, Dimension::stress, "elastic"},
                  {"model", cell(predictor.info().name), none, std::string(method_of(predictor))},
                  {"survival", predictor.survival()},
                  {"nodes", count([](const NodeLife&) { return true; })},
                  {"skipped", skipped > 0 || !for_people ? Cell(skipped) : Cell(), none,
                   fmt::format("proved to take under {:g} of the worst damage", map.skip_below)}}};
  if (!evidence.empty()) section.lines = {evidence};
  std::vector<const Note*> raised = map.sum.notes();
  const Margin margin = map.margin.value_or(Margin());
  for (const Note* note : margin.notes) {
    if (std::ranges::count(raised, note) == 0) raised.push_back(note);
  }
  TextList notes;
  for (const Note* note : raised) {
    constexpr std::array<std::string_view, 3> marks{"- ", "! ", "* extrapolated: "};
    notes.push_back(note->text);
    section.notes.push_back(fmt::format("{}{}", marks[static_cast<int>(note->kind)], note->text));
  }
  if (for_people) return section;
  const auto equivalent = predictor.combined().equivalent();
  section.entries.push_back(
      {"equivalent", equivalent ? cell(name_of(equivalent_names, *equivalent)) : Cell()});
  section.entries.push_back({"notes", notes});
  return section;
}

Section MapView::hot_spots(bool for_people) const {
  const auto none = Dimension::none;
  Section section{.title = mesh.positions.empty() && mesh.shapes.empty()
                               ? "The worst nodes (the results do not say which are neighbours)"
                               : "Hot spots",
                  .key = "hot_spots"};
  Table& table = section.table;
  table.columns = {{"node"},
                   {"x", none, 4},
                   {"y", none, 4},
                   {"z", none, 4},
                   {"peak_stress", Dimension::stress, 4, "peak"},
                   {"damage"},
                   {"repeats"},
                   {"safety_factor", none, 3, "safety\nfactor"},
                   {"status"},
                   {"singularity"}};
  for (const auto& [node, singularity] : map.hot_spots) {
    const NodeLife& life = *map.lives[node];
    Row& row = table.rows.emplace_back(Row{mesh.node_numbers[node]});
    append_position(row, mesh, node);
    std::optional<double> factor = life.safety_factor;
    if (factor && for_people) factor = rounded_down(*factor);
    row.insert(row.end(), {life.peak_stress, cell(life.damage), cell(life.repeats()), cell(factor),
                           cell(name_of(status_names, life.status)),
                           singularity == Singularity::none    ? Cell()
                           : singularity == Singularity::spike ? cell("spike")
                                                               : cell("sharp-corner")});
  }
  for (std::size_t column = table.columns.size(); for_people && column-- > 0;) {
    if (std::ranges::any_of(table.rows, [&](const Row& row) { return row[column].index() != 0; }))
      continue;
    table.columns.erase(table.columns.begin() + static_cast<std::ptrdiff_t>(column));
    for (Row& row : table.rows) row.erase(row.begin() + static_cast<std::ptrdiff_t>(column));
  }
  return section;
}

Section MapView::verdict(bool for_people) const {
  const WorstCase worst{.model = predictor.info().name,
                        .survival = predictor.survival(),
                        .margin = map.margin,
                        .passes = map.margin->passes};
  Section section =
      verdict_section(worst, *options.check, is_one_cycle ? "cycles" : "passes", for_people);
  const std::int64_t node = mesh.node_numbers[map.least_safe];
  if (for_people) {
    section.lines.push_back(fmt::format("Node {} has the least margin.", node));
  } else {
    section.entries.push_back({"least_safe_node", node});
  }
  return section;
}

std::string MapView::picture() const {
  const NodeLife& life = *map.lives[map.worst()];
  const std::string_view passes = is_one_cycle ? "cycles" : "passes";
  const std::string outcome =
      life.repeats() ? fmt::format("{} {}{}", significant(*life.repeats()), passes,
                                   life.status == Status::extrapolated ? " (extrapolated)" : "")
                     : std::string(name_of(status_names, life.status));
  return life_picture(
      mesh, map.lives, map.worst(),
      {title, is_one_cycle ? "Cycles to failure" : "Passes to failure",
       fmt::format("Worst node: {}, by {} {}, at {:g} % survival.", outcome, predictor.info().name,
                   method_of(predictor), 100 * predictor.survival())});
}

std::string MapView::worst_history() const {
  std::string text = load.duration ? "time (s)," : "";
  text += map.equivalents.empty()
              ? fmt::format("s{} (MPa)\n", join(tensor_component_names, " (MPa),s"))
              : "stress (MPa)\n";
  for (std::size_t step = 0; step < map.history.size(); ++step) {
    if (load.duration) {
      text += fmt::format("{:.12g},", *load.duration * static_cast<double>(step) /
                                          static_cast<double>(map.history.size()));
    }
    text += map.equivalents.empty()
                ? fmt::format("{}\n", fmt::join(std::bit_cast<NodeStress>(map.history[step]), ","))
                : fmt::format("{}\n", map.equivalents[step]);
  }
  return text;
}

}  // namespace fatlife
