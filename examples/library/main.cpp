#include <iostream>

#include "fatlife/io/material_library.hpp"
#include "fatlife/models/predictor.hpp"

int main() {
  using namespace fatlife;
  const Predictor model(find_model("kassapoglou"), load_material("7075-T6"));
  const Life life = model.predict({.kind = LoadKind::max_stress, .value = 405, .ratio = 0.5}).life;
  std::cout << name_of(status_names, life.status()) << ' ' << life.cycles().value_or(0) << '\n';
}
