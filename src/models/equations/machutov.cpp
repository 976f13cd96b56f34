#include "fatlife/material/static_curve.hpp"

#include "models/equations/ductility_model.hpp"

namespace fatlife {
namespace {

/// ε_a = D/(4√N) + 0.435 S_f/(E N^0.1): Kłysz (2005), Eq. 7, with k_s read as an exponent.
class Machutov final : public DuctilityModel {
 public:
  explicit Machutov(const Material& material)
      : DuctilityModel(material),
        ductility_(fracture_ductility(*material.tensile.reduction_of_area)),
        fracture_strength_(*material.tensile.fracture_strength),
        strain_({ductility_ / 4, -0.5}, {0.435 * fracture_strength_ / modulus(), -0.1}) {}

  Life life(const Cycle& cycle, Working* working) const override {
    if (working) {
      record_steps(*working, {{"ductility", ductility_},
                              {"fracture_strength", fracture_strength_, Dimension::stress}});
    }
    Life life = rate(strain_.solve(cycle.strain_amplitude), cycle);
    life.note_if(cycle.stress.has_mean(), ignores_mean);
    return life;
  }

 private:
  double ductility_;
  double fracture_strength_;
  PowerSum strain_;
};

MissingKeys missing_for_machutov(const Material& material, const ModelOptions& /*options*/) {
  return unmet({{material.elastic_modulus.has_value(), "elastic_modulus"},
                {material.tensile.fracture_strength.has_value(), "tensile.fracture_strength"},
                {material.tensile.reduction_of_area.has_value(), "tensile.reduction_of_area"}});
}

}  // namespace

const ModelInfo& machutov_model() {
  static constexpr ModelInfo info{
      .name = "machutov",
      .summary = "Low-cycle life of steel from ductility and fracture strength",
      .equation = "ε_a = D/(4√N) + 0.435 S_f/(E N^0.1)",
      .source = "Machutov, in Kłysz (2005), Eq. 7",
      .missing = missing_for_machutov,
      .prepare = prepare<Machutov>,
      .reads = Reads::strain,
      .uses = [](auto&...) {
        return UsedKeys{"reduction_of_area", "fracture_strength"};
      }};
  return info;
}

}  // namespace fatlife
