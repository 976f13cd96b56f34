#include <cmath>

#include "models/criterion.hpp"

namespace fatlife {
namespace {

// Under uniaxial stress the parameter goes as (1 + ν) (sin 2θ + S cos 2θ) + S (1 - ν).
constexpr detail::Criterion brown_miller{
    .reading = {Swing::shear_strain, Companion::normal_strain_amplitude},
    .dimension = Dimension::none,
    .parameter = [](const PlaneCycle& cycle,
                    double s) { return cycle.amplitude + 2 * s * cycle.companion; },
    .weight = [](const Multiaxial& constants,
                 double /*yield_strength*/) { return constants.brown_miller_s.value_or(0.5); },
    .uniaxial_cosine = [](const StressCycle& /*stress*/, double s) { return s / std::hypot(1, s); },
    .lender = strain_curve_lender};

}  // namespace

const ModelInfo& brown_miller_model() {
  static constexpr ModelInfo info = borrowing_model<brown_miller>(
      {.name = "brown-miller",
       .summary = "Critical plane, from shear strain and normal strain",
       .equation = "γ_a + 2 S ε_n,a, on the plane of most damage",
       .source = "Brown and Miller (1973), in the form of Kandil, Brown and Miller (1982)"});
  return info;
}

}  // namespace fatlife
