#include "analysis/map/site_rater.hpp"

#include <algorithm>

#include "analysis/map/plane_bound.hpp"

namespace fatlife {

double SiteRater::take_history(std::size_t site) {
  site_ = site;
  peak_.reset();
  most_peak_ = histories_.most_peak_at(site);
  if (const auto equivalent = predictor_.combined().equivalent()) {
    histories_.equivalents_at(site, *equivalent, values_);
    return rater_.count(values_);
  }
  histories_.stresses_at(site, stresses_);
  peak_ = detail::static_peak(stresses_);
  return shown_peak();
}

// Of the tensors that were last taken. A named criterion shows the static peak.
double SiteRater::shown_peak() const {
  if (!predictor_.combined().keeps_mean()) return *peak_;
  return von_mises(std::ranges::max(
      stresses_, {}, [](const Tensor& each) { return von_mises_product(each, each); }));
}

// The longest swing between the steps at which the load is extreme, if the signs lose a fifth of
// it.
double SiteRater::hidden_swing() {
  if (histories_.is_proportional()) return 0;
  histories_.extreme_stresses_at(site_, stresses_);
  const auto farthest_from = [&](const Tensor& origin) {
    return std::ranges::max(stresses_, {}, [&](const Tensor& each) {
      return von_mises_product(each - origin, each - origin);
    });
  };
  const Tensor end = farthest_from(farthest_from(stresses_.front()));
  const Tensor longest = farthest_from(end) - end;
  const Vector3 principal = principal_values(longest);
  const double swing = predictor_.combined().equivalent() == Equivalent::principal
                           ? std::max(principal[0], -principal[2])
                           : von_mises(longest);
  return rater_.range() < 0.8 * swing ? swing : 0;
}

// The static peak decides static failure, whichever equivalent is counted.
DamageSum SiteRater::equivalent_damage(double scale) {
  if (!peak_ && predictor_.static_failure(scale * most_peak_)) peak_ = histories_.peak_at(site_);
  const auto failure = predictor_.static_failure(scale * peak_.value_or(0));
  if (!failure) return rater_.damage(scale);
  DamageSum sum;
  sum.add({}, std::nullopt, *failure);
  return sum;
}

NodeLife SiteRater::bound(std::size_t site, const std::optional<LoadEnvelope>& envelope) {
  NodeLife life{.peak_stress = take_history(site),
                .site = static_cast<std::uint32_t>(site),
                .status = Status::ok,
                .is_bound = true};
  std::optional<LoadEnvelope> own;
  if (envelope) {
    histories_.cases_at(site, stresses_);
  } else {
    std::vector<std::vector<double>> signals;
    for (const auto component : tensor_components)
      std::ranges::transform(stresses_, std::back_inserter(signals.emplace_back()), component);
    own.emplace(signals);
    stresses_.assign(tensor_components.size(), {});
    for (std::size_t i = 0; i < stresses_.size(); ++i) stresses_[i].*tensor_components[i] = 1;
  }
  const PlaneBound bound(predictor_, envelope ? *envelope : *own, stresses_, *peak_);
  life.damage = bound.damage(1);
  if (!check_ || *peak_ < 1e-100) return life;
  // Any factor at which the bound leaves the required life is a bound on the safety factor.
  double safe = 0;
  double unsafe = largest_load(Control::stress) / *peak_;
  for (int halving = 0; halving < 16; ++halving) {
    const double factor = (safe + unsafe) / 2;
    (bound.damage(factor) * check_->required_life <= 1 ? safe : unsafe) = factor;
  }
  life.safety_factor = safe;
  return life;
}

NodeLife SiteRater::rate(std::size_t site, double allowed_peak, bool is_quick, Result* result) {
  NodeLife life{.peak_stress = take_history(site),
                .site = static_cast<std::uint32_t>(site),
                .status = Status::static_failure};
  const double severity = peak_.value_or(life.peak_stress) / largest_load(Control::stress);
  const bool has_planes = predictor_.combined().searches_planes();
  const RateTensors on_planes = [&](double scale, const std::optional<Orientation>& plane) {
    return tensor_damage(TensorSeries(stresses_), predictor_,
                         {.scale = scale, .keeps_matrix = false},
                         {.plane = plane, .is_quick = is_quick});
  };
  std::optional<Orientation> plane;
  if (severity < 1) {
    const TensorDamage found =
        has_planes ? on_planes(1, plane) : TensorDamage{equivalent_damage(1)};
    if (found.plane) plane = found.counted_on;
    life.status = found.sum.status();
    life.damage = found.sum.damage();
    life.is_doubtful = is_doubtful(found.sum.notes());
  }
  if (!has_planes) life.hidden_swing = hidden_swing();
  life.is_doubtful = life.is_doubtful || life.hidden_swing > 0;
  if (!check_ || (severity < 1e-100 && !result)) return life;
  ScaledLoad load =
      has_planes ? on_one_plane(on_planes, severity, plane, is_quick)
                 : ScaledLoad{[&](double scale) { return equivalent_damage(scale); }, severity};
  load.guess = allowed_peak / life.peak_stress;
  life.safety_factor = find_factor(load, check_->required_life);
  if (life.safety_factor > sure_margin * check_->safety_factor && !result) return life;
  const Margin found = margin_at(load, *check_, life.safety_factor);
  life.fails_without_factor = !found.safety_factor && !found.passes;
  const std::vector<const Note*> doubts = doubts_of(load, *check_, found);
  life.is_doubtful = life.is_doubtful || !doubts.empty();
  add_notes(doubts_, doubts);
  if (result) std::tie(result->margin, result->doubts) = std::tie(found, doubts);
  return life;
}

}  // namespace fatlife
