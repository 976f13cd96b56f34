#include "fatlife/loading/tensor.hpp"

#include <algorithm>

namespace fatlife {

namespace {

// cos(acos(r) / 3) is ½ + s w, where s = √((1 + r) / 2) and 2 s w³ + 3 w² = 1. Two steps of
// Newton's method from a cubic find w to rounding, in a third of the time of the two functions.
double cosine_of_a_third(double r) {
  const double s = std::sqrt((1 + r) / 2);
  double w = 0.57721 + s * (-0.10835 + s * (0.04258 - s * 0.01148));
  for (int step = 0; step < 2; ++step) w -= (w * w * (2 * s * w + 3) - 1) / (6 * w * (s * w + 1));
  return 0.5 + s * w;
}

}  // namespace

// The trigonometric roots of the deviator's characteristic cubic.
Vector3 principal_values(const Tensor& tensor) {
  const double mean = tensor.trace() / 3;
  const double size = von_mises(tensor);
  if (size == 0) return {mean, mean, mean};
  const Tensor unit = (1 / size) * (tensor - Tensor{mean, mean, mean});
  const double determinant = unit.xx * (unit.yy * unit.zz - unit.yz * unit.yz) -
                             unit.xy * (unit.xy * unit.zz - unit.yz * unit.zx) +
                             unit.zx * (unit.xy * unit.yz - unit.yy * unit.zx);
  const double cosine = std::clamp(13.5 * determinant, -1.0, 1.0);
  const double largest = 2 * size / 3 * cosine_of_a_third(cosine);
  const double smallest = -2 * size / 3 * cosine_of_a_third(-cosine);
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
