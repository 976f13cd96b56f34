// One constant-amplitude fatigue test, for fitting curves and for scoring models.
#pragma once

#include <optional>

namespace fatlife {

struct FatigueTest {
  std::optional<double> stress_amplitude;
  std::optional<double> mean_stress;
  std::optional<double> strain_amplitude;
  std::optional<double> plastic_strain_amplitude;
  std::optional<double> loop_area;
  double ratio = -1;  ///< R of the controlled quantity; `mean_stress` wins where it is known
  double cycles = 0;
  bool is_runout = false;  ///< stopped unbroken at `cycles`

  /// The stated mean stress, else that which `ratio` gives the stress amplitude.
  [[nodiscard]] double mean() const {
    return mean_stress.value_or(stress_amplitude.value_or(0) * (1 + ratio) / (1 - ratio));
  }
};

}  // namespace fatlife
