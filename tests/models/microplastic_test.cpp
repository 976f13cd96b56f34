#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

Material micro_steel(const std::string& elements = R"("true_elastic_limit": 191.3)") {
  return material_from(
      R"({"elastic_modulus": 190250, "tensile": {"yield_strength": 302.7, "reduction_of_area": 0.613},
    "microplastic": {"K": 908.9, "n": 0.331, )" +
      elements + "}}");
}

Load biaxial(double first, double shear, double second = 0) {
  return {.kind = LoadKind::stress_amplitude,
          .value = first,
          .shear_amplitude = shear,
          .second_amplitude = second};
}

}  // namespace

TEST_CASE("microplastic gives the independently computed lives") {
  const Material steel = micro_steel();
  CHECK(cycles("microplastic", steel, {LoadKind::energy, 1}) == printed("637.21"));
  CHECK(cycles("microplastic", steel, biaxial(220, 0)) == printed("5.4959e6"));
  CHECK(cycles("microplastic", steel, biaxial(260, 0)) == printed("2.7405e5"));
  CHECK(cycles("microplastic", steel, biaxial(300, 0)) == printed("4.3358e4"));
  CHECK(cycles("microplastic", steel, biaxial(0, 150)) == printed("2.7709e5"));
  CHECK(cycles("microplastic", steel, biaxial(0, 150), {.section = CrossSection::round_bar}) ==
        printed("1.1847e6"));
}

TEST_CASE("loads with the same von Mises amplitude have the same life") {
  const Material steel = micro_steel();
  CHECK(cycles("microplastic", steel, biaxial(130, 130)) == printed("2.7405e5"));
  CHECK(cycles("microplastic", steel, biaxial(260, 0, 260)) == printed("2.7405e5"));
  CHECK(cycles("microplastic", steel, biaxial(150, 0, -150)) == printed("2.7709e5"));
}

TEST_CASE("a file's own distribution replaces the normal one") {
  const double expected = std::pow(std::log(1 / 0.387) * 190250, 1.331) /
                          (2 * 0.25 * (std::pow(250, 1.331) - std::pow(200, 1.331)));
  CHECK(cycles("microplastic", micro_steel(R"("distribution": [[300, 0.75], [200, 0.25]])"),
               biaxial(250, 0)) == relative(expected, 1e-12));
}

TEST_CASE("a load that a model cannot take is never approximated") {
  CHECK(predict("microplastic", micro_steel(), biaxial(191.3, 0)).life.status() ==
        Status::no_damage);
  CHECK(predict("microplastic", micro_steel(), {LoadKind::max_stress, 260, 0}).life.status() ==
        Status::unavailable);
  const Predictor uniaxial(find_model("morrow"), material_m());
  CHECK(uniaxial.life(uniaxial.response().cycle(biaxial(300, 50))).status() == Status::unavailable);
  CHECK(predict("manson-coffin", material_m(), {LoadKind::energy, 1}).life.status() ==
        Status::unavailable);
}
