#include "planes/plane_counting.hpp"

#include "fatlife/loading/energy_parameter.hpp"

#include "planes/loop_counter.hpp"
#include "planes/tensor_cycle.hpp"

namespace fatlife {
namespace {

// Both series at the same places, read only when they are asked for.
class BlockPair {
 public:
  explicit BlockPair(const PlaneHistory& history) : history_(history) {}

  void load(std::size_t number) {
    if (number == number_) return;
    number_ = number;
    stresses = history_.stresses->block(number, buffers_[0]);
    strains = history_.strains == history_.stresses ? stresses
                                                    : history_.strains->block(number, buffers_[1]);
  }

  [[nodiscard]] Tensor stress_at(std::int64_t index) const {
    const auto place = static_cast<std::size_t>(index);
    return place / TensorSeries::block_size == number_ ? stresses[place % TensorSeries::block_size]
                                                       : history_.stresses->at(place);
  }

  std::span<const Tensor> stresses;
  std::span<const Tensor> strains;

 private:
  const PlaneHistory& history_;
  std::size_t number_ = SIZE_MAX;
  std::array<std::vector<Tensor>, 2> buffers_;
};

class PlaneChannel {
 public:
  PlaneChannel(const PlaneHistory& history, const Orientation& plane)
      : reading_(history.reading),
        normal_(history.scale * resolver(plane.normal, plane.normal)),
        swing_(!reading_.is_shear() ? normal_
                                    : (reading_.swing == Swing::shear_strain ? 2 : 1) *
                                          history.scale * resolver(plane.normal, plane.along)) {}

  // Finds the last arrival at the highest value, so that a rest there is not cut in two.
  void survey(const BlockPair& block, std::size_t first) {
    for (std::size_t i = 0; i < block.stresses.size(); ++i) {
      const double value = swing_at(block, i);
      if (value >= highest_ && value > before_) {
        highest_ = value;
        start_ = first + i;
      }
      before_ = value;
    }
  }

  [[nodiscard]] std::size_t start() const { return start_; }
  void start_at_highest() { counter_.start_at_highest(); }

  // Counts the samples `from` up to `to` of a block that starts at the place `first`.
  void count(const BlockPair& block, std::size_t first, std::size_t from, std::size_t to,
             std::vector<CountedOnPlane>& cycles) {
    const Tensor* const companions =
        (reading_.has_stress_companion() ? block.stresses : block.strains).data();
    const auto record = [&](const auto&... cycle) { add_cycle(cycles, cycle...); };
    for (std::size_t i = from; i < to; ++i) {
      counter_.add({swing_at(block, i), static_cast<std::int64_t>(first + i)},
                   resolved(normal_, companions[i]), record);
    }
  }

  void finish_in_halves(std::vector<CountedOnPlane>& cycles) {
    counter_.finish_in_halves([&](const auto&... cycle) { add_cycle(cycles, cycle...); });
  }

 private:
  [[nodiscard]] double swing_at(const BlockPair& block, std::size_t i) const {
    if (reading_.swing == Swing::shear_stress) return resolved(swing_, block.stresses[i]);
    const double strain = resolved(swing_, block.strains[i]);
    return reading_.swing == Swing::energy
               ? energy_parameter(resolved(normal_, block.stresses[i]), strain)
               : strain;
  }

  // Rounding is no cycle, though a criterion that adds the normal stress would rate it as one.
  void add_cycle(std::vector<CountedOnPlane>& cycles, const Sample& from, const Sample& to,
                 double count, const Extremes& companion) const {
    const CountedCycle counted = counted_cycle(from, to, count);
    if (counted.range <= 1e-12 * std::abs(counted.mean)) return;
    cycles.push_back({counted,
                      {counted.range / 2, reading_.companion == Companion::max_normal_stress
                                              ? companion.high
                                              : (companion.high - companion.low) / 2}});
  }

  PlaneReading reading_;
  Tensor normal_;
  Tensor swing_;
  double highest_ = -HUGE_VAL;
  double before_ = -HUGE_VAL;
  std::size_t start_ = 0;
  LoopCounter counter_;
};

void add_means(const BlockPair& block, double scale, std::span<CountedOnPlane> cycles) {
  for (auto& [counted, cycle] : cycles) {
    const Tensor start = block.stress_at(counted.start);
    const Tensor end = block.stress_at(counted.end);
    cycle.mean = equivalent_mean(scale / 2 * (start + end), start - end);
  }
}

}  // namespace

// A repeating history runs twice, and each plane counts from its own highest value round to it.
void count_on_planes(
    const PlaneHistory& history, std::span<const Orientation> planes,
    const std::function<void(std::size_t, std::span<const CountedOnPlane>)>& take) {
  const std::size_t size = history.stresses->size();
  const std::size_t blocks = history.stresses->blocks();
  const bool repeats = history.residue == Residue::repeat;
  std::vector<PlaneChannel> channels;
  channels.reserve(planes.size());
  for (const Orientation& plane : planes) channels.emplace_back(history, plane);
  BlockPair block(history);
  if (repeats) {
    for (std::size_t number = 0; number < blocks; ++number) {
      block.load(number);
      for (PlaneChannel& channel : channels)
        channel.survey(block, number * TensorSeries::block_size);
    }
    for (PlaneChannel& channel : channels) channel.start_at_highest();
  }
  std::vector<CountedOnPlane> cycles;
  for (std::size_t turn = 0; turn < (repeats ? 2 : 1) * blocks; ++turn) {
    const std::size_t first = turn % blocks * TensorSeries::block_size;
    const std::size_t last = std::min(first + TensorSeries::block_size, size);
    for (std::size_t k = 0; k < channels.size(); ++k) {
      const std::size_t from = turn < blocks ? std::max(first, channels[k].start()) : first;
      const std::size_t to = turn < blocks ? last : std::min(last, channels[k].start() + 1);
      if (from >= to) continue;
      block.load(turn % blocks);
      cycles.clear();
      channels[k].count(block, first, from - first, to - first, cycles);
      if (history.residue == Residue::half && last == size) channels[k].finish_in_halves(cycles);
      if (history.reading.keeps_mean()) add_means(block, history.scale, cycles);
      take(k, cycles);
    }
  }
}

}  // namespace fatlife
