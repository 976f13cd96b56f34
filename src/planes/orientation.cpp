#include "planes/orientation.hpp"

namespace fatlife {
namespace {

Vector3 unit_vector(const Vector3& v) {
  const double factor = 1 / std::sqrt(dot(v, v));
  return {factor * v[0], factor * v[1], factor * v[2]};
}

}  // namespace

Orientation Orientation::of(const Vector3& normal, const Vector3& hint) {
  const Vector3 n = unit_vector(normal);
  const double out = dot(hint, n);
  const Vector3 a = unit_vector({hint[0] - out * n[0], hint[1] - out * n[1], hint[2] - out * n[2]});
  return {n, a, cross_product(n, a)};
}

Orientation Orientation::twisted(double angle) const {
  const double c = std::cos(angle);
  const double s = std::sin(angle);
  return of(normal, {c * along[0] + s * across[0], c * along[1] + s * across[1],
                     c * along[2] + s * across[2]});
}

}  // namespace fatlife
