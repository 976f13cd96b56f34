// Times the search for the critical plane, for planes.py. The file holds each point's cycle of
// stresses and then its strains, as tensors of six doubles. Prints the best time in seconds, and
// then each point's Fatemi-Socie parameter and normal.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>

#include "models/harmonic_life.hpp"

int main(int count, char** words) try {
  using namespace fatlife;
  using Clock = std::chrono::steady_clock;
  if (count != 4) {
    std::fputs("usage: fatlife_bench_planes TENSORS INSTANTS YIELD_STRENGTH\n", stderr);
    return 2;
  }
  std::ifstream file(words[1], std::ios::binary);
  std::vector<Tensor> tensors;
  for (Tensor tensor; file.read(reinterpret_cast<char*>(&tensor), sizeof(Tensor));)
    tensors.push_back(tensor);
  const int instants = std::max(std::stoi(words[2]), 1);
  std::vector<TensorLoop> loops;
  for (auto next = tensors.begin(); (tensors.end() - next) / 2 >= instants;) {
    const auto strains = next + instants;
    loops.push_back({{next, strains}, {strains, strains + instants}});
    next = strains + instants;
  }
  const detail::Criterion& criterion = *find_model("fatemi-socie").criterion;
  const double weight = criterion.weight({}, std::stod(words[3]));
  std::vector<CriticalPlane> planes(loops.size());
  double best = HUGE_VAL;
  for (int run = 0; run < 20; ++run) {
    const auto start = Clock::now();
    for (std::size_t i = 0; i < loops.size(); ++i)
      planes[i] = critical_cycle(criterion, weight, loops[i], false).plane;
    best = std::min(best, std::chrono::duration<double>(Clock::now() - start).count());
  }
  std::printf("%.17g\n", best);
  for (const auto& [normal, parameter] : planes)
    std::printf("%.17g %.17g %.17g %.17g\n", parameter, normal[0], normal[1], normal[2]);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "fatlife_bench_planes: %s\n", error.what());
  return 1;
}
