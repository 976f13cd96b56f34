// The whole protocol: the fit to all the evidence, and a fit without each alloy that scores it.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "calibrate/fit.hpp"

namespace fatlife::calibration {

struct Calibration {
  CalibratedConstants constants;
  /// By `alloy_key`: the median and the band fitted without that alloy's points.
  std::map<std::string, CalibratedConstants> without_alloy;
  /// The median life of each point of the evidence, with its alloy left out.
  std::vector<double> left_out;
};

/// Throws InputError if a fit fails, or if the band would let a percentile life rise with load.
Calibration calibrate(const Evidence& evidence);

/// The median life of each point, with its whole data set left out.
std::vector<double> lives_without_data_set(const Evidence& evidence);

}  // namespace fatlife::calibration
