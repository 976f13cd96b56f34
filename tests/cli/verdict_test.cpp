// Parts that fail must not pass, and a pass carries its doubts.
#include "cli/json.hpp"

using namespace fatlife::test;

namespace {

// Category 90 of EN 1993-1-9.
constexpr const char* weld_90 = R"({"stress_life": {"range": 90, "cycles": 2e6, "slope": 3,
  "knee_cycles": 5e6, "second_slope": 5, "cutoff_cycles": 1e8, "mean_correction": "none"}})";

// Whether it passes or not.
Json checked(const Sandbox& box, const std::string& command) {
  const Run run = box.run("fatlife " + command + " --format json");
  INFO(command << "\n" << run.err);
  REQUIRE((run.code == 0 || run.code == 3));
  return Json::parse(run.out);
}

std::string codes_of(const Json& summary, const std::string& severity) {
  std::string codes;
  for (const Json& finding : summary.at("findings")) {
    if (finding["severity"] == severity) codes += finding["code"].get<std::string>() + " ";
  }
  return codes;
}

double best_cycles(const Sandbox& box, const std::string& load) {
  return number(checked(box, "predict --model best " + load)["results"][0]["cycles"]);
}

}  // namespace

TEST_CASE("a pipe's girth weld: steady pressure does not hide the swing of bending") {
  const Sandbox box;
  box.write("w.json", weld_90);
  box.write("nodes.csv",
            "step,node,sxx [MPa],syy [MPa],sxy "
            "[MPa]\n1,1,100,200,0\n1,2,0,0,0\n2,1,75,0,0\n2,2,20,0,0\n");
  box.write("loads.csv", "pressure,bending\n1,1\n1,-1\n");
  const std::string command =
      "map nodes.csv --history loads.csv --material w.json --required-life 2e6";
  const Json summary = checked(box, command)["summary"];
  CHECK(number(summary["repeats"]) == relative(2e6 * std::pow(90.0 / 150, 3), 1e-9));
  CHECK(number(summary["safety_factor"]) == relative(0.6, 1e-6));
  CHECK(summary["verdict"] == "fail");
  CHECK(summary["equivalent"] == "critical-plane");

  // The other node is the worst by von Mises, which keeps its textbook result, but with a doubt.
  const Json signed_map = checked(box, command + " --equivalent von-mises");
  CHECK(signed_map["summary"]["node"] == 2);
  CHECK(signed_map["summary"]["doubtful"] == true);
  CHECK(signed_map["results"][0]["doubtful"] == true);
  CHECK(signed_map["results"][1]["doubtful"] == false);
  CHECK_HAS(signed_map["summary"]["findings"].dump(),
            "at node 1 the signed stress hides a swing of 150 MPa");
}

TEST_CASE("a weld in compression keeps its life beside a little shear") {
  const Sandbox box;
  box.write("w.json", weld_90);
  box.write("h.csv", "sxx [MPa],sxy [MPa]\n0,0\n-150,-3\n");
  const double life =
      number(checked(box, "damage --history h.csv --material w.json")["summary"]["repeats"]);
  CHECK(life <= 4.32e5);
  CHECK(life == relative(4.32e5, 0.003));
}

TEST_CASE("Shigley's line keeps Goodman's rule beside a little shear") {
  const Json summary = checked(
      Sandbox(),
      "predict --family steel --ultimate 1400 --estimate shigley --loading rotating-bending "
      "--stress-amplitude 400 --mean-stress 750 --shear-amplitude 8 --required-life 1e6")
      ["summary"];
  CHECK(number(summary["safety_factor"]) == within(1 / (400.0 / 700 + 750.0 / 1400), 0.001));
  CHECK(summary["verdict"] == "fail");
}

TEST_CASE("shear, a notch and tension never help") {
  const Sandbox box;
  for (const auto& [load, worse] :
       {std::pair("--material Ti-6Al-4V --max-stress 815 --R 0.1", " --shear-amplitude 50"),
        std::pair("--material 1045 --stress-amplitude 450", " --kt 1.1"),
        std::pair("--material 4130-normalized --stress-amplitude 450", " --mean-stress 150")}) {
    INFO(load);
    CHECK(best_cycles(box, std::string(load) + worse) <= best_cycles(box, load) * (1 + 1e-9));
  }
}

TEST_CASE("a stress that no metal of the family carries is no pass") {
  const Sandbox box;
  box.write(
      "m.json",
      R"({"family": "aluminium", "stress_life": {"amplitude": 300, "cycles": 1e6, "slope": 5, "mean_correction": "none"}})");
  const auto summary = [&](const std::string& material, const std::string& stress) {
    return checked(box, "predict --R 0.95 --required-life 1e4 --material " + material +
                            " --max-stress " + stress)["summary"];
  };
  CHECK(summary("7050-T7451-thick", "1510")["verdict"] == "fail");
  CHECK(summary("m.json", "1510")["verdict"] == "fail");
  CHECK_HAS(codes_of(summary("m.json", "500"), "doubt"), "may-break");
  CHECK(summary("m.json", "100")["doubtful"] == false);
}

TEST_CASE("an ordinary sound check carries no doubt") {
  const Sandbox box;
  for (const char* check :
       {"--material 7075-T6 --max-stress 200 --R 0.1",
        "--material 4340 --stress-amplitude 300 --shear-amplitude 100 --phase 90",
        "--family steel --ultimate 700 --stress-amplitude 150",
        "--family steel --ultimate 700 --estimate shigley --stress-amplitude 150"}) {
    INFO(check);
    const Json summary =
        checked(box, std::string("predict --required-life 1e6 ") + check)["summary"];
    CHECK(summary["verdict"] == "pass");
    CHECK(codes_of(summary, "doubt").empty());
    CHECK(summary["doubtful"] == false);
  }
}

TEST_CASE("a doubt stands on the verdict's line, from the part, a fit or another file") {
  const Sandbox box;
  const std::string crack =
      "predict --material 4340 --stress-amplitude 2 --kt 64 --required-life 1e5";
  CHECK_HAS(codes_of(checked(box, crack)["summary"], "doubt"), "crack-like-notch");
  const std::string text = box.run("fatlife " + crack).out;
  CHECK_HAS(text.substr(text.find("PASS")), "Doubt:");

  box.write("synthetic.csv", "stress amplitude (MPa),cycles\n400,2e4\n300,2e5\n250,5e5\n200,3e6\n");
  REQUIRE(box.run("fatlife fit stress-life synthetic.csv -o few.json").code == 0);
  const std::string check =
      "predict --stress-amplitude 200 --survival 99% --required-life 1e5 --material few.json";
  CHECK_HAS(codes_of(checked(box, check)["summary"], "doubt"), "too-few-tests");
  // The weaker material decides the factor, and the doubt is the other's.
  box.write("weak.json",
            R"({"stress_life": {"amplitude": 215, "cycles": 1e5, "slope": 8, "scatter": 0.01}})");
  const Json batch = checked(box, check + " weak.json")["summary"];
  CHECK(batch["worst_cases"][0]["material"] == "weak");
  CHECK(batch["passed"] == true);
  CHECK_HAS(codes_of(batch, "doubt"), "too-few-tests");
}

TEST_CASE("a batch lists what cannot be assessed apart from what fails") {
  const Sandbox box;
  box.write("bare.json", R"({"stress_life": {"amplitude": 300, "cycles": 1e6, "slope": 8}})");
  const std::string check =
      "predict --material bare.json 4340 6061-T6 --survival 95% --required-life 1e6 "
      "--stress-amplitude ";
  const Json summary = checked(box, check + "200")["summary"];
  REQUIRE(summary["unassessed"].size() == 1);
  CHECK(summary["unassessed"][0]["material"] == "bare");
  CHECK(summary["worst_cases"].size() == 2);
  CHECK(summary["safety_factor"] == summary["worst_cases"][0]["safety_factor"]);
  const Run mild = box.run("fatlife " + check + "20");
  CHECK(mild.code == 3);
  CHECK_HAS(mild.out, "of which 0 fail");
  CHECK_HAS(mild.out, "FAIL: bare cannot be assessed");
}

TEST_CASE("every command names a much weaker form of the alloy") {
  const Sandbox box;
  box.write("h.csv", "stress [MPa]\n300\n0\n");
  box.write("nodes.csv", "node,sxx [MPa],syy [MPa],sxy [MPa]\n1,300,0,0\n");
  for (const std::string command : {"predict --max-stress 300 --R 0", "damage --history h.csv",
                                    "map nodes.csv --R 0", "damage --history h.csv --scale 0.1"}) {
    for (const char* check : {"", " --required-life 1e4"}) {
      INFO(command << check);
      CHECK_HAS(box.run("fatlife " + command + check + " --material 7075-T6").out, "7075-T6-sheet");
    }
    CHECK_HAS(codes_of(checked(box, command + " --material 7075-T6")["summary"], "warning"),
              "weaker-form");
  }
}

TEST_CASE("a map warns of an elastic stress far above yield") {
  const Sandbox box;
  box.write("nodes.csv", "node,sxx [MPa],syy [MPa],sxy [MPa]\n1,1200,0,0\n2,100,0,0\n");
  const Json summary =
      checked(box, "map nodes.csv --R 0.5 --material 1045 --required-life 10")["summary"];
  CHECK(summary["doubtful"] == true);
  CHECK_HAS(summary["findings"].dump(), "times the yield strength");
}

TEST_CASE("energy-parameter takes a part's factor alike in predict and damage") {
  const Sandbox box;
  box.write("h.csv", "stress [MPa]\n600\n0\n");
  const std::string part = " --material 4340 --model energy-parameter --strength-factor 0.7";
  CHECK(number(checked(box, "damage --history h.csv" + part)["summary"]["repeats"]) ==
        relative(
            number(checked(box, "predict --max-stress 600 --R 0" + part)["results"][0]["cycles"]),
            1e-6));
}
