#include "calibrate/scores.hpp"

#include "fatlife/material/complete.hpp"
#include "fatlife/support/error.hpp"

#include "calibrate/band.hpp"

namespace fatlife::calibration {
namespace {

Comparison compare_estimate(const Point& point, Estimator estimator) {
  const DataSheet& sheet = point.sheet;
  Material material{.family = sheet.family == Family::other ? Family::aluminium : sheet.family,
                    .elastic_modulus = sheet.modulus};
  material.tensile.ultimate_strength = sheet.ultimate_strength;
  material.tensile.reduction_of_area =
      point.reduction_of_area.value_or(sheet.family == Family::steel ? 0.55 : 0.3);
  try {
    const Predictor predictor(find_model("swt"), complete(material, estimator));
    return compare(predictor.predict(point.load).life, point.cycles);
  } catch (const InputError&) {
    // The uniform material law refuses the strongest steels. Score counts them as having no life.
    return {point.cycles};
  }
}

}  // namespace

Filter part_of(DataSet set, Control control) {
  return [=](const Point& point) {
    return point.is_fitted() && point.set == set && point.load.control() == control;
  };
}

bool is_fitted_test(const Point& point) { return point.is_fitted() && point.is_measured(); }

Score score_lives(const Evidence& evidence, std::span<const double> lives, const Filter& keep) {
  Score score;
  for (std::size_t i = 0; i < evidence.size(); ++i) {
    if (keep(evidence[i])) score.add(compare(Life(lives[i]), evidence[i].cycles));
  }
  return score;
}

Score score_estimator(const Evidence& evidence, Estimator estimator, const Filter& keep) {
  Score score;
  for (const Point& point : evidence) {
    if (keep(point)) score.add(compare_estimate(point, estimator));
  }
  return score;
}

Tails band_tails(const Evidence& evidence, const Calibration& calibration, Spreads spreads,
                 const Filter& keep) {
  Tails sum;
  double count = 0;
  for (std::size_t i = 0; i < evidence.size(); ++i) {
    const Point& point = evidence[i];
    if (!keep(point)) continue;
    const CalibratedConstants& constants = spreads == Spreads::shipped
                                               ? calibration.constants
                                               : calibration.without_alloy.at(point.alloy);
    sum.below += share_beyond(Side::below, constants.below, point, calibration.left_out[i]);
    sum.above += share_beyond(Side::above, constants.above, point, calibration.left_out[i]);
    ++count;
  }
  return {sum.below / count, sum.above / count};
}

}  // namespace fatlife::calibration
