#include <algorithm>
#include <cmath>

#include "fatlife/fitting/tensile_record.hpp"

namespace fatlife {
namespace {

// In a shorter record one point may well stand apart from its neighbours.
constexpr std::size_t fewest_dense_samples = 200;

// Whether `value` stands out from two neighbours that agree with each other.
bool stands_out(double before, double value, double after, double least) {
  const double height = std::max(value - std::max(before, after), std::min(before, after) - value);
  return height > least && height > 4 * std::abs(after - before);
}

}  // namespace

double stress_noise(std::span<const TensileSample> samples) {
  if (samples.size() < fewest_dense_samples) return 0;
  std::vector<double> bends;
  for (std::size_t i = 1; i + 1 < samples.size(); ++i)
    bends.push_back(
        std::abs(samples[i - 1].stress - 2 * samples[i].stress + samples[i + 1].stress));
  const auto middle = bends.begin() + static_cast<std::ptrdiff_t>(bends.size() / 2);
  std::nth_element(bends.begin(), middle, bends.end());
  return *middle / (0.6745 * std::sqrt(6.0));  // the median size of a normal second difference
}

std::vector<std::size_t> remove_spikes(std::vector<TensileSample>& samples) {
  std::vector<std::size_t> spikes;
  if (samples.size() < fewest_dense_samples) return spikes;
  const double noise = stress_noise(samples);
  std::vector<TensileSample> kept{samples.front()};
  double highest = 0;
  for (std::size_t i = 1; i + 1 < samples.size(); ++i) {
    const TensileSample& before = kept.back();
    const TensileSample& after = samples[i + 1];
    const TensileSample& sample = samples[i];
    highest = std::max(highest, before.stress);
    const bool by_stress = stands_out(before.stress, sample.stress, after.stress,
                                      std::max({0.03 * highest, 10 * noise, 10.0}));
    const bool by_strain = before.strain && sample.strain && after.strain &&
                           stands_out(*before.strain, *sample.strain, *after.strain, 1e-3);
    if (by_stress || by_strain) {
      spikes.push_back(i);
    } else {
      kept.push_back(sample);
    }
  }
  kept.push_back(samples.back());
  samples = std::move(kept);
  return spikes;
}

}  // namespace fatlife
