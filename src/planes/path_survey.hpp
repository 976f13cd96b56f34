// The size and shape of the path that a history of tensors draws.
#pragma once

#include "loading/tensors/plasticity.hpp"
#include "planes/orientation.hpp"
#include "planes/tensor_series.hpp"

namespace fatlife {

struct PathShape {
  Tensor longest_swing;  ///< from one end of the path to the other, in the von Mises measure
  /// Its largest width across that, over that length: 0 for a proportional load, 1 for a circle.
  double non_proportionality = 0;
};

PathShape shape_of(const TensorSeries& series, Prescribed prescribed);

/// How the components of a series vary together.
class Covariance {
 public:
  explicit Covariance(const TensorSeries& series);

  /// The same plane, with `along` the direction in which the shear varies most.
  [[nodiscard]] Orientation along_most_shear(const Orientation& plane) const;

 private:
  [[nodiscard]] double between(const Tensor& first, const Tensor& second) const;

  std::array<Tensor, 6> rows_{};
};

}  // namespace fatlife
