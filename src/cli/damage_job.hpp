// One run of `fatlife damage`: the load, whichever way it is given, and the sums that it yields.
#pragma once

#include "fatlife/io/history_reader.hpp"

#include "cli/output.hpp"

namespace fatlife::cli {

struct DamageResult {
  DamageSum sum;
  /// The factor on the file's numbers. With --target-repeats it is the answer, and absent if there
  /// is none.
  std::optional<double> scale;
};

struct DamageJob {
  std::string path;
  std::vector<DamageResult> results;  ///< one for each predictor
  std::vector<Entry> about_load;
  std::optional<double> duration;
  Control control = Control::stress;
};

DamageJob run_history(const Arguments& arguments, std::span<const Predictor> predictors,
                      Output& output);
DamageJob run_blocks(const Arguments& arguments, std::span<const Predictor> predictors,
                     Output& output);

}  // namespace fatlife::cli
