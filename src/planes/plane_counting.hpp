// The cycles of a history on planes, by Bannantine and Socie's method: the swing is resolved on a
// plane, and for shear in one direction of it, and is counted there by rainflow.
#pragma once

#include <functional>

#include "fatlife/loading/rainflow.hpp"

#include "planes/orientation.hpp"
#include "planes/tensor_series.hpp"

namespace fatlife {

struct PlaneHistory {
  const TensorSeries* stresses;
  const TensorSeries* strains;  ///< the same series, if the reading needs no strain
  double scale;                 ///< on both
  PlaneReading reading;
  Residue residue;
};

/// A cycle's indices are places in the series.
struct CountedOnPlane {
  CountedCycle counted;
  PlaneCycle cycle;
};

/// Reads the history for all the planes together. `take` gets a plane's place and some of its
/// cycles.
void count_on_planes(const PlaneHistory& history, std::span<const Orientation> planes,
                     const std::function<void(std::size_t, std::span<const CountedOnPlane>)>& take);

}  // namespace fatlife
