#include "fatlife/report/writers.hpp"

#include "support/check.hpp"
#include "support/sha256.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

// FIPS 180-2, appendix B.
const std::string abc_sum = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

const std::string line_file =
    R"({"name": "W", "stress_life": {"amplitude": 100, "cycles": 1e6, "slope": 5},
  "strain_life": {"sigma_f": 987, "b": -0.1, "epsilon_f": 0.5, "c": -0.6}, "elastic_modulus": 200000})";

std::string checksum(std::string_view text, std::size_t piece = 1000) {
  Sha256 sum;
  for (std::size_t at = 0; at < text.size(); at += piece) sum.add(text.substr(at, piece));
  return sum.digest();
}

std::string part_of(const std::string& page, const std::string& heading) {
  const std::size_t start = page.find("<h2>" + heading);
  return start == std::string::npos ? "" : page.substr(start, page.find("<h2>", start + 1) - start);
}

std::string report_of(const std::string& command, int code = 0) {
  const Sandbox box;
  box.write("w.json", line_file);
  box.write("load.txt", "200\n-200\n100\n-100\n");
  const Run run = box.run(command + " --format html");
  INFO(run.err);
  CHECK(run.code == code);
  return run.out;
}

std::string as_html(const Section& section) {
  std::string out;
  append_section(out, section, Format::html, UnitSystem::si);
  return out;
}

}  // namespace

TEST_CASE("checksums are those of the standard, however the bytes arrive") {
  CHECK(checksum("abc") == abc_sum);
  for (const std::size_t piece : {1, 7, 56}) {
    CHECK(checksum("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq", piece) ==
          "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1");
  }
  CHECK(checksum(std::string(1'000'000, 'a')) ==
        "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0");
}

TEST_CASE("a report leads with the verdict and the life, and ends with room to sign") {
  const std::string command =
      "SOURCE_DATE_EPOCH=1700000000 fatlife predict --material w.json --stress-amplitude 150,200 "
      "--required-life 1e6 --title 'Arm </style> & pin'";
  const std::string page = report_of(command, 3);
  CHECK_HAS(page, "<h1>Arm &lt;/style&gt; &amp; pin</h1>");
  CHECK(page.find("</style>") == page.rfind("</style>"));
  CHECK_HAS(page, "2023-11-14 22:13 UTC");
  CHECK(page.find("<h2>") == page.find("<h2>Conclusion"));
  CHECK(page.rfind("<h2>") == page.find("<h2>Signatures"));
  // At 200 MPa, N = 1e6 2^-5 and the factor is 100/200.
  const std::string conclusion = part_of(page, "Conclusion");
  CHECK_HAS(conclusion, "verdict fail");
  CHECK_HAS(conclusion, "safety factor 0.5");
  CHECK_HAS(conclusion, "<h3>3.1");
  CHECK_HAS(conclusion, "stress amplitude 200 MPa");
  CHECK_HAS(part_of(page, "Limits"), "corrosion");
  CHECK(page == report_of(command, 3));
}

TEST_CASE("a report lists the constants that its answer rests on, and no others") {
  const std::string by_line =
      part_of(report_of("fatlife predict --material w.json --max-stress 200"), "Inputs");
  CHECK_HAS(by_line, "100 MPa");
  CHECK(by_line.find("987") == std::string::npos);
  const std::string by_strain = part_of(
      report_of("fatlife predict --material w.json --max-stress 200 --model swt"), "Inputs");
  CHECK_HAS(by_strain, "987 MPa");
  CHECK_HAS(by_strain, "modulus");
  CHECK(by_strain.find("Basquin's S-N line") == std::string::npos);
}

TEST_CASE("the method states the factors, and a constant that a model assumes") {
  CHECK_HAS(
      part_of(report_of("fatlife predict --material w.json --max-stress 200 --strength-factor 0.8"),
              "Method"),
      ">0.800<");
  const std::string method =
      part_of(report_of("fatlife predict --material w.json --shear-amplitude 100 --model findley"),
              "Method");
  CHECK_HAS(method, "Weight");
  CHECK_HAS(method, "whose life curve findley takes");
}

TEST_CASE("a damage report has the checksums of files and pipes, and its pictures") {
  const std::string page = report_of("cat load.txt | fatlife damage --material w.json --history -");
  CHECK_HAS(part_of(page, "Inputs"), checksum("200\n-200\n100\n-100\n"));
  CHECK_HAS(part_of(page, "Inputs"), checksum(line_file));
  // 1/(2^5 + 1) of 1e6 passes
  CHECK_HAS(part_of(page, "Conclusion"), "<h3>3.03e4 passes to failure");
  CHECK_HAS(part_of(page, "Conclusion"), "no verdict");
  CHECK_HAS(page, "load trace");
  CHECK_HAS(page, "exceedance curve");
  CHECK(page.find("##") == std::string::npos);
  CHECK_HAS(report_of("fatlife damage --material w.json --history load.txt --model swt --kt 2"),
            "loops at the notch");
}

TEST_CASE("a command with no conclusion of its own leads with its summary") {
  const std::string page = report_of("fatlife count load.txt");
  CHECK_HAS(part_of(page, "Conclusion"), "Cycles counted");
  CHECK(part_of(page, "Results").find("Cycles counted") == std::string::npos);
}

TEST_CASE("a date that is no date is refused, and a title that is not shown is said to be") {
  const Sandbox box;
  for (const std::string epoch : {"soon", "-1", "1.5", "99999999999999999999"}) {
    const Run run =
        box.run("SOURCE_DATE_EPOCH=" + epoch + " fatlife predict --material 4340 -o a.html");
    CHECK(run.code == 2);
    CHECK_HAS(run.err, "SOURCE_DATE_EPOCH");
  }
  CHECK_HAS(box.run("fatlife predict --material 4340 --title Arm").err, "--title changes nothing");
}

TEST_CASE("equations are set with indices and exponents, and other text is left alone") {
  const std::string html =
      as_html({.lines = {"my_file^2"}, .equations = {"N = (σ_a,eq/S_u)^−0.8 (2N)^(b+c) <"}});
  CHECK_HAS(html, "my_file^2");
  CHECK_HAS(html, "(σ<sub>a,eq</sub>/S<sub>u</sub>)<sup>−0.8</sup> (2N)<sup>b+c</sup> &lt;");
}

TEST_CASE("a table too wide for paper goes on below, and loses no cell") {
  Table table{{{"load"}}, {{cell("first")}}};
  for (std::int64_t i = 0; i < 40; ++i) {
    table.columns.push_back({"life"});
    table.rows[0].emplace_back(100'000 + i);
  }
  const std::string html = as_html({.table = table});
  CHECK(html.find(">first<") != html.rfind(">first<"));
  for (int i = 0; i < 40; ++i) CHECK_HAS(html, ">" + std::to_string(100'000 + i) + "<");
}
