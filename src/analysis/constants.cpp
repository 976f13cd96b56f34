// The constants behind a plan: those that it reads from the material, and those that it derives.
#include "fatlife/material/complete.hpp"

#include "analysis/jobs.hpp"
#include "models/combined_model.hpp"

namespace fatlife {
namespace {

// Loads of this kind from harmless to destructive, with and without a mean.
std::vector<Load> trial_loads(const Plan& plan, const Predictor& predictor) {
  const Load kind{plan.traits.kind};
  const bool is_strain = kind.control() == Control::strain;
  std::vector<Load> loads;
  for (int step = 0; step < 20; ++step) {
    Load load{.kind = kind.is_energy() || is_strain ? kind.kind : LoadKind::stress_amplitude,
              .value = (kind.is_energy() ? 100
                        : is_strain      ? 0.03
                                         : 1500) *
                       std::pow(kind.is_energy() ? 0.6 : 0.8, step),
              .ratio = step % 2 == 0 ? -1 : 0.1};
    if (plan.traits.is_combined && !predictor.combined().equivalent()) {
      (is_strain ? load.shear_strain_amplitude : load.shear_amplitude) =
          load.value / (2 + step % 3);
      load.phase = step % 4 * 30;
    }
    loads.push_back(load);
  }
  return loads;
}

}  // namespace

std::vector<std::string> Plan::constants() const {
  std::vector<std::string> keys{"yield_strength", "ultimate_strength"};
  if (material.tensile.ultimate_origin == Origin::estimated) keys.emplace_back("hardness");
  for (const Predictor& predictor : predictors) {
    if (!decides(predictor)) continue;
    const ModelInfo& model = predictor.info();
    const ModelInfo& curve = borrows_curve(model) ? predictor.combined().lender()->info() : model;
    if (curve.uses) std::ranges::move(curve.uses(material, options), std::back_inserter(keys));
    const bool is_strain = traits.kind == LoadKind::strain_amplitude;
    if (is_strain || curve.reads >= Reads::strain ||
        (options.notch && !predictor.has_elastic_notch()))
      keys.insert(keys.end(),
                  {"elastic_modulus", predictor.has_own_curve() ? "elastic_modulus" : "cyclic"});
    if (borrows_curve(model) || traits.is_combined)
      keys.insert(keys.end(), {"poisson_ratio", "multiaxial"});
  }
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  return keys;
}

Working fixed_steps(const Plan& plan, const Predictor& predictor) {
  Working fixed;
  int lives = 0;
  for (const Load& trial : trial_loads(plan, predictor)) {
    Working working;
    if (!predictor.predict(trial, &working).life.cycles()) continue;
    if (lives++ == 0) fixed = working;
    std::erase_if(fixed, [&](const Step& step) {
      return std::ranges::none_of(working, [&](const Step& other) {
        return other.name == step.name && other.value == step.value;
      });
    });
  }
  // A few loads can agree by chance.
  return lives >= 4 ? fixed : Working();
}

std::optional<LimitingPowerLaws> power_laws_of(const Material& material) {
  const KassapoglouData& data = material.kassapoglou;
  const auto modulus = kassapoglou_modulus(material);
  if (!data.coefficient || !material.tensile.ultimate_strength || !modulus) return std::nullopt;
  return limiting_power_laws({*data.coefficient, *data.exponent}, *modulus,
                             *material.tensile.ultimate_strength);
}

}  // namespace fatlife
