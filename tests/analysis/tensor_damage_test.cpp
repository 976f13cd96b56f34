#include "analysis/combined/tensor_damage.hpp"

#include "fatlife/analysis/damage_job.hpp"

#include "planes/plane_counting.hpp"
#include "support/planes.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

std::vector<Tensor> random_history(Random& random, int count) {
  const Tensor first = random_tensor(random, 35);
  const Tensor second = random_tensor(random, 25);
  const Tensor mean = random_tensor(random, 15);
  std::vector<Tensor> history(count);
  for (Tensor& tensor : history)
    tensor = mean + random.uniform(-2, 2) * first + random.uniform(-2, 2) * second;
  return history;
}

std::vector<CountedOnPlane> cycles_on(const TensorSeries& series, const Orientation& plane,
                                      Residue residue) {
  std::vector<CountedOnPlane> all;
  count_on_planes({&series, &series, 1, find_model("findley").criterion->reading, residue},
                  {&plane, 1}, [&](std::size_t, std::span<const CountedOnPlane> cycles) {
                    all.insert(all.end(), cycles.begin(), cycles.end());
                  });
  return all;
}

}  // namespace

TEST_CASE("a plane counts the cycles that rainflow does, in memory or from a file") {
  Random random(7);
  TensorSeries series(1);
  std::vector<double> shears;
  for (int i = 0; i < 5000; ++i) {
    shears.push_back(std::round(10 * random.normal()));
    series.add({.xx = random.normal(), .xy = shears.back()});
  }
  for (const Residue residue : {Residue::repeat, Residue::half, Residue::discard}) {
    std::vector<std::array<double, 3>> expected;
    std::vector<std::array<double, 3>> found;
    for (const CountedCycle& cycle : count_cycles(shears, residue))
      expected.push_back({cycle.range, cycle.mean, cycle.count});
    for (const auto& [counted, cycle] : cycles_on(series, {}, residue))
      found.push_back({counted.range, counted.mean, counted.count});
    std::ranges::sort(expected);
    std::ranges::sort(found);
    CHECK(found.size() > 1000);
    CHECK(found == expected);
  }
}

TEST_CASE("a cycle's normal stress is the largest until its loop closes") {
  // The small loop from 40 closes halfway to the last sample, where the normal stress is 50.
  const std::vector<Tensor> history{{.xx = 0, .xy = -100},
                                    {.xx = 10, .xy = 40},
                                    {.xx = 20, .xy = -20},
                                    {.xx = 80, .xy = 100},
                                    {.xx = 90, .xy = 100}};
  const auto cycles = cycles_on(TensorSeries(history), {}, Residue::repeat);
  REQUIRE(cycles.size() == 2);
  CHECK(cycles[0].cycle.amplitude == 30);
  CHECK(cycles[0].cycle.companion == 50);
  CHECK(cycles[1].cycle.amplitude == 100);
  CHECK(cycles[1].cycle.companion == 90);
}

TEST_CASE("a sampled combined cycle has the life that predict gives") {
  for (const std::string model : plane_models) {
    for (const double phase : {0.0, 90.0}) {
      INFO(model << ", phase " << phase);
      const Predictor predictor(find_model(model), shaft_steel());
      const auto history = ellipse({.xx = 40}, {.xx = 240, .xy = 110 * std::cos(phase * degree)},
                                   {.xy = -110 * std::sin(phase * degree)}, phase == 0 ? 4 : 120);
      const CombinedPrediction expected =
          predict_combined(predictor, stresses(240, 110, phase, 40));
      const TensorDamage found = tensor_damage(history, predictor);
      CHECK(found.sum.repeats() == relative(expected.prediction.life.cycles().value(), 0.02));
      CHECK(found.plane.value().parameter == relative(expected.plane.value().parameter, 0.003));
      CHECK(found.non_proportionality == within(expected.non_proportionality.value(), 1e-9));
    }
  }
}

TEST_CASE("a uniaxial history has the damage of the uniaxial model") {
  Random random(8);
  std::vector<double> values(60);
  std::vector<Tensor> history;
  history.reserve(values.size());
  const Turn turn(random);
  for (double& value : values) history.push_back(turn({.xx = value = 100 * random.normal()}));
  ModelOptions notched{.notch = Notch{2}};
  const Predictor swt(find_model("swt"), shaft_steel(), notched);
  CHECK(tensor_damage(history, swt).sum.damage() ==
        relative(sum_damage(values, swt).results[0].sum.damage().value(), 0.01));
  notched.equivalent = Equivalent::von_mises;
  const Predictor morrow(find_model("morrow"), shaft_steel(), notched);
  CHECK(
      tensor_damage(history, morrow, {.scale = -1.1}).sum.damage() ==
      relative(sum_damage(values, morrow, {.scale = -1.1}).results[0].sum.damage().value(), 1e-6));
}

TEST_CASE("a turned frame changes no damage, and no plane of a grid has more") {
  const char* const asked = std::getenv("FATLIFE_PLANE_TRIALS");  // NOLINT(concurrency-mt-unsafe)
  Random random(9);
  for (int trial = 0; trial < (asked ? std::stoi(asked) / 10 : 10); ++trial) {
    const std::string model = plane_models.at(trial % 5);
    INFO(model << ", trial " << trial);
    const Predictor predictor(find_model(model), shaft_steel());
    std::vector<Tensor> history = random_history(random, 30);
    const auto grid = [&](const Vector3&) {
      std::vector<Orientation> planes(300);
      for (Orientation& plane : planes)
        plane = Orientation::of({random.normal(), random.normal(), random.normal()}, {1, 0, 0});
      return planes;
    };
    const TensorDamage found =
        tensor_damage(TensorSeries(history), predictor, {}, {.shown_planes = grid});
    const double damage = found.sum.damage().value();
    CHECK(std::ranges::max(found.shown_damage) <= 1.01 * damage);
    std::ranges::transform(history, history.begin(), Turn(random));
    CHECK(tensor_damage(history, predictor).sum.damage() == relative(damage, 0.01));
  }
}

TEST_CASE("an equivalent whose sign does not follow the load is doubted") {
  ModelOptions options;
  options.equivalent = Equivalent::von_mises;
  const Predictor predictor(find_model("stress-life"), shaft_steel(), options);
  const auto is_doubted = [&](double steady) {
    const auto notes =
        tensor_damage(ellipse({.xx = steady}, {.xy = 150}, {}, 4), predictor).sum.notes();
    return std::ranges::count(notes, Note::Kind::caution, &Note::kind) > 0;
  };
  CHECK(!is_doubted(0));
  CHECK(is_doubted(5));
}

TEST_CASE("a history that breaks the part, or does not vary, has no plane to search") {
  const Predictor findley(find_model("findley"), shaft_steel());
  CHECK(tensor_damage(std::vector<Tensor>{{}, {.xy = 600}}, findley).sum.status() ==
        Status::static_failure);
  CHECK(tensor_damage(std::vector<Tensor>(3, {.xx = 300}), findley).sum.status() ==
        Status::no_damage);
  CHECK_HAS(error_of([&] { tensor_damage(std::vector<Tensor>{{.zx = 2e8}}, findley); }),
            "check the units");
}
