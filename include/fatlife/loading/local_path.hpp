// The local stress-strain path along a history: Masing branches with material memory, as in Kłysz
// (2005), Eqs. 16 to 18. It is what lets an overload shift the mean stress of later loops.
#pragma once

#include <cstdint>
#include <vector>

#include "fatlife/loading/rainflow.hpp"
#include "fatlife/loading/response.hpp"

namespace fatlife {

struct PathPoint {
  double value = 0;  ///< the applied load
  std::int64_t index = 0;
  LocalState state;
  double origin = 0;  ///< the applied load at which its branch began
  LocalState branch;  ///< half the change along that branch, as magnitudes
  double strain = 0;  ///< the total local strain, in a path that `trace_path` gives
};

class LocalPath {
 public:
  /// Starts unloaded. `response` must outlive the path.
  LocalPath(const Response& response, Control control) : response_(response), control_(control) {}

  /// Moves to the next load, which need not be a turning point.
  PathPoint move_to(Sample sample);

  /// The cycle between two points of the path, `from` the earlier.
  [[nodiscard]] Cycle cycle(const PathPoint& from, const PathPoint& to) const;

 private:
  const Response& response_;
  Control control_;
  std::vector<PathPoint> memory_;  // the open reversals, then the present point
};

}  // namespace fatlife
