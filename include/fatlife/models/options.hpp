// Choices that belong to a calculation, not to a material. A model reads those that concern it.
#pragma once

#include <optional>

#include "fatlife/loading/notch.hpp"
#include "fatlife/support/named.hpp"

namespace fatlife {

enum class MeanCorrection { none, goodman, gerber, soderberg, morrow, swt, walker };

inline constexpr Names<MeanCorrection, 7> mean_correction_names{
    {{"none", MeanCorrection::none},
     {"goodman", MeanCorrection::goodman},
     {"gerber", MeanCorrection::gerber},
     {"soderberg", MeanCorrection::soderberg},
     {"morrow", MeanCorrection::morrow},
     {"swt", MeanCorrection::swt},
     {"walker", MeanCorrection::walker}}};

/// Below the knee of an S-N line: no damage, the same slope k, or the slope 2k - 1.
enum class MinerRule { original, elementary, haibach };

inline constexpr Names<MinerRule, 3> miner_rule_names{{{"original", MinerRule::original},
                                                       {"elementary", MinerRule::elementary},
                                                       {"haibach", MinerRule::haibach}}};

enum class CrossSection { uniform, round_bar };

inline constexpr Names<CrossSection, 2> cross_section_names{
    {{"uniform", CrossSection::uniform}, {"round-bar", CrossSection::round_bar}}};

struct ModelOptions {
  double survival = 0.5;
  std::optional<Notch> notch;

  // stress-life
  MeanCorrection mean_correction = MeanCorrection::swt;
  bool compression_credit = false;
  std::optional<double> walker_exponent;
  std::optional<MinerRule> miner_rule;

  // langer
  bool ductility_margin = false;

  // energy-parameter: Będkowski's a
  std::optional<double> threshold;

  // microplastic
  CrossSection section = CrossSection::uniform;
};

}  // namespace fatlife
