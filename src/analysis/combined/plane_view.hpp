// What a plot shows of a combined load: its path, and how the damage varies round the critical
// plane.
#pragma once

#include <vector>

#include "fatlife/loading/load.hpp"
#include "fatlife/models/predictor.hpp"

#include "planes/orientation.hpp"

namespace fatlife::detail {

struct PlaneView {
  /// Of the applied stress or strain; thinned, if it is long.
  std::vector<Tensor> path;
  Control control = Control::stress;
  /// From x to the normal, about z, in degrees. The critical plane is in the middle.
  std::vector<double> angles;
  double tilt = 0;  ///< of the critical normal out of the xy plane, in degrees
  /// At each angle with that tilt, and then, unless the tilt is zero, at each with none.
  std::vector<double> damages;

  /// Sets the angles and the tilt, and returns the planes whose damages are wanted.
  std::vector<Orientation> planes_around(const Vector3& normal, int degrees_apart);
};

/// Of a stress or strain load. It has no angles if the predictor finds no plane.
PlaneView view_of(const Predictor& predictor, const Load& load);

}  // namespace fatlife::detail
