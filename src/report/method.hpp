// What a report says round its results: the conclusion, and what a checker needs to repeat the
// calculation, which is its equations, factors and constants, their sources, and their limits.
#pragma once

#include "fatlife/analysis/assessment.hpp"
#include "fatlife/report/table.hpp"

namespace fatlife {

Section conclusion_of(const Assessment& assessment, UnitSystem units);
Section conclusion_of(const Assessment& assessment, const LifeRequest& request);

/// Each model that decides, with its factors.
std::vector<Section> method_sections(const Plan& plan, bool sums_damage);
Section model_section(const ModelInfo& model);
std::vector<std::string> method_limits(const Plan& plan, bool sums_damage);

/// The material's constants, without those that no deciding model reads.
std::vector<Section> used_constants(const Plan& plan);
/// All that a material states, in words.
std::vector<Section> stated_constants(const Material& material, std::string_view origin);

}  // namespace fatlife
