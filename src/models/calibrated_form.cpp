#include <algorithm>
#include <cmath>

#include "fatlife/models/calibrated.hpp"

namespace fatlife {
namespace {

constexpr double short_life_slope = 0.8;

// The trends stop where the evidence does, so that a strange material cannot turn them round.
double relative_strength(const DataSheet& sheet) {
  return std::clamp(sheet.ultimate_strength / sheet.modulus / 0.005, 0.3, 2.5);
}

double mean_exponent_of(const CalibratedLife& constants, const DataSheet& sheet) {
  const double square = std::pow(std::max(relative_strength(sheet), 0.8), 2);
  return square / (square + constants.mean_resistance);
}

PowerTerm long_life_of(const CalibratedLife& constants, const DataSheet& sheet) {
  const double u = relative_strength(sheet);
  const double slope = constants.slope * std::pow(u, constants.slope_trend);
  const double share = constants.strength * std::pow(u, constants.strength_trend) *
                       (sheet.family == Family::titanium ? constants.titanium_strength : 1);
  return {share * sheet.ultimate_strength / sheet.modulus * std::pow(1e5, slope), -slope};
}

PowerTerm short_life_of(const CalibratedLife& constants, const DataSheet& sheet) {
  const double strain =
      constants.ductility * std::pow(relative_strength(sheet), constants.ductility_trend);
  return {strain * std::pow(1e3, short_life_slope), -short_life_slope};
}

}  // namespace

const CalibratedConstants& calibrated_constants() {
  static constexpr CalibratedConstants constants{
#include "calibrated_constants.def"
  };
  return constants;
}

RambergOsgood calibrated_cyclic_curve(const CalibratedCyclic& constants, const DataSheet& sheet) {
  const double r = std::clamp(sheet.yield_strength / sheet.ultimate_strength, 0.3, 1.0) / 0.8;
  const double exponent = constants.hardening * std::pow(r, constants.hardening_trend);
  const double share =
      sheet.family == Family::aluminium ? constants.aluminium_proof : constants.proof;
  const double proof = share * sheet.ultimate_strength * std::pow(r, constants.proof_trend);
  return {sheet.modulus, proof / std::pow(proof_offset, exponent), exponent};
}

CalibratedCurve::CalibratedCurve(const CalibratedLife& constants, const DataSheet& sheet)
    : mean_exponent_(mean_exponent_of(constants, sheet)),
      long_life_(long_life_of(constants, sheet)),
      short_life_(short_life_of(constants, sheet)),
      strain_(long_life_, short_life_) {}

double CalibratedCurve::equivalent_strain(const Cycle& cycle) const {
  return cycle.strain_amplitude *
         std::pow(cycle.stress.max / cycle.stress.amplitude, mean_exponent_);
}

double calibrated_deviation(const CalibratedSpread& spread, Family family, double median_cycles) {
  const double part = std::clamp((std::log10(median_cycles) - 4) / 1.5, 0.0, 1.0);
  // Chosen, not fitted: there are too few such tests to measure a spread.
  const double allowance = family == Family::titanium ? 0.3 : family == Family::other ? 0.5 : 0;
  return std::hypot(std::lerp(spread.short_life, spread.long_life, part), allowance);
}

}  // namespace fatlife
