#include "models/criterion.hpp"

namespace fatlife {
namespace {

/// σ_max ε_a = σ'f²/E (2N)^2b + σ'f ε'f (2N)^(b+c)
class SmithWatsonTopper final : public Model {
 public:
  explicit SmithWatsonTopper(const Material& material)
      : constants_(*material.strain_life),
        parameter_(stress_strain_product_curve(constants_, *material.elastic_modulus, 1)),
        curve_(constants_) {}

  Life life(const Cycle& cycle, Working* working) const override {
    if (cycle.stress.max <= 0) return {Status::no_damage, no_tension};
    return life_at_energy(cycle.stress.max * cycle.strain_amplitude, working);
  }

  Life life_at_energy(double energy, Working* working) const override {
    if (working) {
      record_constants(*working, constants_);
      working->push_back({"swt_parameter", energy, Dimension::energy_density});
    }
    return curve_.rate(parameter_.solve(energy), working);
  }

 private:
  StrainLife constants_;
  PowerSum parameter_;
  ReversalCurve curve_;
};

}  // namespace

const ModelInfo& swt_model() {
  static constexpr detail::Criterion on_planes{
      .reading = {Swing::normal_strain, Companion::max_normal_stress},
      .dimension = Dimension::energy_density,
      .parameter = [](const PlaneCycle& cycle,
                      double /*weight*/) { return cycle.companion * cycle.amplitude; },
      .is_unsafe_out_of_phase = true};
  static constexpr ModelInfo info{.name = "swt",
                                  .summary = "Strain-life, with peak stress times strain amplitude",
                                  .equation = "σ_max ε_a = σ'f²/E (2N)^(2b) + σ'f ε'f (2N)^(b+c)",
                                  .source = "Smith, Watson and Topper (1970)",
                                  .missing = missing_strain_life,
                                  .prepare = prepare<SmithWatsonTopper>,
                                  .reads = Reads::strain,
                                  .is_default = true,
                                  .criterion = &on_planes,
                                  .uses = uses_strain_life};
  return info;
}

}  // namespace fatlife
