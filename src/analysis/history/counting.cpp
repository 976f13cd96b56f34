#include "fatlife/analysis/counting.hpp"

#include "fatlife/support/error.hpp"

#include "analysis/history/turning_points.hpp"
#include "support/require.hpp"

namespace fatlife {

CycleCount count_history(History& history, const CountOptions& options) {
  if (history.channels().size() != 1) throw UsageError("a count takes one channel");
  require_finite("scale", options.scale);
  require_within("gate", options.gate, 0, HUGE_VAL);
  CycleCount result;
  const auto record = [&](const Sample& from, const Sample& to, double count) {
    const CountedCycle cycle = counted_cycle(from, to, count);
    (cycle.range < options.gate ? result.gated : result.cycles) += count;
    if (cycle.range < options.gate) return;
    result.largest_range = std::max(result.largest_range, cycle.range);
    result.matrix.add(cycle.range, cycle.mean, count);
    if (options.each_cycle) options.each_cycle(cycle);
  };
  RainflowCounter<Sample> counter;
  result.extent = read_turning_points(history, [&](std::span<const Sample> samples) {
    for (const Sample& sample : samples)
      counter.add({sample.value * options.scale, sample.index}, record);
  });
  counter.finish(options.residue, record);
  return result;
}

}  // namespace fatlife
