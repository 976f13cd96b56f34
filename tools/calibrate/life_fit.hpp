// The life curve by maximum likelihood. A stress-controlled point errs in stress at its life, and a
// strain-controlled one in life at its strain. A runout says that its strength was at least its
// load.
#pragma once

#include "calibrate/fit.hpp"

namespace fatlife::calibration {

/// Adds the life curve and the factors for additive metal to `constants`, which hold the rest.
void fit_life(const Evidence& evidence, const Filter& keep, EstimateConstants& constants);

}  // namespace fatlife::calibration
