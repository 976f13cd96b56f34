// The search for the plane of most damage, which every criterion shares. It scores about a hundred
// planes of all orientations, and then climbs from the best of them by Newton's method.
#pragma once

#include <functional>
#include <span>

#include "planes/orientation.hpp"

namespace fatlife {

struct PlaneSearch {
  /// Scores a batch of planes, so that a long history is read once for all of them. A score grows
  /// about in proportion to the load.
  std::function<void(std::span<const Orientation>, std::span<double>)> score;
  /// Given if the score also depends on the direction `along`, which is then searched too. Returns
  /// the same plane with its likeliest direction.
  std::function<Orientation(const Orientation&)> likeliest_direction;
  std::size_t coarse_planes = 100;
  std::size_t most_climbs = 12;
  double tolerance = 1e-11;  ///< on the score, as a share
};

struct ScoredPlane {
  Orientation plane;
  double score = 0;
};

ScoredPlane search_planes(const PlaneSearch& search);

/// The top of the hill on which `start` lies.
ScoredPlane climb_from(const ScoredPlane& start, const PlaneSearch& search);

}  // namespace fatlife
