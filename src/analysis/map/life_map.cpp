#include "analysis/map/life_map.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "analysis/combined/tensor_damage.hpp"
#include "analysis/map/map_run.hpp"
#include "analysis/map/map_warnings.hpp"
#include "loading/tensors/signed_equivalent.hpp"
#include "models/combined_model.hpp"
#include "support/require.hpp"

namespace fatlife {
namespace {

std::optional<DesignCheck> check_in_passes(std::optional<DesignCheck> check, const MapLoad& load) {
  if (!check) return check;
  require_positive("required_life", check->required_life);
  require_positive("safety_factor", check->safety_factor);
  if (!check->life_is_time) return check;
  if (!(load.duration > 0))
    throw InputError("`required_life` is a time, which needs a history with a time column");
  return DesignCheck{check->required_life / *load.duration, check->safety_factor};
}

// A few such nodes are a singularity, and many a slipped unit. A sample tells which, before the
// run.
void check_stress_sizes(const SiteHistories& histories) {
  std::vector<double> peaks;
  for (std::size_t site = 0; site < histories.sites(); site += 1 + histories.sites() / 16)
    peaks.push_back(histories.peak_at(site));
  std::ranges::sort(peaks);
  const double median = peaks[(peaks.size() - 1) / 2];
  if (median < largest_load(Control::stress)) return;
  throw InputError(
      fmt::format("many stresses reach {} MPa, which is more than any metal bears; check "
                  "`stress_unit` and `scale`",
                  significant(median)));
}

NodeLives worst_at_each_node(const MeshResults& results, std::span<const NodeLife> sites) {
  NodeLives lives(results.mesh.size());
  for (const NodeLife& site : sites) {
    std::optional<NodeLife>& node = lives[results.site_nodes[site.site]];
    const NodeLife least_safe = node && node->safety_rank() < site.safety_rank() ? *node : site;

    if (!node || site.severity() > node->severity()) node = site;
    node->safety_factor = least_safe.safety_factor;
    node->fails_without_factor = least_safe.fails_without_factor;
  }
  return lives;
}

// The worst node comes first among those that differ only by rounding.
std::size_t least_safe_site(std::span<const NodeLife> sites, std::size_t worst) {
  std::size_t least = worst;
  for (const NodeLife& life : sites) {
    if (life.safety_rank() < sites[least].safety_rank() * (1 - 1e-7)) least = life.site;
  }
  return least;
}

void study_worst_node(LifeMap& map, const SiteHistories& histories, const Predictor& predictor) {
  const NodeLife& life = *map.lives[map.worst()];
  map.history = histories.whole_history_at(life.site);
  if (const auto kind = predictor.combined().equivalent()) {
    SignedEquivalent equivalent(*kind);
    equivalent.survey(map.history);
    map.equivalents.resize(map.history.size());
    std::ranges::transform(map.history, map.equivalents.begin(), equivalent);
  }
  if (histories.peak_at(life.site) >= largest_load(Control::stress)) return;
  TensorDamage found = tensor_damage(map.history, predictor);
  map.sum = std::move(found.sum);
  map.plane = found.plane;
  map.non_proportionality = found.non_proportionality;
}

}  // namespace

ModelOptions for_elastic_stresses(ModelOptions options, const ModelInfo& model) {
  if (!options.notch && model.reads >= Reads::strain) options.notch = Notch{.is_local = true};
  if (!options.equivalent && !model.criterion) options.equivalent = Equivalent::von_mises;
  return options;
}

LifeMap map_life(const MeshResults& results, const MapLoad& load, const Predictor& predictor,
                 const MapOptions& options) {
  const auto check = check_in_passes(options.check, load);
  require_within("skip_below", options.skip_below.value_or(0), 0, 1);
  if (!predictor.combined().searches_planes() && !predictor.combined().equivalent())
    throw UsageError(fmt::format("{} needs `equivalent` for a map", predictor.info().name));
  const SiteHistories histories(results, load, options.stress_unit, options.scale);
  check_stress_sizes(histories);
  LifeMap map{.choices = histories.choices, .warnings = histories.warnings};
  MapRun run(histories, predictor, options, check);
  const std::vector<NodeLife> sites = run.rate_all();
  map.skip_below = run.skip_below();

  map.lives = worst_at_each_node(results, sites);
  for (const NodeIndex node : find_hot_spots(results.mesh, map.lives, 10))
    map.hot_spots.push_back({node, singularity_at(results.mesh, map.lives, node)});
  if (check) {
    const std::size_t site = least_safe_site(sites, map.lives[map.worst()]->site);
    map.least_safe = results.site_nodes[site];
    map.margin = run.margin_at(site);
  }
  study_worst_node(map, histories, predictor);
  add_map_warnings(map, results, predictor);
  return map;
}

}  // namespace fatlife
