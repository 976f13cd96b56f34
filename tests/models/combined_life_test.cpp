#include "support/planes.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

double life_of(const std::string& model, const Load& load, const ModelOptions& options = {}) {
  return cycles(model, shaft_steel(), load, options).value();
}

std::string notes_for(const std::string& model, const Load& load,
                      const ModelOptions& options = {}) {
  return notes_of(predict(model, shaft_steel(), load, options).life);
}

ModelOptions reduced(Equivalent kind, MeanCorrection correction = MeanCorrection::usual) {
  ModelOptions options{.mean_correction = correction};
  options.equivalent = kind;
  return options;
}

// The line through two points of an S-N curve.
Material line_material(double at_thousand, double at_million, double ultimate) {
  Material material;
  material.tensile.ultimate_strength = ultimate;
  material.stress_life = StressLife{at_million, 1e6, 3 / std::log10(at_thousand / at_million)};
  return material;
}

}  // namespace

TEST_CASE("a reversed uniaxial load gives back the uniaxial life, alone or through the search") {
  Material data_sheet;
  data_sheet.family = Family::steel;
  data_sheet.elastic_modulus = 205000;
  data_sheet.tensile = {.yield_strength = 500, .ultimate_strength = 750};
  Random random(5);
  for (int trial = 0; trial < 30; ++trial) {
    const std::string model = plane_models.at(trial % 5);
    const bool is_estimate = trial % 5 < 3 && trial % 2 == 0;
    const std::string uniaxial = is_estimate          ? "calibrated"
                                 : model == "findley" ? "stress-life"
                                 : trial % 5 < 2      ? "manson-coffin"
                                                      : model;
    INFO(model << " against " << uniaxial << ", trial " << trial);
    const Material material = is_estimate ? data_sheet : shaft_steel();
    ModelOptions options;
    if (trial % 3 == 1) options.notch = Notch{1.8};
    if (trial % 4 < 2) options.strength_factor = 0.8;
    Load load = trial % 3 == 2 ? strains(random.uniform(0.002, 0.01), 0)
                               : stresses(random.uniform(220, 380), 0);
    const double expected = cycles(uniaxial, material, load, options).value();
    CHECK(cycles(model, material, load, options) == relative(expected, 1e-9));
    (trial % 3 == 2 ? load.shear_strain_amplitude : load.shear_amplitude) = 1e-9 * load.value;
    CHECK(cycles(model, material, load, options) == relative(expected, 1e-5));
  }
}

TEST_CASE("a uniaxial cycle with a mean has the life that the search finds") {
  for (const std::string model : plane_models) {
    for (const double mean : {-80.0, 120.0}) {
      INFO(model << ", mean " << mean);
      CHECK(life_of(model, stresses(260, 1e-7, 0, mean)) ==
            relative(life_of(model, stresses(260, 0, 0, mean)), 1e-5));
    }
  }
}

TEST_CASE("findley reads the S-N line at the reversed stress of equal parameter") {
  // Reversed axial stress has the parameter 134.4031/200 of its amplitude.
  const auto expected = [](double parameter) { return 1e6 * std::pow(134.4031 / parameter, 8); };
  const Predictor findley(find_model("findley"), shaft_steel());
  const CombinedPrediction in_phase = predict_combined(findley, stresses(200, 100));
  CHECK(in_phase.prediction.life.cycles() == relative(expected(177.6482), 1e-5));
  CHECK(in_phase.plane.value().parameter == printed("177.6482"));
  CHECK(in_phase.non_proportionality == 0);
  CHECK(predict_combined(findley, stresses(200, 0, 0, 100)).plane.value().parameter ==
        printed("154.6586"));
  // At σ_a = 2 τ_a and 90°, every plane round the surface has the shear τ_a, and x the most
  // tension.
  const CombinedPrediction out_of_phase = predict_combined(findley, stresses(200, 100, 90));
  CHECK(out_of_phase.plane.value().parameter == relative(100 + 0.3 * 200, 1e-6));
  CHECK(out_of_phase.plane.value().normal == Vector3{1, 0, 0});
  CHECK(out_of_phase.non_proportionality == within(std::sqrt(3) / 2, 1e-12));
  CHECK(life_of("findley", stresses(100, 50), {.notch = Notch{2}}) ==
        relative(expected(177.6482), 1e-5));
}

TEST_CASE("Shigley's problem 6-15: reversed torsion by von Mises") {
  const Material steel = line_material(0.9 * 551, 276, 551);
  CHECK(cycles("stress-life", steel, stresses(0, 207), reduced(Equivalent::von_mises)) ==
        relative(45770, 2e-4));
}

TEST_CASE("Shigley's problem of a compressive mean with a mean shear, by von Mises and Goodman") {
  const Predictor predictor(find_model("stress-life"), line_material(900, 312.3, 1000),
                            reduced(Equivalent::von_mises, MeanCorrection::goodman));
  const CombinedPrediction found =
      predict_combined(predictor, stresses(141.8, 134.5, 0, -236.4, 224.1));
  CHECK(found.equivalent.value().amplitude == printed("272.7"));
  CHECK(found.equivalent.value().mean() == printed("454.5"));
  // By hand from these rounded inputs. The printed 46,420 is what a limit of 312.35 MPa gives.
  CHECK(found.prediction.life.cycles() == printed("46389.8"));
}

TEST_CASE("an equivalent is the textbook's, of stresses or of strains") {
  CHECK(life_of("stress-life", stresses(160, 60), reduced(Equivalent::principal)) ==
        relative(1e6 * std::pow(200 / 180.0, 8), 1e-9));
  // Out of phase the largest value is the larger of σ_a and √3 τ_a.
  CHECK(life_of("stress-life", stresses(200, 100, 90), reduced(Equivalent::von_mises)) ==
        relative(1e6, 1e-9));
  // At 400 MPa material M has the strains 0.002 and 1/243; in torsion they count 2.6 and 3 times.
  CHECK(life_of("manson-coffin", strains(0, (2.6 * 0.002 + 3 / 243.0) / std::sqrt(3)),
                reduced(Equivalent::von_mises)) == printed("1637.135"));
}

TEST_CASE("a mean shear never lengthens a life") {
  Random random(6);
  for (int trial = 0; trial < 42; ++trial) {
    const std::string model = trial % 7 < 5 ? plane_models.at(trial % 7) : "stress-life";
    const ModelOptions options = trial % 7 < 5    ? ModelOptions{}
                                 : trial % 7 == 5 ? reduced(Equivalent::von_mises)
                                                  : reduced(Equivalent::principal);
    Load load = stresses(random.uniform(120, 250), random.uniform(20, 120), 90 * (trial % 3),
                         random.uniform(-60, 100));
    INFO(model << ", trial " << trial);
    const double plain = life_of(model, load, options);
    load.mean_shear = random.uniform(-80, 80);
    CHECK(life_of(model, load, options) <= plain * (1 + 1e-9));
  }
  CHECK(life_of("findley", stresses(0, 150, 0, 0, 100)) <
        0.9 * life_of("findley", stresses(0, 150)));
  CHECK_HAS(notes_for("swt", stresses(200, 100, 0, 0, -50)), "mean shear would lengthen");
}

TEST_CASE("the stress for a wanted life is found with the shear as given") {
  const Predictor predictor(find_model("findley"), shaft_steel());
  Load load = stresses(life_of("findley", stresses(180, 90, 60)), 90, 60);
  load.kind = LoadKind::cycles;
  const CombinedPrediction found = predict_combined(predictor, load);
  CHECK(found.prediction.cycle.value().stress.amplitude == relative(180, 1e-6));
  CHECK(found.plane.has_value());
}

TEST_CASE("a criterion is doubted where it is known to be unsafe") {
  const std::string unsafe = "overestimates life out of phase";
  for (const std::string model : {"swt", "energy-parameter"}) {
    CHECK_HAS(notes_for(model, strains(0.003, 0.005, 90)), unsafe);
    CHECK(notes_for(model, strains(0.003, 0.005)).find(unsafe) == std::string::npos);
  }
  CHECK_HAS(notes_for("morrow", strains(0.003, 0.005, 90), reduced(Equivalent::von_mises)), unsafe);
  CHECK(notes_for("fatemi-socie", strains(0.003, 0.005, 90)).find(unsafe) == std::string::npos);
  CHECK_HAS(notes_for("brown-miller", stresses(200, 100, 0, 50)), "ignores mean stress");
  CHECK_HAS(notes_for("findley", stresses(10, 5, 0, 300)), "however small the cycle");
  CHECK_HAS(notes_for("findley", stresses(300, 200)), "above yield");
  CHECK_HAS(notes_for("fatemi-socie", stresses(200, 100, 90), {.notch = Notch{2.5}}),
            "at a notch out of phase");
}

TEST_CASE("a combined load that cannot be rated says why") {
  CHECK_HAS(notes_for("fatemi-socie", strains(0.003, 0.003), {.notch = Notch{2}}),
            "takes nominal stresses");
  CHECK(predict("findley", shaft_steel(), stresses(100, 100, 90, 0, 450)).life.status() ==
        Status::static_failure);
  CHECK(predict("findley", shaft_steel(), stresses(0, 0, 0, 100, 100)).life.status() ==
        Status::no_damage);
  Load mixed = strains(0.003, 0);
  mixed.shear_amplitude = 100;
  CHECK(predict("fatemi-socie", shaft_steel(), mixed).life.status() == Status::unavailable);
  CHECK(predict("findley", material_w(), strains(0.001, 0.001)).life.status() ==
        Status::unavailable);
}
