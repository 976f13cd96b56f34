#include <algorithm>
#include <cmath>

#include "models/criterion.hpp"

namespace fatlife {
namespace {

// The weight is k/S_y. Under uniaxial stress the parameter goes as sin 2θ (1 + a + a cos 2θ).
constexpr detail::Criterion fatemi_socie{
    .reading = {Swing::shear_strain, Companion::max_normal_stress},
    .dimension = Dimension::none,
    .parameter =
        [](const PlaneCycle& cycle, double weight) {
          return cycle.amplitude * std::max(0.0, 1 + weight * cycle.companion);
        },
    .weight =
        [](const Multiaxial& constants, double yield_strength) {
          return constants.fatemi_socie_k.value_or(1) / yield_strength;
        },
    .uniaxial_cosine =
        [](const StressCycle& stress, double weight) {
          const double a = weight * stress.max / 2;
          return 2 * a / (1 + a + std::sqrt((1 + a) * (1 + a) + 8 * a * a));
        },
    .lender = strain_curve_lender};

}  // namespace

const ModelInfo& fatemi_socie_model() {
  static constexpr ModelInfo info = borrowing_model<fatemi_socie>(
      {.name = "fatemi-socie",
       .summary = "Critical plane, from shear strain and the normal stress that opens the crack",
       .equation = "γ_a (1 + k σ_n,max/S_y), on the plane of most damage",
       .source = "Fatemi and Socie (1988)"});
  return info;
}

}  // namespace fatlife
