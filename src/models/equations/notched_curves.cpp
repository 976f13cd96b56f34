#include "models/equations/notched_curves.hpp"

#include "fatlife/numerics/roots.hpp"

#include "models/common.hpp"

namespace fatlife {
namespace {

constexpr Note no_curve = remark("no curve for this Kt, and no unnotched one", "no-handbook-curve");
constexpr Note on_net_section =
    remark("notched curve, read at the net-section nominal stress", "on-net-section");
constexpr Note between_notches =
    remark("interpolated between the curves for a milder and a sharper notch", "between-notches");
constexpr Note beyond_notches = remark(
    "the sharpest notched curve, with the stress raised for the sharper notch", "beyond-notches");
constexpr Note milder_is_worse = remark(
    "the curve for a sharper notch gives a longer life than that for a milder one, which is taken "
    "instead",
    "milder-notch-is-worse");

StressCycle times(double factor, const StressCycle& stress) {
  return {factor * stress.max, factor * stress.amplitude};
}

}  // namespace

bool is_shorter(const Life& life, const Life& other) {
  return life.status() != Status::unavailable && log_life_of(life) < log_life_of(other);
}

void pass_over(const Life& longer, const Note& why, Life& life, Working* working) {
  life.note(why);
  if (working && longer.cycles()) working->push_back({"cycles_passed_over", *longer.cycles()});
}

NotchedCurves::NotchedCurves(const std::map<double, Curve>& by_kt, const Notch& notch) {
  for (const auto& [kt, curve] : by_kt) {
    if (!is_notch(kt / notch.kt)) {
      milder_.push_back(curve);
      lower_kt_ = kt;
    } else if (!sharper_ && !milder_.empty() && is_notch(notch.kt / lower_kt_)) {
      sharper_ = curve;
      upper_kt_ = kt;
      share_ = std::log(notch.kt / lower_kt_) / std::log(kt / lower_kt_);
    }
  }
  if (!sharper_ && (lower_kt_ == 1 || is_notch(notch.kt / lower_kt_)))
    factor_ = notch.fatigue_factor() / Notch{lower_kt_, notch.sensitivity}.fatigue_factor();
}

Life NotchedCurves::shortest_of_milder(const StressCycle& stress, Working* working) const {
  const Life own = milder_.back()(stress, nullptr);
  const Curve* worst = &milder_.back();
  Life life = own;
  for (const Curve& curve : std::span(milder_).first(milder_.size() - 1)) {
    if (const Life other = curve(stress, nullptr); is_shorter(other, life))
      std::tie(life, worst) = std::pair(other, &curve);
  }
  if (working) (*worst)(stress, working);
  if (worst != &milder_.back()) pass_over(own, milder_is_worse, life, working);
  return life;
}

// The stress lies `share_` of the way from the milder curve's strength down to the sharper one's,
// at the life that is sought. `gap` is the logarithm of their ratio.
Life NotchedCurves::between(const StressCycle& stress, Working* working) const {
  const auto mild = [&](double gap, Working* steps) {
    return shortest_of_milder(times(std::exp(share_ * gap), stress), steps);
  };
  const auto sharp = [&](double gap) {
    return sharper_(times(std::exp((share_ - 1) * gap), stress), nullptr);
  };
  const auto excess = [&](double gap) {
    return log_life_of(mild(gap, nullptr)) - log_life_of(sharp(gap));
  };
  if (const Life life = sharp(0); life.status() == Status::unavailable) return life;
  const double at_none = excess(0);
  const double widest =
      std::max(1.0, std::log(largest_load(Control::stress) / stress.amplitude)) / share_;
  const auto crossing = at_none > 0 ? narrow_bracket(excess, {0, widest}) : Bracket{};
  if (!crossing) return Life(std::nullopt);

  if (working)
    working->insert(working->end(), {{"milder_kt", lower_kt_},
                                     {"sharper_kt", upper_kt_},
                                     {"strength_ratio", std::exp(crossing->high)}});
  Life life = mild(crossing->high, working);
  const Life other = sharp(crossing->high);
  if (at_none < 0) {
    pass_over(other, milder_is_worse, life, working);
  } else if (life.cycles() && other.cycles()) {
    for (const Note* note : other.notes()) life.note(*note);
  }
  life.note(between_notches);
  return life;
}

Life NotchedCurves::life(const StressCycle& nominal, Working* working) const {
  if (milder_.empty()) return {Status::unavailable, no_curve};
  if (sharpest() == 1) return milder_.back()(times(factor_, nominal), working);
  Life life =
      sharper_ ? between(nominal, working) : shortest_of_milder(times(factor_, nominal), working);
  if (life.cycles() && !sharper_) life.note(factor_ == 1 ? on_net_section : beyond_notches);
  return life;
}

}  // namespace fatlife
