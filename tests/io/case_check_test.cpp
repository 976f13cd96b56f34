// What a solver's results really hold, in each format that can show it. The files are synthetic.
#include <numbers>

#include <fmt/format.h>

#include "fatlife/io/mesh_reader.hpp"

#include "io/mesh/formats.hpp"
#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

// The error, or else the warnings.
std::string said_of(const std::string& text) {
  std::string said;
  const std::string error = error_of([&] {
    for (const Warning& warning : read_mesh_file(text_input(text)).warnings)
      said += warning.text + "\n";
  });
  return error == "no error" ? said : "refused: " + error;
}

std::string report_of(const std::string& frame, const std::string& location,
                      const std::string& names = "", const std::string& values = "") {
  return fmt::format(
      "Field Output Report\n ODB: a.odb\n Step: Pull\n Frame: {}\nLoc 1 : Nodal values {}\nField "
      "Output reported at nodes for part: P\n"
      "  Node Label  S.S11  S.S22  S.S12{}\n-----\n  1  100.  0.  0.{}\n\n",
      frame, location, names, values);
}

std::string apdl_of(
    const std::string& lines,
    const std::string& table =
        " NODE SX SY SZ SXY SYZ SXZ\n 1 100. 0. 0. 0. 0. 0.\n 2 50. 0. 0. 0. 0. 0.\n") {
  return " PRINT S NODAL SOLUTION PER NODE\n LOAD STEP= 1 SUBSTEP= 1\n" + lines + table;
}

std::string grid_of(const std::string& points, const std::string& cells) {
  return "<VTKFile type='UnstructuredGrid'><UnstructuredGrid><Piece NumberOfPoints='1' "
         "NumberOfCells='1'><PointData>" +
         points + "</PointData><CellData>" + cells +
         "</CellData><Points><DataArray NumberOfComponents='3'>0 0 "
         "0</DataArray></Points><Cells><DataArray Name='types'>1</DataArray><DataArray "
         "Name='offsets'>1</DataArray>"
         "<DataArray "
         "Name='connectivity'>0</DataArray></Cells></Piece></UnstructuredGrid></VTKFile>";
}

constexpr const char* six_numbers =
    "<DataArray Name='S' NumberOfComponents='6'>100 0 0 0 0 0</DataArray>";

}  // namespace

TEST_CASE("sound results raise no doubt") {
  for (const std::string& text :
       {report_of("Increment 1", "", "  S.Mises  PEEQ", "  100.  0."),
        apdl_of(" SHELL NODAL RESULTS ARE AT TOP/BOTTOM\n"),
        apdl_of(" SHELL NODAL RESULTS ARE AT TOP\n") +
            apdl_of(" SHELL NODAL RESULTS ARE AT BOTTOM\n"),
        apdl_of("", " NODE UX UY UZ USUM\n 1 0. 0. 0. 0.\n") + apdl_of(""),
        grid_of(six_numbers, ""),
        std::string("node,sxx [MPa],syy [MPa],sxy [MPa],von Mises [Pa],Plastic strain "
                    "limit\n1,100,0,0,1e8,0.05\n2,50,0,0,5e7,0.05\n"),
        std::string("node,sxx,syy,sxy,von Mises [MPa],PEEQ\n1,100,0,0,100,0\n2,50,0,0,,\n")}) {
    INFO(text);
    CHECK(said_of(text).empty());
    CHECK(read_mesh_file(text_input(text)).cases.size() == 1);
  }
}

TEST_CASE("plastic strain is refused in every format") {
  for (const std::string& text :
       {report_of("Increment 1", "", "  PEEQ", "  0.01"),
        apdl_of("") + apdl_of("", " NODE EPPLX EPPLY\n 1 0.002 -0.001\n"),
        grid_of(six_numbers, "<DataArray Name='PEEQ'>0.01</DataArray>"),
        std::string("node,sxx,syy,sxy,Equivalent Plastic Strain\n1,100,0,0,0.01\n")}) {
    INFO(text);
    CHECK_HAS(said_of(text), "refused");
    CHECK_HAS(said_of(text), "plastic strain");
  }
}

TEST_CASE("a mode, one face, a contradiction and a cut are doubts in every format") {
  CHECK_HAS(said_of(apdl_of(" FREQ= 260.0 LOAD CASE= 0\n")), "mode shape");
  CHECK_HAS(said_of(report_of("Mode 1: EigenValue = 3.2", "")), "buckling");
  CHECK_HAS(said_of("frame,node,sxx,syy,sxy\nMode 2,1,100,0,0\nMode 2,2,50,0,0\n"), "mode shape");
  CHECK_HAS(said_of(report_of("Increment 1", "from source 1 : SNEG, (fraction = -1.0)")),
            "lacks a face");
  CHECK_HAS(said_of("node,sxx_top,syy_top,sxy_top\n1,100,0,0\n"), "lacks a face");
  CHECK_HAS(said_of(report_of("Increment 1", "", "  S.Mises", "  170.")), "von Mises");
  CHECK_HAS(said_of("node,S:0,S:1,S:2,S:3,S:4,S:5,mises\n1,100,0,0,0,0,0,170\n"), "refused");
  const std::string report = report_of("Increment 1", "");
  CHECK_HAS(said_of(report.substr(0, report.size() - 1)), "cut short");
  CHECK_HAS(said_of("node,sxx [MPa],syy [MPa],sxy [MPa],Hoop [MPa]\n1,1,0,0,900\n"), "Hoop");
}

TEST_CASE("indices count from zero however they are written") {
  for (const char* names :
       {"s[0][0],s[1][1],s[2][2],s[0][1],s[1][2],s[0][2]", "S_0_0,S_1_1,S_2_2,S_0_1,S_1_2,S_0_2",
        "S_1_1,S_2_2,S_3_3,S_1_2,S_2_3,S_1_3"}) {
    const MeshResults results =
        read_mesh_file(text_input(fmt::format("node,{}\n7,1,2,3,4,5,6\n", names)));
    CHECK(results.cases.at(0).stresses.at(0) == NodeStress{1, 2, 3, 4, 5, 6});
  }
}

TEST_CASE("a job that is listed again is another load case") {
  CHECK(read_mesh_file(text_input(apdl_of("") + apdl_of(""))).cases.size() == 2);
  const std::string frd = read_file(source_path("tests/cli/tricky/increments.frd"));
  CHECK_HAS(said_of(frd + frd), "two jobs");
}

TEST_CASE("the name of a step means its end") {
  const MeshResults results = read_mesh_results(
      std::array{source_path("tests/cli/tricky/increments.frd")}, {.cases = {"step 2", "Step-1"}});
  CHECK(results.cases.at(0).stresses.at(0)[2] == relative(-300, 1e-3));
  CHECK(results.cases.at(1).stresses.at(0)[2] == relative(300, 1e-3));
  CHECK(results.warnings.empty());
}

TEST_CASE("a heading must declare its unit") {
  const auto unit_in = [](const std::string& line) {
    return declared_stress_unit({&line, 1}).value_or(Unit{"none"}).symbol;
  };
  for (const char* line : {"Units: N, mm, MPa", "Lug of a 3000 psi cylinder, in mm N MPa",
                           "Stresses [MPa]", "Unit system: MM_TON_S_C"})
    CHECK(unit_in(line) == "MPa");
  for (const char* line :
       {"Lug of a 3000 psi cylinder", "S355, 355 MPa", "Pressure in psi", "A 36-ksi steel",
        "Pressure units: psi", "Bolt preload stress in ksi", "Unit system: UNIT_LESS"})
    CHECK(unit_in(line) == "none");
  CHECK(unit_in("Unit system: M_TON_S_C") == "kPa");
}

TEST_CASE("a file for each component is joined by node") {
  const Sandbox box;
  std::vector<std::string> paths;
  for (const auto& [name, value] : {std::pair("Normal Stress X", 1),
                                    {"sy", 2},
                                    {"normal_z", 3},
                                    {"shear_xy", 4},
                                    {"SYZ", 5},
                                    {"Shear XZ", 6}}) {
    const std::string rows = value == 2 ? "8\t0\n7\t2\n" : fmt::format("7\t{}\n8\t0\n", value);
    box.write(std::string(name) + ".txt", fmt::format("Node Number\t{} Stress (MPa)\n{}",
                                                      value > 3 ? "Shear" : "Normal", rows));
    paths.push_back(box.path(std::string(name) + ".txt"));
  }
  const MeshResults results = read_mesh_results(paths);
  REQUIRE(results.cases.size() == 1);
  CHECK(results.cases[0].stresses.at(0) == NodeStress{1, 2, 3, 4, 5, 6});
  CHECK_HAS(error_of([&] { read_mesh_results(std::span(paths).first(5)); }),
            "lacks the component zx");
}

TEST_CASE("a small .vtu may not unpack to a huge one") {
  CHECK_HAS(
      said_of("<VTKFile type='UnstructuredGrid' "
              "compressor='vtkZLibDataCompressor'><UnstructuredGrid><Piece "
              "NumberOfPoints='20000000'><Points>"
              "<DataArray type='Int8' "
              "format='binary'>AAAA</DataArray></Points></Piece></UnstructuredGrid></VTKFile>"),
      "past the limit");
}

// CalculiX solved this ring of CAX4 elements, with radii of 50 and 60 mm, under 30 kN on its
// outside.
TEST_CASE("an axisymmetric model is no shell, and has Lame's hoop stress") {
  const MeshResults ring = read_mesh_results(std::array{source_path("tests/io/cases/ring.frd")});
  const double pull = 30e3 / (2 * std::numbers::pi * 60 * 10);
  CHECK(ring.cases.at(0).stresses.at(0)[2] == relative(2 * pull * 3600 / (3600 - 2500), 0.05));
  CHECK(ring.warnings.empty());
}
