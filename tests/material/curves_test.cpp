#include "fatlife/io/material_library.hpp"
#include "fatlife/material/checks.hpp"
#include "fatlife/material/compatibility.hpp"
#include "fatlife/material/complete.hpp"
#include "fatlife/material/static_curve.hpp"
#include "fatlife/support/text.hpp"

#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

TEST_CASE("Eqs. 54 and 55 give the alpha of Kassapoglou's Table 1 within 1 %") {
  const auto [name, alpha, refitted_n] =
      GENERATE(table<const char*, double, const char*>({{"7075-T6", 5.648, "5.959"},
                                                        {"6061-T6", 5.688, "6.001"},
                                                        {"Ti-6Al-4V", 4.59, "4.949"},
                                                        {"4340", 3.449, "3.540"}}));
  const Material material = load_material(name);
  const double modulus = *material.elastic_modulus;
  const YieldPoint yield{*material.kassapoglou.yield_stress, *material.kassapoglou.yield_strain,
                         *material.kassapoglou.yield_slope};
  CHECK(yield_curve_exponent(modulus, yield) == relative(alpha, 0.01));
  const double bend = yield_curve_coefficient(modulus, yield) *
                      std::pow(yield.strain, yield_curve_exponent(modulus, yield));
  CHECK(modulus * yield.strain + bend == relative(yield.stress, 1e-12));
  CHECK(fit_micro_yield(modulus, yield).value().exponent == printed(refitted_n));
}

TEST_CASE("the K that Table 1 prints for 6061-T6 is refused") {
  CHECK_HAS(
      error_of([] {
        material_from(
            R"({"elastic_modulus": 67800, "kassapoglou": {"toughness": 45.48, "yield_stress": 294.4,
                "yield_strain": 0.0052, "yield_slope": 4136, "K": 5.47e12, "n": 5.76}})");
      }),
      "plastic strain of 0.135 at yield");
}

TEST_CASE("304L follows from Atzori's principal parameters: Table 1 and section 4") {
  const Material steel = load_material("304L");
  const StrainLife& life = steel.strain_life.value();
  CHECK(life.provenance.origin == Origin::derived);
  CHECK(life.strength_exponent == printed("-0.127"));
  CHECK(life.ductility_exponent == printed("-0.379"));
  CHECK(life.strength_coefficient == printed("1048"));
  CHECK(life.ductility_coefficient == printed("0.093"));
  CHECK(steel.energy_life.coefficient == printed("260"));
  CHECK(*steel.energy_life.coefficient / plastic_energy_curve(life, *steel.cyclic).coefficient ==
        printed("3.56"));
  CHECK(control_radius(steel) == printed("0.10"));
}

TEST_CASE("compatibility runs both ways") {
  const StrainLife life = *material_m().strain_life;
  const StrainLife back =
      compatible_strain_life(compatible_loop_energy(life, 0.7), compatible_cyclic(life), 0.7);
  CHECK(back.strength_coefficient == relative(1000, 1e-12));
  CHECK(back.strength_exponent == relative(-0.1, 1e-12));
  CHECK(back.ductility_coefficient == relative(0.5, 1e-12));
  CHECK(back.ductility_exponent == relative(-0.6, 1e-12));
}

TEST_CASE("given curves that contradict each other get a warning") {
  Material material = material_m();
  material.cyclic = {1122.5, 1.0 / 6};  // n' = b/c and K' = σ'f / ε'f^n'
  material.energy_life = {};
  material = complete(material);
  CHECK(material_warnings(material).empty());
  material.cyclic->strength_coefficient = 1800;
  CHECK_HAS(join(material_warnings(material)), "cyclic and strain_life contradict each other");
}

// Expected values are the output of lcf-strain-life 0.2.0.
TEST_CASE("the estimators agree with an independent implementation") {
  struct Case {
    Estimator estimator;
    Family family;
    double modulus, ultimate, sigma_f, b, epsilon_f, c;
  };
  using enum Estimator;
  for (const Case& expected :
       {Case{uniform_material_law, Family::steel, 200e3, 800, 1200, -0.087, 0.51625, -0.58},
        Case{uniform_material_law, Family::steel, 200e3, 1200, 1800, -0.087, 0.36875, -0.58},
        Case{uniform_material_law, Family::aluminium, 71700, 561, 936.87, -0.095, 0.35, -0.69},
        Case{medians, Family::steel, 200e3, 800, 1200, -0.09, 0.45, -0.59},
        Case{medians, Family::aluminium, 71700, 561, 1065.9, -0.11, 0.28, -0.66}}) {
    Material material{.family = expected.family, .elastic_modulus = expected.modulus};
    material.tensile.ultimate_strength = expected.ultimate;
    const StrainLife life = complete(material, expected.estimator).strain_life.value();
    CHECK(life.provenance.origin == Origin::estimated);
    CHECK(life.strength_coefficient == relative(expected.sigma_f, 1e-12));
    CHECK(life.strength_exponent == expected.b);
    CHECK(life.ductility_coefficient == relative(expected.epsilon_f, 1e-12));
    CHECK(life.ductility_exponent == expected.c);
  }
}

TEST_CASE("Eq. 15 of Klysz estimates the hardening exponent of a ductile steel only") {
  Material steel = load_material("C1020");
  // 0.75 lg(92.55/30.87) / lg(ln(1/0.387) / (30.87/19400 + 0.002)), by hand
  CHECK(estimate_cyclic_exponent(steel).value().hardening_exponent == printed("0.1476"));
  steel.tensile.yield_strength = 0.9 * *steel.tensile.ultimate_strength;
  CHECK_FALSE(estimate_cyclic_exponent(steel));
}

TEST_CASE("an estimate never replaces a given constant") {
  CHECK(complete(load_material("4340"), Estimator::medians).strain_life->strength_coefficient ==
        1879);
}

TEST_CASE("a curve of the yield region alone gives no toughness") {
  const Material material = material_from(R"({"elastic_modulus": 70000,
    "tensile": {"ultimate_strength": 400, "curve": [[0, 0], [0.004, 280], [0.01, 310]]}})");
  CHECK(material.kassapoglou.yield_stress ==
        printed("290.77"));  // where 280 + 5000 (e - 0.004) = 70000 (e - 0.002)
  CHECK_FALSE(material.kassapoglou.toughness);
}
