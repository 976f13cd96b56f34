#include "fatlife/io/lab_files.hpp"

#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

TEST_CASE("a fatigue test is the same in whichever way its table states it") {
  const std::string text =
      GENERATE("stress amplitude (MPa),mean stress (MPa),cycles,runout\n100,150,5000,yes\n",
               "Smax [MPa],R,Nf,result\n250,0.2,5000,Run-out\n",
               "Stress range (MPa),Min stress (MPa),Reversals,Failed\n200,50,10000,0\n",
               "max stress (GPa),min stress (MPa),life,x\n0.25,50,>5000,1\n",
               "Spannungsamplitude;Mittelspannung;Lastspiele;Bemerkung\nMPa;MPa;-;\n100;150;5000;"
               "Durchläufer\n",
               "contrainte maximale (MPa),rapport,cycles,résultat\n250,0.2,5000,non rompu\n");
  INFO(text);
  const FatigueTest test = read_tests(text_input(text), {}).content.tests.at(0);
  CHECK(test.stress_amplitude == relative(100, 1e-12));
  CHECK(test.mean() == relative(150, 1e-12));
  CHECK(test.cycles == 5000);
  CHECK(test.is_runout);
}

TEST_CASE("a table of tests that leaves something open asks for the flag") {
  const auto error = [](const char* text) {
    return error_of([&] { read_tests(text_input(text), {}); });
  };
  CHECK_HAS(error("stress,cycles\n60,1000\n40,90000\n"), "--stress-unit");
  CHECK_HAS(error("strain,cycles\n0.08,1000\n0.07,90000\n"), "--strain-unit");
  CHECK_HAS(error("stress (MPa),R,cycles\n60,0.1,1000\n"), "--stress-is");
  CHECK_HAS(error("max stress (MPa),cycles\n60,1000\n"), "--R");
  CHECK_HAS(error("stress (MPa),log N\n60,3\n"), "--life-column");
  CHECK_HAS(error("material,stress (MPa),N\nA,60,1000\nB,60,1000\n"), "--where");
  CHECK_HAS(error("stress (MPa),N,runout\n60,1000,maybe\n"), "neither a failure nor a runout");
}

TEST_CASE("force and extension become stress and strain by the preamble, in three languages") {
  const std::string start = GENERATE(
      "Width;5;mm\nThickness;2;mm\nGauge length;50;mm\nLoad (kN);Extension (mm)\n",
      "Querschnitt: 10 mm\xB2\nAnfangsmessl\xE4nge = 50 mm\nStandardkraft;Standardweg\nkN;mm\n",
      "Section;mm2;10\nLongueur de base;mm;50\nCharge [kN];Allongement [mm]\n");
  INFO(start);
  const TensileSample sample =
      read_tensile_record(text_input(start + "0;0\n1;0,025\n2;0,05\n3;0,5\n"), {})
          .content.samples.at(2);
  CHECK(sample.stress == relative(200, 1e-12));
  CHECK(sample.strain == relative(0.001, 1e-12));
}

TEST_CASE("true stress and strain are turned into engineering ones") {
  const TensileSample sample =
      read_tensile_record(text_input("True strain (-),True stress (MPa)\n0,0\n0.1823216,600\n"), {})
          .content.samples.at(1);
  CHECK(sample.strain == printed("0.200000"));
  CHECK(sample.stress == printed("500.000"));
}

TEST_CASE("a record without units is read only if one reading is physical") {
  const auto strength = [](const char* rows) {
    return read_tensile_record(text_input(std::string("strain,stress\n") + rows), {})
        .content.samples.back()
        .stress;
  };
  CHECK(strength("0,0\n0.0005,100\n0.001,200\n0.002,400\n0.1,500\n") == 500);
  // Aluminium in ksi, or anything in MPa with crosshead travel for its strain.
  CHECK_HAS(error_of([&] { strength("0,0\n0.001,10\n0.002,20\n0.004,40\n0.1,45\n"); }),
            "--stress-unit");
  CHECK_HAS(
      error_of([] { read_tensile_record(text_input("strain (%),load (N)\n0,0\n1,5\n"), {}); }),
      "--area");
}

TEST_CASE("a block table takes R or a mean, for stress or strain") {
  const auto applied = [](const char* text) {
    return read_blocks(text_input(text), {}, std::nullopt).content.at(0).load.applied();
  };
  for (const char* text :
       {"max_stress,R,cycles\n300,0.2,10\n", "amplitude,mean,count\n120,180,10\n",
        "range,mean,count,start,end,residue\n240,180,1,0,5,half\n"}) {
    CHECK(applied(text).max == relative(300, 1e-12));
    CHECK(applied(text).amplitude == relative(120, 1e-12));
  }
  CHECK(applied("strain amplitude (%),mean strain (%),cycles\n0.4,0.1,10\n").max ==
        relative(0.005, 1e-12));
}
