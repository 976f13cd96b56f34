// One cycle between two tensors: the mean stress that a uniaxial model is to see, and the planes on
// which its shear is largest.
#pragma once

#include "planes/orientation.hpp"

namespace fatlife {

/// The largest principal stress of `mean`. Compression counts only as far as it lies along `swing`,
/// and fades as tension appears in any direction. A uniaxial cycle keeps its own mean.
double equivalent_mean(const Tensor& mean, const Tensor& swing);

/// `normal` is the direction of the principal value of largest magnitude, and `along` that of the
/// value at the other end.
Orientation outer_axes(const Tensor& tensor);

/// The plane between those two axes, with 2θ from the first to its normal. `along` is the direction
/// of its shear.
Orientation plane_between(const Orientation& axes, double cosine_of_2_theta);

}  // namespace fatlife
