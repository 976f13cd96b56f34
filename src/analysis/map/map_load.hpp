// The history of stress at each site of a mesh.
#pragma once

#include "fatlife/analysis/assessment.hpp"

namespace fatlife {

/// The load cases in MPa and the load, once they are known to fit each other.
class SiteHistories {
 public:
  /// Adds to the readings and the warnings of `assessment`. Throws InputError.
  SiteHistories(const Field& field, const DamageOptions& options, Assessment& assessment);

  [[nodiscard]] std::size_t sites() const { return results_.site_nodes.size(); }
  [[nodiscard]] std::span<const NodeIndex> site_nodes() const { return results_.site_nodes; }
  [[nodiscard]] std::size_t steps() const;
  [[nodiscard]] bool is_proportional() const { return results_.cases.size() == 1; }
  [[nodiscard]] std::span<const std::vector<double>> multiples() const { return multiples_; }

  /// The scaled stress of each load case at a site.
  void cases_at(std::size_t site, std::vector<Tensor>& cases) const;
  /// The stress at each step, less any steps that can be no turning point.
  void stresses_at(std::size_t site, std::vector<Tensor>& stresses) const;
  /// The stress at the steps where a channel, or a sum or difference of two, is highest or lowest.
  void extreme_stresses_at(std::size_t site, std::vector<Tensor>& stresses) const;
  void equivalents_at(std::size_t site, Equivalent kind, std::vector<double>& values) const;
  /// The static peak of its history.
  [[nodiscard]] double peak_at(std::size_t site) const;
  /// No less than that, without a look at the steps.
  [[nodiscard]] double most_peak_at(std::size_t site) const;
  /// The stress at each step of the load as it was given.
  [[nodiscard]] std::vector<Tensor> whole_history_at(std::size_t site) const;

 private:
  void check_load() const;
  void describe_load(Assessment& assessment) const;

  const MeshResults& results_;
  const MapLoad& load_;
  std::vector<double> factors_;
  std::vector<double> largest_multiples_;
  std::vector<std::vector<double>> thinned_;
  std::vector<std::vector<double>> extremes_;
  std::span<const std::vector<double>> multiples_;
};

}  // namespace fatlife
