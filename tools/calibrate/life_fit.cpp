#include "calibrate/life_fit.hpp"

#include <array>
#include <cmath>
#include <map>
#include <tuple>

#include <Eigen/Cholesky>

#include "fatlife/numerics/distributions.hpp"
#include "fatlife/support/error.hpp"

namespace fatlife::calibration {
namespace {

constexpr int most_rounds = 100;
constexpr double settled_step = 1e-5;

// The assumed scatter of specimens within one series: of ln stress, and of log10 life.
constexpr double series_stress_scatter = 0.08;
constexpr double series_life_scatter = 0.3;

struct Observation {
  const Point* point;
  LoadedPoint loaded;
  double weight;
  bool starts_specimen;
  double unseen = 0;  // by how much a runout is expected to be stronger than it showed
  double deviation = 1;
};

void set_life(EstimateConstants& constants, std::span<const double> p) {
  constants.curve.life = {.strength = std::exp(p[0]),
                          .strength_trend = p[1],
                          .titanium_strength = std::exp(p[2]),
                          .slope = std::exp(p[3]),
                          .slope_trend = p[4],
                          .ductility = std::exp(p[5]),
                          .ductility_trend = p[6],
                          .mean_resistance = std::exp(p[7]),
                          .light_strength = std::exp(p[8]),
                          .knee_cycles = std::pow(10, p[9])};
  constants.factors.additive = std::exp(p[10]);
  constants.factors.as_built = std::exp(p[11]);
}

auto curve_inputs(const Specimen& specimen) {
  const DataSheet& sheet = specimen.sheet;
  return std::tuple(sheet.family, sheet.modulus, sheet.yield_strength, sheet.ultimate_strength,
                    specimen.process, specimen.is_as_built, specimen.is_bent, specimen.control);
}

// A specimen's points are neighbours, and preparing its curve costs more than solving it.
void find_errors(const std::vector<Observation>& observations, const EstimateConstants& constants,
                 std::span<double> errors) {
  std::optional<SpecimenCurve> curve;
  for (std::size_t i = 0; i < observations.size(); ++i) {
    const LoadedPoint& loaded = observations[i].loaded;
    if (observations[i].starts_specimen) curve.emplace(constants, loaded.specimen());
    errors[i] = observations[i].point->is_stress_controlled() ? loaded.stress_error(*curve)
                                                              : loaded.life_error(*curve);
  }
}

// The mean by which a normal variable exceeds `z`, given that it does.
double mean_excess(double z) {
  return z > 30 ? 1 / z : normal_density(z) / normal_probability(-z) - z;
}

// A runout is judged against its own series, whose offset from the curve is unknown. Against the
// far wider scatter between sources, runouts would bend the long end of the curve upwards.
void expect_runouts(std::vector<Observation>& observations, std::span<const double> errors) {
  using Key = std::tuple<DataSet, std::string_view, std::string_view, Control>;
  std::map<Key, std::vector<std::size_t>> all_series;
  for (std::size_t i = 0; i < observations.size(); ++i) {
    const Point& point = *observations[i].point;
    all_series[{point.set, point.source, point.series, point.load.control()}].push_back(i);
    observations[i].unseen = 0;
  }
  for (const auto& [key, members] : all_series) {
    const double scatter =
        std::get<Control>(key) == Control::stress ? series_stress_scatter : series_life_scatter;
    for (int round = 0; round < 10; ++round) {
      double sum = 0;
      for (const std::size_t i : members) sum += errors[i] - observations[i].unseen;
      // The 0.1 is the variance within a series over that between them.
      const double offset = sum / (static_cast<double>(members.size()) + 0.1);
      for (const std::size_t i : members) {
        if (observations[i].point->is_runout)
          observations[i].unseen = scatter * mean_excess((offset - errors[i]) / scatter);
      }
    }
  }
}

// Each process, finish and kind of control has a deviation of its own.
void expect_deviations(std::vector<Observation>& observations, std::span<const double> errors) {
  const auto kind = [](const Point& point) {
    return std::tuple(point.specimen.process, point.specimen.is_as_built, point.load.control());
  };
  std::map<std::tuple<Process, bool, Control>, std::pair<double, double>> sums;
  for (std::size_t i = 0; i < observations.size(); ++i) {
    auto& [squares, weights] = sums[kind(*observations[i].point)];
    squares += observations[i].weight * std::pow(errors[i] - observations[i].unseen, 2);
    weights += observations[i].weight;
  }
  for (Observation& observation : observations) {
    const auto& [squares, weights] = sums.at(kind(*observation.point));
    observation.deviation = std::sqrt(squares / weights);
  }
}

// One Gauss-Newton step, shortened until it does good. The knee puts a kink in the sum of squares
// at each tested life, along which `fit_parameters` crawls without end. Wide differences step over.
Eigen::VectorXd downhill_step(const Residuals& residuals, Eigen::Index count,
                              const Eigen::VectorXd& parameters) {
  const auto at = [&](const Eigen::VectorXd& moved) {
    Eigen::VectorXd result(count);
    residuals({moved.data(), static_cast<std::size_t>(moved.size())},
              {result.data(), static_cast<std::size_t>(count)});
    return result;
  };
  constexpr double width = 0.005;
  Eigen::MatrixXd slopes(count, parameters.size());
  for (Eigen::Index j = 0; j < parameters.size(); ++j) {
    const Eigen::VectorXd nudge = width * Eigen::VectorXd::Unit(parameters.size(), j);
    slopes.col(j) = (at(parameters + nudge) - at(parameters - nudge)) / (2 * width);
  }
  const Eigen::VectorXd here = at(parameters);
  Eigen::VectorXd step = -(slopes.transpose() * slopes).ldlt().solve(slopes.transpose() * here);
  while (step.allFinite() && step.norm() > settled_step &&
         !(at(parameters + step).norm() < here.norm()))
    step /= 2;
  return step;
}

}  // namespace

// Expectation and maximisation in turn, which makes each step a weighted least-squares fit.
void fit_life(const Evidence& evidence, const Filter& keep, EstimateConstants& constants) {
  std::vector<Observation> observations;
  for (const auto& [point, weight] : weigh(evidence, keep, &DataSetRules::life_share)) {
    const LoadedPoint loaded(*point, constants, {});
    const bool is_new =
        observations.empty() ||
        curve_inputs(loaded.specimen()) != curve_inputs(observations.back().loaded.specimen());
    observations.push_back({point, loaded, weight, is_new});
  }
  const auto residuals = [&](std::span<const double> parameters, std::span<double> errors) {
    set_life(constants, parameters);
    find_errors(observations, constants, errors);
    for (std::size_t i = 0; i < observations.size(); ++i) {
      const Observation& each = observations[i];
      errors[i] = (errors[i] - each.unseen) * std::sqrt(each.weight) / each.deviation;
    }
  };
  std::array parameters{-0.6, -0.3, 0.2, -2.0, 0.0, -6.0, -0.7, 0.7, -0.1, 5.6, -0.3, -0.3};
  Eigen::Map<Eigen::VectorXd> position(parameters.data(), parameters.size());
  std::vector<double> errors(observations.size());
  for (int round = 0; round < most_rounds && position.allFinite(); ++round) {
    set_life(constants, parameters);
    find_errors(observations, constants, errors);
    expect_runouts(observations, errors);
    expect_deviations(observations, errors);
    const Eigen::VectorXd step = downhill_step(residuals, std::ssize(observations), position);
    position += step;
    if (step.norm() <= settled_step) return set_life(constants, parameters);
  }
  throw InputError("the fit of the life curve does not converge on these data");
}

}  // namespace fatlife::calibration
