// The damage that one pass of a stress history does at a notch. The stresses are synthetic.
#include <iostream>

#include "fatlife/fatlife.hpp"

int main() {
  using namespace fatlife;
  const std::vector<double> stresses{0, 250, -150, 200, -50, 250, -250, 0};  // MPa
  ArrayHistory history(stresses);
  const Result answer =
      assess(load_material("Man-Ten"), history, {.options = {.notch = Notch{2.5}}}).answer;
  std::cout << name_of(status_names, answer.status) << ' ' << answer.sum->cycles_counted()
            << " cycles, " << answer.life.value_or(0) << " passes to failure\n";
}
