#include "calibrate/band.hpp"

#include <algorithm>
#include <cmath>

#include "fatlife/numerics/distributions.hpp"

namespace fatlife::calibration {
namespace {

constexpr double tail_share = 0.05;

// A count of tests moves in steps, which no solver can follow, so the fit blurs each by this much.
constexpr double least_scatter = 0.05;

// In decades; negative inside the band.
double distance_beyond(Side side, const CalibratedSpread& spread, const Point& point,
                       double median) {
  static const double z = normal_quantile(1 - tail_share);
  const double error = std::log10(median / point.cycles);
  return (side == Side::below ? error : -error) -
         z * calibrated_deviation(spread, point.sheet.family, median);
}

}  // namespace

double share_beyond(Side side, const CalibratedSpread& spread, const Point& point, double median) {
  const double distance = distance_beyond(side, spread, point, median);
  if (point.is_measured()) return distance > 0 ? 1 : 0;
  return normal_probability(distance / rules_of(point.set).scatter);
}

CalibratedSpread fit_spread(Side side, const Evidence& evidence, std::span<const double> medians,
                            const Filter& keep) {
  // The other families have a chosen allowance, which must not narrow the band of these two.
  const auto has_no_allowance = [&](const Point& point) {
    return keep(point) &&
           (point.sheet.family == Family::steel || point.sheet.family == Family::aluminium);
  };
  const auto points = weigh(evidence, has_no_allowance, &DataSetRules::life_share);
  // How far each point's spread is the long one.
  std::vector<double> long_parts;
  long_parts.reserve(points.size());
  for (const WeightedPoint& entry : points)
    long_parts.push_back(calibrated_deviation({0, 1}, Family::steel, medians[entry.index]));

  const auto residuals = [&](std::span<const double> spread, std::span<double> excess) {
    excess[0] = excess[1] = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const auto& [point, index, weight] = points[i];
      const double distance = distance_beyond(side, {spread[0], spread[1]}, *point, medians[index]);
      const double scatter = std::max(rules_of(point->set).scatter, least_scatter);
      const double surplus = weight * (normal_probability(distance / scatter) - tail_share);
      excess[0] += (1 - long_parts[i]) * surplus;
      excess[1] += long_parts[i] * surplus;
    }
  };
  const std::vector<double> spread = converged_fit("the band", residuals, 2, {0.3, 0.7});
  return {spread[0], spread[1]};
}

}  // namespace fatlife::calibration
