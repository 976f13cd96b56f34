// Shares the sites of a mesh among threads. Which sites are skipped, and every digit of the others,
// is the same with any number of threads.
#pragma once

#include <mutex>

#include "analysis/map/site_rater.hpp"

namespace fatlife {

/// Its arguments must outlive it.
class MapRun {
 public:
  /// The design check of `options` is in passes.
  MapRun(const SiteHistories& histories, const Predictor& predictor, const DamageOptions& options,
         std::optional<double> skip_below);

  /// By site. Call it once.
  std::vector<NodeLife> rate_all();

  Margin margin_at(std::size_t site) {
    Margin margin;
    raters_[0].rate(site, allowed_peak_, &margin);
    return margin;
  }
  [[nodiscard]] double skip_below() const { return skip_below_; }

 private:
  void guess_allowed_peak();
  std::vector<std::size_t> sites_by_bound();
  void rate_those_that_matter();

  // Progress goes from where it is to `share`.
  void for_each_place(std::size_t count, std::size_t batch, double share,
                      const std::function<void(SiteRater&, std::size_t)>& work);

  const SiteHistories& histories_;
  const Predictor& predictor_;
  const DamageOptions& options_;
  double skip_below_ = 0;
  std::vector<SiteRater> raters_;
  std::vector<NodeLife> lives_;
  double allowed_peak_ = 300;
  std::mutex telling_;
  double done_ = 0;
};

}  // namespace fatlife
