// The built-in materials, their names, and the hints for a material file.
#include "fatlife/io/handbook_figures.hpp"
#include "fatlife/io/material_library.hpp"
#include "fatlife/material/checks.hpp"
#include "fatlife/support/text.hpp"
#include "fatlife/units/units.hpp"

#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

std::optional<double> handbook_life(const std::string& name, double max_ksi, double ratio) {
  return cycles("handbook", load_material(name),
                {LoadKind::max_stress, max_ksi * megapascals_per_ksi, ratio});
}

}  // namespace

TEST_CASE("a grade is found under its usual names, but a condition is never guessed") {
  for (const auto& [typed, name] : {std::pair{"AISI 4140", "4140"},
                                    {"42CrMo4", "4140"},
                                    {"sae1045", "1045"},
                                    {"1.4301", "304"},
                                    {"St 52-3", "S355"},
                                    {"EN-GJS-400-15", "GGG-40"},
                                    {"Al 7075 T6", "7075-T6"},
                                    {"17-4 PH H900", "17-4PH-H900"},
                                    {"Ti64", "Ti-6Al-4V"}})
    CHECK(find_material(typed).path == name);
  CHECK_HAS(error_of([] { find_material("7075"); }), "are 7075-T6, 7075-T6-sheet.");
  CHECK_HAS(error_of([] { find_material("2014-T4"); }), "is 2014-T6.");
  CHECK(error_of([] { find_material("Inconel 718"); }).find("nearest") == std::string::npos);
}

TEST_CASE("each equation of a figure serves its own ratios") {
  CHECK(handbook_life("4130-normalized", 60, -1) == printed("8.0e4"));
  CHECK(handbook_life("4130-normalized", 90, 0) ==
        relative(std::pow(10, 9.65 - 2.85 * std::log10(90 - 61.3)), 1e-9));
  CHECK(handbook_life("Custom455-H950", 200, 0.5) ==
        relative(std::pow(10, 85.9 - 34.7 * std::log10(200)), 1e-9));
  // 300M at R = 0.2: the amplitude is 80 ksi and the mean 120.
  CHECK(handbook_life("300M", 200, 0.2) ==
        relative(std::pow(10, 14.8 - 5.38 * std::log10(80 + 0.48 * 120 - 63.8)), 1e-9));
}

TEST_CASE("between two equations life neither jumps nor falls as R rises") {
  for (const auto& [name, stress] :
       {std::pair{"4130-normalized", 80.0}, {"Custom455-H950", 170.0}}) {
    double before = handbook_life(name, stress, -1).value();
    for (int step = 1; step <= 1000; ++step) {
      CAPTURE(name, step);
      const double life = handbook_life(name, stress, -1 + step * 1e-3).value();
      REQUIRE(life >= before);
      REQUIRE(life < 1.1 * before);
      before = life;
    }
  }
}

TEST_CASE("every built-in equation is scored, and gives back its own points") {
  for (const ValidationCurve& curve : handbook_curves()) {
    INFO(curve.curve.figure);
    ModelOptions options;
    if (curve.set == PointSet::notched) options.notch = Notch{*curve.curve.kt};
    // Alone, since a curve for a milder notch is taken wherever it gives a shorter life.
    std::vector<HandbookCurve> alike = load_material(curve.material).handbook;
    std::erase_if(alike, [&](const HandbookCurve& each) {
      return each.kt.value_or(1) != curve.curve.kt.value_or(1);
    });
    const Predictor predictor(find_model("handbook"), {.handbook = alike}, options);
    const std::vector<FatigueTest> points = grid_tests(curve);
    CHECK(points.size() >= 3);
    for (const FatigueTest& point : points)
      CHECK(compare(predictor, point, {}).predicted == relative(point.cycles, 1e-9));
  }
}

TEST_CASE("an A4 with no unit is warned of, and curves for one Kt may not share a ratio") {
  const auto warnings = [](const std::string& a4) {
    return join(material_warnings(material_from(
        R"({"handbook": [{"A1": 18.22, "A2": 7.77, "A3": 0.62, "A4": )" + a4 + "}]}")));
  };
  CHECK_HAS(warnings("10.15"), "\"10.15 ksi\"");
  CHECK(warnings("\"10.15 ksi\"").empty());
  CHECK(warnings("\"70 MPa\"").empty());
  CHECK_HAS(error_of([] {
              material_from(R"({"handbook": [{"A1": 9, "A2": 3, "A3": 0.5, "min_R": -1, "max_R": 0},
                                {"A1": 9, "A2": 3, "A3": 0.5, "min_R": 0, "max_R": 0.5}]})");
            }),
            "two curves for kt 1");
}

TEST_CASE("a hint knows the field's words, or says nothing") {
  const auto error = [](const std::string& json) { return error_of([&] { material_from(json); }); };
  CHECK_HAS(error(R"({"Rm": 510})"), "\"ultimate_strength\", inside \"tensile\"");
  CHECK_HAS(error(R"({"tensile": {"UTS": 510}})"), "\"ultimate_strength\"");
  CHECK_HAS(error(R"({"tensile": {"Rp0.2": 355}})"), "\"yield_strength\"");
  CHECK_HAS(error(R"({"E": 210000})"), "\"elastic_modulus\"");
  CHECK_HAS(error(R"({"tensile": {"yeild_strength": 355}})"), "\"yield_strength\"");
  CHECK(error(R"({"density": 7.85})").find("did you mean") == std::string::npos);
  CHECK_HAS(error(R"({"stress_life": {"amplitude": 100, "cycles": 1e6, "slope": -0.07}})"),
            "\"b\": -0.07");
  CHECK_HAS(error(R"({"stress_life": {"amplitude": 100, "cycles": 1e6, "slope": -5}})"),
            "did you mean 5");
}
