#include "models/equations/mean_stress_rule.hpp"

#include "material/textbook.hpp"

namespace fatlife {
namespace {

MeanCorrection chosen_correction(const Material& material, const ModelOptions& options) {
  MeanCorrection correction = options.mean_correction;
  if (correction == MeanCorrection::usual && material.stress_life)
    correction = material.stress_life->mean_correction.value_or(correction);
  return correction == MeanCorrection::usual ? MeanCorrection::swt : correction;
}

std::optional<double> morrow_strength(const Material& material) {
  if (material.strain_life) return material.strain_life->strength_coefficient;
  if (material.tensile.fracture_strength) return material.tensile.fracture_strength;
  const auto& line = material.stress_life;
  if (!line || line->ratio.value_or(-1) != -1) return std::nullopt;
  return line->amplitude * std::pow(2 * line->cycles, 1 / line->slope);
}

}  // namespace

MeanStressRule::MeanStressRule(const Material& material, const ModelOptions& options)
    : correction_(chosen_correction(material, options)),
      has_credit_(correction_ == MeanCorrection::fkm ||
                  (options.compression_credit && correction_ != MeanCorrection::gerber)) {
  const auto take = [&](std::optional<double> value, std::string_view key) {
    constant_ = value.value_or(0);
    if (!value) missing_ = key;
  };
  using enum MeanCorrection;
  if (correction_ == goodman || correction_ == gerber) {
    take(material.tensile.ultimate_strength, "tensile.ultimate_strength");
  } else if (correction_ == soderberg) {
    take(material.tensile.yield_strength, "tensile.yield_strength");
  } else if (correction_ == morrow) {
    take(morrow_strength(material), "strain_life or tensile.fracture_strength");
  } else if (correction_ == walker) {
    take(options.walker_exponent || !material.stress_life ? options.walker_exponent
                                                          : material.stress_life->walker_exponent,
         "stress_life.walker_exponent (or `walker_exponent`)");
  } else if (correction_ == fkm) {
    const auto metal = FkmMetal::of(material);
    take(metal ? std::optional(metal->mean_sensitivity()) : std::nullopt, FkmMetal::needs);
    if (constant_ >= 1) missing_ = "a lower tensile.ultimate_strength, for FKM's M to be under 1";
  }
}

void MeanStressRule::record(Working& working) const {
  if (correction_ == MeanCorrection::fkm) working.push_back({"mean_sensitivity", constant_});
  if (uses_strength()) working.push_back({"limiting_mean", constant_, Dimension::stress});
}

}  // namespace fatlife
