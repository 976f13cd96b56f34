#include "fatlife/numerics/least_squares.hpp"

#include <cmath>

#include <Eigen/Core>
#include <unsupported/Eigen/NonLinearOptimization>

namespace fatlife {
namespace {

// The interface that Eigen's solver asks for.
struct Problem {
  const Residuals& residuals;
  Eigen::Index count;

  [[nodiscard]] int values() const { return static_cast<int>(count); }

  int operator()(const Eigen::VectorXd& parameters, Eigen::VectorXd& result) const {
    residuals({parameters.data(), static_cast<std::size_t>(parameters.size())},
              {result.data(), static_cast<std::size_t>(count)});
    // A step into overflow is a very bad step, which the solver then shortens.
    if (!result.allFinite()) result.setConstant(overflow);
    return 0;
  }

  // Eigen's own differences scale the step with the parameter, which fails for one near zero.
  int df(const Eigen::VectorXd& parameters, Eigen::MatrixXd& jacobian) const {
    Eigen::VectorXd moved = parameters;
    Eigen::VectorXd above(count);
    Eigen::VectorXd below(count);
    for (Eigen::Index j = 0; j < parameters.size(); ++j) {
      const double step = 1e-6 * std::max(std::abs(parameters[j]), 0.1);
      moved[j] = parameters[j] + step;
      (*this)(moved, above);
      moved[j] = parameters[j] - step;
      (*this)(moved, below);
      moved[j] = parameters[j];
      jacobian.col(j) = (above - below) / (2 * step);
    }
    return 0;
  }

  static constexpr double overflow = 1e100;
};

}  // namespace

std::optional<Line> fit_line(std::span<const double> x, std::span<const double> y) {
  const auto count = static_cast<Eigen::Index>(x.size());
  if (count < 2) return std::nullopt;
  const Eigen::Map<const Eigen::ArrayXd> xs(x.data(), count);
  const Eigen::Map<const Eigen::ArrayXd> ys(y.data(), count);
  if (xs.minCoeff() == xs.maxCoeff()) return std::nullopt;
  const double x_mean = xs.mean();
  const double y_mean = ys.mean();
  Line line;
  line.slope = ((xs - x_mean) * (ys - y_mean)).sum() / (xs - x_mean).square().sum();
  line.intercept = y_mean - line.slope * x_mean;
  if (count > 2) {
    const double squares = (ys - line.intercept - line.slope * xs).square().sum();
    line.scatter = std::sqrt(squares / static_cast<double>(count - 2));
  }
  if (!std::isfinite(line.slope + line.intercept)) return std::nullopt;
  return line;
}

std::optional<std::vector<double>> fit_parameters(const Residuals& residuals, std::size_t count,
                                                  const std::vector<double>& start) {
  Problem problem{residuals, static_cast<Eigen::Index>(count)};
  Eigen::VectorXd parameters =
      Eigen::Map<const Eigen::VectorXd>(start.data(), static_cast<Eigen::Index>(start.size()));
  Eigen::LevenbergMarquardt<Problem> solver(problem);
  solver.parameters.ftol = 1e-12;
  solver.parameters.xtol = 1e-12;
  solver.parameters.maxfev = 2000;
  const auto status = solver.minimize(parameters);
  if (status == Eigen::LevenbergMarquardtSpace::ImproperInputParameters ||
      status == Eigen::LevenbergMarquardtSpace::TooManyFunctionEvaluation ||
      !(solver.fnorm < Problem::overflow) || !parameters.allFinite()) {
    return std::nullopt;
  }
  return std::vector<double>(parameters.begin(), parameters.end());
}

}  // namespace fatlife
