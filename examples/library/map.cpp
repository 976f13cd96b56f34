// The hot spots of a solved mesh, whose first load case goes from zero to half its solved size.
#include <iostream>

#include "fatlife/fatlife.hpp"

int main(int count, char** words) {
  using namespace fatlife;
  const std::vector<std::string> files(words + 1, words + count);  // such as bracket.frd
  const Field field{read_mesh_results(files, {.cases = {"1"}}), MapLoad::cycle(0)};
  const Assessment found = assess(load_material("7075-T6"), field, {}, {.scale = 0.5});
  for (const HotSpot& spot : found.map->hot_spots) {
    std::cout << "node " << found.map->mesh.node_numbers[spot.node] << ": "
              << found.map->lives[spot.node]->repeats().value_or(0) << " cycles\n";
  }
}
