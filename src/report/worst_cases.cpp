#include "report/worst_cases.hpp"

#include <algorithm>
#include <tuple>

#include <fmt/format.h>

#include "analysis/jobs.hpp"

namespace fatlife {

void WorstCases::add(Assessment each) {
  constexpr std::size_t most_kept = 5;
  ++total_;
  if (!each.passes) ++failed_;
  const auto order = [](const Assessment& one) {
    return std::tuple<Rank, std::string_view, std::string_view>(
        rank_of(one.answer), one.plan.choices.origin, one.plan.material.name);
  };
  const auto place = std::ranges::upper_bound(cases_, order(each), {}, order);
  if (place - cases_.begin() < std::ptrdiff_t{most_kept}) cases_.insert(place, std::move(each));
  if (cases_.size() > most_kept) cases_.pop_back();
  cases_.front().passes = passes();
}

Section WorstCases::section() const {
  const Result& first = worst().answer;
  const bool is_strain = first.load.control() == Control::strain;
  const Column load =
      is_strain
          ? Column{"strain_amplitude"}
          : Column{first.load.kind == LoadKind::max_stress ? "max_stress" : "stress_amplitude",
                   Dimension::stress, 4};
  Section section{.title = fmt::format("The worst of {} materials", total_),
                  .table = {{{"material"}, {"model"}, load, {"cycles"}, {"status"}}},
                  .key = "worst_cases"};
  if (first.margin) {
    section.title += fmt::format(", of which {} fail", failed_);
    section.table.columns.insert(
        section.table.columns.end(),
        {{.key = "safety_factor", .title = "safety\nfactor"}, {"verdict"}});
  }
  section.table.columns.push_back({"origin"});
  for (const Assessment& each : cases_) {
    const Result& result = each.answer;
    Row& row = section.table.rows.emplace_back(
        Row{each.plan.material.name, cell(result.model->name), result.load.value, cell(result.life),
            cell(name_of(status_names, result.status))});
    if (result.margin)
      row.insert(row.end(), {cell(result.margin->safety_factor), cell(result.margin->verdict())});
    row.emplace_back(each.plan.choices.origin);
  }
  return section;
}

Section recommendation_section(const Recommendation& best) {
  return {.entries = {{"recommended_model", cell(best.model->name)},
                      {"evidence", cell(name_of(evidence_names, best.evidence))},
                      {"evidence_source", best.source}}};
}

}  // namespace fatlife
