// All tests here are synthetic.
#include "fatlife/fitting/material_fits.hpp"
#include "fatlife/io/material_file.hpp"
#include "fatlife/material/compatibility.hpp"
#include "fatlife/support/text.hpp"

#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

std::vector<FatigueTest> strains_alone(const std::vector<std::pair<double, double>>& rows) {
  std::vector<FatigueTest> tests;
  tests.reserve(rows.size());
  for (const auto& [strain, life] : rows)
    tests.push_back({.strain_amplitude = strain, .cycles = life});
  return tests;
}

std::vector<FatigueTest> four_steel_tests() {
  return strains_alone({{0.002, 1.5e5}, {0.003, 2e4}, {0.005, 4000}, {0.01, 500}});
}

constexpr const char* four_steel_tests_csv =
    "strain amplitude (%),cycles\n0.2,150000\n0.3,20000\n0.5,4000\n1,500\n";

StrainLifeFitOptions steel_of(double ultimate) {
  return {.modulus = 200e3, .family = Family::steel, .ultimate_strength = ultimate};
}

// σ'f 1000, b -0.1, ε'f 0.5 and c -0.6.
double known_strain(double reversals) {
  return 1000 / 200e3 * std::pow(reversals, -0.1) + 0.5 * std::pow(reversals, -0.6);
}

}  // namespace

TEST_CASE("a fit of total strains matches SciPy's minimum of the same sum") {
  const StrainLife steel =
      fit_strain_life(four_steel_tests(), steel_of(600)).material.strain_life.value();
  CHECK(steel.strength_coefficient == printed("867.9"));
  CHECK(steel.strength_exponent == printed("-0.08086"));
  CHECK(steel.ductility_coefficient == printed("0.3023"));
  CHECK(steel.ductility_exponent == printed("-0.5224"));
  const StrainLife light =
      fit_strain_life(strains_alone({{0.005, 9000}, {0.008, 700}, {0.012, 150}}),
                      {.modulus = 70e3, .family = Family::aluminium, .ultimate_strength = 500})
          .material.strain_life.value();
  CHECK(light.strength_coefficient == printed("809.3"));
  CHECK(light.ductility_exponent == printed("-0.6666"));
}

TEST_CASE("many tests of total strain give their own lives, whatever the estimate") {
  Random random(9);
  std::vector<FatigueTest> tests;
  for (int i = 0; i < 400; ++i) {
    const double reversals = std::pow(10, random.uniform(2, 7));
    tests.push_back({.strain_amplitude = known_strain(reversals),
                     .cycles = reversals / 2 * std::pow(10, 0.05 * random.normal())});
  }
  const StrainLife found =
      fit_strain_life(tests, steel_of(GENERATE(500, 900))).material.strain_life.value();
  // Total strains fix the sum of the two lines, and hardly how it is split.
  for (const double reversals : {3e2, 3e3, 3e4, 3e5, 3e6})
    CHECK(strain_life_curve(found, 200e3).solve(known_strain(reversals)) ==
          relative(reversals, 0.05));
}

TEST_CASE("a known cyclic curve gives the stresses that the tests lack") {
  std::vector<FatigueTest> tests;
  for (const double reversals : {2e2, 3e3, 2e4, 1e5, 3e6})
    tests.push_back({.strain_amplitude = known_strain(reversals), .cycles = reversals / 2});
  const StrainLifeFit fit = fit_strain_life(
      tests, {.modulus = 200e3, .cyclic = Cyclic{1000 / std::pow(0.5, 1.0 / 6), 1.0 / 6}});
  CHECK(fit.stress_origin == Origin::derived);
  CHECK(fit.material.strain_life->strength_coefficient == relative(1000, 1e-6));
  CHECK(fit.material.strain_life->ductility_exponent == relative(-0.6, 1e-6));
  CHECK(material_json(fit.material).find("cyclic") == std::string::npos);
}

TEST_CASE("a fit of total strains leaves out runouts and mean stresses") {
  std::vector<FatigueTest> tests = four_steel_tests();
  tests.push_back({.strain_amplitude = 0.001, .cycles = 1e6, .is_runout = true});
  tests.push_back({.mean_stress = 200, .strain_amplitude = 0.002, .cycles = 9000});
  const StrainLifeFit fit = fit_strain_life(tests, steel_of(600));
  CHECK(fit.material.strain_life->strength_coefficient == printed("867.9"));
  CHECK_HAS(join(fit.remarks), "runouts: test 5");
  CHECK_HAS(join(fit.remarks), "amplitude: test 6");
}

TEST_CASE("a fit of total strains says what it lacks, and what it doubts") {
  const auto refusal = [](const std::vector<FatigueTest>& tests,
                          const StrainLifeFitOptions& options) {
    return error_of([&] { fit_strain_life(tests, options); });
  };
  CHECK_HAS(refusal(four_steel_tests(), {.modulus = 200e3}), "`family` and `ultimate`");
  CHECK_HAS(refusal(four_steel_tests(), steel_of(2400)), "above 1 % of the modulus");
  CHECK_HAS(refusal(strains_alone({{0.004, 5e3}, {0.004, 7e3}}), steel_of(600)), "two or more");
  CHECK_HAS(refusal(strains_alone({{0.004, 5e3}, {0.005, 6e3}, {0.007, 8e3}}), steel_of(600)),
            "do not fall");
  CHECK_HAS(refusal(four_steel_tests(),
                    {.modulus = 200e3, .enforce_compatibility = true, .cyclic = Cyclic{1000, 0.1}}),
            "`compatible`");
  std::vector<FatigueTest> mixed = four_steel_tests();
  mixed[0].stress_amplitude = 300;
  CHECK_HAS(refusal(mixed, steel_of(600)), "test 2 lacks its stress");

  std::vector<FatigueTest> tenth = four_steel_tests();
  CHECK(fit_strain_life(tenth, steel_of(600)).warnings.empty());
  for (FatigueTest& test : tenth) *test.strain_amplitude /= 10;
  CHECK_HAS(join(fit_strain_life(tenth, steel_of(600)).warnings), "unlike those of other metals");
}

TEST_CASE("lives from a fit of total strains say that its stresses are estimated") {
  const Sandbox box;
  box.write("t.csv", four_steel_tests_csv);
  const Run run = box.run(
      "fatlife fit strain-life t.csv --modulus 200GPa --family steel --ultimate 600 -o m.json "
      "--plot fit.svg && fatlife predict --material m.json --stress-amplitude 350");
  CHECK(run.code == 0);
  CHECK_HAS(run.err, "the tests give no stresses");
  CHECK_HAS(run.out, "with estimated");
  CHECK(box.read("m.json").find("cyclic") == std::string::npos);
  CHECK_HAS(box.read("fit.svg"), "total, tests");
}

TEST_CASE("a fit of total strains owes nothing to the constants that it replaces") {
  const Sandbox box;
  box.write("t.csv", four_steel_tests_csv);
  const Run run = box.run(
      "fatlife fit strain-life t.csv --modulus 200GPa --family steel --ultimate 400 -o m.json && "
      "fatlife fit strain-life t.csv --into m.json --ultimate 600 --family aluminium");
  CHECK(material_from(box.read("m.json")).strain_life->strength_coefficient == printed("867.9"));
  CHECK_HAS(run.err, "--family is not used: the material stays steel");
}
