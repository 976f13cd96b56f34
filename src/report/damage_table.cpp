#include "report/damage_table.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "fatlife/report/sections.hpp"
#include "fatlife/support/text.hpp"

#include "models/criterion.hpp"
#include "report/life_columns.hpp"
#include "report/margin_cells.hpp"

namespace fatlife {
namespace {

std::string note_line(const Note& note, std::string_view model = {}) {
  constexpr std::array<std::string_view, 3> marks{"- ", "! ", "* extrapolated: "};  // by Note::Kind
  return fmt::format("{}{}{}{}", marks.at(static_cast<std::size_t>(note.kind)), model,
                     model.empty() ? "" : ": ", note.text);
}

std::vector<const Note*> notes_of(const DamageResult& result) {
  std::vector<const Note*> notes = result.sum.notes();
  if (!result.margin) return notes;
  for (const Note* note : result.margin->notes) {
    if (std::ranges::count(notes, note) == 0) notes.push_back(note);
  }
  return notes;
}

TextList texts_of(const DamageResult& result) {
  TextList texts;
  for (const Note* note : notes_of(result)) texts.push_back(note->text);
  return texts;
}

Section worst_section(const DamageSum& sum, Dimension counted, bool is_history) {
  const auto none = Dimension::none;
  Section section{.title = sum.damage() ? "The cycles that do most damage"
                                        : "The cycle that decides the status",
                  .table = {{{"range", counted, 4},
                             {"mean", counted, 4},
                             {"count", none, 6},
                             {"max_stress", Dimension::stress, 4, "local\nmax"},
                             {"cycles", none, 3, "life"},
                             {"share", none, 2},
                             {"status"},
                             {is_history ? "start" : "block"}}},
                  .key = "worst_cycles"};
  if (is_history) section.table.columns.push_back({"end"});
  for (const DamagingCycle& cycle : sum.worst()) {
    const CountedCycle& load = cycle.counted;
    Row& row = section.table.rows.emplace_back(
        Row{load.range, load.mean, load.count, cell(cycle.local_max_stress), cell(cycle.cycles),
            sum.damage() > 0 ? Cell(cycle.damage / *sum.damage()) : Cell(),
            cell(name_of(status_names, cycle.status)), load.start + (is_history ? 0 : 1)});
    if (is_history) row.emplace_back(load.end);
  }
  return section;
}

}  // namespace

std::vector<Column> DamageTable::record_columns(bool has_check) {
  std::vector<Column> columns;
  for (const char* key : {"material", "model", "survival", "damage", "repeats", "cycles_counted",
                          "status", "time_to_failure", "extrapolated_share", "scale", "notes",
                          "residue", "origin", "recommended", "doubtful"}) {
    columns.push_back({key});
  }
  if (has_check) append_margin_columns(columns);
  return columns;
}

std::optional<double> DamageTable::seconds(std::size_t i) const {
  const auto repeats = study.results[i].sum.repeats();
  if (!repeats || !study.extent || !study.extent->duration) return std::nullopt;
  return *repeats * *study.extent->duration;
}

std::vector<Entry> DamageTable::entries(std::size_t i) const {
  const auto none = Dimension::none;
  const DamageSum& sum = study.results[i].sum;
  const auto time = seconds(i);
  return {{"model", cell(models.predictors[i].info().name)},
          {"survival", models.predictors[i].survival()},
          {"damage", cell(sum.damage()), none, "per pass"},
          {"repeats", cell(sum.repeats()), none, "passes to failure"},
          {"cycles_counted", sum.cycles_counted(), none, "per pass", 12},
          {"status", cell(name_of(status_names, sum.status()))},
          {"time_to_failure", cell(time), Dimension::time,
           time ? significant(*time / 3600) + " hours" : "", 3},
          {"extrapolated_share", cell(sum.extrapolated_share()), none, "of the damage", 2},
          {"scale", cell(study.results[i].scale), none, "on the load in the file", 6}};
}

Row DamageTable::record(std::size_t i) const {
  const DamageResult& result = study.results[i];
  Row row{cell(material.name)};
  for (const Entry& entry : entries(i)) row.push_back(entry.value);
  row.insert(row.end(),
             {texts_of(result), study.extent ? about_load.front().value : Cell(), cell(origin),
              models.is_best(models.predictors[i]), is_doubtful(notes_of(result))});
  if (result.margin) std::ranges::copy(margin_cells(*result.margin), std::back_inserter(row));
  return row;
}

std::size_t DamageTable::leader() const {
  const auto best = std::ranges::find_if(
      models.predictors, [&](const Predictor& each) { return models.is_best(each); });
  return models.is_led ? static_cast<std::size_t>(best - models.predictors.begin()) : 0;
}

Dimension DamageTable::counted_dimension(std::size_t i) const {
  if (study.results[i].plane) return counted_dimension_of(*models.predictors[i].info().criterion);
  if (models.predictors[i].info().counts_energy && study.extent) return Dimension::energy_density;
  return study.control == Control::stress ? Dimension::stress : Dimension::fraction;
}

std::vector<Section> DamageTable::summary(bool for_people) const {
  const std::size_t first = leader();
  const DamageResult& result = study.results[first];
  Section section{.title = "Damage of " + material_title(material, origin),
                  .entries = entries(first)};
  if (models.best) section.lines = {recommendation_line(models)};
  for (std::size_t i = first + 1; for_people && i < study.results.size(); ++i) {
    const Predictor& band = models.predictors[i];
    if (&band.info() != &models.predictors[first].info() || !study.results[i].sum.repeats())
      continue;
    section.entries.insert(std::ranges::find(section.entries, "cycles_counted", &Entry::key),
                           {"", *study.results[i].sum.repeats(), Dimension::none,
                            fmt::format("passes that {:g} % survive", 100 * band.survival())});
  }
  section.entries.insert(section.entries.end(), about_load.begin(), about_load.end());
  for (const Note* note : notes_of(result)) section.notes.push_back(note_line(*note));
  if (!for_people) section.entries.push_back({"notes", texts_of(result)});
  std::vector<Section> sections{section};
  if (result.scale && !result.sum.worst().empty())
    sections.push_back(
        worst_section(result.sum, counted_dimension(first), study.extent.has_value()));
  if (for_people && result.sum.damage() > 0 && study.extent) {
    sections.push_back(histogram_section(result.sum.matrix(), 10, "share of damage",
                                         counted_dimension(first), *result.sum.damage()));
  }
  return sections;
}

Section DamageTable::comparison() const {
  const auto none = Dimension::none;
  Section section{.title = "For comparison",
                  .table = {{{"model"},
                             {"survival"},
                             {"damage"},
                             {"repeats"},
                             {"status"},
                             {"share", none, 2, "extrap.\nshare"},
                             {"scale", none, 5}}}};
  const bool has_time = study.extent && study.extent->duration;
  if (has_time) section.table.columns.push_back({"hours"});
  if (study.results.front().margin)
    section.table.columns.push_back(
        {.key = "safety_factor", .title = "safety\nfactor", .is_numeric = true});
  for (std::size_t step = 0; step < study.results.size(); ++step) {
    const std::size_t i = (leader() + step) % study.results.size();
    const DamageResult& result = study.results[i];
    const std::string_view name = models.predictors[i].info().name;
    Row& row = section.table.rows.emplace_back(
        Row{cell(name), models.predictors[i].survival(), cell(result.sum.damage()),
            cell(result.sum.repeats()), cell(name_of(status_names, result.sum.status())),
            cell(result.sum.extrapolated_share()), cell(result.scale)});
    if (has_time) row.push_back(seconds(i) ? Cell(*seconds(i) / 3600) : Cell());
    if (result.margin) row.emplace_back(margin_text(*result.margin));
    for (const Note* note : notes_of(result)) {
      const std::string line = note_line(*note, name);
      if (std::ranges::count(section.notes, line) == 0) section.notes.push_back(line);
    }
  }
  return section;
}

}  // namespace fatlife
