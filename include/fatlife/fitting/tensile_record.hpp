// From the raw record of a tensile test to one clean engineering curve: the elastic line, the zero
// of strain, and the end of the test.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fatlife/material/material.hpp"

namespace fatlife {

struct TensileSample {
  double stress = 0;  ///< engineering
  std::optional<double> strain;
  std::optional<double> travel;  ///< of the crosshead, in any unit
};

struct TensileRecord {
  std::vector<TensileSample> samples;
  std::optional<double> elongation;  ///< measured on the broken specimen
  std::optional<double> reduction_of_area;
};

/// The standard deviation of the load's noise, in MPa. Zero for a record too coarse to show it.
double stress_noise(std::span<const TensileSample> samples);

/// Takes single wild readings out of a dense record, and returns where they were.
std::vector<std::size_t> remove_spikes(std::vector<TensileSample>& samples);

struct ElasticLine {
  double modulus = 0;
  double zero_strain = 0;  ///< where the line meets zero stress
  double low_stress = 0;   ///< the window that it was fitted in
  double high_stress = 0;
  double strain_noise = 0;  ///< standard deviation about the line
};

/// The steepest of the lines fitted over 10-40 %, 20-50 % and 30-60 % of the proof stress, each
/// without its outliers. Empty if the record has no rising start.
std::optional<ElasticLine> fit_elastic_line(std::span<const TensileSample> samples);

enum class Ending {
  fracture,  ///< a drop in load, or a neck
  early,     ///< stopped or unloaded while the load still rose
};

/// Where the strain beyond the extensometer's last reading comes from.
enum class Completion { not_needed, crosshead, crosshead_and_elongation, elongation, none };

struct CleanCurve {
  /// From the origin to the end of the test, with rising strain: no toe, unloading or final drop.
  std::vector<CurvePoint> points;
  double measured_strain = 0;  ///< the last strain that the extensometer gave
  double ultimate_strength = 0;
  Ending ending = Ending::fracture;
  Completion completion = Completion::not_needed;
};

/// Strain is corrected so that the elastic line passes through the origin with slope `modulus`. If
/// that is not the line's own slope, the difference is taken as the compliance of the machine.
CleanCurve clean_curve(const TensileRecord& record, const ElasticLine& line, double modulus);

}  // namespace fatlife
