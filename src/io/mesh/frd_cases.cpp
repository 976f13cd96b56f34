#include "io/mesh/frd_cases.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"

namespace fatlife {
namespace {

// For each node, the most dimensions that any of its elements has.
std::vector<int> dimensions_at_nodes(const Mesh& mesh) {
  using enum CellShape;
  std::vector<int> dimensions(mesh.size());
  for (std::size_t cell = 0; cell < mesh.shapes.size(); ++cell) {
    const CellShape shape = mesh.shapes[cell];
    const bool is_flat = shape == triangle || shape == triangle6 || shape == quad || shape == quad8;
    const int own = shape == line || shape == line3 ? 1 : is_flat ? 2 : 3;
    for (const NodeIndex node : mesh.nodes_of(cell))
      dimensions[node] = std::max(dimensions[node], own);
  }
  return dimensions;
}

double largest_component(const NodeStress& stress) {
  return std::abs(std::ranges::max(stress, {}, [](double value) { return std::abs(value); }));
}

}  // namespace

void FrdCases::add_stresses(const FrdFrame& frame, CaseRows rows) {
  frames_.push_back(frame);
  cases_.push_back(std::move(rows));
}

void FrdCases::add_plastic_strain(const FrdFrame& frame, double strain) {
  double& largest = plastic_strains_[frame.number];
  largest = std::max(largest, std::abs(strain));
}

void FrdCases::add_displacement(NodeIndex node, const Position& displacement) {
  lifts_.resize(std::max<std::size_t>(lifts_.size(), node + 1));
  lifts_[node] = std::max(lifts_[node], std::abs(displacement[2]));
  for (const double part : displacement)
    largest_displacement_ = std::max(largest_displacement_, std::abs(part));
}

// Plane and axisymmetric elements lie in z = 0, stay there, and have no shear across it. Any other
// flat element is a shell. A spring is a line too, but has no stress.
detail::CaseFacts::Elements FrdCases::elements_of(const Mesh& mesh) const {
  using enum detail::CaseFacts::Elements;
  const std::vector<int> dimensions = dimensions_at_nodes(mesh);
  double extent = 0;
  for (const Position& position : mesh.positions)
    extent = std::max({extent, std::abs(position[0]), std::abs(position[1])});
  for (const CaseRows& rows : cases_) {
    double largest = 0;
    for (const NodeStress& stress : rows.load_case.stresses)
      largest = std::max(largest, largest_component(stress));
    for (std::size_t i = 0; i < rows.nodes.size(); ++i) {
      const NodeIndex node = rows.nodes[i];
      const NodeStress& stress = rows.load_case.stresses[i];
      if (dimensions[node] == 1 && largest_component(stress) > 1e-6 * largest) return beam;
      if (dimensions[node] == 2 &&
          (std::abs(mesh.positions[node][2]) > 1e-6 * extent ||
           (node < lifts_.size() && lifts_[node] > 1e-3 * largest_displacement_) ||
           std::hypot(stress[4], stress[5]) > 1e-3 * largest))
        return mid_surface;
    }
  }
  return solid;
}

void FrdCases::name_cases() {
  std::map<std::string, std::size_t> sizes;
  for (const FrdFrame& frame : frames_) ++sizes[frame.step];
  std::map<std::pair<std::string, bool>, std::size_t> counts;
  for (std::size_t i = 0; i < cases_.size(); ++i) {
    const FrdFrame& frame = frames_[i];
    LoadCase& load_case = cases_[i].load_case;
    const bool is_mode = frame.solution != detail::CaseFacts::Solution::loaded;
    load_case.name = load_case.facts.step = "step " + frame.step;
    if (sizes[frame.step] > 1)
      load_case.name +=
          fmt::format(", {} {}", is_mode ? "mode" : "increment", ++counts[{frame.step, is_mode}]);
    load_case.facts.solution = frame.solution;
    load_case.facts.plastic_strain = plastic_strains_[frame.number];
  }
}

// Elements may be taken out of a model, or put in, from one step to the next.
void FrdCases::fill_unlisted(std::size_t nodes) {
  std::vector<bool> is_listed(nodes);
  for (const CaseRows& rows : cases_) {
    for (const NodeIndex node : rows.nodes) is_listed[node] = true;
  }
  const auto listed = static_cast<std::size_t>(std::ranges::count(is_listed, true));
  std::size_t given = 0;
  for (const CaseRows& rows : cases_) given += rows.nodes.size();
  for (CaseRows& rows : cases_) {
    // Steps that share few nodes are no changes of one model, and are refused as they stand.
    if (rows.nodes.size() >= listed || rows.nodes.empty() || listed * cases_.size() > 20 * given)
      continue;
    std::vector<bool> is_lacking = is_listed;
    for (const NodeIndex node : rows.nodes) is_lacking[node] = false;
    for (NodeIndex node = 0; node < nodes; ++node) {
      if (!is_lacking[node]) continue;
      rows.nodes.push_back(node);
      rows.load_case.stresses.emplace_back();
      ++rows.load_case.facts.unlisted;
    }
  }
}

void FrdCases::finish(MeshResults& results, std::optional<Unit> unit) {
  if (cases_.empty())
    throw InputError("it holds no stresses; ask for S under *EL FILE, and solve again");
  const auto elements = elements_of(results.mesh);
  name_cases();
  fill_unlisted(results.mesh.size());
  for (CaseRows& rows : cases_) {
    rows.load_case.unit = unit;
    rows.load_case.facts.elements = elements;
    add_load_case(results, std::move(rows));
  }
}

}  // namespace fatlife
