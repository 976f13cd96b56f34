#include "planes/path_survey.hpp"

#include "planes/loop_counter.hpp"

namespace fatlife {
namespace {

Tensor mean_of(const TensorSeries& series) {
  Tensor sum;
  series.for_each([&](const Tensor& tensor) { sum = sum + tensor; });
  return (1 / static_cast<double>(series.size())) * sum;
}

}  // namespace

// Lengths, and no averages over time, so that the sampling rate and a rest change nothing.
PathShape shape_of(const TensorSeries& series, Prescribed prescribed) {
  // The largest offset from `origin` of any point, less its part along `unit`.
  const auto farthest = [&](const Tensor& origin, const Tensor& unit) {
    Tensor result;
    double largest = 0;
    series.for_each([&](const Tensor& tensor) {
      Tensor offset = at_constant_volume(tensor, prescribed) - origin;
      offset = offset - von_mises_product(offset, unit) * unit;
      if (const double square = von_mises_product(offset, offset); square > largest) {
        largest = square;
        result = offset;
      }
    });
    return result;
  };
  const Tensor centre = at_constant_volume(mean_of(series), prescribed);
  Tensor end = centre + farthest(centre, {});
  end = end + farthest(end, {});
  PathShape shape{farthest(end, {})};
  const double length = von_mises(shape.longest_swing);
  if (length == 0) return shape;
  const Tensor aside = farthest(end, (1 / length) * shape.longest_swing);
  if (von_mises(aside) <= 1e-9 * length) return shape;
  Extremes width;
  series.for_each([&](const Tensor& tensor) {
    width.take(von_mises_product(at_constant_volume(tensor, prescribed), aside));
  });
  shape.non_proportionality = std::min(1.0, (width.high - width.low) / von_mises(aside) / length);
  return shape;
}

Covariance::Covariance(const TensorSeries& series) {
  const Tensor mean = mean_of(series);
  series.for_each([&](const Tensor& tensor) {
    const Tensor offset = tensor - mean;
    for (std::size_t i = 0; i < rows_.size(); ++i)
      rows_[i] = rows_[i] + offset.*tensor_components[i] * offset;
  });
}

double Covariance::between(const Tensor& first, const Tensor& second) const {
  double sum = 0;
  for (std::size_t i = 0; i < rows_.size(); ++i)
    sum += first.*tensor_components[i] * resolved(rows_[i], second);
  return sum;
}

Orientation Covariance::along_most_shear(const Orientation& plane) const {
  const Tensor along = resolver(plane.normal, plane.along);
  const Tensor across = resolver(plane.normal, plane.across);
  return plane.twisted(
      std::atan2(2 * between(along, across), between(along, along) - between(across, across)) / 2);
}

}  // namespace fatlife
