// How the load cases of a mesh combine into the history of each node. Every such history repeats.
#pragma once

#include "fatlife/analysis/history.hpp"
#include "fatlife/loading/tensor.hpp"

#include "analysis/map/mesh.hpp"

namespace fatlife {

struct MapLoad {
  /// For each load case, its factor at each step. Empty if the cases are themselves the steps.
  std::vector<std::vector<double>> multiples;
  std::vector<std::string> names;  ///< of the channels that gave them, if any did
  std::optional<double> duration;  ///< of one pass, in seconds
  std::vector<Warning> warnings;

  /// One load case, between itself and `ratio` times itself.
  static MapLoad cycle(double ratio);
  /// The load cases as the instants of a history.
  static MapLoad sequence() { return {}; }
  /// A channel for each load case. Its numbers are taken as they stand, whatever its unit.
  static MapLoad of(History& history);
};

/// The load cases in MPa and the load, once they are known to fit each other.
class SiteHistories {
 public:
  /// `stress_unit` takes the place of any that the files state. Throws InputError.
  SiteHistories(const MeshResults& results, const MapLoad& load, std::optional<Unit> stress_unit,
                double scale);

  [[nodiscard]] std::size_t sites() const { return results_.site_nodes.size(); }
  [[nodiscard]] std::span<const NodeIndex> site_nodes() const { return results_.site_nodes; }
  [[nodiscard]] std::size_t steps() const;
  [[nodiscard]] bool is_proportional() const { return results_.cases.size() == 1; }
  [[nodiscard]] std::span<const std::vector<double>> multiples() const { return multiples_; }

  /// The scaled stress of each load case at a site.
  void cases_at(std::size_t site, std::vector<Tensor>& cases) const;
  /// The stress at each step, less any steps that can be no turning point.
  void stresses_at(std::size_t site, std::vector<Tensor>& stresses) const;
  void equivalents_at(std::size_t site, Equivalent kind, std::vector<double>& values) const;
  /// The static peak of its history.
  [[nodiscard]] double peak_at(std::size_t site) const;
  /// No less than that, without a look at the steps.
  [[nodiscard]] double most_peak_at(std::size_t site) const;
  /// The stress at each step of the load as it was given.
  [[nodiscard]] std::vector<Tensor> whole_history_at(std::size_t site) const;

  std::vector<std::string> choices;
  std::vector<Warning> warnings;

 private:
  void check_load() const;
  void describe_load();

  const MeshResults& results_;
  const MapLoad& load_;
  std::vector<double> factors_;
  std::vector<double> largest_multiples_;
  std::vector<std::vector<double>> thinned_;
  std::span<const std::vector<double>> multiples_;
};

}  // namespace fatlife
