// Least-squares fits: a straight line, and any model given by its residuals.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace fatlife {

struct Line {
  double intercept = 0;
  double slope = 0;
  /// Standard deviation of y about the line, on n - 2 degrees of freedom; 0 for two points.
  double scatter = 0;

  [[nodiscard]] double at(double x) const { return intercept + slope * x; }
};

/// Regression of y on x. Empty unless x takes two different values.
std::optional<Line> fit_line(std::span<const double> x, std::span<const double> y);

/// Fills `residuals` for the given parameters.
using Residuals =
    std::function<void(std::span<const double> parameters, std::span<double> residuals)>;

/// The parameters that minimise the sum of `count` squared residuals, by Levenberg-Marquardt from
/// `start`. Empty if the search does not converge.
std::optional<std::vector<double>> fit_parameters(const Residuals& residuals, std::size_t count,
                                                  const std::vector<double>& start);

}  // namespace fatlife
