#include "analysis/map/site_rater.hpp"

#include <algorithm>

#include "analysis/combined/tensor_damage.hpp"
#include "analysis/map/plane_bound.hpp"
#include "analysis/margin.hpp"

namespace fatlife {
namespace {

// Life is close to a power of the load, so the secant method on their logarithms needs two or three
// steps. Where it jumps, at a knee or a static failure, only a guess that is right is taken.
std::optional<double> factor_from_guess(const std::function<DamageSum(double)>& damage_at,
                                        double repeats, double guess, double highest,
                                        double closeness) {
  const auto surplus_at = [&](double log_factor) {
    const DamageSum sum = damage_at(std::exp(log_factor));
    if (sum.status() == Status::unavailable) return std::nan("");
    return std::log(sum.repeats().value_or(sum.damage() ? HUGE_VAL : 0) / repeats);
  };
  double slope = -8;
  std::optional<std::pair<double, double>> before;
  double at = std::log(guess);
  for (int tries = 0; tries < 10 && at < std::log(highest); ++tries) {
    const double surplus = surplus_at(at);
    if (std::abs(surplus) < closeness) return std::exp(at);
    if (!std::isfinite(surplus)) break;
    if (before) slope = (surplus - before->second) / (at - before->first);
    if (!(slope < 0)) break;
    before = {at, surplus};
    at -= std::clamp(surplus / slope, -1.0, 1.0);
  }
  at = std::log(guess);
  if (at + closeness < std::log(highest) && surplus_at(at - closeness) >= 0 &&
      surplus_at(at + closeness) < 0)
    return std::exp(at - closeness);
  return std::nullopt;
}

}  // namespace

double SiteRater::take_history(std::size_t site) {
  site_ = site;
  peak_.reset();
  plane_.reset();
  most_peak_ = histories_.most_peak_at(site);
  if (const auto equivalent = predictor_.combined().equivalent()) {
    histories_.equivalents_at(site, *equivalent, values_);
    return rater_.count(values_);
  }
  histories_.stresses_at(site, stresses_);
  return peak_.emplace(histories_.peak_at(site));
}

// As for any history of tensors, whichever equivalent is counted.
std::optional<Life> SiteRater::static_failure(double scale) {
  if (!predictor_.static_failure(scale * most_peak_)) return std::nullopt;
  if (!peak_) peak_ = histories_.peak_at(site_);
  return predictor_.static_failure(scale * *peak_);
}

DamageSum SiteRater::damage_at(double scale) {
  if (predictor_.combined().searches_planes()) {
    TensorDamage found =
        tensor_damage(stresses_, predictor_, {.scale = scale, .keeps_matrix = false});
    if (found.plane) plane_ = found.counted_on;
    return std::move(found.sum);
  }
  const auto failure = static_failure(scale);
  if (!failure) return rater_.damage(scale);
  DamageSum sum;
  sum.add({}, std::nullopt, *failure);
  return sum;
}

// The critical plane hardly moves with the size of the load, so this is a guess that one search
// usually confirms.
std::optional<double> SiteRater::factor_on_last_plane(double guess, double highest) const {
  if (!plane_) return std::nullopt;
  const auto damage = [&](double scale) {
    return tensor_damage(TensorSeries(stresses_), predictor_,
                         {.scale = scale, .keeps_matrix = false}, {.plane = plane_})
        .sum;
  };
  const auto factor = factor_from_guess(damage, check_->required_life, guess, highest, 1e-6);
  return factor ? factor : scale_for_repeats(damage, check_->required_life, highest);
}

NodeLife SiteRater::bound(std::size_t site, const std::optional<LoadEnvelope>& envelope) {
  NodeLife life{.peak_stress = histories_.peak_at(site),
                .site = static_cast<std::uint32_t>(site),
                .status = Status::ok,
                .is_bound = true};
  std::optional<LoadEnvelope> own;
  if (envelope) {
    histories_.cases_at(site, stresses_);
  } else {
    histories_.stresses_at(site, stresses_);
    std::vector<std::vector<double>> signals;
    for (const auto component : tensor_components)
      std::ranges::transform(stresses_, std::back_inserter(signals.emplace_back()), component);
    own.emplace(signals);
    stresses_.assign(tensor_components.size(), {});
    for (std::size_t i = 0; i < stresses_.size(); ++i) stresses_[i].*tensor_components[i] = 1;
  }
  const PlaneBound bound(predictor_, envelope ? *envelope : *own, stresses_, life.peak_stress);
  life.damage = bound.damage(1);
  if (!check_ || life.peak_stress < 1e-100) return life;
  // Any factor at which the bound leaves the required life is a bound on the safety factor.
  double safe = 0;
  double unsafe = largest_load(Control::stress) / life.peak_stress;
  for (int halving = 0; halving < 16; ++halving) {
    const double factor = (safe + unsafe) / 2;
    (bound.damage(factor) * check_->required_life <= 1 ? safe : unsafe) = factor;
  }
  life.safety_factor = safe;
  return life;
}

Margin SiteRater::margin(std::size_t site) {
  const double severity = take_history(site) / largest_load(Control::stress);
  return find_margin([&](double scale) { return damage_at(scale); }, *check_, severity);
}

NodeLife SiteRater::rate(std::size_t site, double allowed_peak) {
  NodeLife life{.peak_stress = take_history(site),
                .site = static_cast<std::uint32_t>(site),
                .status = Status::static_failure};
  const double severity = life.peak_stress / largest_load(Control::stress);
  if (severity < 1) {
    const DamageSum sum = damage_at(1);
    life.status = sum.status();
    life.damage = sum.damage();
  }
  if (!check_ || severity < 1e-100) return life;
  const auto damage = [&](double scale) { return damage_at(scale); };
  // A search for the plane ends within its own tolerance, so its damage is not smooth beyond that.
  const double closeness = predictor_.combined().searches_planes() ? 1e-4 : 1e-9;
  const double highest = 0.999 / severity;
  const double guess = allowed_peak / life.peak_stress;
  life.safety_factor =
      factor_from_guess(damage, check_->required_life,
                        factor_on_last_plane(guess, highest).value_or(guess), highest, closeness);
  if (life.safety_factor) return life;
  const Margin found = find_margin(damage, *check_, severity);
  life.safety_factor = found.safety_factor;
  life.fails_without_factor = !found.safety_factor && !found.passes;
  return life;
}

}  // namespace fatlife
