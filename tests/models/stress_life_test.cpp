#include "fatlife/io/material_library.hpp"

#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

double life_on_w(double amplitude) { return 1e6 * std::pow(amplitude / 100, -5); }

Load about(double mean, double amplitude) {
  return {.kind = LoadKind::stress_amplitude, .value = amplitude, .mean_stress = mean};
}

}  // namespace

TEST_CASE("each mean-stress correction gives its equivalent amplitude") {
  const Material w =
      material_w(R"({"ultimate_strength": 500, "yield_strength": 400, "fracture_strength": 1000})");
  using enum MeanCorrection;
  for (const auto& [correction, equivalent] : {std::pair{none, 100.0},
                                               {goodman, 100 / 0.6},
                                               {gerber, 100 / 0.84},
                                               {soderberg, 200.0},
                                               {morrow, 125.0},
                                               {swt, std::sqrt(300.0 * 100)},
                                               {walker, std::pow(300, 0.3) * std::pow(100, 0.7)}}) {
    const ModelOptions options{.mean_correction = correction, .walker_exponent = 0.7};
    CHECK(cycles("stress-life", w, about(200, 100), options) ==
          relative(life_on_w(equivalent), 1e-12));
    // A line measured at another R gives its own lives there, whatever the correction.
    Material at_ratio = w;
    at_ratio.stress_life->ratio = 0.1;
    CHECK(cycles("stress-life", at_ratio, {LoadKind::stress_amplitude, 120, 0.1}, options) ==
          relative(life_on_w(120), 1e-12));
  }
}

TEST_CASE("a compressive mean earns credit only when asked") {
  const Material w = material_w(R"({"ultimate_strength": 500})");
  ModelOptions options{.mean_correction = MeanCorrection::goodman};
  CHECK(cycles("stress-life", w, about(-250, 200), options) == relative(life_on_w(200), 1e-12));
  options.compression_credit = true;
  CHECK(cycles("stress-life", w, about(-250, 200), options) ==
        relative(life_on_w(400.0 / 3), 1e-12));
}

TEST_CASE("a static failure and a slipped unit give no life") {
  const Material w = material_w(R"({"ultimate_strength": 500})");
  CHECK(predict("stress-life", w, about(600, 100)).life.status() == Status::static_failure);
  CHECK(predict("stress-life", material_w(), about(0, 5000)).life.status() ==
        Status::static_failure);
  CHECK_HAS(error_of([&] { predict("stress-life", w, about(0, 1e8)); }), "check the units");
}

TEST_CASE("the three Miner rules differ beyond the knee") {
  Material w = material_w();
  w.stress_life->knee_cycles = 1e6;
  CHECK(predict("stress-life", w, about(0, 50)).life.status() == Status::no_damage);
  CHECK(cycles("stress-life", w, about(0, 50), {.miner_rule = MinerRule::elementary}) ==
        relative(32e6, 1e-12));
  CHECK(cycles("stress-life", w, about(0, 50), {.miner_rule = MinerRule::haibach}) ==
        relative(512e6, 1e-12));
}

TEST_CASE("scatter gives log-normal percentiles, and its absence gives none") {
  Material w = material_w();
  CHECK(predict("stress-life", w, about(0, 200), {0.9}).life.status() == Status::unavailable);
  w.stress_life->scatter = 0.2;
  CHECK(cycles("stress-life", w, about(0, 200), {0.9}) ==
        relative(life_on_w(200) * std::pow(10, -1.2815516 * 0.2), 1e-7));
}

TEST_CASE("handbook follows MIL-HDBK-5J, Figs. 3.7.6.1.8(a) and (b)") {
  const Material alloy = load_material("7075-T6");
  const Load load{LoadKind::max_stress, 50 * megapascals_per_ksi, 0.5};
  const double log_life = 18.22 - 7.77 * std::log10(50 * std::pow(0.5, 0.62) - 10.15);
  CHECK(cycles("handbook", alloy, load) == relative(std::pow(10, log_life), 1e-12));
  CHECK(cycles("handbook", alloy, load, {0.95}) ==
        relative(std::pow(10, log_life - 1.6448536 * 0.626), 1e-6));
  CHECK(cycles("handbook", alloy, load, {.notch = Notch{1.6}}) ==
        relative(std::pow(10, 8.26 - 2.62 * std::log10(50 * std::pow(0.5, 0.525) - 15.3)), 1e-12));
  // Beyond the sharpest curve, the stress is raised with Kt.
  Material two_curves = alloy;
  two_curves.handbook.resize(2);
  CHECK(cycles("handbook", two_curves, {LoadKind::max_stress, load.value / 2, 0.5},
               {.notch = Notch{3.2}}) ==
        relative(std::pow(10, 8.26 - 2.62 * std::log10(50 * std::pow(0.5, 0.525) - 15.3)), 1e-12));
  CHECK(predict("handbook", alloy, {LoadKind::max_stress, 60, 0}).life.status() ==
        Status::no_damage);
  CHECK(predict("handbook", alloy, {LoadKind::max_stress, 550, 0.7}).life.status() ==
        Status::extrapolated);
}

TEST_CASE("without a cyclic curve Neuber's rule is elastic up to yield, and then unavailable") {
  const Material w = material_w(R"({"yield_strength": 400})");
  const ModelOptions neuber{.notch = Notch{2, 1, NotchRule::neuber}};
  const Life elastic = predict("stress-life", w, about(0, 100), neuber).life;
  CHECK(elastic.cycles() == relative(life_on_w(200), 1e-12));
  CHECK_HAS(notes_of(elastic), "taken as elastic");
  CHECK(predict("stress-life", w, about(0, 250), neuber).life.status() == Status::unavailable);
}
