#include "fatlife/loading/energy_parameter.hpp"

#include <cmath>

#include "models/criterion.hpp"
#include "models/declared_options.hpp"

namespace fatlife {
namespace {

constexpr Note under_threshold = remark("under the threshold a W_af", "under-threshold");
constexpr Note no_energy_range =
    remark("stress and strain have opposite signs, so W stays zero", "no-energy-range");
constexpr Note unstable = caution(
    "curve derived from strain_life for a cyclically unstable metal: may overestimate long lives",
    "cyclically-unstable");

/// Będkowski, Macha and Słowik (2004): a measured N = N₀ (W_af/W_a)^m where there is one, else
///   W_a = σ'f²/2E (2N)^2b + ½ σ'f ε'f (2N)^(b+c)      Eq. 3
class EnergyParameter final : public Model {
 public:
  EnergyParameter(const Material& material, const ModelOptions& options)
      : measured_(material.energy_parameter),
        has_cyclic_(material.cyclic && material.elastic_modulus),
        is_unstable_(material.cyclically_stable == false) {
    if (measured_) {
      threshold_ =
          options.threshold.value_or(measured_->threshold.value_or(0)) * measured_->amplitude;
      return;
    }
    const double modulus = *material.elastic_modulus;
    derived_.emplace(Derived{*material.strain_life,
                             stress_strain_product_curve(*material.strain_life, modulus, 0.5),
                             ReversalCurve(*material.strain_life)});
    if (options.threshold) {
      threshold_ =
          *options.threshold * std::pow(*material.tensile.fatigue_limit, 2) / (2 * modulus);
    }
  }

  Life life(const Cycle& cycle, Working* working) const override {
    if (!has_cyclic_) return {Status::unavailable, needs_cyclic};
    const double top =
        energy_parameter(cycle.stress.max, cycle.mean_strain + cycle.strain_amplitude);
    const double bottom =
        energy_parameter(cycle.stress.min(), cycle.mean_strain - cycle.strain_amplitude);
    if (working) {
      record_steps(*working, {{"max_energy", top, Dimension::energy_density},
                              {"min_energy", bottom, Dimension::energy_density}});
    }
    if (top <= bottom) return {Status::no_damage, no_energy_range};
    Life life = life_at_energy((top - bottom) / 2, working);
    life.note_if(cycle.stress.has_mean(), ignores_energy_mean);
    return life;
  }

  Life life_at_energy(double energy, Working* working) const override {
    if (working) working->push_back({"energy_amplitude", energy, Dimension::energy_density});
    if (energy < threshold_) return {Status::no_damage, under_threshold};
    if (measured_) {
      return LifeRange{usual_strain_lives.shortest, measured_->cycles}
          .or_stated(measured_->tested)
          .rate(measured_->cycles * std::pow(measured_->amplitude / energy, measured_->slope));
    }
    if (working) record_constants(*working, derived_->constants);
    Life life = derived_->curve.rate(derived_->energy.solve(energy), working);
    life.note_if(is_unstable_, unstable);
    return life;
  }

 private:
  struct Derived {
    StrainLife constants;
    PowerSum energy;
    ReversalCurve curve;
  };

  std::optional<EnergyParameterCurve> measured_;
  std::optional<Derived> derived_;
  bool has_cyclic_;
  bool is_unstable_;
  double threshold_ = 0;
};

MissingKeys missing_for_energy_parameter(const Material& material, const ModelOptions& options) {
  if (material.energy_parameter) return {};
  return unmet(
      {{material.elastic_modulus.has_value(), "elastic_modulus"},
       {material.strain_life.has_value(), "energy_parameter or strain_life (or `estimator`)"},
       {!options.threshold || material.tensile.fatigue_limit,
        "tensile.fatigue_limit (for `threshold`)"}});
}

}  // namespace

const ModelInfo& energy_parameter_model() {
  static constexpr std::array options{number_option<&ModelOptions::threshold>(
      "threshold", "A", "amplitudes under A times W_af do no damage", 0, 1)};
  static constexpr detail::Criterion on_planes{
      .reading = {Swing::energy, Companion::none},
      .dimension = Dimension::energy_density,
      .parameter = [](const PlaneCycle& cycle, double /*weight*/) { return cycle.amplitude; },
      .is_unsafe_out_of_phase = true};
  static constexpr ModelInfo info{
      .name = "energy-parameter",
      .summary = "Amplitude of the signed strain energy density W(t)",
      .equation = "W_a = σ'f²/2E (2N)^(2b) + ½ σ'f ε'f (2N)^(b+c), or N = N₀ (W_af/W_a)^m",
      .source = "Będkowski, Macha and Słowik (2004), Eqs. 1 to 3",
      .missing = missing_for_energy_parameter,
      .prepare = prepare<EnergyParameter>,
      .reads = Reads::mean_strain,
      .counts_energy = true,
      .options = options,
      .criterion = &on_planes,
      .uses = [](const Material& material, auto&) {
        return material.energy_parameter ? UsedKeys{"energy_parameter"}
                                         : UsedKeys{"strain_life", "fatigue_limit"};
      }};
  return info;
}

}  // namespace fatlife
