// Small made-up files in each format, whose values are known by construction.
#include "fatlife/io/mesh_reader.hpp"

#include <fmt/format.h>

#include "report/map/encodings.hpp"
#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

constexpr NodeStress one_to_six{1, 2, 3, 4, 5, 6};

MeshResults mesh_of(const std::string& text, const MeshOptions& options = {}) {
  return read_mesh_file(text_input(text), options);
}

std::string mesh_error(const std::string& text) {
  return error_of([&] { mesh_of(text); });
}

std::string frd_block(const std::string& name, const std::string& prefix, double factor) {
  std::string text = fmt::format(
      "  100CL  101 1.000000000{:12}{:22}{:5}{:12}\n -4  {:8}    6    1\n", 1, 0, 1, 1, name);
  for (const char* part : {"XX", "YY", "ZZ", "XY", "YZ", "ZX"})
    text += fmt::format(" -5  {}{}         1    4    1    1\n", prefix, part);
  text += " -1         7";
  for (const double value : one_to_six) text += fmt::format("{:12.5E}", factor * value);
  return text + "\n -3\n";
}

std::string small_frd() {
  return fmt::format("    1C\n    1Uin ksi\n    2C{:30}{:38}\n", 1, 1) +
         " -1         7 1.00000E+00-2.00000E+00-3.00000E+00\n -3\n" + frd_block("STRESS", "S", -1) +
         frd_block("TOSTRAIN", "E", 1e-6) + frd_block("STRESS", "S", 1) + " 9999\n";
}

std::string small_vtu(const std::string& root, const std::string& array,
                      const std::string& appended = "") {
  return "<?xml version='1.0'?>\n<VTKFile type='UnstructuredGrid' " + root +
         "><UnstructuredGrid><Piece NumberOfPoints='1' NumberOfCells='0'><PointData>"
         "<DataArray Name='S' NumberOfComponents='6' " +
         array +
         "</DataArray></PointData><Points><DataArray type='Float32' NumberOfComponents='3' "
         "format='ascii'>0 0 0</DataArray></Points></Piece></UnstructuredGrid>" +
         appended + "</VTKFile>\n";
}

template <class Number>
std::string packed(std::initializer_list<Number> values, bool is_big = false) {
  std::string bytes;
  for (const Number value : values) {
    auto each = std::bit_cast<std::array<char, sizeof(Number)>>(value);
    if (is_big) std::ranges::reverse(each);
    bytes.append(each.begin(), each.end());
  }
  return bytes;
}

}  // namespace

TEST_CASE("a .frd gives its stress blocks, though the fields run together, and not its strains") {
  const MeshResults results = mesh_of(small_frd());
  CHECK(results.mesh.node_numbers == std::vector<std::int64_t>{7});
  CHECK(results.mesh.positions[0] == Position{1, -2, -3});
  REQUIRE(results.cases.size() == 2);
  CHECK(results.cases[0].stresses[0] == NodeStress{-1, -2, -3, -4, -5, -6});
  CHECK(results.cases[1].stresses[0] == one_to_six);
  CHECK(results.cases[0].unit->symbol == "ksi");
}

TEST_CASE("a .frd or a .vtu that is cut anywhere says so") {
  const std::string frd = small_frd();
  for (std::size_t size = 8; size + 2 < frd.size(); ++size)
    CHECK_HAS(mesh_error(frd.substr(0, size)), "cut short");
  const std::string vtu = small_vtu("", "format='ascii'>1 2 3 4 5 6");
  for (std::size_t size = 32; size + 2 < vtu.size(); ++size)
    CHECK_HAS(mesh_error(vtu.substr(0, size)), "cut short");
}

TEST_CASE("every encoding of a .vtu gives the same tensor") {
  const std::string floats = packed<float>({1, 2, 3, 4, 5, 6});
  const std::string plain = packed<std::uint32_t>({24}) + floats;
  const std::string zipped = zlib_compressed(floats, 6);
  const std::string zip_header = packed<std::uint64_t>({1, 24, 24, zipped.size()});
  const std::string zip = "header_type='UInt64' compressor='vtkZLibDataCompressor'";
  const std::string binary = "type='Float32' format='binary'>";
  const std::string later = "type='Float32' format='appended' offset='0'>";
  const auto appended = [](const std::string& encoding, const std::string& data) {
    return "<AppendedData encoding='" + encoding + "'>\n _" + data + "\n</AppendedData>";
  };
  for (const std::string& text :
       {small_vtu("", "type='Float64' format='ascii'>1 2 3\n4 5 6"),
        small_vtu("", binary + base64_of(plain)),
        small_vtu("", binary + base64_of(plain.substr(0, 4)) + base64_of(floats)),
        small_vtu(zip, binary + base64_of(zip_header) + base64_of(zipped)),
        small_vtu("", later, appended("raw", plain)),
        small_vtu("", later, appended("base64", base64_of(plain))),
        small_vtu(zip, later, appended("raw", zip_header + zipped)),
        small_vtu("byte_order='BigEndian'",
                  "type='Float64' format='binary'>" +
                      base64_of(packed<std::uint32_t>({48}, true) +
                                packed<double>({1, 2, 3, 4, 5, 6}, true)))}) {
    INFO(text);
    CHECK(mesh_of(text).cases.at(0).stresses.at(0) == one_to_six);
  }
  CHECK_HAS(mesh_error(small_vtu("compressor='vtkLZ4DataCompressor'", binary + "AAAA")), "ZLib");
  CHECK_HAS(mesh_error(small_vtu("", "format='ascii'>1 2 3 4 5")), "too few values");
}

TEST_CASE("a table's components are told by name, in each program's order") {
  for (const char* text :
       {"node,sxx,syy,szz,sxy,syz,szx\n7,1,2,3,4,5,6\n8,0,0,0,0,0,0\n",
        "Node Label,S-S11,S-S22,S-S33,S-S12,S-S13,S-S23\n7,1,2,3,4,6,5\n8,0,0,0,0,0,0\n",
        "NODE\tSX\tSY\tSZ\tSXY\tSYZ\tSXZ\n7\t1\t2\t3\t4\t5\t6\n8\t0\t0\t0\t0\t0\t0\n",
        "node_id,S:0,S:1,S:2,S:3,S:4,S:5\n7,1,2,3,4,5,6\n8,0,0,0,0,0,0\n",
        "Knoten;szx;syz;sxy;szz;syy;sxx\r\n7;6,0;5,0;4,0;3,0;2,0;1,0\r\n8;0,0;0,0;0,0;0,0;0,0;0,"
        "0\r\n",
        " PRINT S    NODAL SOLUTION PER NODE\n NODE SX SY SZ SXY SYZ SXZ\n 7 1. 2. 3. 4. 5. "
        "6.\n"}) {
    INFO(text);
    const MeshResults results = mesh_of(text);
    CHECK(results.mesh.node_numbers.at(0) == 7);
    CHECK(results.cases.at(0).stresses.at(0) == one_to_six);
    CHECK(!results.cases[0].unit);
  }
}

TEST_CASE("both faces of a shell, and unaveraged values, are sites of one load case") {
  const MeshResults shell =
      mesh_of("node,sxx_top,syy_top,sxy_top,sxx_bottom,syy_bottom,sxy_bottom\n1,5,0,0,-9,0,0\n");
  REQUIRE(shell.cases.size() == 1);
  CHECK(shell.site_nodes == std::vector<NodeIndex>{0, 0});
  CHECK(shell.cases[0].stresses[1][0] == -9);
  const MeshResults rows = mesh_of("node,element,S11,S22,S12\n1,1,5,0,0\n2,1,6,0,0\n1,2,7,0,0\n");
  CHECK(rows.site_nodes == std::vector<NodeIndex>{0, 1, 0});
}

TEST_CASE("a table that cannot give a whole tensor at nodes says what it lacks") {
  CHECK_HAS(mesh_error("node,sxx,syy,szz,sxy,syz\n1,1,2,3,4,5\n"), "lacks the component zx");
  CHECK_HAS(mesh_error("node,von Mises stress\n1,100\n2,90\n"), "`stress_column`");
  CHECK_HAS(mesh_error("element,S11,S22,S12\n1,1,2,3\n"), "belong to elements");
  CHECK_HAS(mesh_error("1,1,2,3,4,5,6\n2,1,2,3,4,5,6\n"), "no names");
  CHECK_HAS(mesh_error("node,step,S11,S22,S12\n1,1,1,2,3\n2,1,1,2,3\n1,2,1,2,3\n"), "same nodes");
}

TEST_CASE("the files of a collection are load cases in the order of their times") {
  const Sandbox box;
  box.write("a.vtu", small_vtu("", "format='ascii'>1 0 0 0 0 0"));
  box.write("b.vtu", small_vtu("", "format='ascii'>2 0 0 0 0 0"));
  box.write("all.pvd",
            "<VTKFile type='Collection'><Collection><DataSet timestep='10' file='a.vtu'/>"
            "<DataSet timestep='9' file='b.vtu'/></Collection></VTKFile>");
  const std::vector paths{box.path("all.pvd")};
  CHECK(read_mesh_results(paths).cases.at(0).stresses[0][0] == 2);
  CHECK(read_mesh_results(paths, {.cases = {"2"}}).cases.at(0).stresses[0][0] == 1);
  CHECK(mesh_input_files(paths).size() == 3);
}

TEST_CASE("ParaView's numbered components may carry their unit") {
  const MeshResults results = read_mesh_file(text_input(
      "node,S:0 (MPa),S:1 (MPa),S:2 (MPa),S:3 (MPa),S:4 (MPa),S:5 (MPa)\n7,1,2,3,4,5,6\n"));
  CHECK(results.cases.at(0).stresses.at(0) == NodeStress{1, 2, 3, 4, 5, 6});
  CHECK(results.cases[0].unit.value().symbol == "MPa");
}
