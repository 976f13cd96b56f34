#include <cmath>

#include "models/criterion.hpp"

namespace fatlife {
namespace {

constexpr Note mean_dominates =
    caution("a high mean stress counts in full however small the cycle, so the life may be short",
            "mean-dominates");

// Under uniaxial stress the parameter is ½ σ_a sin 2θ + ½ k σ_max (1 + cos 2θ).
constexpr detail::Criterion findley{
    .reading = {Swing::shear_stress, Companion::max_normal_stress},
    .dimension = Dimension::stress,
    .parameter = [](const PlaneCycle& cycle,
                    double k) { return cycle.amplitude + k * cycle.companion; },
    .weight = [](const Multiaxial& constants,
                 double /*yield_strength*/) { return constants.findley_k.value_or(0.3); },
    .uniaxial_cosine =
        [](const StressCycle& stress, double k) {
          return k * stress.max / std::hypot(stress.amplitude, k * stress.max);
        },
    .lender = stress_curve_lender,
    .doubt =
        [](const PlaneCycle& cycle, double k) {
          return k * cycle.companion > 8 * cycle.amplitude ? &mean_dominates : nullptr;
        }};

}  // namespace

const ModelInfo& findley_model() {
  static constexpr ModelInfo info =
      borrowing_model<findley>({.name = "findley",
                                .summary = "Critical plane, from elastic stresses and an S-N curve",
                                .equation = "τ_a + k σ_n,max, on the plane of most damage",
                                .source = "Findley (1959)"});
  return info;
}

}  // namespace fatlife
