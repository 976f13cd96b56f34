// Another program's reader must find the mesh and the lives in a written .vtu.
#include <cstdio>

#include "cli/json.hpp"

using namespace fatlife::test;

TEST_CASE("meshio reads a life map back, with the values of the records") {
  const Sandbox box;
  const std::string python = box.run(
                                    "for p in python3 /usr/bin/python3; do $p -c 'import meshio' "
                                    "&& printf $p && break; done")
                                 .out;
  if (python.empty()) {
    std::puts("SKIPPED: no meshio");
    SUCCEED();
    return;
  }
  const std::string command =
      "fatlife map $SOURCE/examples/bracket.frd --material Man-Ten --sequence --required-life 10 ";
  const Json records = json_of(box, command + "--format json")["results"];
  REQUIRE(box.run(command + "-o life.vtu").code == 0);
  box.write("read.py", R"(
import json, meshio
mesh = meshio.read("life.vtu")
found = {name: values.tolist() for name, values in mesh.point_data.items()}
found["points"] = mesh.points.tolist()
found["cells"] = {block.type: block.data.tolist() for block in mesh.cells}
print(json.dumps(found).replace("NaN", "null"))
)");
  const Json grid = json_of(box, python + " read.py");
  REQUIRE(grid["damage"].size() == 351);
  for (std::size_t i = 0; i < records.size(); ++i) {
    const Json& record = records[i];
    CHECK(grid["node_id"][i] == record["node"]);
    CHECK(grid["points"][i] == Json{record["x"], record["y"], record["z"]});
    CHECK(grid["damage"][i] == record["damage"]);
    CHECK(grid["safety_factor"][i] == record["safety_factor"]);
    if (record["repeats"].is_null()) continue;
    CHECK(number(grid["log_life"][i]) == within(std::log10(number(record["repeats"])), 1e-12));
  }
  // The last element of bracket.inp. The deck orders its nodes as VTK does, and the .frd does not.
  std::vector<int> numbers;
  for (const Json& place : grid["cells"]["hexahedron20"].at(43))
    numbers.push_back(grid["node_id"][place.get<std::size_t>()].get<int>());
  CHECK(numbers == std::vector{311, 341, 343, 313, 319, 349, 351, 321, 326, 342,
                               327, 312, 329, 350, 330, 320, 315, 345, 346, 316});
}
