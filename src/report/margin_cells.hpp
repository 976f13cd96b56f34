// A design check as the fields of a record and as words, alike for every command.
#pragma once

#include <algorithm>

#include "fatlife/analysis/assessment.hpp"
#include "fatlife/report/table.hpp"

namespace fatlife {

inline void append_margin_columns(std::vector<Column>& columns) {
  columns.insert(columns.end(), {{"safety_factor"}, {"verdict"}, {"safety_factor_status"}});
}

inline Row margin_cells(const Margin& margin) {
  return {cell(margin.safety_factor), cell(margin.verdict()),
          cell(name_of(status_names, margin.status))};
}

/// Whether its lives are in cycles, and not in passes of a load that varies.
inline bool counts_cycles(const Assessment& assessment) {
  return assessment.map ? assessment.map->is_one_cycle : !assessment.answer.sum;
}

/// Whether the model gives no life at all, so that the check neither passes nor shows a failure.
inline bool is_unassessed(const Assessment& assessment) {
  const Result& answer = assessment.answer;
  return answer.status == Status::unavailable && !(answer.margin && answer.margin->safety_factor);
}

/// The factor rounded down, so that one which fails never looks enough, with its mark.
std::string margin_text(const Margin& margin);

/// The verdict with its doubts, if there is a check, and for programs all the findings. The verdict
/// comes first.
std::vector<Section> closing_sections(const Assessment& assessment,
                                      std::span<const Finding> findings, bool for_people);

/// To three digits, so that a safety factor is never shown larger than it is.
double rounded_down(double factor);

}  // namespace fatlife
