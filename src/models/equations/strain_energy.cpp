#include "fatlife/material/compatibility.hpp"

#include "models/common.hpp"

namespace fatlife {
namespace {

/// The energy under the cyclic curve: Atzori, Ricotta and Meneghetti (2018), Eq. 3.
///   σ_a²/2E + σ_a ε_pa/(1+n') = σ'f²/2E (2N)^2b + σ'f ε'f/(1+n') (2N)^(b+c)
class StrainEnergy final : public Model {
 public:
  explicit StrainEnergy(const Material& material)
      : constants_(*material.strain_life),
        modulus_(*material.elastic_modulus),
        hardening_exponent_(material.cyclic->hardening_exponent),
        control_radius_(control_radius(material)),
        energy_(elastic_energy_curve(constants_, modulus_),
                plastic_energy_curve(constants_, *material.cyclic)),
        curve_(constants_) {}

  Life life(const Cycle& cycle, Working* working) const override {
    const double stress = cycle.stress.amplitude;
    const double elastic = stress * stress / (2 * modulus_);
    const double plastic = stress * cycle.plastic_strain_amplitude / (1 + hardening_exponent_);
    if (working) {
      record_steps(*working, {{"elastic_energy", elastic, Dimension::energy_density},
                              {"plastic_energy", plastic, Dimension::energy_density}});
    }
    Life life = life_at_energy(elastic + plastic, working);
    life.note_if(cycle.stress.has_mean(), ignores_mean);
    return life;
  }

  Life life_at_energy(double energy, Working* working) const override {
    if (working) {
      working->push_back({"strain_energy", energy, Dimension::energy_density});
      if (control_radius_)
        working->push_back({"control_radius", *control_radius_, Dimension::length});
      record_constants(*working, constants_);
    }
    return curve_.rate(energy_.solve(energy), working);
  }

 private:
  StrainLife constants_;
  double modulus_;
  double hardening_exponent_;
  std::optional<double> control_radius_;
  PowerSum energy_;
  ReversalCurve curve_;
};

}  // namespace

const ModelInfo& strain_energy_model() {
  static constexpr ModelInfo info{
      .name = "strain-energy",
      .summary = "Energy under the cyclic curve, or a notch's averaged energy",
      .equation = "σ_a²/2E + σ_a ε_pa/(1+n') = σ'f²/2E (2N)^(2b) + σ'f ε'f/(1+n') (2N)^(b+c)",
      .source = "Atzori, Ricotta and Meneghetti (2018), Eq. 3",
      .missing = missing_strain_life,
      .prepare = prepare<StrainEnergy>,
      .reads = Reads::strain,
      .takes_notch_energy = true,
      .uses = uses_strain_life};
  return info;
}

}  // namespace fatlife
