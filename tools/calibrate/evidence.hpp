// The lives that `calibrated` is fitted to, and the rules that clean them. The handbook's grid is
// built in. The other four data sets are other people's files, read from a folder.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fatlife/loading/load.hpp"
#include "fatlife/models/calibrated.hpp"

namespace fatlife::calibration {

enum class DataSet { grid, zhao_jiang, chen, fde, steels };

struct DataSetRules {
  std::string_view name;
  double life_share;    ///< of the weight in the fits of life and band
  double cyclic_share;  ///< of the weight in the fit of the cyclic curve
  /// Of tests about the set's curves, in decades. Zero where the points are tests themselves.
  double scatter;
};

const DataSetRules& rules_of(DataSet set);

struct Point {
  DataSet set;
  /// Points with the same alloy leave a fit together. No constant depends on it.
  std::string alloy;
  DataSheet sheet;
  std::optional<double> reduction_of_area;
  Load load;
  double cycles = 0;
  /// The stress amplitude that went with a strain, where it is known.
  std::optional<double> stress_amplitude;

  [[nodiscard]] bool is_measured() const { return rules_of(set).scatter == 0; }
  /// Shorter lives are outside the model's range, and are only scored.
  [[nodiscard]] bool is_fitted() const { return cycles >= 100; }
};

using Evidence = std::vector<Point>;

/// One name for all the designations of an alloy.
std::string alloy_key(std::string_view designation);

/// Throws InputError for a file that is missing, or has no usable row.
Evidence read_evidence(const std::filesystem::path& folder);

}  // namespace fatlife::calibration
