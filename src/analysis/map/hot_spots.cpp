#include "analysis/map/hot_spots.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/jobs.hpp"
#include "analysis/map/surface.hpp"

namespace fatlife {
namespace {

// A place that lasts this many times as long as the worst is no hot spot.
constexpr double longest_of_interest = 1000;

std::vector<NodeIndex> nodes_worst_first(const NodeLives& lives) {
  double worst = 0;
  for (const auto& life : lives) {
    if (life && !life->is_bound) worst = std::max(worst, life->damage.value_or(0));
  }
  std::vector<NodeIndex> order;
  for (NodeIndex node = 0; node < lives.size(); ++node) {
    const auto& life = lives[node];
    // The margin lets a dip to half of the least hot spot be seen.
    if (life && !life->is_bound &&
        life->damage.value_or(worst) >= worst / (2 * longest_of_interest))
      order.push_back(node);
  }
  std::ranges::stable_sort(order, {}, [&](NodeIndex node) { return rank_of(*lives[node]); });
  return order;
}

bool is_dip(const NodeLife& pass, const NodeLife& peak) {
  return pass.damage && (!peak.damage || *pass.damage < *peak.damage / 2);
}

// Nodes are added from the worst down, so regions grow from their peaks. Where two meet, the lesser
// peak is a hot spot only if the pass between them is low enough. Regions go by rank in `order`.
std::vector<bool> peaks_by_cells(const Mesh& mesh, const NodeLives& lives,
                                 std::span<const NodeIndex> order) {
  constexpr NodeIndex none = ~NodeIndex{0};
  std::vector<NodeIndex> rank(mesh.size(), none);
  for (NodeIndex i = 0; i < order.size(); ++i) rank[order[i]] = i;
  // A cell links each of its nodes to its worst one.
  std::vector<std::pair<NodeIndex, NodeIndex>> links;
  for (std::size_t cell = 0; cell < mesh.shapes.size(); ++cell) {
    NodeIndex first = none;
    for (const NodeIndex node : mesh.nodes_of(cell)) first = std::min(first, rank[node]);
    for (const NodeIndex node : mesh.nodes_of(cell)) {
      if (rank[node] != none && rank[node] != first) links.emplace_back(rank[node], first);
    }
  }
  std::ranges::sort(links);
  std::vector<NodeIndex> region(order.size());
  std::iota(region.begin(), region.end(), 0);
  const auto peak_of = [&](NodeIndex at) {
    while (region[at] != at) at = region[at] = region[region[at]];
    return at;
  };
  std::vector<bool> is_peak(order.size(), true);
  for (const auto& [pass, other] : links) {
    const auto [greater, lesser] = std::minmax({peak_of(pass), peak_of(other)});
    if (greater == lesser) continue;
    region[lesser] = greater;
    is_peak[lesser] = is_dip(*lives[order[pass]], *lives[order[lesser]]);
  }
  return is_peak;
}

// Only the worst few thousand are compared, each with all that are worse.
std::vector<bool> peaks_by_distance(const Mesh& mesh, std::span<const NodeIndex> order) {
  const double spacing = 1 / std::cbrt(static_cast<double>(mesh.size()));
  const double reach = extent_of(mesh) * std::clamp(2 * spacing, 0.05, 0.15);
  std::vector<bool> is_peak(order.size());
  for (std::size_t i = 0; i < std::min<std::size_t>(order.size(), 5000); ++i) {
    is_peak[i] = std::ranges::none_of(order.first(i), [&](NodeIndex worse) {
      return length_of(difference(mesh.positions[worse], mesh.positions[order[i]])) <= reach;
    });
  }
  return is_peak;
}

// A fillet of one element turns by 45° at each side, and a sharp corner by more.
bool is_reentrant(const Mesh& mesh, const OuterFace& one, const OuterFace& other) {
  constexpr double cosine_of_55_degrees = 0.574;
  const auto shared = std::ranges::count_if(
      one.nodes(), [&](NodeIndex node) { return std::ranges::count(other.nodes(), node) > 0; });
  const Position across = difference(centre_of(mesh, other.nodes()), centre_of(mesh, one.nodes()));
  return !one.is_sheet && !other.is_sheet && shared >= 2 &&
         dot(one.normal, other.normal) < cosine_of_55_degrees && dot(one.normal, across) > 0 &&
         dot(other.normal, across) < 0;
}

// Along a sound notch the stress holds up in some direction. Round a point load it falls in all, so
// that the far half of the nodes of the elements there have much less.
bool is_spike(const Mesh& mesh, const NodeLives& lives, NodeIndex node) {
  std::vector<std::pair<double, double>> around;  // distance and stress
  for (std::size_t cell = 0; cell < mesh.shapes.size(); ++cell) {
    const std::span<const NodeIndex> nodes = mesh.nodes_of(cell);
    if (std::ranges::count(nodes, node) == 0) continue;
    for (const NodeIndex other : nodes) {
      if (other == node || !lives[other]) continue;
      around.emplace_back(mesh.positions.empty()
                              ? 0
                              : length_of(difference(mesh.positions[other], mesh.positions[node])),
                          lives[other]->peak_stress);
    }
  }
  std::ranges::sort(around);
  return !around.empty() && std::ranges::all_of(around, [&](const auto& other) {
    return other.second < (other.first < around[around.size() / 2].first
                               ? HUGE_VAL
                               : 0.55 * lives[node]->peak_stress);
  });
}

}  // namespace

std::vector<NodeIndex> find_hot_spots(const Mesh& mesh, const NodeLives& lives, std::size_t most) {
  const std::vector<NodeIndex> order = nodes_worst_first(lives);
  const std::vector<bool> is_peak = !mesh.shapes.empty()      ? peaks_by_cells(mesh, lives, order)
                                    : !mesh.positions.empty() ? peaks_by_distance(mesh, order)
                                                              : std::vector(order.size(), true);
  const auto rated =
      std::ranges::find_if(order, [&](NodeIndex node) { return lives[node]->damage.has_value(); });
  const double least = rated == order.end() ? 0 : *lives[*rated]->damage / longest_of_interest;
  std::vector<NodeIndex> spots;
  for (std::size_t i = 0; i < order.size() && spots.size() < most; ++i) {
    if (i == 0 || (is_peak[i] && lives[order[i]]->damage.value_or(HUGE_VAL) > least))
      spots.push_back(order[i]);
  }
  return spots;
}

Singularity singularity_at(const Mesh& mesh, const NodeLives& lives, NodeIndex node) {
  const std::vector<OuterFace> faces = outer_faces(mesh, node);
  for (const OuterFace& one : faces) {
    for (const OuterFace& other : faces) {
      if (is_reentrant(mesh, one, other)) return Singularity::sharp_corner;
    }
  }
  return is_spike(mesh, lives, node) ? Singularity::spike : Singularity::none;
}

}  // namespace fatlife
