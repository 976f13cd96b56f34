// The laws of the recommended answer, on every built-in material, with seeded loads and no choice
// but the part and the required life. Safety factors are compared, because a life near a fatigue
// limit is too sensitive.
#include <bit>

#include <fmt/format.h>

#include "fatlife/fatlife.hpp"

#include "analysis/combined/tensor_damage.hpp"
#include "cli/json.hpp"
#include "support/meshes.hpp"
#include "support/planes.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

// Without optimisation a search of planes takes seconds, so only some materials get one.
#ifdef NDEBUG
constexpr std::size_t searched_one_in = 1;
#else
constexpr std::size_t searched_one_in = 20;
#endif

struct LawTrial {
  Material material;
  Choices choices;
  Random random;

  // A share of the strength, or of a usual one.
  double stress(double low, double high) {
    return material.tensile.ultimate_strength.value_or(500) * random.uniform(low, high);
  }
  template <class... Loaded>
  double factor(Loaded&&... load) const {
    return assess(material, std::forward<Loaded>(load)..., choices)
        .answer.margin.value()
        .safety_factor.value();
  }
  [[nodiscard]] double factor_of(const std::vector<Tensor>& rows, bool is_local = false) const {
    std::array<std::vector<double>, 6> columns;
    ArrayHistory history;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      std::ranges::transform(rows, std::back_inserter(columns.at(i)), tensor_components.at(i));
      history.add({.name = "s" + std::string(tensor_component_names.at(i))}, columns.at(i));
    }
    Choices own = choices;
    if (is_local) own.options.notch = Notch{1, 1, NotchRule::neuber, true};
    return assess(material, history, own, {.tensor = TensorChannels::components})
        .answer.margin.value()
        .safety_factor.value();
  }
};

void for_built_ins(const std::function<void(LawTrial&)>& check, std::size_t one_in = 1) {
  const std::vector<std::string_view> names = built_in_names();
  for (std::size_t i = 0; i < names.size(); i += one_in) {
    LawTrial trial{load_material(std::string(names[i])), {}, Random(static_cast<unsigned>(i) + 1)};
    trial.choices.check = {std::pow(10, trial.random.integer(4, 6))};
    INFO(names[i] << " for " << trial.choices.check->required_life);
    check(trial);
  }
}

// The recommended model's factors for each built-in, in the order of the loads, by the program.
std::map<std::string, std::vector<double>> predicted_factors(
    const std::vector<std::string>& loads) {
  std::string names;
  for (const std::string_view name : built_in_names()) names += fmt::format(" {}", name);
  std::map<std::string, std::vector<double>> factors;
  const Sandbox box;
  for (const std::string& load : loads) {
    const Run run = box.run(fmt::format(
        "fatlife predict --model best --required-life 2e5 --format json {} --material{}", load,
        names));
    const Json output = Json::parse(run.out);
    for (const Json& record : output["results"])
      factors[record["material"]].push_back(number(record["safety_factor"]));
  }
  REQUIRE(factors.size() == built_in_names().size());
  return factors;
}

void check_never_rises(const std::vector<std::string>& loads) {
  for (const auto& [name, factors] : predicted_factors(loads)) {
    INFO(name << ": " << loads.back());
    REQUIRE(factors.size() >= 3);
    for (std::size_t i = 1; i < factors.size(); ++i) CHECK(factors[i] <= factors[i - 1] * 1.0001);
  }
}

}  // namespace

TEST_CASE("a cycle, a block, a history and a tensor with columns of zeros have one answer") {
  for_built_ins([](LawTrial& trial) {
    const Load load{LoadKind::max_stress, trial.stress(0.3, 0.7), trial.random.uniform(-2, 0.5)};
    const double plain = trial.factor(load);
    const std::vector<Block> blocks{{load, 1}};
    const std::vector<double> values{load.value, load.value * load.ratio};
    CHECK(trial.factor(blocks) == relative(plain, 1e-3));
    ArrayHistory history(values);
    CHECK(trial.factor(history) == relative(plain, 1e-3));
    CHECK(trial.factor_of({{values[0]}, {values[1]}}) == relative(plain, 1e-3));
  });
}

TEST_CASE("a long uniaxial history has the same answer as a tensor in any frame") {
  for_built_ins([](LawTrial& trial) {
    const Turn turn(trial.random);
    std::vector<double> values;
    std::vector<Tensor> rows(20);
    for (Tensor& row : rows) row = turn({values.emplace_back(trial.stress(-0.4, 0.5))});
    ArrayHistory history(values);
    CHECK(trial.factor_of(rows) == relative(trial.factor(history), 0.005));
  });
}

TEST_CASE("a combined load, its samples and a node of a mesh have one answer") {
  for_built_ins(
      [](LawTrial& trial) {
        const double phase = trial.random.uniform(0, 90);
        const Load load = stresses(trial.stress(0.1, 0.3), trial.stress(0.05, 0.2), phase,
                                   trial.stress(-0.1, 0.3), trial.stress(0, 0.1));
        const std::vector<Tensor> rows =
            ellipse({.xx = *load.mean_stress, .xy = load.mean_shear},
                    {.xx = load.value, .xy = load.shear_amplitude * std::cos(phase * degree)},
                    {.xy = -load.shear_amplitude * std::sin(phase * degree)}, 72);
        const double sampled = trial.factor_of(rows);
        CHECK(sampled == relative(trial.factor(load), 0.01));

        std::vector<std::vector<NodeStress>> cases;
        cases.reserve(rows.size());
        for (const Tensor& row : rows)
          cases.push_back({std::bit_cast<NodeStress>(0.3 * row), std::bit_cast<NodeStress>(row)});
        const Assessment map =
            assess(trial.material, Field{chain_of(cases), MapLoad::sequence()}, trial.choices);
        const bool reads_strain = map.answer.model->reads >= Reads::strain;
        CHECK(map.answer.margin.value().safety_factor ==
              relative(reads_strain ? trial.factor_of(rows, true) : sampled, 0.005));
      },
      searched_one_in);
}

TEST_CASE("neither the frame nor the first row of a repeating history matters") {
  for_built_ins(
      [](LawTrial& trial) {
        std::vector<Tensor> rows(5);
        for (Tensor& row : rows) row = random_tensor(trial.random, trial.stress(0.05, 0.15));
        const double given = trial.factor_of(rows);
        std::ranges::transform(rows, rows.begin(), Turn(trial.random));
        std::rotate(rows.begin(), rows.begin() + 2, rows.end());
        CHECK(trial.factor_of(rows) == relative(given, 0.005));
      },
      searched_one_in);
}

TEST_CASE("a history that yields has the required life at its safety factor") {
  const LawTrial trial{load_material("Ti-6Al-4V"), {.check = DesignCheck{1e5}}, Random(1)};
  // Its plane lies where two rows tie as a turning point, and holds for one size of load alone.
  const std::vector<Tensor> rows{{27, 133, 0, 219},
                                 {-27, -1, 0, -10},
                                 {254, 125, 0, 231},
                                 {-49, -270, 0, 241},
                                 {51, -233, 0, -89}};
  const Predictor predictor(find_model("calibrated"), trial.material);
  CHECK(tensor_damage(rows, predictor, {.scale = trial.factor_of(rows)}).sum.repeats() ==
        relative(1e5, 0.02));
}

TEST_CASE("out of phase, compression earns the same credit in a cycle and in its samples") {
  const LawTrial trial{load_material("6061-T6"), {.check = DesignCheck{1e5}}, Random(1)};
  CHECK(trial.factor(stresses(60, 28, 90, -28)) ==
        relative(trial.factor_of(ellipse({-28}, {60}, {.xy = -28}, 72)), 0.01));
}

TEST_CASE(
    "a trace of shear or of a notch, or a slightly different Kt, changes the strength by a trace") {
  const std::string load = "--max-stress 200 --R 0.3 ";
  for (const auto& [name, factors] : predicted_factors(
           {load + "--shear-amplitude 0,0.001", load + "--kt 1.0001", load + "--kt 1.99",
            load + "--kt 2.01", load + "--kt 3.97", load + "--kt 4"})) {
    INFO(name);
    CHECK(factors.at(1) == relative(factors[0], 1e-4));
    CHECK(factors.at(2) == relative(factors[0], 0.005));
    CHECK(factors.at(3) == relative(factors.at(4), 0.02));
    CHECK(factors.at(5) == relative(factors.at(6), 0.02));
  }
}

TEST_CASE("worse is never better") {
  check_never_rises({"--stress-amplitude 100 --R 0 --shear-amplitude 0,2,20,100 --phase 60"});
  check_never_rises({"--stress-amplitude 100 --mean-stress=-60 --mean-shear 0,2,20,100"});
  check_never_rises({"--stress-amplitude 100 --mean-stress 0,10,30,100,200"});
  std::vector<std::string> notches;
  for (const double kt : {1.0, 1.1, 1.5, 1.8, 2.0, 3.0, 3.9, 4.0, 5.0})
    notches.push_back(fmt::format("--stress-amplitude 100 --R 0 --kt {}", kt));
  check_never_rises(notches);
}

TEST_CASE("a rougher surface or a higher survival never raises the safety factor") {
  std::size_t compared = 0;
  for_built_ins([&](LawTrial& trial) {
    const Load load = stresses(trial.stress(0.1, 0.3), trial.stress(0, 0.1));
    double before = trial.factor(load);
    const auto check_no_better = [&] {
      // Some materials have no scatter, and some families no factor for roughness.
      std::optional<double> now;
      error_of(
          [&] { now = assess(trial.material, load, trial.choices).answer.margin->safety_factor; });
      if (!now) return;
      CHECK(*now <= before * 1.0001);
      before = *now;
      ++compared;
    };
    for (const double roughness : {20, 200}) {
      trial.choices.options.roughness = roughness;
      check_no_better();
    }
    for (const double survival : {0.9, 0.99}) {
      trial.choices.survivals = {survival};
      check_no_better();
    }
  });
  CHECK(compared > 3 * built_in_names().size());
}
