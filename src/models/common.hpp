// What the model files share: their common notes, and the bookkeeping around an equation.
#pragma once

#include <initializer_list>
#include <utility>

#include "fatlife/material/compatibility.hpp"
#include "fatlife/models/model.hpp"

namespace fatlife {

inline constexpr Note ignores_mean = caution("ignores mean stress", "ignores-mean");
inline constexpr Note ignores_energy_mean =
    caution("takes the amplitude of W and ignores its mean", "ignores-energy-mean");
inline constexpr Note no_tension =
    remark("a cycle with no tension does no damage in this model", "no-tension");
inline constexpr Note no_scatter =
    remark("no scatter is known, so only the median life is given", "no-scatter");
inline constexpr Note needs_cyclic =
    remark("a stress or strain needs cyclic and elastic_modulus; give `energy`", "needs-cyclic");
inline constexpr Note no_amplitude = remark("the load does not vary", "no-amplitude");
inline constexpr Note needs_modulus = remark("a strain needs elastic_modulus", "needs-modulus");
inline constexpr Note net_section_yields =
    extrapolation("the nominal stress is above yield, where the notch rules understate strain",
                  "net-section-yields");
inline constexpr Note ratcheting = caution(
    "a peak above yield with a mean stress may ratchet, which is not modelled", "ratcheting");
inline constexpr Note above_tested_lives =
    extrapolation("longer than the lives its data cover", "above-tested-lives");
inline constexpr Note below_tested_lives =
    extrapolation("shorter than the lives its data cover", "below-tested-lives");
inline constexpr Note estimated_constants =
    caution("uses constants estimated from tensile data", "estimated-constants");

/// Held between -50 and 50, for a search that may meet no damage or no life.
inline double log_life_of(const Life& life) {
  if (const auto cycles = life.cycles()) return std::min(std::log10(*cycles), 50.0);
  return life.status() == Status::no_damage ? 50 : -50;
}

/// The lives over which a curve is trusted.
struct LifeRange {
  double shortest;
  double longest;

  /// This range, with the ends that a material states put in its place.
  [[nodiscard]] LifeRange or_stated(const TestedLives& tested) const {
    return {tested.min_cycles.value_or(shortest), tested.max_cycles.value_or(longest)};
  }

  [[nodiscard]] LifeRange times(double factor) const {
    return {factor * shortest, factor * longest};
  }

  // The margin keeps a life that was solved for exactly at an end inside the range.
  [[nodiscard]] bool is_above(double cycles) const { return cycles > longest * (1 + 1e-9); }
  [[nodiscard]] bool is_below(double cycles) const { return cycles < shortest * (1 - 1e-9); }

  /// The life of `factor` times the median `cycles`. It is the median that must lie in the range.
  [[nodiscard]] Life rate(std::optional<double> cycles, double factor = 1) const {
    Life life(cycles ? std::optional(*cycles * factor) : std::nullopt);
    life.note_if(cycles && is_above(*cycles), above_tested_lives);
    life.note_if(cycles && is_below(*cycles), below_tested_lives);
    return life;
  }
};

/// What strain-controlled tests usually cover.
inline constexpr LifeRange usual_strain_lives{10, 1e7};

/// The range of a curve against reversals, with the note on where its constants come from.
class ReversalCurve {
 public:
  ReversalCurve(const TestedLives& tested, Origin origin)
      : range_(usual_strain_lives.or_stated(tested)), origin_(origin) {}
  explicit ReversalCurve(const StrainLife& constants)
      : ReversalCurve(constants.tested, constants.provenance.origin) {}

  [[nodiscard]] Life rate(std::optional<double> reversals, Working* working) const;

 private:
  LifeRange range_;
  Origin origin_;
};

std::optional<RambergOsgood> cyclic_curve_of(const Material& material);

/// The stated yield strength, or else the proof stress of `curve`.
std::optional<double> known_yield(const Material& material,
                                  const std::optional<RambergOsgood>& curve);

/// σ_a ε_a against reversals, times `factor`.
PowerSum stress_strain_product_curve(const StrainLife& constants, double modulus, double factor);

void record_steps(Working& working, std::initializer_list<Step> steps);
void record_constants(Working& working, const StrainLife& constants);

/// The keys of those needs that are not met.
MissingKeys unmet(std::initializer_list<std::pair<bool, std::string_view>> needs);

MissingKeys missing_strain_life(const Material& material, const ModelOptions& options);

using UsedKeys = std::vector<std::string>;
inline constexpr auto uses_strain_life = [](auto&...) { return UsedKeys{"strain_life"}; };

template <class Concrete>
std::unique_ptr<Model> prepare(const Material& material, const ModelOptions& options) {
  if constexpr (std::is_constructible_v<Concrete, const Material&, const ModelOptions&>) {
    return std::make_unique<Concrete>(material, options);
  } else {
    return std::make_unique<Concrete>(material);
  }
}

}  // namespace fatlife
