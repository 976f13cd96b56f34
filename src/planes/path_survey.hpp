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
  bool is_straight = false;  ///< it varies in one fixed tensor, hydrostatic part included
};

PathShape shape_of(const TensorSeries& series, Prescribed prescribed);

/// The places, in order, of the `count` stresses that lie farthest from their mean.
std::vector<std::size_t> outermost_places(const TensorSeries& stresses, std::size_t count);

/// Axes that turn with the series. A search that is laid out in them finds the same plane in any
/// frame, even where it misses the best.
Orientation own_axes(const TensorSeries& series);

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
