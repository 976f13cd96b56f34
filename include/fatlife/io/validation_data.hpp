// The handbook points and the baseline under data/validation, which are built into the library.
#pragma once

#include <span>
#include <vector>

#include "fatlife/analysis/validation.hpp"
#include "fatlife/io/input.hpp"

namespace fatlife {

std::vector<ValidationCurve> validation_curves();

std::vector<BaselineScore> built_in_baseline();

/// A table with the columns model, figure, set, R, points and rms. Throws InputError.
std::vector<BaselineScore> read_baseline(Input input);

/// Such a table for these scores.
std::string baseline_csv(std::span<const CurveScore> scores);

}  // namespace fatlife
