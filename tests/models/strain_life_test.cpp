// "Computed" values were worked out apart from this project, from the equations in docs/models.md.
#include "fatlife/io/material_library.hpp"
#include "fatlife/material/complete.hpp"

#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

Material strain_life_material(double modulus, StrainLife life, Cyclic cyclic) {
  return complete({.elastic_modulus = modulus, .cyclic = cyclic, .strain_life = life});
}

Material ductile_steel() {
  return material_from(R"({"family": "steel", "elastic_modulus": 200000,
    "tensile": {"ultimate_strength": 800, "fracture_strength": 1200, "reduction_of_area": 0.5}})");
}

}  // namespace

TEST_CASE("material M gives the computed lives") {
  const Material m = material_m();
  const Load reversed{LoadKind::max_stress, 400, -1};
  const Load tensile{LoadKind::max_stress, 600, 0.1};
  CHECK(cycles("manson-coffin", m, reversed) == printed("1637.135"));
  CHECK(cycles("morrow", m, reversed) == printed("1637.135"));
  CHECK(cycles("swt", m, reversed) == printed("2017.337"));
  CHECK(cycles("halford-morrow", m, reversed) == printed("1759.632"));
  CHECK(cycles("manson-coffin", m, tensile) == printed("71930.28"));
  CHECK(cycles("morrow", m, tensile) == printed("23593.15"));
  CHECK(cycles("swt", m, tensile) == printed("10468.68"));
  CHECK(cycles("halford-morrow", m, tensile) == printed("51113.12"));
  CHECK(cycles("manson-coffin", m, {LoadKind::strain_amplitude, 0.02}) == printed("138.0856"));
  CHECK_HAS(notes_of(predict("manson-coffin", m, tensile).life), "ignores mean stress");
  CHECK(notes_of(predict("manson-coffin", m, {LoadKind::max_stress, 300, -1}).life) ==
        "no ultimate strength is known, so static failure is not checked\n");
  CHECK(predict("swt", m, {LoadKind::max_stress, -10, 30}).life.status() == Status::no_damage);
}

TEST_CASE("swt under strain control matches the manual of the reliability package") {
  const Material steel = strain_life_material(210e3, {1000, -0.1, 1.1, -0.6}, {1200, 0.2});
  const Prediction result =
      predict("swt", steel, {LoadKind::strain_amplitude, 0.0039, -0.0029 / 0.0049});
  CHECK(result.cycle->stress.max == printed("377.970"));
  CHECK(result.life.cycles() == printed("13771.39"));
}

TEST_CASE("a notch matches Modarres et al. (2017), Example 2.8") {
  const Material steel = strain_life_material(210e3, {1160, -0.081, 1.1, -0.65}, {1060, 0.14});
  const Prediction result =
      predict("swt", steel, {LoadKind::stress_amplitude, 375}, {.notch = Notch{2.41, 0.9857}});
  CHECK(result.cycle->stress.max == printed("506.729"));
  CHECK(result.life.cycles() == printed("2919.9"));
}

TEST_CASE("a notch matches Lee et al. (2005), chapter 5") {
  const Material steel = strain_life_material(207e3, {886, -0.14, 0.28, -0.5}, {1240, 0.27});
  const Prediction result =
      predict("manson-coffin", steel, {LoadKind::stress_amplitude, 100}, {.notch = Notch{2.53}});
  CHECK(result.cycle->stress.max == printed("182"));
  CHECK(result.cycle->strain_amplitude == printed("0.00170"));
  CHECK(2 * result.life.cycles().value() == printed("1.08e5"));
}

TEST_CASE("the formulas of Klysz give the computed lives") {
  const Load load{LoadKind::strain_amplitude, 0.005};
  const Life estimated =
      predict("manson-coffin", complete(ductile_steel(), Estimator::universal_slopes), load).life;
  CHECK(estimated.cycles() == printed("4834.64"));
  CHECK_HAS(notes_of(estimated), "estimated");
  CHECK(cycles("langer", ductile_steel(), load) == printed("2597.60"));
  CHECK(cycles("langer", ductile_steel(), {LoadKind::strain_amplitude, 0.005, 0}) ==
        printed("1995.96"));
  CHECK(cycles("machutov", ductile_steel(), load) == printed("2095.82"));
  // With the margin the reduction of area is 40 %: (ln(1/0.6) / (4 (0.005 - 0.0016)))^2
  CHECK(cycles("langer", ductile_steel(), load, {.ductility_margin = true}) == printed("1410.8"));
  CHECK(predict("langer", ductile_steel(), {LoadKind::strain_amplitude, 0.0015}).life.status() ==
        Status::no_damage);
  CHECK(predict("langer", ductile_steel(), {LoadKind::stress_amplitude, 400}).life.status() ==
        Status::unavailable);
}

TEST_CASE("the materials of Atzori and of Bedkowski give the computed lives") {
  CHECK(cycles("halford-morrow", load_material("304L"), {LoadKind::energy, 1}) ==
        printed("29624.06"));
  CHECK(cycles("manson-coffin", load_material("10HNAP"), {LoadKind::strain_amplitude, 0.006}) ==
        printed("1225.27"));
  CHECK(cycles("manson-coffin", load_material("PA6"), {LoadKind::strain_amplitude, 0.007}) ==
        printed("340.03"));
  CHECK(cycles("energy-parameter", load_material("10HNAP"), {LoadKind::energy, 0.45}) ==
        printed("13158.62"));
  CHECK(cycles("energy-parameter", load_material("10HNAP"), {LoadKind::energy, 1}) ==
        printed("2144.92"));
  CHECK_HAS(notes_of(predict("energy-parameter", load_material("PA6"), {LoadKind::energy, 1}).life),
            "cyclically unstable");
}

TEST_CASE("with compatible constants the energy models equal manson-coffin at R = -1") {
  const Material steel = load_material("304L");
  const Load load{LoadKind::strain_amplitude, 0.006};
  for (const char* model : {"swt", "halford-morrow", "strain-energy", "energy-parameter"}) {
    CHECK(cycles(model, steel, load) ==
          relative(cycles("manson-coffin", steel, load).value(), 1e-10));
  }
}

TEST_CASE("the notch energy of a smooth elastic bar gives the life of its stress") {
  const Material steel = load_material("4340");
  const double amplitude = 250;  // plastic energy is 0.03 % of the elastic
  const double energy = 2 * amplitude * 2 * amplitude / (2 * *steel.elastic_modulus);
  CHECK(cycles("strain-energy", steel, {LoadKind::notch_energy, energy}) ==
        relative(cycles("strain-energy", steel, {LoadKind::stress_amplitude, amplitude}).value(),
                 0.01));
  CHECK(predict("strain-energy", steel, {LoadKind::notch_energy, 1, 0}).life.status() ==
        Status::unavailable);
  CHECK(predict("swt", steel, {LoadKind::notch_energy, 1}).life.status() == Status::unavailable);
}

TEST_CASE("a measured energy curve wins over a derived one, and has a threshold") {
  Material alloy = load_material("PA6");
  alloy.energy_parameter = {.amplitude = 0.1, .cycles = 1e6, .slope = 3};  // synthetic
  const Life life = predict("energy-parameter", alloy, {LoadKind::energy, 0.2}).life;
  CHECK(life.cycles() == relative(125'000, 1e-12));
  CHECK(life.notes().empty());
  CHECK(cycles("energy-parameter", alloy, {LoadKind::energy, 0.05}, {.threshold = 0.4}) ==
        relative(8e6, 1e-12));
  CHECK(predict("energy-parameter", alloy, {LoadKind::energy, 0.05}, {.threshold = 0.6})
            .life.status() == Status::no_damage);
}
