// The life and the safety factor at one site of a mesh after another.
#pragma once

#include "analysis/combined/tensor_damage.hpp"
#include "analysis/map/load_envelope.hpp"
#include "analysis/map/map_load.hpp"
#include "analysis/map/node_rater.hpp"

namespace fatlife {

/// One for each thread. Its arguments must outlive it.
class SiteRater {
 public:
  /// `check` is in passes.
  SiteRater(const SiteHistories& histories, const Predictor& predictor,
            const std::optional<DesignCheck>& check)
      : histories_(histories), predictor_(predictor), check_(check), rater_(predictor) {}

  /// `allowed_peak` is a guess at the peak stress that leaves the required life. The same guess
  /// gives the same digits. `result` receives the whole margin, with its notes and doubts.
  NodeLife rate(std::size_t site, double allowed_peak, bool is_quick, Result* result = nullptr);

  /// For a search of planes. `envelope` is that of the load; without it the site makes its own.
  NodeLife bound(std::size_t site, const std::optional<LoadEnvelope>& envelope);

  /// Those of every site so far that is near to failing its check.
  [[nodiscard]] const std::vector<const Note*>& doubts() const { return doubts_; }

 private:
  double take_history(std::size_t site);
  double hidden_swing();
  [[nodiscard]] double shown_peak() const;
  DamageSum equivalent_damage(double scale);

  const SiteHistories& histories_;
  const Predictor& predictor_;
  std::optional<DesignCheck> check_;
  NodeRater rater_;
  std::vector<double> values_;
  std::vector<Tensor> stresses_;
  std::size_t site_ = 0;
  double most_peak_ = 0;  // no less than `peak_`, and much quicker to find
  std::optional<double> peak_;
  std::vector<const Note*> doubts_;
};

}  // namespace fatlife
