#include "models/common.hpp"

namespace fatlife {
namespace {

constexpr Note takes_no_energy =
    remark("this model has no energy per cycle; give a stress or strain", "takes-no-energy");
constexpr Note derived_curve = remark("life curve derived by compatibility", "derived-curve");

}  // namespace

Life Model::life_at_energy(double /*energy*/, Working* /*working*/) const {
  return {Status::unavailable, takes_no_energy};
}

Life ReversalCurve::rate(std::optional<double> reversals, Working* working) const {
  Life life = range_.rate(reversals ? std::optional(*reversals / 2) : std::nullopt);
  life.note_if(origin_ == Origin::estimated, estimated_constants);
  life.note_if(origin_ == Origin::derived, derived_curve);
  if (working && life.cycles()) working->push_back({"reversals", *reversals});
  return life;
}

std::optional<RambergOsgood> cyclic_curve_of(const Material& material) {
  if (!material.cyclic || !material.elastic_modulus) return std::nullopt;
  return RambergOsgood{*material.elastic_modulus, material.cyclic->strength_coefficient,
                       material.cyclic->hardening_exponent};
}

std::optional<double> known_yield(const Material& material,
                                  const std::optional<RambergOsgood>& curve) {
  if (material.tensile.yield_strength) return material.tensile.yield_strength;
  return material.kassapoglou.yield_stress || !curve ? material.kassapoglou.yield_stress
                                                     : curve->proof_stress();
}

PowerSum stress_strain_product_curve(const StrainLife& constants, double modulus, double factor) {
  const double strength = constants.strength_coefficient;
  return {{factor * strength * strength / modulus, 2 * constants.strength_exponent},
          {factor * strength * constants.ductility_coefficient,
           constants.strength_exponent + constants.ductility_exponent}};
}

void record_steps(Working& working, std::initializer_list<Step> steps) {
  working.insert(working.end(), steps);
}

void record_constants(Working& working, const StrainLife& constants) {
  record_steps(working, {{"sigma_f", constants.strength_coefficient, Dimension::stress},
                         {"b", constants.strength_exponent},
                         {"epsilon_f", constants.ductility_coefficient},
                         {"c", constants.ductility_exponent}});
}

MissingKeys unmet(std::initializer_list<std::pair<bool, std::string_view>> needs) {
  MissingKeys keys;
  for (const auto& [is_met, key] : needs) {
    if (!is_met) keys.push_back(key);
  }
  return keys;
}

MissingKeys missing_strain_life(const Material& material, const ModelOptions& /*options*/) {
  return unmet({{material.elastic_modulus.has_value(), "elastic_modulus"},
                {material.strain_life && material.cyclic, "strain_life (or `estimator`)"}});
}

}  // namespace fatlife
