// The median curve of the `calibrated` model for wrought metal under axial load, open so that it
// can be run with other constants. For a process, a finish, a fatigue limit or a survival
// probability, use Predictor. docs/calibrated.md explains the form and its evidence.
#pragma once

#include <limits>
#include <optional>

#include "fatlife/loading/cycle.hpp"
#include "fatlife/material/material.hpp"
#include "fatlife/material/ramberg_osgood.hpp"
#include "fatlife/numerics/power_sum.hpp"

namespace fatlife {

struct DataSheet {
  Family family = Family::other;
  double modulus = 0;
  double yield_strength = 0;
  double ultimate_strength = 0;
};

/// Of a material that has all four values.
inline DataSheet data_sheet_of(const Material& material) {
  return {*material.family, *material.elastic_modulus, *material.tensile.yield_strength,
          *material.tensile.ultimate_strength};
}

/// With r = (S_y/S_u)/0.8:  cyclic proof stress = proof S_u r^proof_trend,  n' = hardening
/// r^hardening_trend.
struct CalibratedCyclic {
  double proof = 0;
  double aluminium_proof = 0;
  double proof_trend = 0;
  double hardening = 0;
  double hardening_trend = 0;
};

/// With u = (S_u/E)/0.005, each of A, b and B is its constant times u to the power of its trend:
///   ε_a (σ_max/σ_a)^g = A S_u/E (N/1e5)^-b + B (N/1e3)^-0.8,   g = u²/(u² + mean_resistance)
/// That holds up to the knee. Beyond it the left side falls as N^(-1/22).
struct CalibratedLife {
  double strength = 0;
  double strength_trend = 0;
  double titanium_strength = 0;  ///< a further factor on A
  double slope = 0;
  double slope_trend = 0;
  double ductility = 0;
  double ductility_trend = 0;
  double mean_resistance = 0;
  double light_strength = 1;  ///< a further factor on A, for aluminium and magnesium
  /// Of steels and titanium, under a given stress. The curves of other metals have no knee. For a
  /// given strain the model sets this to infinity, unless the material states a fatigue limit.
  double knee_cycles = std::numeric_limits<double>::infinity();
};

/// Standard deviations of log10 life about the median, at short and at long lives. They are a rough
/// summary for wrought metal: the model's own band comes from a scatter of strength.
struct CalibratedSpread {
  double short_life = 0;
  double long_life = 0;
};

struct CalibratedConstants {
  CalibratedCyclic cyclic;
  CalibratedLife life;
  CalibratedSpread below;  ///< of lives shorter than the median
  CalibratedSpread above;
};

/// The constants that the model uses.
const CalibratedConstants& calibrated_constants();

RambergOsgood calibrated_cyclic_curve(const CalibratedCyclic& constants, const DataSheet& sheet);

class CalibratedCurve {
 public:
  CalibratedCurve(const CalibratedLife& constants, const DataSheet& sheet);

  /// ε_a (σ_max/σ_a)^g, for σ_max > 0.
  [[nodiscard]] double equivalent_strain(const Cycle& cycle) const;
  [[nodiscard]] std::optional<double> median_cycles(double equivalent_strain) const;
  /// The inverse of `median_cycles`.
  [[nodiscard]] double strain_at(double cycles) const;

  [[nodiscard]] double mean_exponent() const { return mean_exponent_; }
  [[nodiscard]] PowerTerm long_life_term() const { return long_life_; }
  [[nodiscard]] PowerTerm short_life_term() const { return short_life_; }
  /// Infinite for a curve without a knee.
  [[nodiscard]] double knee_cycles() const { return knee_cycles_; }

 private:
  double mean_exponent_;
  PowerTerm long_life_;
  PowerTerm short_life_;
  PowerSum strain_;
  double knee_cycles_;
  double knee_strain_;
};

/// The spread at a median life: its short value up to 1e4 cycles and its long one from 10^5.5,
/// widened for families with little evidence.
double calibrated_deviation(const CalibratedSpread& spread, Family family, double median_cycles);

}  // namespace fatlife
