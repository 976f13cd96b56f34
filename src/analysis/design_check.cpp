#include <algorithm>

#include "fatlife/support/error.hpp"

#include "analysis/history/channel_units.hpp"
#include "analysis/margin.hpp"
#include "models/equations/calibrated_form.hpp"
#include "support/require.hpp"

namespace fatlife {

double severity_of(const Load& load) {
  const bool is_mixed = load.control() == Control::strain && load.mean_stress;
  const double stress =
      std::max({std::abs(load.mean_stress.value_or(0)), std::abs(load.second_amplitude),
                std::abs(load.shear_amplitude) + std::abs(load.mean_shear)});
  return std::max({(is_mixed ? load.value : load.applied().peak()) / largest_load(load.control()),
                   stress / largest_load(Control::stress),
                   std::abs(load.shear_strain_amplitude) / largest_load(Control::strain)});
}

Margin find_margin(const std::function<DamageSum(double)>& damage_at, const DesignCheck& check,
                   double severity, std::optional<double> pass_duration) {
  require_positive("required_life", check.required_life);
  require_positive("safety_factor", check.safety_factor);
  if (check.life_is_time && !(pass_duration > 0))
    throw InputError(
        "`required_life` is a time, but the load has no time column; give a plain number");
  const double repeats = check.required_life / (check.life_is_time ? *pass_duration : 1);
  const double highest = severity > 0 ? 0.999 / severity : 0;
  Margin margin{severity > 0 ? scale_for_repeats(damage_at, repeats, highest) : std::nullopt};
  // With no factor, the load times the factor that is asked for decides by itself.
  const bool is_in_reach = severity == 0 || check.safety_factor <= highest;
  if (!margin.safety_factor && !is_in_reach) return margin;
  const DamageSum sum = damage_at(margin.safety_factor.value_or(check.safety_factor));
  margin.passes = margin.safety_factor
                      ? *margin.safety_factor >= check.safety_factor * (1 - 1e-9)
                      : sum.status() == Status::no_damage || sum.repeats() >= repeats;
  margin.status = sum.status();
  margin.notes = sum.notes();
  std::erase(margin.notes, &beyond_knee);
  return margin;
}

Margin check_design(const Predictor& predictor, const Load& load, const DesignCheck& check) {
  check_load(load);
  if (load.is_energy() || load.kind == LoadKind::cycles)
    throw UsageError("`required_life` needs a stress or a strain to put a factor on");
  const auto damage_at = [&](double factor) {
    DamageSum sum;
    sum.add({.count = 1}, std::nullopt, predictor.predict(scaled_load(load, factor)).life);
    return sum;
  };
  return find_margin(damage_at, check, severity_of(load));
}

}  // namespace fatlife
