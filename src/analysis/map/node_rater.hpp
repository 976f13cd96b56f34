// The damage of one repeating stress history after another, at any scale. The history is counted
// once, and the sum is that of `history_damage`.
#pragma once

#include "fatlife/analysis/damage.hpp"

namespace fatlife {

/// One for each thread.
class NodeRater final : private StoredHistory {
 public:
  /// `predictor` must outlive it.
  explicit NodeRater(const Predictor& predictor);

  /// Takes the next history, and returns its largest magnitude.
  double count(std::span<const double> values);

  /// From its lowest value to its highest.
  [[nodiscard]] double range() const;

  [[nodiscard]] DamageSum damage(double scale) const;

 private:
  [[nodiscard]] std::size_t size() const override { return turns_.size(); }
  [[nodiscard]] std::size_t largest() const override { return largest_; }
  void replay(std::size_t first, std::size_t last, const SampleSink& sink) const override {
    sink(turns_.subspan(first, last - first));
  }

  const Predictor& predictor_;
  bool needs_no_path_;
  std::vector<Sample> storage_;
  std::span<Sample> turns_;  // less the inner cycles
  std::size_t largest_ = 0;
  std::vector<detail::InnerCycle> inner_;
};

}  // namespace fatlife
