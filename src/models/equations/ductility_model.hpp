// What Langer's and Machutov's formulas share: Coffin's plastic term from the reduction of area, a
// range that ends where low-cycle fatigue does, and a cyclic curve from Kłysz's Eq. 15 if the
// material has none.
#pragma once

#include "fatlife/material/estimates.hpp"

#include "models/common.hpp"

namespace fatlife {

class DuctilityModel : public Model {
 public:
  explicit DuctilityModel(const Material& material)
      : modulus_(*material.elastic_modulus), is_steel_(material.family == Family::steel) {
    if (material.cyclic) return;
    if (const auto cyclic = estimate_cyclic_exponent(material)) {
      own_curve_ = {modulus_, cyclic->strength_coefficient, cyclic->hardening_exponent};
    }
  }

  [[nodiscard]] std::optional<RambergOsgood> own_curve() const final { return own_curve_; }

 protected:
  [[nodiscard]] double modulus() const { return modulus_; }

  [[nodiscard]] Life rate(std::optional<double> cycles, const Cycle& cycle) const {
    static constexpr Note for_steels = caution("a formula for steels", "formula-for-steels");
    static constexpr Note curve_estimated =
        caution("cyclic curve estimated from tensile data", "curve-estimated");
    Life life = LifeRange{10, 1e6}.rate(cycles);
    life.note_if(!is_steel_, for_steels);
    const bool needs_curve =
        cycle.control == Control::stress || cycle.stress.max != cycle.nominal.max;
    life.note_if(own_curve_ && needs_curve, curve_estimated);
    return life;
  }

 private:
  double modulus_;
  bool is_steel_;
  std::optional<RambergOsgood> own_curve_;
};

}  // namespace fatlife
