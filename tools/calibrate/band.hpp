// The band from 95 % to 5 % survival. Its sides are fitted apart, to errors on alloys left out.
#pragma once

#include <span>

#include "calibrate/fit.hpp"

namespace fatlife::calibration {

enum class Side { below, above };

/// Whether a test lies beyond this side of the band about `median`: 0 or 1. For a point on a curve
/// it is the share of the tests that scatter about that point.
double share_beyond(Side side, const CalibratedSpread& spread, const Point& point, double median);

/// The spread that leaves 5 % of the weight beyond this side, at short lives and at long ones.
/// `medians` has the left-out life of each point of the evidence.
CalibratedSpread fit_spread(Side side, const Evidence& evidence, std::span<const double> medians,
                            const Filter& keep);

}  // namespace fatlife::calibration
