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

/// The factor rounded down, so that one which fails never looks enough, with its mark.
std::string margin_text(const Margin& margin);

/// The verdict as a sentence for people, or as entries of a summary for programs. It needs a check.
Section verdict_section(const Assessment& assessment, bool for_people);

/// To three digits, so that a safety factor is never shown larger than it is.
double rounded_down(double factor);

}  // namespace fatlife
