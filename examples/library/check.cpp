// Does a notched tie rod last a million cycles, with 95 % survival and a factor of 1.2?
#include <iostream>

#include "fatlife/fatlife.hpp"

int main() {
  using namespace fatlife;
  const Load load{.kind = LoadKind::max_stress, .value = 100, .ratio = 0};  // MPa
  const Assessment found = assess(
      load_material("7075-T6"), load,
      {.check = DesignCheck{1e6, 1.2}, .survivals = {0.95}, .options = {.notch = Notch{1.6}}});
  std::cout << found.answer.margin->verdict() << " by " << found.answer.model->name << ", factor "
            << found.answer.margin->safety_factor.value_or(0) << '\n';
  for (const Finding& each : found.findings()) std::cout << each.code << ": " << each.text << '\n';
  return found.passes ? 0 : 3;
}
