// Miner's sum. No cycle is passed over: one that has no life decides the status of the whole.
#pragma once

#include <optional>
#include <vector>

#include "fatlife/analysis/range_mean_matrix.hpp"
#include "fatlife/loading/rainflow.hpp"
#include "fatlife/models/life.hpp"

namespace fatlife {

struct DamagingCycle {
  CountedCycle counted;  ///< of the applied load, or of the energy parameter
  std::optional<double> local_max_stress;
  std::optional<double> cycles;  ///< its life
  Status status = Status::ok;
  double damage = 0;
};

class DamageSum {
 public:
  /// The sum is `extrapolated` when such cycles do more than this share of the damage. Almost every
  /// history has a few, far beyond the longest tests, that do next to none.
  static constexpr double tolerated_share = 0.1;

  void add(const CountedCycle& counted, std::optional<double> local_max_stress, const Life& life);

  [[nodiscard]] Status status() const;

  /// Per pass. Absent for `static-failure` and `unavailable`.
  [[nodiscard]] std::optional<double> damage() const;

  /// Passes to failure. Present for `ok` and `extrapolated` only.
  [[nodiscard]] std::optional<double> repeats() const;

  [[nodiscard]] double cycles_counted() const { return cycles_; }
  [[nodiscard]] std::optional<double> extrapolated_share() const;

  /// The cycle that decided the status, if one did; else up to ten, the most damaging first.
  [[nodiscard]] std::vector<DamagingCycle> worst() const;

  /// The notes of the cycles that bear on the result.
  [[nodiscard]] std::vector<const Note*> notes() const;

  [[nodiscard]] const RangeMeanMatrix& matrix() const { return matrix_; }

 private:
  double cycles_ = 0;
  double damage_ = 0;
  double extrapolated_ = 0;
  std::vector<DamagingCycle> worst_;
  std::vector<const Note*> notes_;
  std::optional<std::pair<DamagingCycle, Life>> deciding_;
  RangeMeanMatrix matrix_;
};

}  // namespace fatlife
