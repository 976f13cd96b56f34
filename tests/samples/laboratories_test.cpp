// Other people's files, read as their machines saved them. Expected values are the laboratories'
// own.
#include "cli/json.hpp"

using namespace fatlife::test;

namespace {

Json run_on_sample(const std::string& command, const std::string& file,
                   const std::string& flags = "") {
  const std::string path = sample_path(file);
  return json_of(Sandbox(), "fatlife " + command + " '" + path + "' " + flags);
}

}  // namespace

TEST_CASE("every tensile export gives its laboratory's values, and a material that predicts") {
  struct Export {
    std::string file, flags;
    double gigapascals = 0, proof = 0, ultimate = 0, modulus_share = 0.05;
  };
  for (const Export& each : std::initializer_list<Export>{
           {"bam_S355_Zx1.csv", "--area 120.636", 194, 375, 514},
           {"bam_S355_Zx2.csv", "--area 120.444", 199, 374, 504},
           {"bam_CuSn12_E_01.lis", "", 102, 169, 331},
           {"bam_CuNiSi_C_08.lis", "", 64.9, 80.7, 236, 0.15},
           {"sandia_6061T6_CA-RD-01.csv", "--stress-unit ksi", 0, 299.6, 324.1},
           {"instron_ae321_1045CR.csv", "", 0, 0, 990},
           {"instron_pymechtest_quoted.csv", "", 221.5, 0, 739.3},
           {"zwick_Invar_LT_05_01.TRA"},
           {"zwick_mDB1pct.TRA"},
           {"aakash_6061T651_T_020_A_1_001_022_03.csv"},
           {"gibbons_1045_normalized_1.csv"},
           {"guesser_4130_SI.csv", "--diameter 10 --gauge-length 75"}}) {
    INFO(each.file);
    const Json material = run_on_sample(
        "fit tensile", "tensile/" + each.file,
        each.flags + " -o m.json && fatlife predict --material m.json >&2 && cat m.json");
    if (each.gigapascals > 0)
      CHECK(number(material["elastic_modulus"]) ==
            relative(1e3 * each.gigapascals, each.modulus_share));
    if (each.proof > 0)
      CHECK(number(material["tensile"]["yield_strength"]) == relative(each.proof, 0.02));
    if (each.ultimate > 0)
      CHECK(number(material["tensile"]["ultimate_strength"]) == relative(each.ultimate, 0.005));
  }
}

TEST_CASE("the traps in the tensile exports are reported") {
  const auto report = [](const std::string& file) {
    const std::string path = sample_path("tensile/" + file);
    return Sandbox().run("fatlife fit tensile '" + path + "'").err;
  };
  CHECK_HAS(report("sandia_6061T6_CA-RD-01.csv"), "give --stress-unit");
  CHECK_HAS(report("zwick_mDB1pct.TRA"), "stopped or unloaded");
  CHECK_HAS(report("gibbons_1045_normalized_1.csv"), "upper_yield");
  CHECK(report("bam_CuNiSi_C_08.lis").find("upper_yield") == std::string::npos);
}

TEST_CASE("every cyclic record splits into its loops") {
  const Json instron = run_on_sample("loops", "loops/instron8800_10cycles.csv", "--format json");
  CHECK(number(instron["summary"]["total_energy"]) == printed("109.63"));
  // The quoted sums are open; closing a loop adds the step between two samples.
  CHECK(number(instron["results"].at(2)["area"]) == relative(11.23, 0.002));
  CHECK(number(instron["results"].at(9)["area"]) == relative(10.59, 0.002));
  CHECK(run_on_sample("loops", "loops/resspylab_S355J2_1.csv", "--format json")["results"].size() ==
        11);
  CHECK(run_on_sample("loops", "loops/alloy617_850C_range1.0_416-22_loops.csv",
                      "--life 813 --format json")["summary"]["mid_life_cycle"] == 400);
}

TEST_CASE("every table of fatigue tests is read") {
  const Json williams = run_on_sample("fit strain-life", "life/sae1137_williams.csv",
                                      "--modulus 208000")["strain_life"];
  CHECK(number(williams["c"]) == relative(-0.6207, 0.005));
  CHECK(number(williams["epsilon_f"]) == relative(1.104, 0.02));
  CHECK(run_on_sample("fit strain-life", "life/sae1045_kurath_axial.csv", "--modulus 202000")
            .contains("cyclic"));
  CHECK(run_on_sample("fit stress-life", "life/zhao_jiang_7075-T651.csv").contains("handbook"));
  const auto runouts = [](const std::string& file, const std::string& flags) {
    return run_on_sample("validate --material 7075-T6 --format json --tests", "life/" + file,
                         flags)["results"]
        .at(0)["runouts"];
  };
  CHECK(runouts("pylife_woehler_runouts.csv", "") == 8);
  CHECK(runouts("zhao_jiang_7075-T651.csv", "") == 8);
  CHECK(runouts("chen2024_axial.csv", "--where material=2024-T3") == 0);
}

TEST_CASE("every history is read") {
  const auto summary = [](const std::string& file, const std::string& flags = "") {
    return run_on_sample("count", "histories/" + file, flags + " --format json")["summary"];
  };
  CHECK(summary("sae_transmission.txt")["samples"] == 1708);
  CHECK(summary("asu_falstaff_axial_MPa.csv")["samples"] == 35964);
  CHECK(number(summary("wafo_sea.dat")["duration"]) == relative(2381, 1e-9));
  const Json channel = summary("ncode_5ch.rsp", "--column FDO_54xLoc_sh");
  CHECK(channel["samples"] == 2048);
  // The header's extremes are from before rounding to 16 bits, whose step is 0.0074.
  CHECK(number(channel["largest_range"]) == within(241.967 + 220.721, 2 * 0.0074));
}

TEST_CASE("the SAE keyhole specimen gives the independently computed blocks") {
  const auto [kilonewtons, man_ten, rqc] = GENERATE(table<double, const char*, const char*>(
      {{71.2, "3.54", "5.49"}, {35.6, "67.58", "111.67"}, {15.6, "5281.8", "91451"}}));
  for (const auto& [material, blocks] :
       {std::pair<std::string, std::string>{"Man-Ten", man_ten}, {"RQC-100", rqc}}) {
    const std::string command = "damage --model swt --format json --material " + material;
    const auto repeats = [&, scale = kilonewtons * 11.2 / 999](std::string notch, double factor) {
      notch += " --scale " + number_text(factor * scale);
      return number(run_on_sample(command + " --history", "histories/sae_transmission.txt",
                                  notch)["summary"]["repeats"]);
    };
    CHECK(repeats("--notch neuber", 3) == printed(blocks));
    // At the highest load Neuber's rule gives the root less than the nominal stress.
    if (kilonewtons < 70) CHECK(repeats("--kt 3", 1) == printed(blocks));
    if (kilonewtons > 70) CHECK(repeats("--kt 3", 1) <= repeats("--notch neuber", 3));
  }
}

TEST_CASE("a real .xls workbook gives its laboratory's values") {
  const Json steel = run_on_sample("fit tensile", "workbooks/kazarinoff_steel1045.xls",
                                   "--diameter 0.506in --force-unit lbf --strain-unit %");
  CHECK(number(steel["elastic_modulus"]) == relative(206e3, 0.05));  // as for the other exports
  CHECK(number(steel["tensile"]["yield_strength"]) == relative(558, 0.01));
  CHECK(number(steel["tensile"]["ultimate_strength"]) == relative(851, 0.005));
}

TEST_CASE("a real .xlsx workbook gives its runouts") {
  CHECK(run_on_sample("validate --material 4340 --runout 1e7 --format json --tests",
                      "workbooks/pylife_452_tests.xlsx")["results"]
            .at(0)["runouts"] == 92);
}

// Tubes of 7075-T6, by Wei et al. (2020). The ranges were computed apart from these tests.
TEST_CASE("under spectra, the handbook's bar is far too strong, and the estimate is within 3") {
  const auto [file, in_a_pass, to_failure] =
      GENERATE(table<std::string, double, double>({{"falstaff_shifted", 35964, 1971920},
                                                   {"felix_shifted_edited", 672264, 1196807},
                                                   {"linear", 110636, 2112921},
                                                   {"linear_edited", 31078, 736909}}));
  const std::string path = "histories/asu_7075/" + file + ".txt";
  const double tested = to_failure / in_a_pass;
  const auto summary = [&](const std::string& material) {
    return run_on_sample("damage --model best --format json " + material + " --history",
                         path)["summary"];
  };
  const Json bar = summary("--material 7075-T6");
  CHECK(number(bar["repeats"]) / tested == within(9.5, 3));
  CHECK_HAS(bar["findings"].dump(), "7075-T6-sheet");
  CHECK(std::log(number(summary("--family aluminium --ultimate 570 --yield 503")["repeats"]) /
                 tested) == within(0, std::log(3)));
}
