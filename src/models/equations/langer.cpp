#include <algorithm>

#include "fatlife/material/static_curve.hpp"

#include "models/declared_options.hpp"
#include "models/equations/ductility_model.hpp"

namespace fatlife {
namespace {

constexpr Note under_limit = remark("under the fatigue limit", "under-limit");
constexpr Note assumed_fatigue_limit =
    remark("fatigue limit assumed as 0.4 of the ultimate strength", "assumed-fatigue-limit");
constexpr Note no_credit_for_strain =
    remark("a compressive mean strain earns no credit", "no-credit-for-strain");
constexpr Note too_strong =
    extrapolation("that share of the ultimate strength holds up to 700 MPa", "too-strong");

// Machutov's design margin, printed after Eq. 13.
double design_reduction_of_area(double measured) { return std::min(measured, measured / 2 + 0.15); }

/// ε_a = D/(4√N + r) + Z/(E (1 + r Z/S_u)), r = (1+R)/(1-R): Kłysz (2005), Eqs. 5, 6 and 11.
class Langer final : public DuctilityModel {
 public:
  Langer(const Material& material, const ModelOptions& options)
      : DuctilityModel(material),
        ductility_(fracture_ductility(
            options.ductility_margin ? design_reduction_of_area(*material.tensile.reduction_of_area)
                                     : *material.tensile.reduction_of_area)),
        ultimate_(*material.tensile.ultimate_strength),
        fatigue_limit_(material.tensile.fatigue_limit.value_or(0.4 * ultimate_)),
        limit_is_assumed_(!material.tensile.fatigue_limit) {}

  Life life(const Cycle& cycle, Working* working) const override {
    const double asymmetry = cycle.mean_strain / cycle.strain_amplitude;
    const double r = std::max(0.0, asymmetry);
    const double limit_strain = fatigue_limit_ / (modulus() * (1 + r * fatigue_limit_ / ultimate_));
    if (working) {
      record_steps(*working, {{"ductility", ductility_},
                              {"fatigue_limit", fatigue_limit_, Dimension::stress},
                              {"r", r},
                              {"limit_strain", limit_strain}});
    }
    const double excess = cycle.strain_amplitude - limit_strain;
    const double root = std::max(0.0, ductility_ / excess - r) / 4;
    Life life = excess > 0 ? rate(root * root, cycle) : Life(Status::no_damage, under_limit);
    life.note_if(limit_is_assumed_, assumed_fatigue_limit);
    life.note_if(limit_is_assumed_ && ultimate_ > 700, too_strong);
    life.note_if(asymmetry < -1e-9, no_credit_for_strain);
    return life;
  }

 private:
  double ductility_;
  double ultimate_;
  double fatigue_limit_;
  bool limit_is_assumed_;
};

MissingKeys missing_for_langer(const Material& material, const ModelOptions& /*options*/) {
  return unmet({{material.elastic_modulus.has_value(), "elastic_modulus"},
                {material.tensile.ultimate_strength.has_value(), "tensile.ultimate_strength"},
                {material.tensile.reduction_of_area.has_value(), "tensile.reduction_of_area"}});
}

}  // namespace

const ModelInfo& langer_model() {
  static constexpr std::array options{switch_option<&ModelOptions::ductility_margin>(
      "ductility_margin", "above 30 %, take half the reduction of area plus 15 %")};
  static constexpr ModelInfo info{
      .name = "langer",
      .summary = "Low-cycle life of steel from ductility and a fatigue limit",
      .equation = "ε_a = D/(4√N + r) + Z/(E (1 + r Z/S_u)), r = (1+R)/(1−R)",
      .source = "Langer, in Kłysz (2005), Eqs. 5 and 11",
      .missing = missing_for_langer,
      .prepare = prepare<Langer>,
      .reads = Reads::mean_strain,
      .options = options,
      .uses = [](auto&...) {
        return UsedKeys{"reduction_of_area", "fatigue_limit"};
      }};
  return info;
}

}  // namespace fatlife
