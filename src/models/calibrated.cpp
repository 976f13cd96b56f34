#include "fatlife/models/calibrated.hpp"

#include <cmath>

#include "fatlife/numerics/distributions.hpp"

#include "models/common.hpp"

namespace fatlife {
namespace {

constexpr Note from_data_sheet = remark("an estimate from tensile data alone");
constexpr Note other_family = extrapolation("the evidence is steel, aluminium and titanium");
constexpr Note outside_strengths =
    extrapolation("the strength is outside its evidence for this family");
constexpr Note outside_ratios = extrapolation("R is outside -2 to 0.8");
constexpr Note far_tail = extrapolation("too few tests to check a survival beyond 1 % to 99 %");
constexpr Note no_such_tail = remark("no survival beyond 0.1 % to 99.9 % is given");
constexpr Note little_titanium = caution("little evidence for titanium, and none with mean stress");

struct Evidence {
  double weakest;
  double strongest;
  LifeRange lives;
};

// The ultimate strengths and lives that the calibration saw, rounded outwards.
constexpr Evidence evidence_for(Family family) {
  if (family == Family::steel) return {300, 2600, {100, 1e7}};
  if (family == Family::aluminium) return {115, 625, {100, 1e7}};
  if (family == Family::titanium) return {860, 1240, {100, 1e6}};
  return {0, 1e9, {100, 1e6}};
}

class Calibrated final : public Model {
 public:
  Calibrated(const Material& material, const ModelOptions& options)
      : sheet_(data_sheet_of(material)),
        curve_(calibrated_constants().life, sheet_),
        evidence_(evidence_for(sheet_.family)),
        z_(normal_quantile(options.survival)) {}

  [[nodiscard]] std::optional<RambergOsgood> own_curve() const override {
    return calibrated_cyclic_curve(calibrated_constants().cyclic, sheet_);
  }

  Life life(const Cycle& cycle, Working* working) const override {
    // Further out the band would widen faster than the life grows, and life would rise with load.
    if (std::abs(z_) > 3.0903) return {Status::unavailable, no_such_tail};
    if (cycle.stress.max <= 0) return {Status::no_damage, no_tension};
    const double strain = curve_.equivalent_strain(cycle);
    const auto median = curve_.median_cycles(strain);
    if (!median) return Life(median);
    const auto& spread = z_ >= 0 ? calibrated_constants().below : calibrated_constants().above;
    const double deviation =
        z_ != 0 || working ? calibrated_deviation(spread, sheet_.family, *median) : 0;
    if (working) {
      record_steps(*working, {{"g", curve_.mean_exponent()},
                              {"equivalent_strain", strain},
                              {"long_life_coefficient", curve_.long_life_term().coefficient},
                              {"long_life_exponent", curve_.long_life_term().exponent},
                              {"short_life_coefficient", curve_.short_life_term().coefficient},
                              {"short_life_exponent", curve_.short_life_term().exponent},
                              {"deviation", deviation}});
    }
    Life life = evidence_.lives.rate(median, z_ == 0 ? 1 : std::pow(10, -z_ * deviation));
    const double ratio = *cycle.stress.ratio();
    const double strength = sheet_.ultimate_strength;
    life.note_if(life.cycles().has_value(), from_data_sheet);
    life.note_if(sheet_.family == Family::other, other_family);
    life.note_if(sheet_.family == Family::titanium, little_titanium);
    life.note_if(strength < evidence_.weakest || strength > evidence_.strongest, outside_strengths);
    life.note_if(ratio < -2 - 1e-9 || ratio > 0.8 + 1e-9, outside_ratios);
    life.note_if(std::abs(z_) > 2.3264, far_tail);
    return life;
  }

 private:
  DataSheet sheet_;
  CalibratedCurve curve_;
  Evidence evidence_;
  double z_;
};

MissingKeys missing_for_calibrated(const Material& material, const ModelOptions& /*options*/) {
  return unmet({{material.family.has_value(), "family"},
                {material.elastic_modulus.has_value(), "elastic_modulus"},
                {material.tensile.yield_strength.has_value(), "tensile.yield_strength"},
                {material.tensile.ultimate_strength.has_value(), "tensile.ultimate_strength"}});
}

}  // namespace

const ModelInfo& calibrated_model() {
  static constexpr ModelInfo info{
      .name = "calibrated",
      .summary = "From a data sheet alone, with a band measured on alloys left out",
      .equation = "ε_a (σ_max/σ_a)^g = A S_u/E (N/10⁵)^−b + B (N/10³)^−0.8",
      .source = "fatlife's own calibration on MIL-HDBK-5J and published tests",
      .missing = missing_for_calibrated,
      .prepare = prepare<Calibrated>,
      .reads = Reads::strain,
      .is_default = true,
      .has_scatter = true,
      .shows_band = true};
  return info;
}

}  // namespace fatlife
