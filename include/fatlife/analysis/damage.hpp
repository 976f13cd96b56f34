// Damage of a load history or a block table, by any model.
#pragma once

#include <functional>
#include <span>

#include "fatlife/analysis/damage_sum.hpp"
#include "fatlife/loading/local_path.hpp"
#include "fatlife/models/predictor.hpp"

namespace fatlife {

using SampleSink = std::function<void(std::span<const Sample>)>;

/// The turning points of a history, kept so that they can be run through more than once.
class StoredHistory {
 public:
  virtual ~StoredHistory() = default;
  [[nodiscard]] virtual std::size_t size() const = 0;
  /// The position of the point of largest magnitude.
  [[nodiscard]] virtual std::size_t largest() const = 0;
  /// Passes on the points from `first` up to but not including `last`.
  virtual void replay(std::size_t first, std::size_t last, const SampleSink& sink) const = 0;
};

struct HistorySettings {
  Control control = Control::stress;
  Residue residue = Residue::repeat;
  double scale = 1;
  bool keeps_matrix = true;  ///< of damage by range and mean, for display
  /// The samples are a measured energy parameter W(t), not a load.
  bool is_energy = false;
  double strain_scale =
      1;  ///< with `is_energy`, the factor on its strain; `scale` is on its stress
};

/// The largest magnitudes of the stress and the strain behind a measured W(t), before scaling.
struct MeasuredPeaks {
  double stress = 0;
  double strain = 0;
  double agreement = 0;  ///< the sum of the products of their steps; negative if a sign is turned
  CurvePoint last;

  /// W of one sample, which these peaks then cover.
  double energy_of(double stress_now, double strain_now);
};

/// Counts and rates a history as it streams past.
class HistoryDamage {
 public:
  /// `predictor` must outlive it.
  HistoryDamage(const Predictor& predictor, const HistorySettings& settings);

  /// Whether the history may come in its own order. If not, the steady local path of a repeating
  /// history is needed, which starts at its largest peak: use `history_damage`.
  [[nodiscard]] bool can_stream() const {
    return !follows_path_ || settings_.residue != Residue::repeat;
  }

  /// Throws InputError for a magnitude that points to a slipped unit.
  void add(std::span<const Sample> samples);

  /// Whether a cycle's life depends on nothing but its two ends. Then those that
  /// `take_inner_cycles` finds can be rated on any thread, and their sum joined in its turn.
  [[nodiscard]] bool can_rate_apart() const {
    return !follows_path_ && !settings_.is_energy && predictor_.can_follow(settings_.control);
  }
  [[nodiscard]] DamageSum rate_apart(std::span<const ClosedCycle> cycles) const;
  void join(const DamageSum& piece, std::int64_t first_index) { sum_.join(piece, first_index); }

  /// For a measured W(t): checks its units, and whether the stress breaks the part.
  void check_measured(const MeasuredPeaks& peaks);

  DamageSum finish();

 private:
  Status rate_load(const Sample& from, const Sample& to, double count, DamageSum& sum) const;
  void rate_loop(const PathPoint& from, const PathPoint& to, double count);
  void rate_energy(const Sample& from, const Sample& to, double count);
  void check_extremes();

  const Predictor& predictor_;
  HistorySettings settings_;
  bool follows_path_;
  LocalPath path_;
  RainflowCounter<Sample> samples_;
  RainflowCounter<PathPoint> loops_;
  Sample highest_;
  Sample lowest_;
  DamageSum sum_;
};

DamageSum history_damage(const StoredHistory& history, const Predictor& predictor,
                         const HistorySettings& settings);

/// The local path through each turning point, in the order of the history. For a repeating history
/// it is the steady path; otherwise it starts unloaded.
void trace_path(const StoredHistory& history, const Response& response,
                const HistorySettings& settings, const std::function<void(const PathPoint&)>& take);

struct Block {
  Load load;
  double cycles = 0;
};

/// Damage of one pass through a repeating block table. Material memory carries from block to block;
/// the steps between blocks are not counted as cycles. A cycle's indices are its block's, from 0.
DamageSum block_damage(std::span<const Block> blocks, const Predictor& predictor, double scale);

/// One cycle from the lowest load of the blocks to the highest. Empty if a block already spans
/// that, or for strains with a mean stress.
std::optional<Block> overall_swing(std::span<const Block> blocks);

/// The largest scale up to `highest` at which `damage_at(scale)` leaves at least `repeats` passes.
/// Empty if no scale does, or if the model fails to answer just above it.
std::optional<double> scale_for_repeats(const std::function<DamageSum(double)>& damage_at,
                                        double repeats, double highest);

}  // namespace fatlife
