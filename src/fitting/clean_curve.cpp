#include <algorithm>
#include <cmath>

#include "fatlife/fitting/tensile_record.hpp"
#include "fatlife/material/ramberg_osgood.hpp"
#include "fatlife/numerics/least_squares.hpp"

namespace fatlife {
namespace {

using Samples = std::vector<TensileSample>;

double plastic_part(const TensileSample& sample, double modulus) {
  return sample.strain.value_or(0) - sample.stress / modulus;
}

// The sample of the ultimate strength. A mild steel's upper yield point may be higher still: then
// the load falls, and rises again.
std::size_t ultimate_sample(const Samples& samples, double modulus) {
  const auto by_stress = [](const auto& a, const auto& b) { return a.stress < b.stress; };
  auto peak = std::max_element(samples.begin(), samples.end(), by_stress);
  const auto later = std::find_if(peak, samples.end(), [&](const auto& sample) {
    return plastic_part(sample, modulus) > 0.01;
  });
  if (peak->strain && plastic_part(*peak, modulus) < 0.005 && later != samples.end() &&
      later->stress > 0.6 * peak->stress) {
    const auto second = std::max_element(later, samples.end(), by_stress);
    if (second->stress > 1.05 * later->stress) peak = second;
  }
  return peak - samples.begin();
}

// After yield, strain cannot follow a rise in load almost elastically all the way to the peak.
std::optional<std::size_t> extensometer_slips(const Samples& samples, std::size_t peak,
                                              double modulus) {
  for (std::size_t i = 0; i < peak && samples[peak].strain; ++i) {
    const double rise = samples[peak].stress - samples[i].stress;
    if (rise < 0.05 * samples[peak].stress) break;
    if (plastic_part(samples[i], modulus) > 2 * proof_offset &&
        *samples[peak].strain - *samples[i].strain < 2 * rise / modulus)
      return i;
  }
  return std::nullopt;
}

// An extensometer that is taken off reads nothing, freezes or springs back. In each case its
// highest reading is its last good one. Returns that sample if the test went on without it.
std::optional<std::size_t> extensometer_off(const Samples& samples, std::size_t peak) {
  double highest = 0;
  for (const TensileSample& sample : samples)
    highest = std::max(highest, sample.strain.value_or(0));
  const auto last = std::find_if(samples.begin(), samples.end(), [&](const auto& sample) {
    return sample.strain >= highest - 1e-5;
  });
  if (last == samples.end()) return std::nullopt;
  const std::size_t index = last - samples.begin();
  if (index < peak && samples[peak].stress > 1.005 * last->stress) return index;
  const auto weak = std::find_if(
      last, samples.end(), [&](const auto& sample) { return sample.stress < last->stress / 2; });
  const TensileSample& end = *(weak == last ? last : weak - 1);
  const bool has_travel = last->travel && end.travel && samples.front().travel;
  const bool went_on =
      has_travel
          ? *end.travel - *last->travel > 0.1 * (*last->travel - *samples.front().travel)
          : !end.strain || (*end.strain >= highest - 1e-5 && end.stress < 0.9 * last->stress);
  return weak - last > 5 && went_on ? std::optional(index) : std::nullopt;
}

// The last sample before the load falls at once, or falls about as steeply as it rose.
std::size_t end_of_test(const Samples& samples, std::size_t peak, double modulus) {
  const double ultimate = samples[peak].stress;
  const double least_drop = std::max(0.01 * ultimate, 10 * stress_noise(samples));
  const bool is_coarse = samples.size() < 50;  // one step may then be the whole of necking
  std::size_t anchor = peak;
  for (std::size_t i = peak + 1; i < samples.size(); ++i) {
    if (samples[i - 1].stress - samples[i].stress > (is_coarse ? 0.4 : 0.15) * ultimate ||
        samples[i].stress < 0.05 * ultimate)
      return i - 1;
    const double drop = samples[anchor].stress - samples[i].stress;
    if (drop < least_drop) continue;
    if (samples[i].strain && samples[anchor].strain &&
        *samples[i].strain - *samples[anchor].strain < drop / (modulus / 2))
      return anchor;
    anchor = i;
  }
  return samples.size() - 1;
}

// Carries the strain on from sample `last` in proportion to the crosshead's plastic travel. The
// proportion makes the test end at the stated elongation, or else is that seen before `last`.
Completion follow_crosshead(Samples& samples, std::size_t last, std::size_t peak,
                            const ElasticLine& line, double modulus,
                            std::optional<double> elongation) {
  if (!std::all_of(samples.begin(), samples.end(),
                   [](const auto& sample) { return sample.travel.has_value(); }))
    return Completion::none;
  std::vector<double> stresses;
  std::vector<double> travels;
  for (std::size_t i = 0; i < last && samples[i].stress <= line.high_stress; ++i) {
    if (samples[i].stress < line.low_stress) continue;
    stresses.push_back(samples[i].stress);
    travels.push_back(*samples[i].travel);
  }
  const auto machine = fit_line(stresses, travels);
  if (!machine) return Completion::none;
  const auto plastic_travel = [&](std::size_t i) {
    return *samples[i].travel - machine->at(samples[i].stress);
  };
  const auto plastic_strain = [&](std::size_t i) { return plastic_part(samples[i], modulus); };
  std::size_t yield = 0;
  while (yield < last && plastic_strain(yield) < proof_offset) ++yield;
  const double start = plastic_strain(last);
  for (std::size_t i = last + 1; i < samples.size(); ++i) samples[i].strain.reset();
  const std::size_t end = end_of_test(samples, peak, modulus);
  const bool is_scaled = elongation > start;
  const double per_travel =
      is_scaled ? (*elongation - start) / (plastic_travel(end) - plastic_travel(last))
                : (start - plastic_strain(yield)) / (plastic_travel(last) - plastic_travel(yield));
  if (!(per_travel > 0 && start + per_travel * (plastic_travel(end) - plastic_travel(last)) < 0.99))
    return Completion::none;
  for (std::size_t i = last + 1; i < samples.size(); ++i) {
    samples[i].strain = start + per_travel * (plastic_travel(i) - plastic_travel(last)) +
                        samples[i].stress / modulus;
  }
  return is_scaled ? Completion::crosshead_and_elongation : Completion::crosshead;
}

}  // namespace

CleanCurve clean_curve(const TensileRecord& record, const ElasticLine& line, double modulus) {
  Samples samples = record.samples;
  for (TensileSample& sample : samples) {
    if (sample.strain)
      *sample.strain -= line.zero_strain + sample.stress * (1 / line.modulus - 1 / modulus);
  }
  const std::size_t peak = ultimate_sample(samples, modulus);
  CleanCurve curve{.points = {{0, 0}}, .ultimate_strength = samples[peak].stress};
  auto off = extensometer_off(samples, peak);
  if (!off || *off > peak) {
    if (const auto slip = extensometer_slips(samples, peak, modulus)) off = slip;
  }
  if (off)
    curve.completion = follow_crosshead(samples, *off, peak, line, modulus, record.elongation);
  const bool is_cut = curve.completion == Completion::none;
  const std::size_t end = is_cut ? *off : end_of_test(samples, peak, modulus);

  bool is_past_toe = false;
  for (std::size_t i = 0; i <= end; ++i) {
    is_past_toe = is_past_toe || samples[i].stress >= line.low_stress;
    if (!is_past_toe || !(samples[i].strain > curve.points.back().strain) || samples[i].stress <= 0)
      continue;
    curve.points.push_back({*samples[i].strain, samples[i].stress});
    if (!off || i <= *off) curve.measured_strain = *samples[i].strain;
  }

  // Unloading gives back the elastic strain, slowly; a fracture does not, or does so at once.
  const TensileSample& last = samples.back();
  const bool has_dropped = last.stress < 0.97 * curve.ultimate_strength;
  const bool has_necked = samples[end].stress < 0.99 * curve.ultimate_strength;
  const bool was_unloaded =
      !off && samples.size() - end > 10 && samples[end + 5].stress > 0.7 * samples[end].stress &&
      last.strain < curve.measured_strain - (samples[end].stress - last.stress) / modulus / 2;
  const bool was_at_top = samples[end].stress > 0.95 * curve.ultimate_strength;
  if (was_unloaded ? was_at_top : !has_necked && !has_dropped) curve.ending = Ending::early;
  if (is_cut || curve.ending == Ending::early) {
    const double final_strain = record.elongation.value_or(0) + curve.ultimate_strength / modulus;
    if (record.elongation && final_strain > curve.points.back().strain) {
      curve.points.push_back({final_strain, curve.ultimate_strength});
      curve.completion = Completion::elongation;
    } else if (!off) {
      curve.completion = Completion::none;
    }
  }
  return curve;
}

}  // namespace fatlife
