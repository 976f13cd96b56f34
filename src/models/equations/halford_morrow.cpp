#include <cmath>

#include "models/common.hpp"

namespace fatlife {
namespace {

/// ΔW_p = α Δσ Δε_p = ΔW'p (2N)^a: Atzori, Ricotta and Meneghetti (2018), Eqs. 4a and 4c.
class HalfordMorrow final : public Model {
 public:
  explicit HalfordMorrow(const Material& material)
      : energy_{*material.energy_life.coefficient, *material.energy_life.exponent},
        curve_(material.energy_life.tested, material.energy_life.per_cycle_origin) {
    if (material.cyclic && material.elastic_modulus) loop_shape_ = material.energy_life.loop_shape;
  }

  Life life(const Cycle& cycle, Working* working) const override {
    if (!loop_shape_) return {Status::unavailable, needs_cyclic};
    if (working) working->push_back({"loop_shape", *loop_shape_});
    const double area = 4 * *loop_shape_ * cycle.stress.amplitude * cycle.plastic_strain_amplitude;
    Life life = life_at_energy(area, working);
    life.note_if(cycle.stress.has_mean(), ignores_mean);
    return life;
  }

  Life life_at_energy(double energy, Working* working) const override {
    if (working) {
      record_steps(*working,
                   {{"loop_area", energy, Dimension::energy_density},
                    {"energy_coefficient", energy_.coefficient, Dimension::energy_density},
                    {"energy_exponent", energy_.exponent}});
    }
    return curve_.rate(std::pow(energy / energy_.coefficient, 1 / energy_.exponent), working);
  }

 private:
  PowerTerm energy_;
  ReversalCurve curve_;
  std::optional<double> loop_shape_;
};

MissingKeys missing_for_halford_morrow(const Material& material, const ModelOptions& /*options*/) {
  return unmet({{material.energy_life.coefficient.has_value(),
                 "energy_life or strain_life (or `estimator`)"}});
}

}  // namespace

const ModelInfo& halford_morrow_model() {
  static constexpr ModelInfo info{
      .name = "halford-morrow",
      .summary = "Hysteresis loop area, or heat per cycle",
      .equation = "ΔW_p = α Δσ Δε_p = ΔW'p (2N)^a",
      .source = "Morrow (1965) and Halford (1966), in Atzori, Ricotta and Meneghetti (2018)",
      .missing = missing_for_halford_morrow,
      .prepare = prepare<HalfordMorrow>,
      .reads = Reads::strain,
      .is_default = true,
      .uses = [](auto&...) { return UsedKeys{"energy_life"}; }};
  return info;
}

}  // namespace fatlife
