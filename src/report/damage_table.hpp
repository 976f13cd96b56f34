// Damage sums as records for programs, and as sections for people.
#pragma once

#include "fatlife/analysis/assessment.hpp"
#include "fatlife/report/table.hpp"

namespace fatlife {

std::vector<Column> damage_columns(bool has_check, bool is_tensor);
Row damage_record(const Assessment& assessment, const Result& result, Residue residue,
                  UnitSystem units);

/// The leader's results, and the cycles behind them.
std::vector<Section> damage_summary(const Assessment& assessment, Residue residue, bool for_people);
/// A line for each predictor, from the leader on.
Section damage_comparison(const Assessment& assessment);

/// The lines of a summary that say how much was read, and what the residue rule means.
std::vector<Entry> history_entries(const HistoryExtent& extent, Residue residue);

Dimension counted_dimension(const Assessment& assessment, const Result& result);
/// The life in seconds, where a pass has a duration.
Entry time_to_failure(const Assessment& assessment, const Result& result);

}  // namespace fatlife
