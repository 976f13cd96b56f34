#include "fatlife/loading/rainflow.hpp"

#include <array>

namespace fatlife {

// Free of branches on the data, which on a noisy signal are wrong half the time: the last slot
// always holds the current extreme, and a turn moves on to the next slot.
std::size_t keep_reversals(std::span<const double> values, std::int64_t first_index, Sample* out) {
  if (values.empty()) return 0;
  out[0] = {values[0], first_index};
  std::size_t last = 0;
  unsigned was_rising = 2;  // neither way yet
  for (std::size_t i = 1; i < values.size(); ++i) {
    if (values[i] == values[i - 1]) continue;
    const unsigned rising = values[i] > values[i - 1] ? 1 : 0;
    last += rising != was_rising ? 1 : 0;
    was_rising = rising;
    out[last] = {values[i], first_index + static_cast<std::int64_t>(i)};
  }
  return last + 1;
}

std::vector<CountedCycle> count_cycles(std::span<const double> values, Residue rule) {
  std::vector<CountedCycle> cycles;
  cycles.reserve(values.size() / 2);
  const auto record = [&](const Sample& from, const Sample& to, double count) {
    cycles.push_back(counted_cycle(from, to, count));
  };
  RainflowCounter<Sample> counter;
  std::array<Sample, 1024> reversals;
  for (std::size_t first = 0; first < values.size(); first += reversals.size()) {
    const auto piece = values.subspan(first, std::min(reversals.size(), values.size() - first));
    const std::size_t count =
        keep_reversals(piece, static_cast<std::int64_t>(first), reversals.data());
    for (std::size_t i = 0; i < count; ++i) counter.add(reversals[i], record);
  }
  counter.finish(rule, record);
  return cycles;
}

}  // namespace fatlife
