#include "fatlife/loading/tensor.hpp"

#include <algorithm>
#include <numbers>

namespace fatlife {

// The trigonometric roots of the deviator's characteristic cubic.
Vector3 principal_values(const Tensor& tensor) {
  const double mean = tensor.trace() / 3;
  const double size = von_mises(tensor);
  if (size == 0) return {mean, mean, mean};
  const Tensor unit = (1 / size) * (tensor - Tensor{mean, mean, mean});
  const double determinant = unit.xx * (unit.yy * unit.zz - unit.yz * unit.yz) -
                             unit.xy * (unit.xy * unit.zz - unit.yz * unit.zx) +
                             unit.zx * (unit.xy * unit.yz - unit.yy * unit.zx);
  const double angle = std::acos(std::clamp(13.5 * determinant, -1.0, 1.0)) / 3;
  const double largest = 2 * size / 3 * std::cos(angle);
  const double smallest = 2 * size / 3 * std::cos(angle + 2 * std::numbers::pi / 3);
  return {mean + largest, mean - largest - smallest, mean + smallest};
}

double detail::static_peak(std::span<const Tensor> stresses, double least) {
  for (const Tensor& stress : stresses) {
    if (most_static_peak(stress) <= least) continue;
    const Vector3 principal = principal_values(stress);
    least = std::max({least, von_mises(stress), principal[0], -principal[2]});
  }
  return least;
}

}  // namespace fatlife
