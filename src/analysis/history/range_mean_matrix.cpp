#include "fatlife/analysis/range_mean_matrix.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "fatlife/numerics/round_numbers.hpp"

#include "support/require.hpp"

namespace fatlife {
namespace {

constexpr int ranges = 200;
constexpr int means = 400;      // half of them negative
constexpr double nudge = 1e-9;  // keeps a value on an edge out of the bin below

int floor_divide(int value, int divisor) { return value / divisor - (value % divisor < 0 ? 1 : 0); }

std::size_t slot(int range, int mean) {
  return static_cast<std::size_t>(range) * means + static_cast<std::size_t>(mean + means / 2L);
}

template <class Visit>
void for_each_filled(const std::vector<double>& weights, const Visit& visit) {
  for (int i = 0; i < static_cast<int>(weights.size()); ++i) {
    if (weights[i] != 0) visit(i / means, i % means - means / 2, weights[i]);
  }
}

}  // namespace

void RangeMeanMatrix::make_room(double range, double mean) {
  int range_merge = 1;
  int mean_merge = 1;
  for (; range * per_range_ >= ranges - 1; per_range_ /= 10)
    range_merge = std::min(10 * range_merge, 1000);
  for (; std::abs(mean) * per_mean_ >= 0.5 * means - 1; per_mean_ /= 10)
    mean_merge = std::min(10 * mean_merge, 1000);
  std::vector<double> merged(static_cast<std::size_t>(ranges) * means);
  for_each_filled(weights_, [&](int row, int column, double weight) {
    merged[slot(row / range_merge, floor_divide(column, mean_merge))] += weight;
  });
  weights_.swap(merged);
}

void RangeMeanMatrix::add(double range, double mean, double weight) {
  if (weights_.empty() || !(range >= 0 && range * per_range_ < ranges - 1 &&
                            std::abs(mean) * per_mean_ < 0.5 * means - 1)) {
    require_within("range", range, 0, HUGE_VAL);
    require_finite("mean", mean);
    make_room(range, mean);
  }
  const int column = static_cast<int>(mean * per_mean_ + (0.5 * means + nudge)) - means / 2;
  weights_[slot(static_cast<int>(range * per_range_ + nudge), column)] += weight;
}

BinnedMatrix RangeMeanMatrix::binned(int most_bins) const {
  int top = 0;
  int left = means;
  int right = -means;
  for_each_filled(weights_, [&](int row, int column, double /*weight*/) {
    top = std::max(top, row);
    left = std::min(left, column);
    right = std::max(right, column);
  });
  const auto merge_for = [&](int bins) {
    return static_cast<int>(round_step(std::max(1.0, 1.0 * bins / most_bins)));
  };
  const int range_merge = merge_for(top + 1);
  int mean_merge = merge_for(right - left + 1);
  BinnedMatrix result{range_merge / per_range_, mean_merge / per_mean_};
  // Means that hardly vary would get bins far narrower than the ranges beside them.
  for (; result.mean_width < result.range_width / 10; result.mean_width *= 10)
    mean_merge = std::min(10 * mean_merge, 10000);
  std::map<std::pair<int, int>, double> merged;
  for_each_filled(weights_, [&](int row, int column, double weight) {
    merged[{row / range_merge, floor_divide(column, mean_merge)}] += weight;
  });
  for (const auto& [bin, weight] : merged) {
    result.cells.push_back({tidy(bin.first * result.range_width, result.range_width),
                            tidy(bin.second * result.mean_width, result.mean_width), weight});
  }
  return result;
}

std::vector<double> BinnedMatrix::by_range() const {
  std::vector<double> sums;
  for (const MatrixCell& cell : cells) {
    sums.resize(static_cast<std::size_t>(std::lround(cell.range / range_width)) + 1);
    sums.back() += cell.weight;
  }
  return sums;
}

}  // namespace fatlife
