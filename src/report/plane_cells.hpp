// Where and how the life under a combined load was found, for records and for people.
#pragma once

#include "fatlife/analysis/assessment.hpp"
#include "fatlife/report/table.hpp"

namespace fatlife {

/// Of a constant-amplitude load: the rest of the load, its plane and its equivalent.
void append_combined_columns(std::vector<Column>& columns);
Row combined_cells(const Result& result, UnitSystem units);

/// For each model that decides, a row a load with its plane. An equivalent is the same for all.
std::vector<Section> combined_sections(const Assessment& assessment, UnitSystem units);

/// Of a history of tensors.
void append_plane_columns(std::vector<Column>& columns);
Row plane_cells(const Result& result, UnitSystem units);
Section plane_section(const Result& result, bool for_people);

}  // namespace fatlife
