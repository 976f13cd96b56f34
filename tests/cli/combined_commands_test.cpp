// Combined loads as a user poses them.
#include <fmt/format.h>

#include "cli/json.hpp"
#include "support/planes.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

// Synthetic. Its line is N = 1e6 (σ_a/200)^-8, and its cyclic curve is elastic at these loads.
constexpr const char* shaft_json = R"({"schema_version": 1, "name": "shaft", "family": "steel",
  "elastic_modulus": 200000, "poisson_ratio": 0.3,
  "tensile": {"yield_strength": 400, "ultimate_strength": 900},
  "cyclic": {"K": 1200, "n": 0.05},
  "strain_life": {"sigma_f": 1000, "b": -0.1, "epsilon_f": 0.5, "c": -0.6},
  "stress_life": {"amplitude": 200, "cycles": 1e6, "slope": 8}})";

// By the closed forms of Findley's parameter for 200 MPa alone, and with 100 MPa of shear in phase.
const double in_phase_life = 1e6 * std::pow(134.4031 / 177.6482, 8);

struct ShaftBox : Sandbox {
  ShaftBox() { write("m.json", shaft_json); }

  [[nodiscard]] Json first(const std::string& arguments) const {
    return json_of(*this,
                   "fatlife " + arguments + " --material m.json --format json")["results"][0];
  }
  [[nodiscard]] std::string error(const std::string& arguments) const {
    const Run result = run("fatlife " + arguments + " --material m.json");
    return result.code == 0 ? "no error" : result.err;
  }
  // One reversed cycle of two samples.
  [[nodiscard]] Json damage(const std::string& header, const std::vector<double>& peaks,
                            const std::string& arguments = "") const {
    std::string text = "time," + header;
    for (int i = 0; i < 2; ++i) {
      text += fmt::format("\n{}", 0.5 * i);
      for (const double peak : peaks) text += fmt::format(",{:.9g}", i == 0 ? peak : -peak);
    }
    write("h.csv", text + "\n");
    return first("damage --history h.csv " + arguments);
  }
};

std::string two_point_line(double ultimate, double at_million) {
  return fmt::format(R"({{"schema_version": 1, "tensile": {{"ultimate_strength": {}}},
    "stress_life": {{"amplitude": {}, "cycles": 1e6, "slope": {}}}}})",
                     ultimate, at_million, 3 / std::log10(0.9 * ultimate / at_million));
}

}  // namespace

TEST_CASE("predict gives the recommended model's life, parameter and plane") {
  const ShaftBox box;
  const Json shaft = box.first("predict --model best --stress-amplitude 200 --shear-amplitude 100");
  CHECK(shaft["model"] == "stress-life");
  CHECK(number(shaft["cycles"]) == relative(in_phase_life, 1e-5));
  CHECK(number(shaft["parameter"]) == printed("177.6482"));
  const double angle = std::atan2(number(shaft["plane"][1]), number(shaft["plane"][0])) / degree;
  CHECK(std::abs(angle - 22.5) == printed("36.65"));
  CHECK(
      number(box.first("predict --model findley --stress-amplitude 200 --units us")["parameter"]) ==
      relative(134.4031 / 6.894757, 1e-6));
  const Json tube = box.first(
      "predict --model best --strain-amplitude 0.3% --shear-strain-amplitude 0.3% --phase 90");
  CHECK(tube["model"] == "swt");
  CHECK(number(tube["non_proportionality"]) == within(1 / std::sqrt(3), 1e-9));
}

TEST_CASE("Shigley's two problems of combined load each take one command") {
  const ShaftBox box;
  box.write("m.json", two_point_line(551, 276));
  const Json torsion = box.first(
      "predict --model best --shear-amplitude 207 --equivalent von-mises --required-life 1e6 "
      "--safety-factor 0.5");
  CHECK(number(torsion["cycles"]) == relative(45770, 2e-4));
  CHECK(number(torsion["safety_factor"]) == printed("0.770"));
  box.write("m.json", two_point_line(1000, 312.3));
  const Json both = box.first(
      "predict --model best --stress-amplitude 141.8 --mean-stress -236.4 --shear-amplitude 134.5 "
      "--mean-shear 224.1 --equivalent von-mises --mean-correction goodman");
  CHECK(number(both["equivalent_amplitude"]) == printed("272.7"));
  CHECK(number(both["equivalent_mean"]) == printed("454.5"));
  CHECK(number(both["cycles"]) == printed("46389.8"));
}

TEST_CASE("a flag of a combined load is used or refused") {
  const ShaftBox box;
  CHECK_HAS(box.error("predict --stress-amplitude 200 --phase 90"), "--shear-amplitude");
  CHECK_HAS(box.error("predict --shear-amplitude 100 --R 0.1"), "--mean-shear");
  CHECK_HAS(box.error("predict --strain-amplitude 0.01 --shear-amplitude 100"),
            "--shear-strain-amplitude");
  CHECK_HAS(
      box.run("fatlife predict --material m.json --stress-amplitude 200 --equivalent principal")
          .err,
      "--equivalent changes nothing");
}

TEST_CASE("the components of a history may have any usual names, order and units") {
  const ShaftBox box;
  for (const char* header : {"sxx,sxy", "sixx,sixy", "S11,S12", "S.S22,S.S23", "sigma_z,tau_zx",
                             "SX,SXY", "Axial stress [MPa],Shear stress [MPa]", "σxx,τxy",
                             "Stress XX,Stress XY", "node 12 syy,node 12 sxy"}) {
    INFO(header);
    CHECK(number(box.damage(header, {200, 100})["repeats"]) == relative(in_phase_life, 1e-3));
  }
  CHECK(number(box.damage("sxy [ksi],temperature,exx,sxx [Pa]",
                          {100 / 6.894757, 20, 1e-3, 2e8})["repeats"]) ==
        relative(in_phase_life, 1e-3));
  CHECK(number(box.damage("A sxx,A sxy,B sxx,B sxy", {1, 1, 200, 100},
                          "--components 'B sxx,B sxy'")["repeats"]) ==
        relative(in_phase_life, 1e-3));
  CHECK_HAS(box.error("damage --history h.csv"), "different tensors");
  CHECK(number(box.damage("sxx,syy", {200, 200})["parameter"]) == relative(134.4031, 1e-4));
}

TEST_CASE("pure torsion reverses under both equivalents") {
  const ShaftBox box;
  CHECK(number(box.damage("sxy", {150}, "--equivalent von-mises")["repeats"]) ==
        relative(1e6 * std::pow(200 / (150 * std::sqrt(3)), 8), 1e-9));
  CHECK(number(box.damage("sxx,sxy", {0, 250}, "--equivalent principal")["repeats"]) ==
        relative(1e6 * std::pow(0.8, 8), 1e-9));
  CHECK_HAS(box.run("fatlife damage --material m.json --history h.csv --column sxy").err,
            "named as a shear");
}

TEST_CASE("a rosette or a tensor of strain gives the stresses behind it") {
  const ShaftBox box;
  // 200 MPa along a direction 20° from the first gauge.
  const auto gauge = [](double angle) {
    return 1000 * (1.3 * std::pow(std::cos((angle - 20) * degree), 2) - 0.3);
  };
  const double gamma = 2 * gauge(45) - gauge(0) - gauge(90);
  const std::string unit = "--model findley --strain-unit microstrain ";
  for (const Json& found :
       {box.damage("a,b,c", {gauge(0), gauge(45), gauge(90)}, unit + "--rosette 45"),
        box.damage("a,b,c", {gauge(0), gauge(60), gauge(120)}, unit + "--rosette 60"),
        box.damage("e90,e0,e45", {gauge(90), gauge(0), gauge(45)}, unit + "--rosette 45"),
        box.damage("exx,eyy,gxy", {gauge(0), gauge(90), gamma}, unit),
        box.damage("E11,E22,E12", {gauge(0), gauge(90), gamma / 2}, unit + "--shear-is tensor")}) {
    CHECK(number(found["parameter"]) == relative(134.4031, 1e-4));
    const double along = number(found["plane"][0]) * std::cos(20 * degree) +
                         number(found["plane"][1]) * std::sin(20 * degree);
    CHECK(std::abs(along) == within(std::cos(36.65 * degree), 0.005));
  }
  CHECK_HAS(box.error("damage --history h.csv " + unit), "--shear-is");
}

TEST_CASE("a design check on a tensor puts its factor on every component") {
  const ShaftBox box;
  const double factor = 134.4031 / 177.6482;
  CHECK(number(box.damage("sxx,sxy", {200, 100},
                          "--required-life 1e6 --safety-factor 0.7")["safety_factor"]) ==
        relative(factor, 1e-4));
  CHECK(number(box.damage("sxx,sxy", {2, 1}, "--target-repeats 1e6")["scale"]) ==
        relative(100 * factor, 1e-4));
  CHECK(box.run("fatlife damage --material m.json --history h.csv --scale 100 --required-life 1e6")
            .code == 3);
}

TEST_CASE("a plot shows the planes and the path") {
  const ShaftBox box;
  static_cast<void>(box.damage("sxx,syy", {200, 200}, "--plot d.svg"));
  static_cast<void>(
      box.first("predict --stress-amplitude 200 --shear-amplitude 100 --phase 90 --plot p.svg"));
  CHECK_HAS(box.read("d.svg"), "normal 37° out of xy");
  CHECK_HAS(box.read("p.svg"), "damage on each plane by stress-life");
  CHECK_HAS(box.read("p.svg"), "The path of the load");
}

TEST_CASE("a data sheet with no modulus or yield strength still feels the normal stress") {
  const Sandbox box;
  box.write("m.json", R"({"family": "steel", "tensile": {"ultimate_strength": 600}})");
  const auto life = [&](const std::string& arguments) {
    const std::string load = " --stress-amplitude 150 --shear-amplitude 120 --format json";
    return number(json_of(
        box, "fatlife predict --model fatemi-socie " + arguments + load)["results"][0]["cycles"]);
  };
  CHECK(life("--material m.json") == relative(life("--family steel --ultimate 600"), 1e-9));
  CHECK(life("--material m.json --mean-stress 100") < 0.8 * life("--material m.json"));
}

TEST_CASE("validate scores tension-torsion tests in all, and by the kind of path") {
  const ShaftBox box;
  box.write("t.csv",
            fmt::format("Axial stress amplitude [MPa],Shear stress amplitude [MPa],Cycles\n"
                        "200,0,1000000\n200,100,{:.0f}\n",
                        in_phase_life / 10));
  const std::string command = "fatlife validate --material m.json --model findley --tests t.csv";
  const Json scores = json_of(box, command + " --format json");
  CHECK(number(scores["results"][0]["bias"]) == within(0.5, 1e-3));
  CHECK(scores["summary"]["paths"][1]["path"] == "in-phase");
  CHECK(number(scores["summary"]["paths"][1]["bias"]) == within(1, 1e-3));
  CHECK(box.run(command + " --max-rms 0.5").code == 3);
}

TEST_CASE("a criterion that reads no shear is doubtful in torsion") {
  const ShaftBox box;
  CHECK(box.first("predict --model swt --shear-amplitude 200")["doubtful"] == true);
  CHECK(box.first("predict --model swt --shear-strain-amplitude 0.4%")["doubtful"] == true);
  CHECK(box.damage("sxx,sxy", {20, 200}, "--model swt")["doubtful"] == true);
  CHECK(box.damage("sxx,sxy", {300, 50}, "--model swt")["doubtful"] == false);
  CHECK(box.first("predict --model fatemi-socie --shear-amplitude 200")["doubtful"] == false);
}

TEST_CASE("a missing component is never taken as zero without a word") {
  const ShaftBox box;
  const std::string header = "Axial stress amplitude [MPa],Shear stress amplitude [MPa],Cycles\n";
  box.write("blank.csv", header + "200,100,1e5\n,150,1e5\n200,-,1e6\n");
  CHECK(box.first("validate --model findley --tests blank.csv")["points"] == 3);
  box.write("lost.csv", header + "200,100,1e5\n#DIV/0!,150,1e5\n200,0,1e6\n");
  CHECK_HAS(box.error("validate --tests lost.csv"), "line 3");
  box.write("h.csv", "time [s],sxx [MPa],sxy [MPa]\n0,200,\n1,-200,\n2,200,\n");
  CHECK_HAS(box.run("fatlife damage --material m.json --history h.csv").err,
            "\"sxy [MPa]\" holds no numbers");
}

TEST_CASE("the principal stress is doubtful in torsion, and von Mises is not") {
  const ShaftBox box;
  const std::string torsion = "predict --model stress-life --shear-amplitude 200 --equivalent ";
  CHECK(box.first(torsion + "principal")["doubtful"] == true);
  CHECK(box.first(torsion + "von-mises")["doubtful"] == false);
}

TEST_CASE("a table whose shear is zero throughout is scored as a uniaxial one") {
  const ShaftBox box;
  box.write("zeros.csv",
            "Axial stress amplitude [MPa],Shear stress amplitude [MPa],Cycles\n"
            "300,0,4e4\n250,0.0,2e5\n200,0,1e6\n");
  box.write("plain.csv", "Stress amplitude [MPa],Cycles\n300,4e4\n250,2e5\n200,1e6\n");
  const std::string command = "fatlife validate --material m.json --format csv --tests ";
  CHECK_HAS(box.run(command + "plain.csv").out, "stress-life");
  CHECK(box.run(command + "zeros.csv").out == box.run(command + "plain.csv").out);
}

TEST_CASE("a table's lag is that of --phase, and its phase is the opposite") {
  const ShaftBox box;
  const std::string load =
      "predict --model best --strain-amplitude 0.6% --shear-strain-amplitude 1% --phase=";
  const double lagging = number(box.first(load + "45")["cycles"]);
  const double leading = number(box.first(load + "-45")["cycles"]);
  REQUIRE(std::abs(lagging / leading - 1) > 0.01);
  for (const auto& [name, life] : {std::pair("lag", lagging), std::pair("phase", leading)}) {
    box.write("t.csv",
              fmt::format(
                  "axial strain amplitude (%),shear strain amplitude (%),{},cycles\n0.6,1,45,{}\n",
                  name, life));
    CHECK(number(box.first("validate --model best --tests t.csv")["bias"]) == within(0, 1e-6));
  }
}
