#include "fatlife/detail/raters.hpp"

#include "fatlife/loading/energy_parameter.hpp"

#include "models/common.hpp"

namespace fatlife::detail {
namespace {

StressCycle stress_between(double from, double to) {
  return {std::max(from, to), std::abs(to - from) / 2};
}

}  // namespace

Status LoadRater::rate(const Sample& from, const Sample& to, double count, DamageSum& sum) const {
  const StressCycle stress = stress_between(from.value, to.value);
  Cycle cycle{.stress = stress, .nominal = stress};
  const Response& response = predictor_->response();
  if (predictor_->has_elastic_notch()) {
    const double kf = response.notch()->fatigue_factor();
    cycle.stress = {kf * stress.max, kf * stress.amplitude};
  }
  if (predictor_->info().reads == Reads::strain) {
    const LocalState amplitude = response.first_loading(stress.amplitude, Control::stress);
    cycle.strain_amplitude = response.strain(amplitude);
    cycle.plastic_strain_amplitude = amplitude.plastic_strain;
  }
  const Life life = predictor_->life(cycle);
  sum.add(counted_cycle(from, to, count),
          response.notch() && !predictor_->has_elastic_notch() ? std::nullopt
                                                               : std::optional(cycle.stress.max),
          life);
  return life.status();
}

void LoadRater::add(const Sample& sample, DamageSum& sum) {
  counter_.add(sample, [&](const auto&... cycle) { rate(cycle..., sum); });
}

void LoadRater::finish(Residue residue, DamageSum& sum) {
  counter_.finish(residue, [&](const auto&... cycle) { rate(cycle..., sum); });
}

// The first life of each kind goes the long way, for its status and notes. A stress that breaks
// the part needs no test here: the extremes of the history decide that.
DamageSum LoadRater::rate_piece(std::span<const InnerCycle> cycles, double scale,
                                const DamageSum& whole) const {
  constexpr std::size_t batch = 256;
  DamageSum sum = whole.empty_piece(cycles.size());
  std::array<Status, QuickLife::unknown_kind + 1> statuses{};
  statuses.fill(Status::unavailable);
  std::array<StressCycle, batch> stresses;
  std::array<QuickLife, batch> lives{};
  for (std::size_t size = 0; !cycles.empty(); cycles = cycles.subspan(size)) {
    size = std::min(batch, cycles.size());
    for (std::size_t i = 0; i < size; ++i)
      stresses[i] = stress_between(cycles[i].from.value * scale, cycles[i].to.value * scale);
    const bool is_quick = predictor_->quick_lives({stresses.data(), size}, lives.data());
    for (std::size_t i = 0; i < size; ++i) {
      Status& status = statuses[lives[i].kind];
      if (status <= Status::no_damage &&
          sum.add_without_notes(2 * stresses[i].amplitude, stresses[i].mean(), status,
                                lives[i].cycles))
        continue;
      const auto& [from, to] = cycles[i];
      const Status found =
          rate({from.value * scale, from.index}, {to.value * scale, to.index}, 1, sum);
      if (is_quick && lives[i].kind != QuickLife::unknown_kind) status = found;
    }
  }
  return sum;
}

void LoopRater::rate(const PathPoint& from, const PathPoint& to, double count,
                     DamageSum& sum) const {
  const Cycle cycle = path_.cycle(from, to);
  sum.add(counted_cycle({from.value, from.index}, {to.value, to.index}, count), cycle.stress.max,
          predictor_->life(cycle));
}

void LoopRater::add(const Sample& sample, DamageSum& sum) {
  counter_.add(path_.move_to(sample), [&](const auto&... cycle) { rate(cycle..., sum); });
}

void LoopRater::finish(Residue residue, DamageSum& sum) {
  counter_.finish(residue, [&](const auto&... cycle) { rate(cycle..., sum); });
}

void EnergyRater::rate(const Sample& from, const Sample& to, double count, DamageSum& sum) const {
  const CountedCycle counted = counted_cycle(from, to, count);
  Life life = predictor_->life_at_swing(counted.range / 2);
  life.note_if(!path_ && std::abs(counted.mean) > 0.1 * counted.range, ignores_energy_mean);
  sum.add(counted, std::nullopt, life);
}

void EnergyRater::add(Sample sample, DamageSum& sum) {
  if (path_) {
    const LocalState state = path_->move_to(sample).state;
    sample.value = energy_parameter(state.stress, predictor_->response().strain(state));
  }
  counter_.add(sample, [&](const auto&... cycle) { rate(cycle..., sum); });
}

void EnergyRater::finish(Residue residue, DamageSum& sum) {
  counter_.finish(residue, [&](const auto&... cycle) { rate(cycle..., sum); });
}

}  // namespace fatlife::detail
