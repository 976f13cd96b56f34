#include "analysis/history/load_sketch.hpp"

#include <bit>

#include "support/mapped.hpp"

namespace fatlife {

void LoadSketch::Extremes::cover(const Extremes& other) {
  if (other.low.value < low.value) low = other.low;
  if (other.high.value > high.value) high = other.high;
}

void LoadSketch::add(std::span<const double> values, std::int64_t first_index) {
  constexpr std::size_t most_stretches = 1024;
  for (const double value : values) {
    const Sample sample{value, first_index++};
    for (; static_cast<std::size_t>(sample.index) >> shift_ >= most_stretches; ++shift_) {
      std::vector<Extremes> joined(most_stretches);
      for (std::size_t i = 0; i < stretches_.size(); ++i) joined[i / 2].cover(stretches_[i]);
      stretches_ = std::move(joined);
    }
    stretches_.resize(most_stretches);
    stretches_[static_cast<std::size_t>(sample.index) >> shift_].cover({sample, sample});
    counter_.add(sample, [this](const Sample& from, const Sample& to, double count) {
      record(from, to, count);
    });
  }
}

void LoadSketch::finish(Residue residue) {
  counter_.finish(residue, [this](const Sample& from, const Sample& to, double count) {
    record(from, to, count);
  });
}

void LoadSketch::record(const Sample& from, const Sample& to, double count) {
  const Extremes cycle = from.value < to.value ? Extremes{from, to} : Extremes{to, from};
  // The exponent and the first seven bits of a positive number rise with it, in steps under 1 %.
  SpectrumStep& step = steps_[std::bit_cast<std::uint64_t>(cycle.range()) >> 45U];
  step = {std::max(step.range, cycle.range()), step.cycles + count};
  if (largest_.size() == most_cycles && cycle.range() < largest_.back().range()) return;
  // Of two equal cycles, the one that closes later may hold the other, so it goes first.
  largest_.insert(
      std::ranges::lower_bound(largest_, cycle.range(), std::greater(), &Extremes::range), cycle);
  if (largest_.size() > most_cycles) largest_.pop_back();
}

namespace {

template <class Pairs>
std::vector<Sample> in_order(const Pairs& pairs) {
  std::vector<Sample> samples;
  for (const auto& pair : pairs) {
    if (pair.low.index >= 0) samples.insert(samples.end(), {pair.low, pair.high});
  }
  std::ranges::sort(samples, {}, &Sample::index);
  samples.erase(std::unique(samples.begin(), samples.end(),
                            [](const Sample& a, const Sample& b) { return a.index == b.index; }),
                samples.end());
  return samples;
}

}  // namespace

std::vector<Sample> LoadSketch::outline() const { return in_order(stretches_); }
std::vector<Sample> LoadSketch::largest_reversals() const { return in_order(largest_); }

std::array<std::vector<CurvePoint>, 2> LoadSketch::largest_loops(const Response& response,
                                                                 Control control, Residue residue,
                                                                 double scale) const {
  std::vector<Sample> reversals = largest_reversals();
  if (residue == Residue::repeat) {
    const auto largest = std::ranges::max_element(
        reversals, {}, [](const Sample& each) { return std::abs(each.value); });
    std::rotate(reversals.begin(), largest, reversals.end());
    reversals.push_back(reversals.front());
  }
  std::array<std::vector<CurvePoint>, 2> curves{std::vector<CurvePoint>(1)};
  LocalPath path(response, control);
  double before = 0;
  for (const Sample& reversal : reversals) {
    constexpr int steps = 32;
    const double target = scale * reversal.value;
    std::vector<CurvePoint>& curve = curves[&reversal == reversals.data() ? 0 : 1];
    if (curve.empty()) curve.push_back(curves[0].back());
    for (int i = 1; i <= steps; ++i) {
      const LocalState state =
          path.move_to({i == steps ? target : before + (target - before) * i / steps, 0}).state;
      curve.push_back({response.strain(state), state.stress});
    }
    before = target;
  }
  return curves;
}

std::vector<SpectrumStep> LoadSketch::spectrum() const {
  return mapped(steps_, [](const auto& each) { return each.second; });
}

SketchedHistory::SketchedHistory(History& source, Residue residue)
    : source_(source), residue_(residue), sketches_(source.channels().size()) {
  channels_ = source.channels();
}

HistoryExtent SketchedHistory::read(const BlockSink& sink) {
  HistoryExtent extent = source_.read([&](const ChannelBlock& block) {
    std::optional<std::int64_t> first;
    const auto sketch_in_turn = [&] {
      if (first) return *first;
      first = block.wait_for_turn();
      for (std::size_t i = 0; i < sketches_.size(); ++i) sketches_[i].add(block.values[i], *first);
      return *first;
    };
    ChannelBlock passed = block;
    passed.wait_for_turn = sketch_in_turn;
    sink(passed);
    sketch_in_turn();
  });
  for (LoadSketch& sketch : sketches_) sketch.finish(residue_);
  return extent;
}

}  // namespace fatlife
