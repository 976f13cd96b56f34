#include "analysis/history/turning_points.hpp"

#include <array>

namespace fatlife {
namespace {

HistoryExtent read_measured_energy(History& history, const SampleSink& sink) {
  MeasuredPeaks peaks;
  std::vector<Sample> samples;
  HistoryExtent extent = history.read([&](const ChannelBlock& block) {
    std::int64_t index = block.wait_for_turn();
    samples.clear();
    for (std::size_t i = 0; i < block.values[0].size(); ++i)
      samples.push_back({peaks.energy_of(block.values[0][i], block.values[1][i]), index++});
    sink(samples);
  });
  extent.measured = peaks;
  return extent;
}

}  // namespace

HistoryExtent read_turning_points(History& history, const SampleSink& sink,
                                  const detail::InnerCycleSink& inner) {
  if (history.channels().size() == 2) return read_measured_energy(history, sink);
  struct Scratch {
    std::vector<Sample> samples;
    std::vector<detail::InnerCycle> cycles;
  };
  std::array<Scratch, ChannelBlock::most_workers> scratches;
  return history.read([&](const ChannelBlock& block) {
    auto& [samples, cycles] = scratches.at(block.worker);
    samples.resize(std::max(samples.size(), block.values[0].size()));
    std::span<Sample> left(samples.data(),
                           detail::keep_turning_points(block.values[0], 0, samples.data()));
    std::function<void(std::int64_t)> in_turn;
    if (inner) {
      cycles.clear();
      left = detail::remove_inner_cycles(left, cycles);
      in_turn = inner(cycles);
    }
    const std::int64_t first_index = block.wait_for_turn();
    for (Sample& sample : left) sample.index += first_index;
    sink(left);
    if (in_turn) in_turn(first_index);
  });
}

}  // namespace fatlife
