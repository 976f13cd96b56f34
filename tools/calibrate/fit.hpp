// Fits the median of `calibrated` by weighted least squares: first the cyclic curve in log stress,
// and then, on the cycles which that curve gives, the life curve in log life.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "fatlife/numerics/least_squares.hpp"

#include "calibrate/evidence.hpp"

namespace fatlife::calibration {

using Filter = std::function<bool(const Point&)>;

struct WeightedPoint {
  const Point* point;
  std::size_t index;  ///< in the evidence
  double weight;
};

/// The fitted points that pass `keep`. Each data set has its `share` of the weight, and within it
/// an alloy counts as the root of its number of points. The steels' rows count equally.
std::vector<WeightedPoint> weigh(const Evidence& evidence, const Filter& keep,
                                 double DataSetRules::*share);

/// `fit_parameters`, which throws InputError naming `what` if it does not converge.
std::vector<double> converged_fit(std::string_view what, const Residuals& residuals,
                                  std::size_t count, const std::vector<double>& start);

/// The constants, without a band, from the points that pass `keep`. Every fit has the same rough
/// start, so it knows nothing of the other points.
CalibratedConstants fit_median(const Evidence& evidence, const Filter& keep);

double median_cycles(const CalibratedConstants& constants, const Point& point);

}  // namespace fatlife::calibration
