// Made-up meshes for the tests of life maps.
#pragma once

#include "analysis/jobs.hpp"
#include "analysis/map/map_load.hpp"
#include "support/check.hpp"

namespace fatlife::test {

/// A chain of nodes, numbered from 1, with each load case's stress at each in MPa.
inline MeshResults chain_of(const std::vector<std::vector<NodeStress>>& cases) {
  MeshResults results;
  for (NodeIndex node = 0; node < cases[0].size(); ++node) {
    results.mesh.node_numbers.push_back(node + 1);
    results.mesh.positions.push_back({1.0 * node, 0, 0});
    results.site_nodes.push_back(node);
    if (node > 0) results.mesh.add_cell(CellShape::line, std::array{node - 1, node});
  }
  for (const auto& stresses : cases) results.cases.push_back({"case", stresses, find_unit("MPa")});
  return results;
}

inline MeshResults uniaxial_chain(const std::vector<double>& stresses) {
  std::vector<NodeStress> tensors;
  tensors.reserve(stresses.size());
  for (const double stress : stresses) tensors.push_back({stress});
  return chain_of({tensors});
}

/// The stresses fall by `decay` from each node to the next.
inline MeshResults random_chain(Random& random, std::size_t cases, std::size_t nodes, double size,
                                double decay = 1) {
  std::vector<std::vector<NodeStress>> all(cases, std::vector<NodeStress>(nodes));
  for (auto& stresses : all) {
    for (std::size_t node = 0; node < nodes; ++node) {
      for (double& value : stresses[node]) value = size * std::pow(decay, node) * random.normal();
    }
  }
  return chain_of(all);
}

inline MapLoad random_load(Random& random, std::size_t cases, std::size_t steps) {
  MapLoad load{std::vector(cases, std::vector<double>(steps))};
  for (auto& multiples : load.multiples) {
    const double mean = random.uniform(-0.5, 0.5);
    for (double& value : multiples) value = mean + random.uniform(-1, 1);
  }
  return load;
}

/// A material with the model that is to map it.
struct Method {
  Material material;
  const char* model;
  ModelOptions options;

  [[nodiscard]] Choices choices() const {
    return {.options = options, .models = {&find_model(model)}};
  }
  [[nodiscard]] Predictor predictor() const {
    return make_plan(material, {.form = LoadTraits::Form::field, .is_combined = true}, choices())
        .predictors[0];
  }
};

struct Mapped : LifeMap {
  DamageSum sum;  ///< of the worst node
  std::optional<Margin> margin;
  std::string warnings;
};

inline Mapped map_life(const MeshResults& results, const MapLoad& load, const Method& method,
                       const DamageOptions& options = {}, std::optional<double> skip_below = {}) {
  const Assessment found =
      assess(method.material, Field{results, load, skip_below}, method.choices(), options);
  Mapped map{*found.map, *found.answer.sum, found.answer.margin};
  for (const Warning& warning : found.warnings) map.warnings += warning.text + "\n";
  return map;
}

/// The history at each site of a field, which must outlive it.
inline SiteHistories histories_of(const Field& field) {
  Assessment unused;
  return {field, {}, unused};
}

}  // namespace fatlife::test
