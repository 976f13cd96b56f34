// What the calibration program prints and writes.
#pragma once

#include <string>

#include "calibrate/calibration.hpp"

namespace fatlife::calibration {

/// The Markdown tables that docs/calibrated.md quotes.
std::string score_tables(const Evidence& evidence, const Calibration& calibration);

/// The text of src/models/calibrated_constants.def.
std::string constants_source(const CalibratedConstants& constants);

/// The text of data/validation/calibrated_left_out.csv.
std::string left_out_csv(const Calibration& calibration);

}  // namespace fatlife::calibration
