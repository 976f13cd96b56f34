// Refits `calibrated` from the evidence, and checks its scores with each alloy left out.
#include "calibrate/calibration.hpp"

#include "fatlife/io/validation_data.hpp"

#include "calibrate/report.hpp"
#include "calibrate/scores.hpp"
#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::calibration;
using namespace fatlife::test;

TEST_CASE(
    "a refit gives the shipped constants, beats the classical estimators, and its band holds") {
  const Evidence evidence = read_evidence(sample_path("life"));
  const Calibration refit = calibrate(evidence);

  // Constants are compared by the lives that they give, since a fit ends anywhere in a flat valley.
  const auto largest_change = [&](const CalibratedConstants& fitted,
                                  const CalibratedConstants& shipped) {
    double largest = 0;
    for (const Point& point : evidence) {
      const double ratio = median_cycles(fitted, point) / median_cycles(shipped, point);
      largest = std::max(largest, std::abs(std::log10(ratio)));
    }
    return largest;
  };
  const CalibratedConstants& shipped = calibrated_constants();
  CHECK(largest_change(refit.constants, shipped) < 1e-3);
  for (const auto side : {&CalibratedConstants::below, &CalibratedConstants::above}) {
    CHECK((refit.constants.*side).short_life == within((shipped.*side).short_life, 1e-3));
    CHECK((refit.constants.*side).long_life == within((shipped.*side).long_life, 1e-3));
  }
  for (const ValidationCurve& curve : validation_curves()) {
    INFO(curve.alloy);
    CHECK(largest_change(refit.without_alloy.at(alloy_key(curve.alloy)), curve.left_out.value()) <
          1e-3);
  }

  for (const Filter& part :
       {part_of(DataSet::zhao_jiang, Control::stress),
        part_of(DataSet::zhao_jiang, Control::strain), part_of(DataSet::chen, Control::strain)}) {
    for (const Estimator estimator : classical_estimators) {
      CHECK(score_lives(evidence, refit.left_out, part).rms().value() <=
            score_estimator(evidence, estimator, part).rms().value());
    }
  }
  CHECK(band_tails(evidence, refit, Spreads::without_alloy, is_fitted_test).inside() ==
        within(0.90, 0.05));
}
