#include "models/common.hpp"

namespace fatlife {
namespace {

constexpr Note mean_reaches_sigma_f =
    remark("the mean stress reaches sigma_f, which leaves no strength", "mean-reaches-sigma-f");

/// ε_a = (σ'f - σ_m)/E (2N)^b + ε'f (2N)^c
class Morrow final : public Model {
 public:
  explicit Morrow(const Material& material)
      : constants_(*material.strain_life),
        modulus_(*material.elastic_modulus),
        curve_(constants_) {}

  Life life(const Cycle& cycle, Working* working) const override {
    const double mean = cycle.stress.mean();
    if (mean >= constants_.strength_coefficient) return {Status::unavailable, mean_reaches_sigma_f};
    if (working) {
      record_constants(*working, constants_);
      working->push_back(
          {"sigma_f_less_mean", constants_.strength_coefficient - mean, Dimension::stress});
    }
    return curve_.rate(strain_life_curve(constants_, modulus_, mean).solve(cycle.strain_amplitude),
                       working);
  }

 private:
  StrainLife constants_;
  double modulus_;
  ReversalCurve curve_;
};

}  // namespace

const ModelInfo& morrow_model() {
  static constexpr ModelInfo info{
      .name = "morrow",
      .summary = "Strain-life, with the mean stress in the elastic term",
      .equation = "ε_a = (σ'f − σ_m)/E (2N)^b + ε'f (2N)^c",
      .source = "Morrow's mean-stress form of the strain-life curve",
      .missing = missing_strain_life,
      .prepare = prepare<Morrow>,
      .reads = Reads::strain,
      .uses = uses_strain_life};
  return info;
}

}  // namespace fatlife
