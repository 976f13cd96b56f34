// Notches, factors on fatigue strength and textbook lines. Expected values were worked by hand
// from the formulas in docs/parts.md.
#include "models/part.hpp"

#include "fatlife/analysis/damage.hpp"
#include "fatlife/analysis/reversal_store.hpp"
#include "fatlife/io/material_library.hpp"
#include "fatlife/material/complete.hpp"

#include "material/textbook.hpp"
#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

Material metal(const std::string& family, double ultimate, const std::string& more = "",
               const std::string& more_tensile = "") {
  return material_from(R"({"family": ")" + family + R"(", "elastic_modulus": 200000, )" + more +
                       R"("tensile": {)" + more_tensile + R"("ultimate_strength": )" +
                       number_text(ultimate) + "}}");
}

const std::string a_line = R"("stress_life": {"amplitude": 200, "cycles": 1e6, "slope": 8}, )";

Load reversed_stress(double amplitude) { return {LoadKind::stress_amplitude, amplitude}; }

double factor_for(const Material& material, const ModelOptions& options) {
  return Predictor(find_model("stress-life"), material, options).strength_factor();
}

std::string part_lines(const Material& material, const ModelOptions& options) {
  const std::array predictors{Predictor(find_model("stress-life"), material, options)};
  std::string text;
  for (const std::string& line : describe_part(predictors)) text += line + "\n";
  return text;
}

}  // namespace

TEST_CASE("the factors for roughness, finish, size and gradient have their published values") {
  const auto rough = [](const Material& material, double height) {
    return factor_for(material, {.roughness = height});
  };
  CHECK(rough(metal("steel", 600, a_line), 100) == printed("0.79007"));
  CHECK(rough(metal("aluminium", 310, a_line), 25) == printed("0.79439"));
  CHECK(rough(metal("steel", 600, a_line + R"("process": "cast", )"), 200) == printed("0.78043"));
  CHECK(rough(metal("cast-iron", 600, a_line, R"("elongation": 0.05, )"), 200) ==
        printed("0.82434"));
  CHECK(rough(metal("cast-iron", 600, a_line, R"("elongation": 0.005, )"), 200) ==
        printed("0.85101"));
  CHECK(factor_for(metal("steel", 520, a_line), {.surface = Surface::ground}) ==
        printed("0.92853"));
  CHECK(factor_for(metal("steel", 520, a_line), {.surface = Surface::forged}) ==
        printed("0.53969"));
  const Material steel = metal("steel", 600, a_line);
  CHECK(factor_for(steel, {.surface = Surface::machined}) == printed("0.82788"));
  CHECK(factor_for(steel, {.loading = Loading::rotating_bending, .diameter = 40}) ==
        printed("0.83561"));
  CHECK(factor_for(steel, {.diameter = 40}) == 1);
  CHECK(FkmMetal::of(steel)->support(0.05) == printed("1.02997"));
  CHECK(FkmMetal::of(steel)->support(0.5) == printed("1.13405"));
  CHECK(FkmMetal::of(steel)->support(4) == printed("1.26810"));
}

TEST_CASE("a factor turns a curve about its point at 1e3 cycles") {
  const Material basquin =
      material_from(R"({"stress_life": {"amplitude": 1000, "cycles": 0.5e6, "b": -0.1}})");
  Material line = basquin;
  line.stress_life->amplitude = 1000 * std::pow(1e6, -0.1);
  CHECK(cycles("stress-life", line, reversed_stress(300)) == printed("84675"));
  CHECK(cycles("stress-life", line, reversed_stress(300), {.strength_factor = 0.8}) ==
        printed("28647"));
}

TEST_CASE("for every model a factor is absent at 1e3 cycles, and whole from 1e6 on") {
  int checked = 0;
  for (const Material& material : {complete(material_m()), load_material("7075-T6")}) {
    for (const ModelInfo* model : all_models()) {
      if (!model->missing(material, {}).empty()) continue;
      const std::string name(model->name);
      for (const auto& [life, share] :
           {std::pair{1e3, 1.0}, {std::pow(10, 4.5), 0.9}, {2e6, 0.81}}) {
        const Load wanted{LoadKind::cycles, life};
        const Prediction specimen = predict(name, material, wanted);
        if (!specimen.cycle || specimen.life.cycles() != relative(life, 1e-4)) continue;
        INFO(name << " at " << life);
        CHECK(cycles(name, material, reversed_stress(share * specimen.cycle->stress.amplitude),
                     {.strength_factor = 0.81}) == relative(life, 1e-3));
        ++checked;
      }
    }
  }
  CHECK(checked >= 20);
}

TEST_CASE("an S-N curve is read at Kf times the nominal stress, unless another rule is asked for") {
  const Material steel = metal("steel", 900, a_line + R"("cyclic": {"K": 1200, "n": 0.2}, )");
  const Load load = reversed_stress(200);
  CHECK(cycles("stress-life", steel, load, {.notch = Notch{3, 0.5}}) == relative(1e6 / 256, 1e-9));
  const Life relieved =
      predict("stress-life", steel, load, {.notch = Notch{3, 0.5, NotchRule::neuber}}).life;
  CHECK(relieved.cycles() > 5 * 1e6 / 256);
  CHECK_HAS(notes_of(relieved), "overstates life");
}

TEST_CASE("the path at a notch root follows Neuber's rule, even beside an S-N curve") {
  const Material steel = metal("steel", 900, a_line + R"("cyclic": {"K": 1200, "n": 0.2}, )");
  const Response root =
      detail::root_response(Predictor(find_model("stress-life"), steel, {.notch = Notch{3}}));
  const LocalState state = root.first_loading(200, Control::stress);
  CHECK(state.stress * root.strain(state) == relative(600.0 * 600 / 200000, 1e-9));
}

TEST_CASE("a long history at a notch does the damage of its cycles, whatever the factor") {
  const Material steel =
      complete(metal("steel", 900, "", R"("yield_strength": 800, )"), Estimator::shigley);
  for (const double factor : {0.6, 1.0, 1.3}) {
    const Predictor predictor(find_model("stress-life"), steel,
                              {.notch = Notch{2}, .strength_factor = factor});
    Random random(3);
    ReversalStore history(100000);
    double expected = 0;
    // Every cycle starts from one valley, so each peak makes a cycle of its own.
    for (std::int64_t i = 0; i < 3000; ++i) {
      const double peak = random.uniform(-200, 320);
      history.add(std::array{Sample{-250, 2 * i}, Sample{peak, 2 * i + 1}});
      const Load load{.kind = LoadKind::stress_amplitude,
                      .value = (peak + 250) / 2,
                      .mean_stress = (peak - 250) / 2};
      expected += 1 / predictor.predict(load).life.cycles().value_or(HUGE_VAL);
    }
    REQUIRE(expected > 0);
    CHECK(history_damage(history, predictor, {}).damage() == relative(expected, 1e-9));
  }
}

TEST_CASE("a handbook's unnotched curve stands in where it has no notched one") {
  Material alloy = load_material("7075-T6");
  alloy.handbook.resize(1);
  const Life notched = predict("handbook", alloy, reversed_stress(200), {.notch = Notch{1.3}}).life;
  CHECK(notched.cycles() == relative(*cycles("handbook", alloy, reversed_stress(260)), 1e-9));
  CHECK_HAS(notes_of(notched), "Kf times the nominal stress");
}

TEST_CASE("an elastic local stress may pass the ultimate strength, and a nominal one may not") {
  Material steel = material_m();
  steel.tensile.ultimate_strength = 700;
  const Load load = reversed_stress(800);
  CHECK(predict("swt", steel, load, {.notch = Notch{}}).life.status() == Status::static_failure);
  const Life local = predict("swt", steel, load, {.notch = Notch{.is_local = true}}).life;
  CHECK(local.status() == Status::ok);
  CHECK(local.cycles() ==
        relative(*cycles("swt", steel, reversed_stress(400), {.notch = Notch{2}}), 1e-9));
}

TEST_CASE("a notch radius works for every family, and a named rule only within its range") {
  for (const auto& [name, family] : family_names) {
    const double q = notch_sensitivity({.radius = 0.5}, metal(std::string(name), 400));
    CHECK(q > 0.4);
    CHECK(q <= 1);
  }
  CHECK_HAS(error_of([] {
              notch_sensitivity({1, SensitivityRule::peterson}, metal("steel", 400));
            }),
            "from 550 to 1520 MPa");
}

TEST_CASE("FKM's line and its Haigh diagram") {
  // M = 0.35 * 0.8 - 0.1, and the limit is 0.45 * 800.
  const Material steel = complete(metal("steel", 800), Estimator::fkm);
  const double m = 0.18;
  for (const auto& [lean, factor] : {std::pair{-1.5, 1 / (1 - m)},
                                     {-0.5, 1 / (1 - 0.5 * m)},
                                     {0.0, 1.0},
                                     {1.0, 1 / (1 + m)},
                                     {1.5, (3 + m) / ((1 + m) * (3 + 1.5 * m))},
                                     {4.0, (3 + m) / (3 * (1 + m) * (1 + m))}}) {
    // The factor keeps the peak under the ultimate strength, and moves the line in parallel.
    const double amplitude = 1.1 * 0.4 * 360 * factor;
    CHECK(cycles("stress-life", steel,
                 {.kind = LoadKind::stress_amplitude,
                  .value = amplitude,
                  .mean_stress = lean * amplitude},
                 {.strength_factor = 0.4}) == relative(1e6 * std::pow(1.1, -5), 1e-9));
  }
}

TEST_CASE("a part that yields gets a caution, even where a textbook line finds no damage") {
  const Material steel =
      complete(metal("steel", 800, "", R"("yield_strength": 400, )"), Estimator::shigley);
  const Life life = predict("stress-life", steel,
                            {.kind = LoadKind::stress_amplitude, .value = 50, .mean_stress = 400})
                        .life;
  CHECK(life.status() == Status::no_damage);
  CHECK_HAS(notes_of(life), "above yield");
}

TEST_CASE("a stress gradient is credited once") {
  const Material steel = complete(metal("steel", 600), Estimator::fkm);
  const ModelOptions bar{.loading = Loading::bending, .diameter = 4};
  CHECK(factor_for(steel, bar) == printed("1.13405"));
  ModelOptions notched = bar;
  notched.notch = Notch{2};
  notched.notch_root = NotchRoot{.radius = 2.3 / 4};
  const Predictor predictor(find_model("stress-life"), steel, notched);
  CHECK(predictor.strength_factor() == 1);
  CHECK(predictor.response().notch()->fatigue_factor() == relative(2 / 1.26810, 1e-5));
}

TEST_CASE("the report names each factor with its source, or says that there is none") {
  const Material steel = metal("steel", 600, a_line);
  CHECK_HAS(part_lines(steel, {}), "No factor");
  const std::string lines =
      part_lines(steel, {.notch = Notch{2}, .surface = Surface::machined, .strength_factor = 0.9});
  CHECK_HAS(lines, "Kf times the nominal stress");
  CHECK_HAS(lines, "machined surface 0.828 (Shigley's ka)");
  CHECK_HAS(lines, "your own factor 0.9");
  CHECK_HAS(
      error_of([] { factor_for(metal("titanium", 900, a_line), {.surface = Surface::forged}); }),
      "`strength_factor`");
}
