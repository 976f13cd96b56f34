#include "fatlife/models/kassapoglou.hpp"

#include <algorithm>

#include "fatlife/material/complete.hpp"
#include "fatlife/numerics/distributions.hpp"

#include "models/common.hpp"
#include "models/equations/dissipation.hpp"

namespace fatlife {
namespace {

constexpr Note measured_error =
    remark("RMS error 1.4 decades against MIL-HDBK-5", "measured-error");
constexpr Note unsafe_at_mean =
    caution("overestimates life at R > 0, by up to 4 decades", "unsafe-at-mean");
constexpr Note held =
    extrapolation("the formula turns round here; life is held at its lowest value", "held-at-turn");
constexpr Note compressive = extrapolation(
    "R < 0, at the notch root if there is one, is outside the paper", "compressive-ratio");
constexpr Note mirrored =
    extrapolation("the compressive peak is taken as a tensile one", "mirrored-peak");
constexpr Note within_linear_range =
    remark("within the perfectly linear range", "within-linear-range");
constexpr Note needs_tensile_curve = remark(
    "above yield it needs tensile.curve or tensile.ultimate_strength", "needs-tensile-curve");
constexpr Note past_necking = remark("beyond the top of the tensile curve", "past-necking");
constexpr Note by_power_law =
    remark("strain above yield from a power law to the ultimate strength", "by-power-law");
constexpr Note from_tensile =
    remark("yield point derived from tensile, at 0.2 % offset", "yield-point-derived");
constexpr Note scatter_only =
    caution("the band is material scatter only, not model error", "scatter-only");
constexpr Note no_percentile =
    remark("the scatter of the yield strain gives no such percentile here", "no-percentile");

// The curve up to yield that the paper's procedure gives for a yield point.
std::optional<DissipationCurve> refitted(double modulus, const YieldPoint& yield) {
  const auto fit = fit_micro_yield(modulus, yield);
  if (!fit) return std::nullopt;
  return DissipationCurve(modulus, fit->exponent, {piece_below_yield(*fit, modulus, yield.stress)});
}

/// N = U / ΔW, with ΔW = σε/8 · x (1-x)² (2-x) (3-x) · (1-R)^(n₁+1): Eqs. 37 and 38.
class Kassapoglou final : public Model {
 public:
  Kassapoglou(const Material& material, const ModelOptions& options)
      : data_(material.kassapoglou),
        survival_(options.survival),
        curve_(*kassapoglou_modulus(material), *data_.exponent, static_curve(material)) {
    std::optional<double> variation = data_.yield_strain_cov;
    if (!variation && data_.a_basis)
      variation = variation_from_allowables(*data_.a_basis, *data_.b_basis);
    if (survival_ == 0.5 || !variation || !data_.yield_slope) return;
    // A larger yield strain means more plastic strain and a shorter life.
    YieldPoint yield{*data_.yield_stress, *data_.yield_strain, *data_.yield_slope};
    median_ = refitted(*kassapoglou_modulus(material), yield);
    yield.strain *= 1 + normal_quantile(survival_) * *variation;
    percentile_ = refitted(*kassapoglou_modulus(material), yield);
  }

  Life life(const Cycle& cycle, Working* working) const override {
    const bool is_mirrored = cycle.stress.mean() < 0 && cycle.stress.has_mean();
    const double stress = is_mirrored ? -cycle.stress.min() : cycle.stress.max;
    const double ratio = 1 - 2 * cycle.stress.amplitude / stress;
    if (stress <= data_.endurance_limit.value_or(0))
      return {Status::no_damage, within_linear_range};
    if (stress > curve_.highest_stress()) {
      return {Status::unavailable,
              curve_.highest_stress() > *data_.yield_stress ? past_necking : needs_tensile_curve};
    }
    if (survival_ != 0.5 && !median_) return {Status::unavailable, no_scatter};
    const auto factor = survival_factor(stress, ratio);
    if (!factor) return {Status::unavailable, no_percentile};

    const Dissipation loop = curve_.largest_up_to(stress, ratio);
    if (working) {
      record_steps(*working, {{"stress", loop.stress, Dimension::stress},
                              {"strain", loop.strain},
                              {"x", loop.x},
                              {"n1", loop.reloading_exponent},
                              {"K", *data_.coefficient},
                              {"n", *data_.exponent},
                              {"survival_factor", *factor}});
    }
    Life life = rate(loop.energy, *factor, working);
    life.note_if(ratio > 1e-9, unsafe_at_mean);
    life.note_if(ratio < -1e-9, compressive);
    life.note_if(is_mirrored, mirrored);
    life.note_if(loop.stress < stress, held);
    life.note_if(uses_power_law_ && loop.stress > *data_.yield_stress, by_power_law);
    life.note_if(data_.yield_point_origin == Origin::derived, from_tensile);
    life.note_if(survival_ != 0.5, scatter_only);
    return life;
  }

  Life life_at_energy(double energy, Working* working) const override {
    if (survival_ != 0.5) return {Status::unavailable, no_percentile};
    return rate(energy, 1, working);
  }

 private:
  std::vector<CurvePiece> static_curve(const Material& material) {
    const double modulus = *kassapoglou_modulus(material);
    // A fitted Eq. 1 misses the yield point. Going on from that point would make life jump.
    const MicroYield below{*data_.coefficient, *data_.exponent};
    const double stress = *data_.yield_stress;
    const CurvePoint yield{stress / modulus + below.plastic_strain(stress, modulus), stress};
    const Tensile& tensile = material.tensile;
    std::vector<CurvePiece> pieces = pieces_from_curve(tensile.curve, modulus, yield);
    if (pieces.empty() && tensile.ultimate_strength) {
      if (const auto piece = piece_to_ultimate(modulus, yield, *tensile.ultimate_strength,
                                               tensile.elongation, *data_.toughness)) {
        pieces.push_back(*piece);
        uses_power_law_ = true;
      }
    }
    pieces.insert(pieces.begin(), piece_below_yield(below, modulus, stress));
    return pieces;
  }

  // Percentile life over median life, both from refitted curves, so that it also serves published
  // K and n. Those curves end at yield, and the factor keeps its value from there on.
  [[nodiscard]] std::optional<double> survival_factor(double stress, double ratio) const {
    if (survival_ == 0.5) return 1;
    if (!percentile_) return std::nullopt;
    stress = std::min(stress, *data_.yield_stress);
    const double factor = median_->largest_up_to(stress, ratio).energy /
                          percentile_->largest_up_to(stress, ratio).energy;
    // Where the formula turns round the curves cross, and the order of percentiles is lost.
    const bool is_ordered = survival_ > 0.5 ? factor <= 1 : factor >= 1;
    return is_ordered ? std::optional(factor) : std::nullopt;
  }

  [[nodiscard]] Life rate(double energy, double factor, Working* working) const {
    if (working) {
      record_steps(*working, {{"energy_per_cycle", energy, Dimension::energy_density},
                              {"toughness", *data_.toughness, Dimension::energy_density}});
    }
    Life life = LifeRange{10, 1e9}.rate(*data_.toughness / energy, factor);
    life.note_if(life.cycles().has_value(), measured_error);
    return life;
  }

  KassapoglouData data_;
  double survival_;
  bool uses_power_law_ = false;
  DissipationCurve curve_;
  std::optional<DissipationCurve> median_;
  std::optional<DissipationCurve> percentile_;
};

MissingKeys missing_for_kassapoglou(const Material& material, const ModelOptions& /*options*/) {
  const KassapoglouData& data = material.kassapoglou;
  if (!kassapoglou_modulus(material)) return {"elastic_modulus", "kassapoglou or tensile"};
  if (data.yield_point_origin == Origin::derived && !data.yield_stress) {
    const Tensile& tensile = material.tensile;
    MissingKeys keys = unmet({{tensile.yield_strength.has_value(), "tensile.yield_strength"},
                              {tensile.ultimate_strength.has_value(), "tensile.ultimate_strength"},
                              {tensile.elongation.has_value(), "tensile.elongation"}});
    return keys.empty() ? MissingKeys{"kassapoglou (tensile.elongation is too small to derive it)"}
                        : keys;
  }
  return unmet({{data.toughness.has_value(), "kassapoglou.toughness (or tensile.elongation)"},
                {data.yield_stress.has_value(), "kassapoglou.yield_stress"},
                {data.yield_strain.has_value(), "kassapoglou.yield_strain"},
                {data.coefficient.has_value(), "kassapoglou.yield_slope (or K and n)"}});
}

}  // namespace

const ModelInfo& kassapoglou_model() {
  static constexpr ModelInfo info{
      .name = "kassapoglou",
      .summary = "Dissipation in the stabilized cycle, from the tensile curve",
      .equation = "N = U / ΔW, ΔW = σε/8 · x (1−x)² (2−x) (3−x) · (1−R)^(n₁+1), x = σ/(Eε)",
      .source = "Kassapoglou (2023), Eqs. 14, 37 and 38",
      .missing = missing_for_kassapoglou,
      .prepare = prepare<Kassapoglou>,
      .is_default = true,
      .has_scatter = true,
      .uses = [](auto&...) {
        return UsedKeys{"kassapoglou", "elastic_modulus", "elongation"};
      }};
  return info;
}

}  // namespace fatlife
