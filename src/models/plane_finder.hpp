// The search for the plane on which a history of tensors does most damage.
#pragma once

#include "fatlife/models/predictor.hpp"

#include "planes/plane_counting.hpp"
#include "planes/plane_search.hpp"

namespace fatlife {

/// Its arguments must outlive it.
class PlaneFinder {
 public:
  /// `progress` is told the share of a usual search that is done.
  PlaneFinder(const PlaneHistory& history, const Predictor& predictor, Control control,
              unsigned threads = 1, std::function<void(double)> progress = {});

  [[nodiscard]] Orientation critical_plane();
  /// At a thirtieth of the cost. Its damage may be a fifth too low.
  [[nodiscard]] Orientation quick_plane();
  /// For a path so smooth that the damage has no steps.
  [[nodiscard]] Orientation smooth_plane() { return search_planes(search_on(whole_)).plane; }

  /// The damage on each plane, in the worst of six directions where that matters.
  [[nodiscard]] std::vector<double> damages_on(std::span<const Orientation> shown);

 private:
  // `history` must outlive the result.
  [[nodiscard]] PlaneSearch search_on(const PlaneHistory& history);
  void sum_roughly(const PlaneHistory& history, std::span<const Orientation> planes,
                   std::span<double> damages);

  const PlaneHistory& whole_;
  const Predictor& predictor_;
  Control control_;
  unsigned threads_;
  std::function<void(double)> progress_;
  double counts_ = 0;
};

}  // namespace fatlife
