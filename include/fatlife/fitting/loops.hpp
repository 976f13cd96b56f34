// The hysteresis loops of a recorded cyclic test, and the energy they add up to: Kłysz (2005).
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "fatlife/material/material.hpp"

namespace fatlife {

struct CyclicRecord {
  std::vector<CurvePoint> points;
  std::vector<std::int64_t> cycles;  ///< the cycle of each point; empty if the file has none
};

struct Loop {
  std::int64_t cycle = 0;
  std::size_t first = 0;  ///< its points, both ends included
  std::size_t last = 0;
  double area = 0;  ///< the closed trapezoid sum: Eqs. 19 and 20
  double stress_range = 0;
  double strain_range = 0;
  double mean_stress = 0;
  std::optional<double> plastic_strain_range;  ///< Δε - Δσ/E
  std::optional<double> shape;                 ///< α = area / (Δσ Δε_p)
  bool is_whole = true;  ///< its points go round once; others stay out of the summary
};

struct LoopOptions {
  std::optional<double> modulus;  ///< else the median slope of unloading from the tips
  /// Without cycle numbers, a turn in strain counts if it exceeds this share of a typical loop.
  double gate = 0.15;
};

struct SplitRecord {
  std::vector<Loop> loops;
  std::optional<double> modulus;
};

/// By the cycle numbers if there are any, else from tip to tip. Throws InputError if no loop is
/// whole.
SplitRecord split_loops(const CyclicRecord& record, const LoopOptions& options = {});

/// Kłysz's δ = N P / ΣP: how well one loop's area P, times the life, gives the total energy.
double energy_ratio(double cycles_to_failure, double area, double total_energy);

struct LoopSummary {
  std::int64_t life = 0;
  double total_energy = 0;
  bool is_interpolated = false;  ///< some cycles up to `life` were not recorded
  Loop mid_life;
  double hardening = 0;  ///< the change in stress range from the first loop to mid-life, as a share
};

/// `life` defaults to the last recorded cycle. The area of a cycle that was not recorded is
/// interpolated, or held beyond the ends.
LoopSummary summarise_loops(std::span<const Loop> loops,
                            std::optional<std::int64_t> life = std::nullopt);

/// The whole loop of that cycle, or null.
const Loop* find_loop(std::span<const Loop> loops, std::int64_t cycle);

}  // namespace fatlife
