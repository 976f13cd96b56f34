// Stress or strain in more than one direction: the tensor, the plane on which it does most damage,
// and the ways to reduce it to a uniaxial load.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <string_view>

#include "fatlife/support/named.hpp"

namespace fatlife {

using Vector3 = std::array<double, 3>;

/// A symmetric tensor. The shear components of a strain are half the engineering shear.
struct Tensor {
  double xx = 0;
  double yy = 0;
  double zz = 0;
  double xy = 0;
  double yz = 0;
  double zx = 0;

  friend Tensor operator+(const Tensor& a, const Tensor& b) {
    return {a.xx + b.xx, a.yy + b.yy, a.zz + b.zz, a.xy + b.xy, a.yz + b.yz, a.zx + b.zx};
  }
  friend Tensor operator-(const Tensor& a, const Tensor& b) {
    return {a.xx - b.xx, a.yy - b.yy, a.zz - b.zz, a.xy - b.xy, a.yz - b.yz, a.zx - b.zx};
  }
  friend Tensor operator*(double factor, const Tensor& a) {
    return {factor * a.xx, factor * a.yy, factor * a.zz,
            factor * a.xy, factor * a.yz, factor * a.zx};
  }
  friend bool operator==(const Tensor&, const Tensor&) = default;

  [[nodiscard]] double trace() const { return xx + yy + zz; }
};

/// The components in their order, for loops, and their names.
inline constexpr std::array tensor_components{&Tensor::xx, &Tensor::yy, &Tensor::zz,
                                              &Tensor::xy, &Tensor::yz, &Tensor::zx};
inline constexpr std::array<std::string_view, 6> tensor_component_names{"xx", "yy", "zz",
                                                                        "xy", "yz", "zx"};

/// The scalar product whose norm is the von Mises stress: 3/2 dev(a) : dev(b).
inline double von_mises_product(const Tensor& a, const Tensor& b) {
  return ((a.xx - a.yy) * (b.xx - b.yy) + (a.yy - a.zz) * (b.yy - b.zz) +
          (a.zz - a.xx) * (b.zz - b.xx)) /
             2 +
         3 * (a.xy * b.xy + a.yz * b.yz + a.zx * b.zx);
}

inline double von_mises(const Tensor& stress) {
  return std::sqrt(von_mises_product(stress, stress));
}

/// From the largest to the smallest.
Vector3 principal_values(const Tensor& tensor);

namespace detail {

/// No less than the static peak of this stress, and much quicker to find.
inline double most_static_peak(const Tensor& stress) {
  return von_mises(stress) + std::abs(stress.trace()) / 3;
}

/// The static peak decides static failure. It is the larger of the von Mises stress and the
/// principal stress of largest magnitude. This is the highest of these stresses', or else `least`.
double static_peak(std::span<const Tensor> stresses, double least = 0);

}  // namespace detail

/// `principal` is the principal stress of largest magnitude, and `von_mises` takes its sign. By
/// `critical_plane` each cycle takes its amplitude from the worst plane, and keeps a mean of its
/// own.
enum class Equivalent { von_mises, principal, critical_plane };

inline constexpr Names<Equivalent, 3> equivalent_names{
    {{"von-mises", Equivalent::von_mises},
     {"principal", Equivalent::principal},
     {"critical-plane", Equivalent::critical_plane}}};

struct CriticalPlane {
  Vector3 normal{};      ///< of unit length
  double parameter = 0;  ///< the criterion's value there; of the worst cycle, for a history
};

}  // namespace fatlife
