// The outer faces of a mesh, and the little geometry that they need.
#pragma once

#include <cmath>

#include "fatlife/analysis/field.hpp"

#include "planes/orientation.hpp"

namespace fatlife {

inline Position difference(const Position& a, const Position& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}
inline double length_of(const Position& a) { return std::sqrt(dot(a, a)); }
/// Zero stays zero.
inline Position direction_of(const Position& a) {
  const double length = length_of(a);
  return length > 0 ? Position{a[0] / length, a[1] / length, a[2] / length} : a;
}

Position centre_of(const Mesh& mesh, std::span<const NodeIndex> nodes);

/// The diagonal of the box round all nodes.
double extent_of(const Mesh& mesh);

struct OuterFace {
  std::array<NodeIndex, 8> ring{};  ///< its corners in turn, with any middle nodes between them
  std::size_t size = 0;
  Position normal{};      ///< of unit length; outward for a solid
  bool is_sheet = false;  ///< a shell or a plane element, which is seen from both sides

  [[nodiscard]] std::span<const NodeIndex> nodes() const { return {ring.data(), size}; }
};

/// The faces that belong to just one cell: all of them, or those that hold the node `at`. Cells of
/// an unknown shape have none.
std::vector<OuterFace> outer_faces(const Mesh& mesh, std::optional<NodeIndex> at = std::nullopt);

}  // namespace fatlife
