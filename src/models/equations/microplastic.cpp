#include <algorithm>
#include <cmath>

#include "fatlife/material/static_curve.hpp"
#include "fatlife/numerics/distributions.hpp"
#include "fatlife/numerics/quadrature.hpp"

#include "models/common.hpp"
#include "models/declared_options.hpp"

namespace fatlife {
namespace {

constexpr Note not_reversed =
    remark("takes fully reversed loads only; give R = -1", "not-reversed");
constexpr Note all_elastic = remark("at or under the true elastic limit", "all-elastic");
constexpr Note not_validated = caution("not validated against tests", "not-validated");
constexpr Note assumed_limit =
    remark("true elastic limit assumed as 0.4 of the ultimate strength", "assumed-limit");
constexpr Note above_yield =
    extrapolation("above yield, where the strain is no longer elastic", "above-yield");
constexpr Note as_bending =
    remark("in a round bar, normal stress is taken as rotating bending", "taken-as-bending");

/// Damali and Esin, Eqs. 1 to 4, at the von Mises amplitude σ:
///   W = 2 Σ P_k K ((σ/E)^(n+1) - ε_k^(n+1))/(n+1) over the elements that yield,  N = W_tf / W
class MicroplasticEnergy final : public Model {
 public:
  MicroplasticEnergy(const Material& material, const ModelOptions& options)
      : data_(*material.microplastic),
        section_(options.section),
        modulus_(*material.elastic_modulus),
        yield_(*material.tensile.yield_strength),
        fracture_energy_(energy_to(fracture_ductility(*material.tensile.reduction_of_area))) {
    std::sort(data_.distribution.begin(), data_.distribution.end(),
              [](const auto& a, const auto& b) { return a.yield_stress < b.yield_stress; });
    limit_ = data_.true_elastic_limit ? *data_.true_elastic_limit
                                      : data_.distribution.front().yield_stress;
  }

  Life life(const Cycle& cycle, Working* working) const override {
    if (cycle.stress.has_mean()) return {Status::unavailable, not_reversed};
    const double stress = cycle.von_mises_amplitude();
    if (working) {
      record_steps(*working, {{"von_mises_amplitude", stress, Dimension::stress},
                              {"true_elastic_limit", limit_, Dimension::stress}});
    }
    const double energy = stress > limit_ ? cycle_energy(stress) : 0;
    Life life = energy > 0 ? life_at_energy(energy, working) : Life(Status::no_damage, all_elastic);
    life.note_if(stress > yield_, above_yield);
    life.note_if(data_.limit_origin == Origin::assumed, assumed_limit);
    life.note_if(section_ == CrossSection::round_bar && cycle.stress.amplitude > 0, as_bending);
    return life;
  }

  Life life_at_energy(double energy, Working* working) const override {
    if (working) {
      record_steps(*working, {{"energy_per_cycle", energy, Dimension::energy_density},
                              {"fracture_energy", fracture_energy_, Dimension::energy_density}});
    }
    Life life = LifeRange{1e3, 1e8}.rate(fracture_energy_ / energy);
    life.note(not_validated);
    return life;
  }

 private:
  [[nodiscard]] double energy_to(double strain) const {
    const double power = data_.hardening_exponent + 1;
    return data_.strength_coefficient * std::pow(strain, power) / power;
  }

  // The energy per cycle of the elements that yield at `yield`. In a round bar the stress falls
  // linearly to the axis, and the energy is averaged over the ring where it exceeds the limit.
  [[nodiscard]] double element_energy(double stress, double yield) const {
    const double at_surface = energy_to(stress / modulus_);
    const double at_yield = energy_to(yield / modulus_);
    if (section_ == CrossSection::uniform) return 2 * (at_surface - at_yield);
    const double core = std::pow(yield / stress, 2);
    const double ring =
        2 * (at_surface - at_yield * core) / (data_.hardening_exponent + 3) - at_yield * (1 - core);
    return 2 * ring / (1 - std::pow(limit_ / stress, 2));
  }

  [[nodiscard]] double cycle_energy(double stress) const {
    if (!data_.distribution.empty()) {
      double energy = 0;
      for (const auto& [yield, share] : data_.distribution) {
        if (yield < stress) energy += share * element_energy(stress, yield);
      }
      return energy;
    }
    // Yield stresses are normal about S_y, and cut off three deviations below it, at the limit.
    const double deviation = (yield_ - limit_) / 3;
    const auto weighted = [&](double z) {
      return normal_density(z) * element_energy(stress, yield_ + z * deviation);
    };
    return integrate(weighted, -3, std::min((stress - yield_) / deviation, 8.0)) /
           normal_probability(3);
  }

  Microplastic data_;
  CrossSection section_;
  double modulus_;
  double yield_;
  double fracture_energy_;
  double limit_;
};

MissingKeys missing_for_microplastic(const Material& material, const ModelOptions& /*options*/) {
  const auto& block = material.microplastic;
  return unmet({{material.elastic_modulus.has_value(), "elastic_modulus"},
                {material.tensile.yield_strength.has_value(), "tensile.yield_strength"},
                {material.tensile.reduction_of_area.has_value(), "tensile.reduction_of_area"},
                {block.has_value(), "microplastic"},
                {!block || block->true_elastic_limit || !block->distribution.empty(),
                 "microplastic.true_elastic_limit"}});
}

}  // namespace

const ModelInfo& microplastic_model() {
  static constexpr std::array options{choice_option<&ModelOptions::section, cross_section_names>(
      "section", "SHAPE", "how stress varies over the section")};
  static constexpr ModelInfo info{
      .name = "microplastic",
      .summary = "Micro plastic energy under reversed uniaxial or biaxial stress",
      .equation = "N = W_tf / W, W = 2 Σ P_k K ((σ_eq/E)^(n+1) − ε_k^(n+1))/(n+1)",
      .source = "Damali and Esin, Eqs. 1 to 4",
      .missing = missing_for_microplastic,
      .prepare = prepare<MicroplasticEnergy>,
      .is_biaxial = true,
      .options = options,
      .uses = [](auto&...) {
        return UsedKeys{"microplastic", "elastic_modulus", "reduction_of_area"};
      }};
  return info;
}

}  // namespace fatlife
