#include <algorithm>
#include <cmath>

#include "fatlife/material/handbook_curve.hpp"
#include "fatlife/numerics/roots.hpp"
#include "fatlife/units/units.hpp"

#include "models/sn_model.hpp"

namespace fatlife {
namespace {

constexpr Note no_curve = remark("no curve for this Kt, and no unnotched one", "no-handbook-curve");
constexpr Note under_a4 =
    remark("an equivalent stress at or under the curve's limit A4 does no damage", "under-a4");
constexpr Note median_limit =
    caution("the limit A4 is a median, so near it fewer survive than this", "median-limit");
constexpr Note outside_tested_ratios =
    extrapolation("R is outside the ratios its data cover", "outside-tested-ratios");
constexpr Note ratios_unknown =
    caution("the stress ratios of its tests are not recorded", "ratios-unknown");
constexpr Note on_net_section =
    remark("notched curve, read at the net-section nominal stress", "on-net-section");

constexpr Note between_equations =
    remark("R lies between two equations, whose strengths are joined by a line on a Haigh diagram",
           "between-equations");

// The equivalent stress on `low` that has the life of a cycle between the ratios of two equations.
// Along a straight line on a Haigh diagram, 1/S_max is linear in R.
double equivalent_between(const HandbookCurve& low, const HandbookCurve& high,
                          const StressCycle& stress) {
  const double share = (*stress.ratio() - *low.max_ratio) / (*high.min_ratio - *low.max_ratio);
  const auto load_over_strength = [&](double log_life) {
    const double cycles = std::pow(10, log_life);
    return stress.max * std::lerp(1 / handbook_max_stress(low, *low.max_ratio, cycles),
                                  1 / handbook_max_stress(high, *high.min_ratio, cycles), share);
  };
  const Bracket log_lives{-100, 100};
  const double log_life =
      find_root([&](double trial) { return std::log(load_over_strength(trial)); }, log_lives)
          .value_or(load_over_strength(0) > 1 ? log_lives.low : log_lives.high);
  const double max = load_over_strength(log_life) *
                     handbook_max_stress(low, *low.max_ratio, std::pow(10, log_life));
  return handbook_equivalent_stress(low, max, max * (1 - *low.max_ratio) / 2);
}

std::optional<HandbookCurve> curve_for(const Material& material,
                                       const std::optional<Notch>& notch) {
  const HandbookCurve* curve = notch ? find_handbook_curve(material, notch->kt) : nullptr;
  if (!curve) curve = find_handbook_curve(material, 1);
  return curve ? std::optional(*curve) : std::nullopt;
}

/// log10 N = A1 - A2 log10(S_max (1 - R)^A3 - A4), with stresses in ksi.
class Handbook final : public SnModel {
 public:
  Handbook(const Material& material, const ModelOptions& options)
      : curve_(curve_for(material, options.notch)),
        equations_(equations_like(material, curve_)),
        is_notched_(curve_ && curve_->kt.value_or(1) != 1),
        notch_factor_(options.notch && !is_notched_ ? options.notch->fatigue_factor() : 1),
        percentile_(options, {curve_ ? curve_->tests : std::nullopt,
                              curve_ && curve_->a4.value_or(0) > 0 ? 4.0 : 3.0}),
        z_(percentile_.deviations()) {}

  [[nodiscard]] Curve curve() const override {
    return {.is_notched = is_notched_, .is_axial = true};
  }

  Life life(const Cycle& cycle, Working* working) const override {
    if (!curve_) return {Status::unavailable, no_curve};

    const StressCycle stress{notch_factor_ * cycle.nominal.max,
                             notch_factor_ * cycle.nominal.amplitude};
    if (stress.max <= 0) return {Status::no_damage, no_tension};
    const double ratio = *stress.ratio();
    const auto next =
        std::find_if(equations_.begin() + 1, equations_.end(),
                     [&](const HandbookCurve& each) { return ratio < *each.min_ratio - 1e-9; });
    const HandbookCurve& curve = *(next - 1);
    if (z_ != 0 && !curve.standard_error && !curve.standard_error_stress)
      return {Status::unavailable, no_scatter};
    if (percentile_.lacks_count()) return {Status::unavailable, no_test_count};
    const bool is_between = next != equations_.end() && ratio > *curve.max_ratio + 1e-9;
    const double equivalent = is_between
                                  ? equivalent_between(curve, *next, stress)
                                  : handbook_equivalent_stress(curve, stress.max, stress.amplitude);
    const double limit = curve.a4.value_or(0);
    const double error =
        curve.standard_error.value_or(0) +
        (curve.standard_error_stress ? *curve.standard_error_stress / equivalent : 0);
    if (working) {
      record_steps(*working, {{"equivalent_stress", equivalent, Dimension::stress},
                              {"A1", curve.a1},
                              {"A2", curve.a2},
                              {"A3", curve.a3},
                              {"A4", limit, Dimension::stress},
                              {"standard_error", error}});
      if (percentile_.is_tolerance_limit()) working->push_back({"tolerance_factor", z_});
    }
    const bool is_near_limit = z_ > 0 && equivalent < 1.2 * limit;
    if (equivalent <= limit) {
      Life harmless(Status::no_damage, under_a4);
      harmless.note_if(is_near_limit && equivalent > 0.7 * limit, median_limit);
      return harmless;
    }
    const double log_median = handbook_log_life(curve, equivalent);
    Life life = LifeRange{1e3, 1e7}
                    .or_stated(curve.tested)
                    .rate(std::pow(10, log_median), std::pow(10, -z_ * error));
    life.note_if(ratio < equations_.front().min_ratio.value_or(-1) - 1e-6 ||
                     ratio > equations_.back().max_ratio.value_or(0.5) + 1e-6,
                 outside_tested_ratios);
    life.note_if(is_between, between_equations);
    life.note_if(!curve.min_ratio && !curve.max_ratio, ratios_unknown);
    life.note_if(is_near_limit, median_limit);
    life.note_if(is_notched_, on_net_section);
    life.note_if(percentile_.lacks_confidence(), no_confidence);
    return life;
  }

 private:
  // Those for the same Kt, by their ratios.
  static std::vector<HandbookCurve> equations_like(const Material& material,
                                                   const std::optional<HandbookCurve>& first) {
    std::vector<HandbookCurve> curves = material.handbook;
    std::erase_if(curves, [&](const HandbookCurve& each) {
      return !first || each.kt.value_or(1) != first->kt.value_or(1);
    });
    std::ranges::sort(curves, {}, &HandbookCurve::min_ratio);
    // A material built in code may not have been checked for ranges that overlap.
    const auto overlap = [](const HandbookCurve& low, const HandbookCurve& high) {
      return !low.max_ratio || !(low.max_ratio < high.min_ratio);
    };
    return std::ranges::adjacent_find(curves, overlap) == curves.end() ? curves
                                                                       : std::vector{*first};
  }

  std::optional<HandbookCurve> curve_;
  std::vector<HandbookCurve> equations_;
  bool is_notched_;
  double notch_factor_;
  Percentile percentile_;
  double z_;
};

UsedKeys used_by_handbook(const Material& material, const ModelOptions& options) {
  const auto curve = curve_for(material, options.notch);
  UsedKeys keys;
  for (std::size_t i = 0; curve && i < material.handbook.size(); ++i) {
    if (material.handbook[i].kt.value_or(1) == curve->kt.value_or(1))
      keys.push_back("handbook[" + std::to_string(i) + "]");
  }
  return keys;
}

MissingKeys missing_for_handbook(const Material& material, const ModelOptions& /*options*/) {
  return unmet({{!material.handbook.empty(), "handbook"}});
}

}  // namespace

const ModelInfo& handbook_model() {
  static constexpr ModelInfo info{
      .name = "handbook",
      .summary = "The handbook's best-fit S-N curve, plain or notched",
      .equation = "log10 N = A1 − A2 log10(S_max (1−R)^A3 − A4), in ksi",
      .source = "MIL-HDBK-5J (2003)",
      .missing = missing_for_handbook,
      .prepare = prepare<Handbook>,
      .reads = Reads::nominal_stress,
      .is_default = true,
      .has_scatter = true,
      .uses = used_by_handbook};
  return info;
}

}  // namespace fatlife
