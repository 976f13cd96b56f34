#include "planes/tensor_cycle.hpp"

#include <algorithm>

namespace fatlife {
namespace {

std::array<Vector3, 3> rows_of(const Tensor& t) {
  return {{{t.xx, t.xy, t.zx}, {t.xy, t.yy, t.yz}, {t.zx, t.yz, t.zz}}};
}

Vector3 mixed(double a, const Vector3& first, double b, const Vector3& second) {
  return {a * first[0] + b * second[0], a * first[1] + b * second[1], a * first[2] + b * second[2]};
}

}  // namespace

// A shear τ on a compression S gives a tension of only τ²/S. The roots make the credit fall in
// proportion to τ, so that a mean shear soon removes it.
double equivalent_mean(const Tensor& mean, const Tensor& swing) {
  const Vector3 principal = principal_values(mean);
  const double compression = -principal[2];
  if (compression <= 0) return principal[0];
  // Equal principal values are found only to about eight digits.
  const double tension = std::max(principal[0] - 1e-7 * compression, 0.0);
  if (9 * tension >= compression) return principal[0];
  double along = 0;
  double size = 0;
  for (const Vector3& row : rows_of(swing)) {
    along += resolved(resolver(row, row), mean);
    size += dot(row, row);
  }
  if (!(along < 0)) return tension;
  const double root = -along / size / std::sqrt(compression) - 3 * std::sqrt(tension);
  return root > 0 ? tension - root * root : tension;
}

// The axis of the value that stands most apart is well defined, and the other two lie across it.
Orientation outer_axes(const Tensor& tensor) {
  const double size = von_mises(tensor);
  if (size == 0) return {};
  const Tensor unit = (1 / size) * tensor;
  const auto [high, middle, low] = principal_values(unit);
  const bool is_high_apart = high - middle >= middle - low;
  const double apart = is_high_apart ? high : low;
  const auto rows = rows_of(unit - Tensor{apart, apart, apart});
  const auto square = [](const Vector3& v) { return dot(v, v); };
  const Orientation start = Orientation::of(
      std::ranges::max(std::array{cross_product(rows[0], rows[1]), cross_product(rows[1], rows[2]),
                                  cross_product(rows[2], rows[0])},
                       {}, square),
      std::ranges::max(rows, {}, square));
  const auto part = [&](const Vector3& a, const Vector3& b) {
    return (is_high_apart ? -1 : 1) * resolved(resolver(a, b), unit);
  };
  const double shear = 2 * part(start.along, start.across);
  const double difference = part(start.along, start.along) - part(start.across, start.across);
  const Orientation axes = std::hypot(shear, difference) < 1e-6
                               ? start
                               : start.twisted(std::atan2(shear, difference) / 2);
  return is_high_apart == (high >= -low) ? axes : Orientation::of(axes.along, axes.normal);
}

Orientation plane_between(const Orientation& axes, double cosine_of_2_theta) {
  const double c = std::sqrt((1 + cosine_of_2_theta) / 2);
  const double s = std::sqrt((1 - cosine_of_2_theta) / 2);
  return Orientation::of(mixed(c, axes.normal, s, axes.along),
                         mixed(-s, axes.normal, c, axes.along));
}

}  // namespace fatlife
