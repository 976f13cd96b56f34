#include "analysis/map/surface.hpp"

#include <algorithm>
#include <string_view>

namespace fatlife {
namespace {

// Each face as letters, where 'a' is a cell's first node: corner, middle, corner, middle and so on.
// A linear cell has only the corners.
constexpr std::array<std::string_view, 1> triangle_faces{"adbecf"};
constexpr std::array<std::string_view, 1> quad_faces{"aebfcgdh"};
constexpr std::array<std::string_view, 4> tetra_faces{"aebfcg", "aebidh", "bfcjdi", "cgahdj"};
constexpr std::array<std::string_view, 6> brick_faces{"aibjckdl", "emfngohp", "aibrfmeq",
                                                      "bjcsgnfr", "ckdthogs", "dlaqepht"};
constexpr std::array<std::string_view, 5> wedge_faces{"agbhci", "djekfl", "agbnejdm", "bhcofken",
                                                      "ciamdlfo"};
constexpr std::array<std::string_view, 5> pyramid_faces{"afbgchdi", "afbkej", "bgclek", "chdmel",
                                                        "diajem"};

struct CellFaces {
  std::span<const std::string_view> faces;
  std::size_t corners = 0;
  std::size_t with_middles = 0;
};

CellFaces faces_of_shape(CellShape shape) {
  using enum CellShape;
  const auto is_one_of = [&](std::initializer_list<CellShape> shapes) {
    return std::ranges::count(shapes, shape) > 0;
  };
  if (is_one_of({brick, brick20, brick27})) return {brick_faces, 8, 20};
  if (is_one_of({tetra, tetra10})) return {tetra_faces, 4, 10};
  if (is_one_of({wedge, wedge15, wedge18})) return {wedge_faces, 6, 15};
  if (is_one_of({pyramid, pyramid13})) return {pyramid_faces, 5, 13};
  if (is_one_of({triangle, triangle6})) return {triangle_faces, 3, 6};
  if (is_one_of({quad, quad8, quad9})) return {quad_faces, 4, 8};
  return {};
}

struct FaceKey {
  std::array<NodeIndex, 3> corners;  // the lowest three, which no other face has
  std::uint32_t cell;
  std::uint32_t face;
};

OuterFace face_at(const Mesh& mesh, const FaceKey& key) {
  const CellFaces shape = faces_of_shape(mesh.shapes[key.cell]);
  const std::span<const NodeIndex> nodes = mesh.nodes_of(key.cell);
  const std::string_view letters = shape.faces[key.face];
  OuterFace face{.is_sheet = shape.faces.size() == 1};
  for (std::size_t i = 0; i < letters.size(); i += nodes.size() < shape.with_middles ? 2 : 1)
    face.ring[face.size++] = nodes[letters[i] - 'a'];
  const auto corner = [&](std::size_t i) {
    return mesh.positions[nodes[letters[2 * i % letters.size()] - 'a']];
  };
  face.normal = direction_of(
      cross_product(difference(corner(2), corner(0)), difference(corner(3), corner(1))));
  const Position outward = difference(centre_of(mesh, face.nodes()), centre_of(mesh, nodes));
  if (!face.is_sheet && dot(face.normal, outward) < 0) face.normal = difference({}, face.normal);
  return face;
}

}  // namespace

Position centre_of(const Mesh& mesh, std::span<const NodeIndex> nodes) {
  Position centre{};
  for (const NodeIndex node : nodes) {
    for (std::size_t axis = 0; axis < 3; ++axis)
      centre[axis] += mesh.positions[node][axis] / static_cast<double>(nodes.size());
  }
  return centre;
}

double extent_of(const Mesh& mesh) {
  Position sides{};
  for (std::size_t axis = 0; axis < 3 && !mesh.positions.empty(); ++axis) {
    const auto [low, high] =
        std::ranges::minmax(mesh.positions, {}, [&](const Position& at) { return at[axis]; });
    sides[axis] = high[axis] - low[axis];
  }
  return length_of(sides);
}

std::vector<OuterFace> outer_faces(const Mesh& mesh, std::optional<NodeIndex> at) {
  if (mesh.positions.empty()) return {};
  std::vector<FaceKey> keys;
  std::vector<FaceKey> outer;
  for (std::uint32_t cell = 0; cell < mesh.shapes.size(); ++cell) {
    const std::span<const NodeIndex> nodes = mesh.nodes_of(cell);
    if (at && std::ranges::count(nodes, *at) == 0) continue;
    const CellFaces shape = faces_of_shape(mesh.shapes[cell]);
    for (std::uint32_t face = 0; face < shape.faces.size() && nodes.size() >= shape.corners;
         ++face) {
      std::array<NodeIndex, 4> corners{};
      const std::string_view letters = shape.faces[face];
      for (std::size_t i = 0; i < 4; ++i) corners[i] = nodes[letters[2 * i % letters.size()] - 'a'];
      // A brick may be collapsed to a wedge, and a face of it to a line.
      std::ranges::sort(corners);
      if (std::unique(corners.begin(), corners.end()) - corners.begin() < 3) continue;
      (shape.faces.size() == 1 ? outer : keys)
          .push_back({{corners[0], corners[1], corners[2]}, cell, face});
    }
  }
  std::ranges::sort(keys, {}, &FaceKey::corners);
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const bool is_shared = (i > 0 && keys[i - 1].corners == keys[i].corners) ||
                           (i + 1 < keys.size() && keys[i + 1].corners == keys[i].corners);
    if (!is_shared) outer.push_back(keys[i]);
  }
  std::vector<OuterFace> faces;
  for (const FaceKey& key : outer) {
    const OuterFace face = face_at(mesh, key);
    if (!at || std::ranges::count(face.nodes(), *at) > 0) faces.push_back(face);
  }
  return faces;
}

}  // namespace fatlife
