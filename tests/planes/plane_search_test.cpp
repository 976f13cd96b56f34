// The closed forms are for E 200000, ν 0.3, a yield strength of 400 MPa and an elastic response.
#include "support/planes.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

const detail::Criterion& criterion_of(const std::string& model) {
  return *find_model(model).criterion;
}

double usual_weight(const std::string& model) {
  return criterion_of(model).weight ? criterion_of(model).weight({}, 400) : 0;
}

CriticalPlane searched_along(const std::string& model, const std::vector<Tensor>& path) {
  return critical_cycle(criterion_of(model), usual_weight(model), elastic_loop(path), false).plane;
}

CriticalPlane searched(const std::string& model, const Tensor& sine, const Tensor& mean = {}) {
  return searched_along(model, ellipse(mean, sine, {}, 4));
}

double degrees_of(double cosine) { return std::acos(std::min(1.0, std::abs(cosine))) / degree; }

// The best plane of a grid in both angles, and then of ever finer grids round it.
double brute_force(const std::string& model, const std::vector<Tensor>& path, int steps) {
  const TensorLoop loop = elastic_loop(path);
  PeriodicPath planes(loop.stresses, loop.strains, criterion_of(model).reading);
  const double weight = usual_weight(model);
  const detail::Criterion& criterion = criterion_of(model);
  std::array<double, 3> best{-HUGE_VAL, 90 * degree, 90 * degree};
  for (double step = 180 * degree / steps; step > 1e-3; step /= 3, steps = 8) {
    const auto centre = best;
    for (int i = 0; i < steps * steps; ++i) {
      const int row = i / steps - steps / 2;
      const int column = i % steps - steps / 2;
      const double a = centre[1] + step * row;
      const double b = centre[2] + step * column;
      const Orientation plane =
          Orientation::of({std::sin(a) * std::cos(b), std::sin(a) * std::sin(b), std::cos(a)},
                          {-std::sin(b), std::cos(b), 0});
      best = std::max(best, {criterion.parameter(planes.on(plane), weight), a, b});
    }
  }
  return best[0];
}

std::vector<Tensor> random_path(Random& random, int kind) {
  const auto draw = [&](double size) {
    Tensor tensor = random_tensor(random, size);
    if (kind % 2 == 0) tensor.yy = tensor.zz = tensor.yz = tensor.zx = 0;
    return tensor;
  };
  if (kind % 3 == 2) return {draw(100), draw(100), draw(100), draw(100), draw(100)};
  const Tensor mean = draw(random.uniform(0, 80));
  const Tensor sine = draw(100);
  return kind % 3 == 0 ? ellipse(mean, sine, {}, 4) : ellipse(mean, sine, draw(100), 24);
}

}  // namespace

TEST_CASE("findley has its closed forms and their planes") {
  const CriticalPlane axial = searched("findley", {.xx = 200});
  CHECK(axial.parameter == printed("134.4031"));
  CHECK(degrees_of(axial.normal[0]) == printed("36.65"));

  const CriticalPlane torsion = searched("findley", {.xy = 100});
  CHECK(torsion.parameter == printed("104.4031"));
  CHECK(std::min(degrees_of(torsion.normal[0]), degrees_of(torsion.normal[1])) == printed("8.35"));
  CHECK(torsion.normal[2] == 0);

  const CriticalPlane with_mean = searched("findley", {.xx = 200}, {.xx = 100});
  CHECK(with_mean.parameter == printed("154.6586"));
  CHECK(degrees_of(with_mean.normal[0]) == printed("32.89"));

  const Vector3 principal{std::cos(22.5 * degree), std::sin(22.5 * degree), 0};
  for (const Turn& turn : {Turn({1, 2, 3}, 0), Turn({1, 2, 3}, 0.7)}) {
    const CriticalPlane in_phase = searched("findley", turn({.xx = 200, .xy = 100}));
    CHECK(in_phase.parameter == printed("177.6482"));
    CHECK(degrees_of(turn.cosine(in_phase.normal, principal)) == printed("36.65"));
    CHECK(turn.cosine(in_phase.normal, {0, 0, 1}) == within(0, 1e-3));
  }

  const CriticalPlane equibiaxial = searched("findley", {200, 200});
  CHECK(equibiaxial.parameter == printed("134.4031"));
  CHECK(degrees_of(equibiaxial.normal[2]) == printed("53.35"));
  CHECK(searched("findley", {200, 200, 200}).parameter == printed("60.0000"));
}

TEST_CASE("the criteria of strain have their closed forms and their planes") {
  const CriticalPlane swt = searched("swt", {.xx = 200}, {.xx = 100});
  CHECK(swt.parameter == printed("0.3000000"));
  CHECK(swt.normal == Vector3{1, 0, 0});
  const CriticalPlane swt_torsion = searched("swt", {.xy = 100});
  CHECK(swt_torsion.parameter == printed("0.06500000"));
  CHECK(degrees_of(swt_torsion.normal[0]) == printed("45.00"));
  CHECK(swt_torsion.normal[2] == 0);

  const CriticalPlane brown_miller = searched("brown-miller", {.xx = 200});
  CHECK(brown_miller.parameter == printed("0.001803444"));
  CHECK(degrees_of(brown_miller.normal[0]) == printed("31.72"));
  const CriticalPlane fatemi_socie = searched("fatemi-socie", {.xx = 200});
  CHECK(fatemi_socie.parameter == printed("0.001656038"));
  CHECK(degrees_of(fatemi_socie.normal[0]) == printed("39.64"));

  const CriticalPlane equibiaxial = searched("energy-parameter", {200, 200});
  CHECK(equibiaxial.parameter == printed("0.07000000"));
  CHECK(equibiaxial.normal[2] == 0);
  const CriticalPlane with_mean = searched("energy-parameter", {.xx = 200}, {.xx = 100});
  CHECK(with_mean.parameter == printed("0.1250000"));
  CHECK(with_mean.normal == Vector3{1, 0, 0});
  const Turn turn({1, 2, 3}, 0.7);
  const CriticalPlane turned = searched("energy-parameter", turn({.xx = 200, .xy = 100}));
  CHECK(turned.parameter == printed("0.1532107"));
  CHECK(degrees_of(turn.cosine(turned.normal, {std::cos(22.5 * degree), std::sin(22.5 * degree),
                                               0})) == within(0, 0.01));
}

TEST_CASE("the amplitude of shear is the radius of the smallest circle, not half a chord") {
  const auto on_z = [](const std::vector<Tensor>& path) {
    return PeriodicPath(path, {}, {Swing::shear_stress, Companion::none})
        .on(Orientation::of({0, 0, 1}, {1, 0, 0}))
        .amplitude;
  };
  CHECK(on_z(ellipse({}, {.zx = 100}, {.yz = 100}, 3)) == within(100, 1e-9));
  CHECK(on_z(ellipse({.zx = 70}, {.zx = 100}, {.yz = 100}, 90)) == within(100, 1e-9));
  // Points inside a circle that a triangle spans change nothing, in any order.
  Random random(3);
  for (int trial = 0; trial < 50; ++trial) {
    std::vector<Tensor> path;
    for (int i = 0; i < 20; ++i) {
      const bool is_corner = i % 7 == trial % 6;
      const int corner = i / 7;
      const double radius = is_corner ? 100 : random.uniform(0, 99.9);
      const double angle =
          (is_corner ? 120 * corner + random.uniform(0, 50) : 360 * random.normal());
      path.push_back(
          {.yz = 30 + radius * std::sin(angle * degree), .zx = radius * std::cos(angle * degree)});
    }
    CHECK(on_z(path) == within(100, 1e-8));
  }
}

TEST_CASE("the search is within 0.1 % of a brute-force one, and a turned frame changes nothing") {
  // FATLIFE_PLANE_TRIALS makes it a long run.
  const char* const asked = std::getenv("FATLIFE_PLANE_TRIALS");  // NOLINT(concurrency-mt-unsafe)
  Random random(4);
  for (int trial = 0; trial < (asked ? std::stoi(asked) : 60); ++trial) {
    const std::string model = plane_models.at(trial % 5);
    INFO(model << ", trial " << trial);
    std::vector<Tensor> path = random_path(random, trial);
    const double found = searched_along(model, path).parameter;
    CHECK(found == relative(std::max(found, brute_force(model, path, 60)), 1e-3));
    std::ranges::transform(path, path.begin(), Turn(random));
    CHECK(searched_along(model, path).parameter == relative(found, 1e-3));
  }
}
