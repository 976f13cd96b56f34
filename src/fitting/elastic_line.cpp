#include <algorithm>
#include <cmath>

#include "fatlife/fitting/tensile_record.hpp"
#include "fatlife/material/ramberg_osgood.hpp"
#include "fatlife/numerics/least_squares.hpp"

namespace fatlife {
namespace {

// Strain is the noisy reading, so it is the dependent variable.
std::optional<ElasticLine> fit_window(std::span<const TensileSample> samples, double low,
                                      double high, std::size_t fewest) {
  std::vector<double> stresses;
  std::vector<double> strains;
  for (const TensileSample& sample : samples) {
    if (sample.stress > high) break;
    if (sample.stress < low || !sample.strain) continue;
    stresses.push_back(sample.stress);
    strains.push_back(*sample.strain);
  }
  if (stresses.size() < fewest) return std::nullopt;
  auto line = fit_line(stresses, strains);
  for (int pass = 0; line && pass < 3; ++pass) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < stresses.size(); ++i) {
      if (std::abs(strains[i] - line->at(stresses[i])) > 3.5 * line->scatter + 1e-12) continue;
      stresses[kept] = stresses[i];
      strains[kept++] = strains[i];
    }
    if (kept == stresses.size()) break;
    stresses.resize(kept);
    strains.resize(kept);
    line = fit_line(stresses, strains);
  }
  if (!line || line->slope <= 0) return std::nullopt;
  return ElasticLine{1 / line->slope, line->intercept, low, high, line->scatter};
}

std::optional<ElasticLine> steepest_window(std::span<const TensileSample> samples,
                                           double reference) {
  std::optional<ElasticLine> best;
  for (const double start : {0.1, 0.2, 0.3}) {
    const auto line = fit_window(samples, start * reference, (start + 0.3) * reference, 4);
    if (line && (!best || line->modulus > best->modulus)) best = line;
  }
  // A curve read off a drawing has only a few points below yield.
  for (const double end : {0.6, 0.8, 1.0}) {
    if (!best) best = fit_window(samples, 0, end * reference, 2);
  }
  return best;
}

}  // namespace

std::optional<ElasticLine> fit_elastic_line(std::span<const TensileSample> samples) {
  double reference = 0;
  for (const TensileSample& sample : samples) reference = std::max(reference, sample.stress);
  // The first window is low, so that it lies under yield even for a metal that hardens greatly.
  auto line = steepest_window(samples, reference / 2);
  if (!line) line = steepest_window(samples, reference);
  for (int pass = 0; line && pass < 3; ++pass) {
    const auto yielded =
        std::find_if(samples.begin(), samples.end(), [&](const TensileSample& sample) {
          return sample.stress > line->high_stress && sample.strain &&
                 *sample.strain - line->zero_strain - sample.stress / line->modulus >= proof_offset;
        });
    if (const auto better =
            steepest_window(samples, yielded == samples.end() ? reference : yielded->stress))
      line = better;
  }
  return line;
}

}  // namespace fatlife
