#include "calibrate/calibration.hpp"

#include <cmath>

#include "fatlife/numerics/distributions.hpp"
#include "fatlife/support/error.hpp"
#include "fatlife/support/parallel.hpp"

#include "calibrate/band.hpp"

namespace fatlife::calibration {
namespace {

template <class Key>
using Folds = std::map<Key, CalibratedConstants>;

// Calls `fit` with each fold's constants and the filter that leaves its points out, on all cores.
template <class Key, class Fit>
void for_each_fold(Folds<Key>& folds, Key Point::*key, const Fit& fit) {
  const unsigned threads = thread_count(0);
  auto next = folds.begin();
  std::vector<decltype(next)> taken(threads);
  const auto take = [&](unsigned worker) {
    if (next == folds.end()) return false;
    taken[worker] = next++;
    return true;
  };
  const auto process = [&](unsigned worker, const WaitForTurn& /*wait*/) {
    const auto fold = taken[worker];
    fit(fold->second, [&](const Point& point) { return point.*key != fold->first; });
  };
  run_in_order(threads, {take, process});
}

template <class Key>
Folds<Key> fit_folds(const Evidence& evidence, Key Point::*key) {
  Folds<Key> folds;
  for (const Point& point : evidence) folds.try_emplace(point.*key);
  for_each_fold(folds, key, [&](CalibratedConstants& constants, const Filter& keep) {
    constants = fit_median(evidence, keep);
  });
  return folds;
}

template <class Key>
std::vector<double> lives_by_fold(const Evidence& evidence, const Folds<Key>& folds,
                                  Key Point::*key) {
  std::vector<double> lives;
  for (const Point& point : evidence) lives.push_back(median_cycles(folds.at(point.*key), point));
  return lives;
}

// The model gives survivals up to 99.9 %, and its spread changes over 1.5 decades of median life.
bool keeps_lives_in_order(const CalibratedConstants& constants) {
  const double steepest = 1.5 / normal_quantile(0.999);
  return constants.below.long_life - constants.below.short_life < steepest &&
         constants.above.short_life - constants.above.long_life < steepest;
}

}  // namespace

Calibration calibrate(const Evidence& evidence) {
  const Filter everything = [](const Point& /*point*/) { return true; };
  Calibration result{fit_median(evidence, everything), fit_folds(evidence, &Point::alloy)};
  result.left_out = lives_by_fold(evidence, result.without_alloy, &Point::alloy);
  const auto fit_band = [&](CalibratedConstants& constants, const Filter& keep) {
    constants.below = fit_spread(Side::below, evidence, result.left_out, keep);
    constants.above = fit_spread(Side::above, evidence, result.left_out, keep);
  };
  fit_band(result.constants, everything);
  for_each_fold(result.without_alloy, &Point::alloy, fit_band);
  if (!keeps_lives_in_order(result.constants))
    throw InputError("the band changes so fast with life that a percentile would rise with load");
  return result;
}

std::vector<double> lives_without_data_set(const Evidence& evidence) {
  return lives_by_fold(evidence, fit_folds(evidence, &Point::set), &Point::set);
}

}  // namespace fatlife::calibration
