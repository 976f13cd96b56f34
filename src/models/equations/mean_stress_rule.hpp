// The mean-stress corrections of an S-N line.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "fatlife/models/model.hpp"

namespace fatlife {

/// Converts between a cycle and the fully reversed amplitude that does the same damage.
class MeanStressRule {
 public:
  /// The rule that `options` asks for, or else that of the material's line, or else swt.
  MeanStressRule(const Material& material, const ModelOptions& options);

  /// The keys that the material lacks for the rule; empty if it can be used.
  [[nodiscard]] std::string_view missing() const { return missing_; }

  /// Infinite where the mean alone exhausts the strength.
  [[nodiscard]] double reversed_amplitude(const StressCycle& stress) const {
    if (correction_ == MeanCorrection::none || denies_credit(stress)) return stress.amplitude;
    if (is_power_law()) {
      const double max = std::max(stress.max, 0.0);
      return constant_ == 0.5
                 ? std::sqrt(max * stress.amplitude)
                 : std::pow(max, 1 - constant_) * std::pow(stress.amplitude, constant_);
    }
    if (correction_ == MeanCorrection::fkm)
      return stress.amplitude * fkm_weight(stress.mean() / stress.amplitude);
    const double used = stress.mean() / constant_;
    const double left = 1 - (correction_ == MeanCorrection::gerber ? used * used : used);
    return left > 0 ? stress.amplitude / left : std::numeric_limits<double>::infinity();
  }

  /// The amplitude of the equivalent cycle whose mean is `lean` times its amplitude.
  [[nodiscard]] double amplitude_at(double lean, double reversed) const {
    if (lean == 0 || correction_ == MeanCorrection::none || (lean < 0 && !has_credit_))
      return reversed;
    if (is_power_law()) return reversed / std::pow(1 + lean, 1 - constant_);
    if (correction_ == MeanCorrection::fkm) return reversed / fkm_weight(lean);
    const double used = lean * reversed / constant_;
    if (correction_ == MeanCorrection::gerber) return 2 * reversed / (1 + std::hypot(1, 2 * used));
    return used > -1 ? reversed / (1 + used) : std::numeric_limits<double>::infinity();
  }

  [[nodiscard]] bool denies_credit(const StressCycle& stress) const {
    return correction_ != MeanCorrection::none && !has_credit_ && stress.mean() < 0;
  }
  [[nodiscard]] MeanCorrection correction() const { return correction_; }

  /// Whether the mean is weighed against a static strength.
  [[nodiscard]] bool uses_strength() const {
    return correction_ != MeanCorrection::none && correction_ != MeanCorrection::fkm &&
           !is_power_law();
  }

  void record(Working& working) const;

 private:
  [[nodiscard]] bool is_power_law() const {
    return correction_ == MeanCorrection::swt || correction_ == MeanCorrection::walker;
  }

  // FKM's Haigh diagram has the slope M up to R = 0, M/3 up to R = 0.5, and is level at both ends.
  [[nodiscard]] double fkm_weight(double lean) const {
    const double m = constant_;
    if (lean <= 1) return 1 + m * std::max(lean, -1.0);
    return (1 + m) * (3 + m * std::min(lean, 3.0)) / (3 + m);
  }

  MeanCorrection correction_;
  bool has_credit_;
  double constant_ = 0.5;  // an exponent, a strength, or FKM's M
  std::string_view missing_;
};

}  // namespace fatlife
