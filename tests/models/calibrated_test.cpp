#include "fatlife/models/calibrated.hpp"

#include <fmt/format.h>

#include "fatlife/io/material_library.hpp"
#include "fatlife/io/validation_data.hpp"

#include "models/equations/calibrated_form.hpp"
#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

Material data_sheet(const std::string& family, double modulus, double yield, double ultimate) {
  return material_from(fmt::format(
      R"({{"family": "{}", "elastic_modulus": {},
           "tensile": {{"yield_strength": {}, "ultimate_strength": {}}}}})",
      family, modulus, yield, ultimate));
}

// At u = 1 and r = 1 every trend drops out, and the equations can be worked by hand.
Material unit_steel(Process process = Process::wrought) {
  Material steel = data_sheet("steel", 200e3, 800, 1000);
  steel.process = process;
  return steel;
}

double unit_strain(double life, double long_factor = 1, double short_factor = 1) {
  const CalibratedLife& c = calibrated_constants().life;
  return long_factor * c.strength * 0.005 * std::pow(life / 1e5, -c.slope) +
         short_factor * c.ductility * std::pow(life / 1e3, -0.8);
}

Life estimate(const Material& material, double stress, const ModelOptions& options = {}) {
  return predict("calibrated", material, {LoadKind::stress_amplitude, stress}, options).life;
}

std::optional<double> at_strain(const Material& material, double strain,
                                const ModelOptions& options = {}) {
  return cycles("calibrated", material, {LoadKind::strain_amplitude, strain}, options);
}

double band_of(const Material& material, ModelOptions options = {}) {
  Working working;
  options.survival = 0.95;
  const Predictor predictor(find_model("calibrated"), material, options);
  REQUIRE(predictor.predict({LoadKind::stress_amplitude, 150}, &working).life.cycles());
  const auto step = std::ranges::find(working, "long_life_deviation", &Step::name);
  REQUIRE(step != working.end());
  return step->value;
}

}  // namespace

TEST_CASE(
    "with each alloy left out, the grid's error in stress is under the best textbook line's") {
  double squares = 0;
  double count = 0;
  for (const ValidationCurve& curve : validation_curves()) {
    for (const HandbookPoint& point : grid_points(curve)) {
      const CalibratedConstants& constants = curve.left_out.value();
      REQUIRE(constants.life.strength != calibrated_constants().life.strength);
      const DataSheet sheet = data_sheet_of(curve.data_sheet);
      const CalibratedCurve line(constants.life, sheet);
      const Response response(sheet.modulus, calibrated_cyclic_curve(constants.cyclic, sheet), {});
      const double share = (1 - point.ratio) / 2;
      const double strain = line.strain_at(point.cycles) * std::pow(share, line.mean_exponent());
      const double amplitude = response.first_loading(strain, Control::strain).stress;
      squares += std::pow(100 * std::log(amplitude / share / point.max_stress), 2);
      ++count;
    }
  }
  CHECK(count == 184);
  CHECK(std::sqrt(squares / count) < 23);  // Shigley's line
}

TEST_CASE("the calibrated median and cyclic curve follow the manual's equations") {
  CHECK(at_strain(unit_steel(), unit_strain(1e5)) == relative(1e5, 1e-9));
  CHECK(at_strain(unit_steel(), unit_strain(300)) == relative(300, 1e-9));

  const double proof = calibrated_constants().cyclic.proof * 1000;
  const Prediction at_proof =
      predict("calibrated", unit_steel(), {LoadKind::stress_amplitude, proof});
  CHECK(at_proof.cycle->plastic_strain_amplitude == relative(0.002, 1e-9));
}

TEST_CASE("wrought steel has a knee, below which a cycle still does damage and carries a caution") {
  const double knee = calibrated_constants().life.knee_cycles;
  for (const char* family : {"steel", "stainless"}) {
    const Material steel = data_sheet(family, 200e3, 800, 1000);
    const Load strain{LoadKind::strain_amplitude, unit_strain(knee) / 1.1};
    const Life life = estimate(steel, predict("calibrated", steel, strain).cycle->stress.amplitude);
    CHECK(life.cycles() == relative(knee * std::pow(1.1, 22), 1e-9));
    CHECK(is_doubtful(life.notes()));
    CHECK_FALSE(is_doubtful(estimate(steel, 550).notes()));
  }
  const double light = calibrated_constants().life.light_strength;
  CHECK(at_strain(data_sheet("aluminium", 70e3, 280, 350), unit_strain(1e9, light)) ==
        relative(1e9, 1e-9));
}

TEST_CASE("a strain gets no knee and says so, unless a fatigue limit is given") {
  Material steel = unit_steel();
  const Life life =
      predict("calibrated", steel, {LoadKind::strain_amplitude, unit_strain(5e6)}).life;
  CHECK(life.cycles() == relative(5e6, 1e-9));
  CHECK_HAS(notes_of(life), "no credit for a fatigue limit");

  const Prediction sloping =
      predict("calibrated", steel, {LoadKind::strain_amplitude, unit_strain(1e5)});
  CHECK(estimate(steel, sloping.cycle->stress.amplitude).cycles() == relative(1e5, 1e-9));
  CHECK(notes_of(sloping.life).find("no credit") == std::string::npos);

  steel.tensile.fatigue_limit = 450;
  const Prediction at_limit = predict("calibrated", steel, {LoadKind::stress_amplitude, 450});
  CHECK(at_strain(steel, at_limit.cycle->strain_amplitude) == relative(1e7, 1e-8));
}

TEST_CASE("additive metal is weaker and has no knee, and its finish is counted once") {
  const CalibratedFactors& factors = shipped_estimate().factors;
  const Material printed = unit_steel(Process::additive);
  CHECK(factors.additive < 1);
  CHECK(factors.as_built < 1);
  for (const Surface surface : {Surface::polished, Surface::ground, Surface::machined}) {
    CHECK(at_strain(printed, unit_strain(5e6, factors.additive), {.surface = surface}) ==
          relative(5e6, 1e-9));
  }
  CHECK(at_strain(printed, unit_strain(5e6, factors.additive * factors.as_built),
                  {.surface = Surface::as_built}) == relative(5e6, 1e-9));
  CHECK(is_doubtful(estimate(printed, 400).notes()));
  CHECK(estimate(unit_steel(), 500, {.surface = Surface::machined}).cycles() <
        estimate(unit_steel(), 500).cycles());
}

TEST_CASE("bending earns its credit once, and none at a notch or with a fatigue limit") {
  const double credit = shipped_estimate().factors.bending;
  const ModelOptions bent{.loading = Loading::rotating_bending};
  CHECK(estimate(unit_steel(), 600 * credit, bent).cycles() ==
        relative(*estimate(unit_steel(), 600).cycles(), 1e-9));
  CHECK(estimate(unit_steel(), 300, {.notch = Notch{2}, .loading = Loading::bending}).cycles() ==
        estimate(unit_steel(), 300, {.notch = Notch{2}}).cycles());
  Material tested = unit_steel();
  tested.tensile.fatigue_limit = 450;
  CHECK(estimate(tested, 500, bent).cycles() == estimate(tested, 500).cycles());
}

TEST_CASE("the calibrated curve passes through a given fatigue limit at 1e7 cycles, and says so") {
  for (Material material :
       {unit_steel(), unit_steel(Process::cast), data_sheet("aluminium", 70e3, 280, 350)}) {
    for (const double share : {0.01, 0.2, 0.45, 0.7}) {
      const double limit = share * *material.tensile.ultimate_strength;
      material.tensile.fatigue_limit = limit;
      const Life life = estimate(material, limit);
      CHECK(life.cycles() == relative(1e7, 1e-8));
      CHECK_HAS(notes_of(life), "through the fatigue limit");
    }
  }
}

TEST_CASE("the 95 % life is that of a specimen 1.645 deviations weaker") {
  const CalibratedScatter& scatter = shipped_estimate().scatter;
  const double z = 1.6448536269514722;
  const double strain =
      unit_strain(2e4, std::exp(-z * scatter.wrought), std::exp(-z * scatter.ductility));
  CHECK(at_strain(unit_steel(), strain, {0.95}) == relative(2e4, 1e-8));
}

TEST_CASE("less information, less evidence and a notch each widen the band") {
  const double full = band_of(unit_steel());
  const double bare =
      band_of(material_from(R"({"family": "steel", "tensile": {"ultimate_strength": 1000}})"));
  CHECK(bare > full);
  CHECK(band_of(material_from(R"({"family": "steel", "tensile": {"hardness": 290}})")) > bare);
  CHECK(band_of(data_sheet("titanium", 110e3, 900, 1000)) > full);
  CHECK(band_of(unit_steel(), {.notch = Notch{2}}) > full);
  CHECK(band_of(unit_steel(Process::additive)) > full);
  CHECK(band_of(unit_steel(Process::cast)) > band_of(unit_steel(Process::additive)));
}

TEST_CASE("a family and an ultimate strength are enough, and the notes say what was assumed") {
  const Life life = estimate(
      material_from(R"({"family": "steel", "tensile": {"ultimate_strength": 1000}})"), 550);
  const double yield = 1000 * shipped_estimate().yield.ratio;
  CHECK(life.cycles() ==
        relative(*estimate(data_sheet("steel", 200e3, yield, 1000), 550).cycles(), 1e-9));
  CHECK_HAS(notes_of(life), "wider band");
  CHECK_HAS(notes_of(life), "modulus is typical");
}

TEST_CASE("for any metal, life falls as the load or the survival rises") {
  Random random(15);
  for (int trial = 0; trial < 300; ++trial) {
    const double ultimate = random.uniform(100, 2600);
    Material material = data_sheet("other", 200e3, ultimate * random.uniform(0.2, 1), ultimate);
    material.family = family_names[random.integer(0, family_names.size() - 1)].value;
    material.process = process_names[random.integer(0, 2)].value;
    if (trial % 2 == 0) material.tensile.yield_strength.reset();
    if (trial % 3 == 0) material.tensile.fatigue_limit = ultimate * random.uniform(0.05, 0.7);
    ModelOptions options{.survival = random.uniform(0.002, 0.9)};
    if (trial % 5 == 0) options.surface = Surface::as_built;
    if (trial % 7 == 0) options.loading = Loading::bending;
    if (trial % 11 == 0) options.notch = Notch{random.uniform(1, 4)};
    Load load{LoadKind::max_stress, ultimate * random.uniform(0.05, 0.6), random.uniform(-1, 0.9)};
    const auto life = [&] { return cycles("calibrated", material, load, options).value_or(0); };
    INFO(trial);
    const double first = life();
    load.value *= 1.02;
    const double harder = life();
    options.survival += 0.05;
    CHECK((harder < first || (first == 0 && harder == 0)));
    CHECK((life() < harder || (harder == 0 && life() == 0)));
  }
}

TEST_CASE("outside its evidence the calibrated life is extrapolated") {
  const auto status = [](const Material& material, const Load& load) {
    return predict("calibrated", material, load).life.status();
  };
  const Material steel = unit_steel();
  CHECK(status(steel, {LoadKind::stress_amplitude, 500}) == Status::ok);
  CHECK(status(steel, {LoadKind::stress_amplitude, 100}) == Status::extrapolated);
  CHECK(status(steel, {LoadKind::stress_amplitude, 500, -3}) == Status::extrapolated);
  for (const char* family : {"other", "cast-iron", "nickel", "magnesium", "copper"}) {
    INFO(family);
    CHECK(status(data_sheet(family, 200e3, 800, 1000), {LoadKind::stress_amplitude, 500}) ==
          Status::extrapolated);
  }
  CHECK(status(data_sheet("aluminium", 71e3, 700, 750), {LoadKind::stress_amplitude, 300}) ==
        Status::extrapolated);
  const Life casting = estimate(unit_steel(Process::cast), 400);
  CHECK(casting.status() == Status::extrapolated);
  CHECK_HAS(notes_of(casting), "no casting");
}

TEST_CASE("the calibrated life does not depend on the material's name") {
  Material renamed = load_material("7075-T6");
  renamed.name = "4340";
  const Load load{LoadKind::max_stress, 400, 0};
  CHECK(cycles("calibrated", renamed, load) ==
        cycles("calibrated", load_material("7075-T6"), load));
}
