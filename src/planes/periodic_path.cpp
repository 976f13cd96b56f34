#include "planes/periodic_path.hpp"

#include <algorithm>

#include "fatlife/loading/energy_parameter.hpp"

#include "planes/tensor_cycle.hpp"

namespace fatlife {
namespace {

// The largest of value(i). Four running maxima do not wait for each other.
template <class Value>
double largest_of(std::size_t count, const Value& value) {
  std::array<double, 4> tops{};
  tops.fill(value(count - 1));
  std::size_t i = 0;
  for (; i + 4 <= count; i += 4) {
    for (std::size_t lane = 0; lane < 4; ++lane) tops[lane] = std::max(tops[lane], value(i + lane));
  }
  for (; i < count; ++i) tops[0] = std::max(tops[0], value(i));
  return std::max(std::max(tops[0], tops[1]), std::max(tops[2], tops[3]));
}

double half_range(std::span<const double> values) {
  const double* data = values.data();
  return (largest_of(values.size(), [data](std::size_t i) { return data[i]; }) +
          largest_of(values.size(), [data](std::size_t i) { return -data[i]; })) /
         2;
}

struct PlanePoint {
  double x;
  double y;

  [[nodiscard]] double square_to(PlanePoint other) const {
    return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y);
  }
};

struct Circle {
  PlanePoint centre;
  double square;                  // of the radius
  std::array<PlanePoint, 3> rim;  // the points that fix it, which may repeat

  static Circle across(PlanePoint a, PlanePoint b) {
    return {{(a.x + b.x) / 2, (a.y + b.y) / 2}, a.square_to(b) / 4, {a, b, b}};
  }

  static Circle around(PlanePoint a, PlanePoint b, PlanePoint c) {
    const double ab = a.square_to(b);
    const double ac = a.square_to(c);
    const double bc = b.square_to(c);
    if (ab >= ac + bc) return across(a, b);
    if (ac >= ab + bc) return across(a, c);
    if (bc >= ab + ac) return across(b, c);
    const double area = 2 * ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
    const PlanePoint centre{a.x + ((c.y - a.y) * ab - (b.y - a.y) * ac) / area,
                            a.y + ((b.x - a.x) * ac - (c.x - a.x) * ab) / area};
    return {centre, centre.square_to(a), {a, b, c}};
  }
};

// Elzinga and Hearn's method: take in the farthest point until none is outside. The smallest circle
// round four points is the largest of those round three. The points are centred on their mean.
double enclosing_radius(std::span<const double> xs, std::span<const double> ys) {
  const std::size_t count = xs.size();
  const auto point = [x = xs.data(), y = ys.data()](std::size_t i) {
    return PlanePoint{x[i], y[i]};
  };
  const auto farthest_from = [&](PlanePoint centre) {
    const auto square = [&](std::size_t i) { return point(i).square_to(centre); };
    const double largest = largest_of(count, square);
    std::size_t i = 0;
    while (i + 1 < count && square(i) < largest) ++i;
    return i;
  };
  constexpr double slack = 1 + 1e-12;
  const std::size_t first = farthest_from({0, 0});
  // Most cycles pass through the opposite point half a period later, which settles it.
  Circle circle = Circle::across(point(first), point((first + count / 2) % count));
  if (point(first).square_to({0, 0}) <= slack * circle.square) return std::sqrt(circle.square);
  for (;;) {
    const PlanePoint outer = point(farthest_from(circle.centre));
    if (outer.square_to(circle.centre) <= slack * circle.square) break;
    const Circle before = circle;
    for (std::size_t i = 0; i < 3; ++i) {
      const Circle wider = Circle::around(outer, before.rim[i], before.rim[(i + 1) % 3]);
      if (wider.square > circle.square) circle = wider;
    }
    if (!(circle.square > before.square)) break;
  }
  return std::sqrt(circle.square);
}

}  // namespace

// Gram-Schmidt, always on the largest of what is left.
PeriodicPath::Series::Series(std::span<const Tensor> tensors) {
  if (tensors.empty()) return;
  for (const Tensor& tensor : tensors) mean = mean + tensor;
  mean = (1 / static_cast<double>(tensors.size())) * mean;
  std::vector<Tensor> left(tensors.begin(), tensors.end());
  for (Tensor& tensor : left) tensor = tensor - mean;
  const auto square = [](const Tensor& tensor) { return resolved(tensor, tensor); };
  double negligible = 0;
  while (shapes.size() < tensor_components.size()) {
    const Tensor largest = std::ranges::max(left, {}, square);
    if (!(square(largest) > negligible)) break;
    negligible = std::max(negligible, 1e-24 * square(largest));
    const Tensor& shape = shapes.emplace_back((1 / std::sqrt(square(largest))) * largest);
    for (Tensor& tensor : left) {
      signals.push_back(resolved(shape, tensor));
      tensor = tensor - signals.back() * shape;
    }
  }
}

double PeriodicPath::Series::resolve(const Tensor& weights, std::span<double> out) const {
  const std::size_t count = out.size();
  double* const sum = out.data();
  if (shapes.empty()) std::ranges::fill(out, 0);
  for (std::size_t k = 0; k < shapes.size(); k += 2) {
    const std::size_t next = std::min(k + 1, shapes.size() - 1);
    const double a = resolved(weights, shapes[k]);
    const double b = next > k ? resolved(weights, shapes[next]) : 0;
    const double* const one = &signals[k * count];
    const double* const other = &signals[next * count];
    for (std::size_t i = 0; i < count; ++i)
      sum[i] = (k == 0 ? 0 : sum[i]) + a * one[i] + b * other[i];
  }
  return resolved(weights, mean);
}

PeriodicPath::PeriodicPath(std::span<const Tensor> stresses, std::span<const Tensor> strains,
                           PlaneReading reading)
    : reading_(reading),
      stress_(stresses),
      strain_(strains),
      first_(stresses.size()),
      second_(stresses.size()) {
  if (!reading.keeps_mean()) return;
  const auto reach = [&](const Tensor& stress) { return von_mises(stress - stress_.mean); };
  const Tensor swing = std::ranges::max(stresses, {}, reach) - stress_.mean;
  mean_ = equivalent_mean(stress_.mean, swing);
  // Rounding, or a trace of the first loading that stays in a settled loop, is no mean.
  if (std::abs(mean_) < (strains.empty() ? 1e-12 : 1e-3) * von_mises(swing)) mean_ = 0;
}

double PeriodicPath::swing_on(const Orientation& plane) {
  if (reading_.is_shear()) {
    const bool is_strain = reading_.swing == Swing::shear_strain;
    const Series& series = is_strain ? strain_ : stress_;
    series.resolve(resolver(plane.normal, plane.along), first_);
    series.resolve(resolver(plane.normal, plane.across), second_);
    return (is_strain ? 2 : 1) * enclosing_radius(first_, second_);
  }
  const Tensor normal = resolver(plane.normal, plane.normal);
  const double mean_strain = strain_.resolve(normal, first_);
  if (reading_.swing == Swing::energy) {
    const double mean_stress = stress_.resolve(normal, second_);
    for (std::size_t i = 0; i < first_.size(); ++i)
      first_[i] = energy_parameter(mean_stress + second_[i], mean_strain + first_[i]);
  }
  return half_range(first_);
}

PlaneCycle PeriodicPath::on(const Orientation& plane) {
  PlaneCycle cycle{swing_on(plane)};
  const Tensor normal = resolver(plane.normal, plane.normal);
  if (reading_.companion == Companion::max_normal_stress) {
    cycle.companion = stress_.resolve(normal, first_);
    cycle.companion +=
        largest_of(first_.size(), [data = first_.data()](std::size_t i) { return data[i]; });
  } else if (reading_.companion == Companion::normal_strain_amplitude) {
    strain_.resolve(normal, first_);
    cycle.companion = half_range(first_);
  } else if (reading_.keeps_mean()) {
    stress_.resolve(normal, first_);
    cycle.companion = half_range(first_);
    cycle.mean = mean_;
  }
  return cycle;
}

}  // namespace fatlife
