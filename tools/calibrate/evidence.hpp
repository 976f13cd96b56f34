// The tests and curves that `calibrated` is fitted to and scored on. They are other people's files,
// read from a folder. sources.hpp decides which of them a fit may see.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fatlife/loading/load.hpp"

#include "models/equations/calibrated_form.hpp"

namespace fatlife::calibration {

enum class DataSet {
  grid,

  notched,
  sheet,
  nims,
  nims_anchored,
  nims_limits,
  zhao_jiang,
  chen,
  fde,
  steels,
  high_entropy,
  machined,
  as_built
};

struct DataSetRules {
  double life_share;    ///< of the weight in the fits of life and band
  double cyclic_share;  ///< of the weight in the fit of the cyclic curve
  bool has_tests;       ///< or else points on curves that others fitted to tests
};

const DataSetRules& rules_of(DataSet set);

struct Point {
  DataSet set;
  /// An alloy or a paper. Its points leave a fit together, and no constant depends on it.
  std::string source;
  Specimen specimen;
  Load load;
  double cycles = 0;
  bool is_runout = false;
  /// The stress amplitude that went with a strain, where it is known.
  std::optional<double> stress_amplitude;
  /// One heat, condition and ratio, where a source has several. In the handbook it is the figure of
  /// the unnotched curve, which a notched curve of the same metal shares.
  std::string series;
  std::optional<double> notch_radius;  ///< in mm

  [[nodiscard]] bool is_test() const { return rules_of(set).has_tests; }
  [[nodiscard]] bool is_stress_controlled() const { return load.control() == Control::stress; }
};

using Evidence = std::vector<Point>;
using Filter = std::function<bool(const Point&)>;

/// From the folder that holds `samples` and `handbook`, or any folder inside it. Lives under 100
/// cycles and stresses above the ultimate strength are outside the model, and are dropped. Throws
/// InputError for a file that is missing, or has no usable row.
Evidence read_evidence(const std::filesystem::path& folder);

}  // namespace fatlife::calibration
