// Where and how the life under a combined load was found, for records and for people.
#pragma once

#include "fatlife/analysis/damage_job.hpp"
#include "fatlife/models/combined.hpp"
#include "fatlife/report/table.hpp"

namespace fatlife {

/// Of a constant-amplitude load: the rest of the load, its plane and its equivalent.
void append_combined_columns(std::vector<Column>& columns);
Row combined_cells(const ModelInfo& model, const Load& load, const CombinedPrediction& result,
                   UnitSystem units);

/// A row a load. Empty if no load has a plane or an equivalent.
std::optional<Section> combined_section(const Predictor& predictor, const std::vector<Load>& loads,
                                        UnitSystem units);

/// Of a history of tensors.
void append_plane_columns(std::vector<Column>& columns);
Row plane_cells(const ModelInfo& model, const std::optional<CriticalPlane>& plane,
                std::optional<double> non_proportionality, UnitSystem units);
Section plane_section(const ModelInfo& model, const DamageResult& result, bool for_people);

}  // namespace fatlife
