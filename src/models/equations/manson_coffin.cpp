#include "models/common.hpp"

namespace fatlife {
namespace {

/// ε_a = σ'f/E (2N)^b + ε'f (2N)^c: Kłysz (2005), Eq. 3.
class MansonCoffin final : public Model {
 public:
  explicit MansonCoffin(const Material& material)
      : constants_(*material.strain_life),
        strain_(strain_life_curve(constants_, *material.elastic_modulus)),
        curve_(constants_) {}

  Life life(const Cycle& cycle, Working* working) const override {
    if (working) record_constants(*working, constants_);
    Life life = curve_.rate(strain_.solve(cycle.strain_amplitude), working);
    life.note_if(cycle.stress.has_mean(), ignores_mean);
    return life;
  }

 private:
  StrainLife constants_;
  PowerSum strain_;
  ReversalCurve curve_;
};

}  // namespace

const ModelInfo& manson_coffin_model() {
  static constexpr ModelInfo info{.name = "manson-coffin",
                                  .summary = "Strain-life, with no mean-stress effect",
                                  .equation = "ε_a = σ'f/E (2N)^b + ε'f (2N)^c",
                                  .source = "Manson, Coffin and Basquin, in Kłysz (2005), Eq. 3",
                                  .missing = missing_strain_life,
                                  .prepare = prepare<MansonCoffin>,
                                  .reads = Reads::strain,
                                  .is_default = true,
                                  .uses = uses_strain_life};
  return info;
}

}  // namespace fatlife
