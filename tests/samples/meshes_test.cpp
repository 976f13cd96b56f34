// Solved models against pyLife and the rainflow package, and real exports against their own
// largest stresses.

#include "support/meshes.hpp"

#include <bit>

#include "fatlife/analysis/damage_job.hpp"
#include "fatlife/io/history_reader.hpp"
#include "fatlife/io/material_file.hpp"
#include "fatlife/io/mesh_reader.hpp"
#include "fatlife/support/text.hpp"

#include "analysis/combined/tensor_damage.hpp"
#include "loading/turned.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

std::string solved_path(const std::string& name) {
  return sample_path("../reference/meshes/" + name);
}

MeshResults solved_mesh(const std::string& name) {
  return read_mesh_results(std::array{solved_path(name)});
}

MapLoad shaft_load() {
  HistoryOptions options;
  options.pick_channels = [](std::span<const Channel>) { return std::vector<std::size_t>{0, 1}; };
  return MapLoad::of(*open_channels(Input::open(solved_path("shaft_history.csv")), options));
}

Mapped basquin_map(const MeshResults& results, const MapLoad& load, Equivalent equivalent,
                   MeanCorrection correction = MeanCorrection::none) {
  const Method method{
      material_from(read_file(solved_path("basquin.json"))),
      "stress-life",
      {.mean_correction = correction, .compression_credit = true, .equivalent = equivalent}};
  return map_life(results, load, method, {.stress_unit = find_unit("MPa")});
}

// Where the stress is pure shear, the reference takes its sign from the solver's noise of 1e-11
// MPa. Here the sign follows the largest such shear, as the manual says.
std::optional<double> damage_with_ties(const MeshResults& shaft, std::size_t node,
                                       const MapLoad& load) {
  const auto one = std::bit_cast<Tensor>(shaft.cases[0].stresses[node]);
  const auto two = std::bit_cast<Tensor>(shaft.cases[1].stresses[node]);
  std::vector<double> values;
  std::vector<std::pair<std::size_t, Tensor>> ties;
  for (std::size_t step = 0; step < load.multiples[0].size(); ++step) {
    const Tensor stress = load.multiples[0][step] * one + load.multiples[1][step] * two;
    const Vector3 principal = principal_values(stress);
    const double lean = principal[0] + principal[2];
    if (std::abs(lean) < 1e-9 * principal[0]) ties.emplace_back(step, stress);
    values.push_back(lean < 0 ? principal[2] : principal[0]);
  }
  if (ties.empty()) return std::nullopt;
  const Tensor largest =
      std::ranges::max(ties, {}, [](const auto& tie) { return von_mises(tie.second); }).second;
  for (const auto& [step, stress] : ties)
    values[step] = std::copysign(values[step], von_mises_product(stress, largest));
  const Predictor predictor(find_model("stress-life"),
                            material_from(read_file(solved_path("basquin.json"))),
                            {.mean_correction = MeanCorrection::none});
  return sum_damage(values, predictor).results.at(0).sum.damage();
}

}  // namespace

TEST_CASE("every node of the shaft has the reference damage by principal stress") {
  const MeshResults shaft = solved_mesh("shaft.frd");
  const MapLoad load = shaft_load();
  const Mapped map = basquin_map(shaft, load, Equivalent::principal);
  const std::string table = read_file(solved_path("shaft_damage.csv"));
  const std::vector<std::string_view> lines = split(trim(table), '\n');
  REQUIRE(lines.size() == 1 + shaft.mesh.size());
  for (std::size_t node = 0; node < shaft.mesh.size(); ++node) {
    const std::vector<std::string_view> fields = split(lines[node + 1], ',');
    REQUIRE(fields[0] == std::to_string(shaft.mesh.node_numbers[node]));
    INFO(fields[0]);
    const double reference = std::stod(std::string(fields[2]));
    const double damage = map.lives[node]->damage.value();
    if (damage == relative(reference, 1e-6)) continue;
    CHECK(damage == relative(damage_with_ties(shaft, node, load).value(), 1e-6));
    CHECK(std::abs(damage - reference) < 1e-6 * map.sum.damage().value());
  }
  CHECK(shaft.mesh.node_numbers[map.worst()] == 2707);
  CHECK(map.hot_spots[0].singularity == Singularity::none);
}

TEST_CASE("the shaft's hot node has the reference damage by von Mises, and with a mean rule") {
  MeshResults hot = solved_mesh("shaft.frd");
  hot.site_nodes = {2706};
  for (LoadCase& each : hot.cases) each.stresses = {each.stresses[2706]};
  const MapLoad load = shaft_load();
  CHECK(basquin_map(hot, load, Equivalent::von_mises).sum.damage() == printed("9.675431e-5"));
  CHECK(basquin_map(hot, load, Equivalent::von_mises, MeanCorrection::swt).sum.damage() ==
        printed("1.400810e-4"));
}

TEST_CASE("all the formats of the shaft give the same map") {
  MapLoad load = shaft_load();
  for (std::vector<double>& multiples : load.multiples) multiples.resize(12);
  const Mapped expected = basquin_map(solved_mesh("shaft.frd"), load, Equivalent::principal);
  for (const char* name : {"shaft_ccx2paraview.pvd", "shaft_meshio_zlib.vtu", "shaft_paraview.csv",
                           "shaft_paraview_default.vtu", "shaft_paraview_zlib.vtu",
                           "shaft_vtk_appended_base64_zlib.vtu"}) {
    INFO(name);
    const Mapped map = basquin_map(solved_mesh(name), load, Equivalent::principal);
    REQUIRE(map.lives.size() == expected.lives.size());
    // The table has five digits and the grids seven, and damage goes as the eleventh power.
    const double tolerance = std::string_view(name).ends_with(".csv") ? 1e-3 : 1e-5;
    for (std::size_t node = 0; node < map.lives.size(); ++node) {
      INFO(node);
      REQUIRE(map.lives[node]->damage == relative(*expected.lives[node]->damage, tolerance));
    }
  }
}

TEST_CASE("each export has its nodes, and its largest von Mises stress where it should be") {
  struct Export {
    std::string path;
    std::size_t sites;
    std::size_t nodes;
    std::string largest;
    std::int64_t node;
  };
  for (const Export& each : std::vector<Export>{
           {solved_path("plate_hole.frd"), 1532, 1532, "254.475", 47},
           {solved_path("plate_hole_vtk_ascii.vtu"), 1532, 1532, "254.475", 47},
           {sample_path("meshes/freecad_box_static.frd"), 280, 280, "2203.51", 13},
           {sample_path("meshes/abaqus_pylife_element_nodal.csv"), 80, 56, "40.2973", 5},
           {sample_path("meshes/abaqus_weldplate_shell.rpt"), 640, 200, "203.395", 52},
           {sample_path("meshes/apdl_prnsol_solid186.txt"), 99, 99, "3.1607e8", 52},
           {sample_path("meshes/apdl_prnsol_shell181.txt"), 8, 4, "86.435", 2}}) {
    INFO(each.path);
    const MeshResults results = read_mesh_results(std::array{each.path});
    REQUIRE(results.cases.size() == 1);
    CHECK(results.site_nodes.size() == each.sites);
    CHECK(results.mesh.size() == each.nodes);
    double largest = 0;
    double at_node = 0;
    for (std::size_t site = 0; site < results.site_nodes.size(); ++site) {
      const double stress = von_mises(std::bit_cast<Tensor>(results.cases[0].stresses[site]));
      largest = std::max(largest, stress);
      if (results.mesh.node_numbers[results.site_nodes[site]] == each.node)
        at_node = std::max(at_node, stress);
    }
    CHECK(largest == printed(each.largest));
    CHECK(at_node == printed(each.largest));
  }
}

TEST_CASE("one component from Ansys Mechanical is taken only when it is named") {
  const std::array paths{sample_path("meshes/ansys_mechanical_bodies.txt")};
  CHECK_HAS(error_of([&] { read_mesh_results(paths); }), "`stress_column`");
  const MeshResults results = read_mesh_results(paths, {.stress_column = "Normal Stress"});
  const Mapped map = basquin_map(results, MapLoad::cycle(-1), Equivalent::von_mises);
  CHECK(results.mesh.size() == 163);
  CHECK(results.mesh.node_numbers[map.worst()] == 131);
  CHECK(map.lives[map.worst()]->peak_stress == printed("1.592"));
}

TEST_CASE("the shaft's hot node has the damage of a dense search, in any frame") {
  const Field field{solved_mesh("shaft.frd"), shaft_load()};
  const auto node = std::ranges::find(field.results.mesh.node_numbers, 2707) -
                    field.results.mesh.node_numbers.begin();
  std::vector<Tensor> history = histories_of(field).whole_history_at(node);
  std::ranges::transform(history, history.begin(), Turn({1, 2, 3}, 1));
  const Predictor findley(find_model("findley"),
                          material_from(read_file(solved_path("basquin.json"))));
  CHECK(tensor_damage(history, findley).sum.damage() == relative(2.994e-4, 0.002));
}
