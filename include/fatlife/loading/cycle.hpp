// One closed cycle of stress and strain: what every model turns into a life.
#pragma once

#include <cmath>
#include <optional>

#include "fatlife/support/named.hpp"

namespace fatlife {

struct StressCycle {
  double max = 0;
  double amplitude = 0;

  [[nodiscard]] double mean() const { return max - amplitude; }
  [[nodiscard]] double min() const { return max - 2 * amplitude; }
  /// The larger magnitude of the two ends.
  [[nodiscard]] double peak() const { return std::abs(mean()) + amplitude; }
  /// Whether the mean is more than rounding error.
  [[nodiscard]] bool has_mean() const { return std::abs(mean()) > 1e-9 * amplitude; }
  /// R = min/max, which does not exist at max = 0.
  [[nodiscard]] std::optional<double> ratio() const {
    return max == 0 ? std::nullopt : std::optional(min() / max);
  }
};

/// The quantity that the load prescribes. The material decides the other.
enum class Control { stress, strain };

inline constexpr Names<Control, 2> control_names{
    {{"stress", Control::stress}, {"strain", Control::strain}}};

struct Cycle {
  StressCycle stress;   ///< local
  StressCycle nominal;  ///< the same as `stress` unless there is a notch
  double strain_amplitude = 0;
  double plastic_strain_amplitude = 0;
  double mean_strain = 0;
  double shear_amplitude = 0;   ///< in phase with the stress
  double second_amplitude = 0;  ///< normal stress at right angles; negative in antiphase
  Control control = Control::stress;

  [[nodiscard]] bool is_biaxial() const { return shear_amplitude != 0 || second_amplitude != 0; }

  [[nodiscard]] double von_mises_amplitude() const {
    const double first = stress.amplitude;
    return std::sqrt(first * first + second_amplitude * (second_amplitude - first) +
                     3 * shear_amplitude * shear_amplitude);
  }
};

/// No metal takes a load of this size in a fatigue test, so one means a slipped unit.
constexpr double largest_load(Control control) { return control == Control::stress ? 1e4 : 0.1; }

/// Throw InputError from that size on.
void check_stress_magnitude(double stress);
void check_strain_magnitude(double strain);
void check_magnitude(double value, Control control);

}  // namespace fatlife
