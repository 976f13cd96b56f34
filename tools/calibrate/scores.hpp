// Scores of the calibration and of the classical estimators, on any part of the evidence.
#pragma once

#include <array>
#include <span>

#include "fatlife/analysis/score.hpp"
#include "fatlife/material/estimates.hpp"

#include "calibrate/calibration.hpp"

namespace fatlife::calibration {

inline constexpr std::array classical_estimators{
    Estimator::universal_slopes, Estimator::uniform_material_law, Estimator::medians};

/// The fitted points of a data set under one control.
Filter part_of(DataSet set, Control control);

/// The fitted points that are tests, and not points on curves.
bool is_fitted_test(const Point& point);

/// `lives` has a prediction for each point of the evidence.
Score score_lives(const Evidence& evidence, std::span<const double> lives, const Filter& keep);

/// The `swt` model on an estimator's constants. An unknown reduction of area is 55 % for steel and
/// 30 % for the rest, and the family `other` takes aluminium's constants.
Score score_estimator(const Evidence& evidence, Estimator estimator, const Filter& keep);

/// Shares of lives outside the band from 95 % to 5 % survival.
struct Tails {
  double below = 0;  ///< the unsafe side
  double above = 0;

  [[nodiscard]] double inside() const { return 1 - below - above; }
};

enum class Spreads { without_alloy, shipped };

/// The band is laid about the left-out median, whichever its spreads.
Tails band_tails(const Evidence& evidence, const Calibration& calibration, Spreads spreads,
                 const Filter& keep);

}  // namespace fatlife::calibration
