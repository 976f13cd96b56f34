#include <limits>

#include "fatlife/analysis/damage.hpp"
#include "fatlife/loading/energy_parameter.hpp"
#include "fatlife/support/error.hpp"

#include "models/common.hpp"

namespace fatlife {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

StressCycle stress_between(double from, double to) {
  return {std::max(from, to), std::abs(to - from) / 2};
}

// Under stress control with no notch, a loop's stresses are those applied, whatever came before.
bool needs_path(const Predictor& predictor, const HistorySettings& settings) {
  if (settings.is_energy || !predictor.can_follow(settings.control)) return false;
  const Reads reads = predictor.info().reads;
  return settings.control == Control::strain || reads == Reads::mean_strain ||
         (predictor.response().notch() && reads != Reads::nominal_stress);
}

}  // namespace

HistoryDamage::HistoryDamage(const Predictor& predictor, const HistorySettings& settings)
    : predictor_(predictor),
      settings_(settings),
      follows_path_(needs_path(predictor, settings)),
      path_(predictor.response(), settings.control),
      highest_{-infinity, 0},
      lowest_{infinity, 0},
      sum_(settings.keeps_matrix) {}

Status HistoryDamage::rate_load(const Sample& from, const Sample& to, double count,
                                DamageSum& sum) const {
  const CountedCycle counted = counted_cycle(from, to, count);
  const StressCycle stress = stress_between(from.value, to.value);
  Cycle cycle{.stress = stress, .nominal = stress};
  const Response& response = predictor_.response();
  if (predictor_.info().reads == Reads::strain) {
    const LocalState amplitude = response.first_loading(stress.amplitude, Control::stress);
    cycle.strain_amplitude = response.strain(amplitude);
    cycle.plastic_strain_amplitude = amplitude.plastic_strain;
  }
  const Life life = predictor_.life(cycle);
  sum.add(counted, response.notch() ? std::nullopt : std::optional(stress.max), life);
  return life.status();
}

// The first bare life of each kind goes the long way, for its status and notes. A stress that
// breaks the part needs no test here: the extremes of the history decide that.
DamageSum HistoryDamage::rate_apart(std::span<const ClosedCycle> cycles) const {
  constexpr std::size_t batch = 256;
  const double scale = settings_.scale;
  DamageSum sum = sum_.for_piece(cycles.size());
  std::array<Status, BareLife::unknown_kind + 1> statuses{};
  statuses.fill(Status::unavailable);
  std::array<StressCycle, batch> stresses;
  std::array<BareLife, batch> lives{};
  for (std::size_t size = 0; !cycles.empty(); cycles = cycles.subspan(size)) {
    size = std::min(batch, cycles.size());
    for (std::size_t i = 0; i < size; ++i)
      stresses[i] = stress_between(cycles[i].from.value * scale, cycles[i].to.value * scale);
    const bool is_bare = predictor_.bare_lives({stresses.data(), size}, lives.data());
    for (std::size_t i = 0; i < size; ++i) {
      Status& status = statuses[lives[i].kind];
      if (status <= Status::no_damage &&
          sum.add_alike(2 * stresses[i].amplitude, stresses[i].mean(), status, lives[i].cycles))
        continue;
      const auto& [from, to] = cycles[i];
      const Status found =
          rate_load({from.value * scale, from.index}, {to.value * scale, to.index}, 1, sum);
      if (is_bare && lives[i].kind != BareLife::unknown_kind) status = found;
    }
  }
  return sum;
}

void HistoryDamage::rate_loop(const PathPoint& from, const PathPoint& to, double count) {
  const Cycle cycle = path_.cycle(from, to);
  sum_.add(counted_cycle({from.value, from.index}, {to.value, to.index}, count), cycle.stress.max,
           predictor_.life(cycle));
}

void HistoryDamage::rate_energy(const Sample& from, const Sample& to, double count) {
  const CountedCycle counted = counted_cycle(from, to, count);
  Life life = predictor_.life_at_energy(counted.range / 2);
  life.note_if(settings_.is_energy && std::abs(counted.mean) > 0.1 * counted.range,
               ignores_energy_mean);
  sum_.add(counted, std::nullopt, life);
}

void HistoryDamage::add(std::span<const Sample> samples) {
  const auto as_load = [this](const Sample& from, const Sample& to, double count) {
    rate_load(from, to, count, sum_);
  };
  const auto as_loop = [this](const PathPoint& from, const PathPoint& to, double count) {
    rate_loop(from, to, count);
  };
  const auto as_energy = [this](const Sample& from, const Sample& to, double count) {
    rate_energy(from, to, count);
  };
  const bool can_follow = predictor_.can_follow(settings_.control);
  for (Sample sample : samples) {
    sample.value *= settings_.scale;
    if (settings_.is_energy) {
      samples_.add({sample.value * settings_.strain_scale, sample.index}, as_energy);
      continue;
    }
    if (sample.value > highest_.value || sample.value < lowest_.value) {
      check_magnitude(sample.value, settings_.control);
      if (sample.value > highest_.value) highest_ = sample;
      if (sample.value < lowest_.value) lowest_ = sample;
    }
    if (!follows_path_) {
      if (can_follow) samples_.add(sample, as_load);
      continue;
    }
    const PathPoint point = path_.move_to(sample);
    if (predictor_.info().counts_energy) {
      const double strain = predictor_.response().strain(point.state);
      samples_.add({energy_parameter(point.state.stress, strain), sample.index}, as_energy);
    } else {
      loops_.add(point, as_loop);
    }
  }
}

double MeasuredPeaks::energy_of(double stress_now, double strain_now) {
  stress = std::max(stress, std::abs(stress_now));
  strain = std::max(strain, std::abs(strain_now));
  agreement += (stress_now - last.stress) * (strain_now - last.strain);
  last = {strain_now, stress_now};
  return energy_parameter(stress_now, strain_now);
}

void HistoryDamage::check_measured(const MeasuredPeaks& peaks) {
  if (peaks.agreement < 0)
    throw InputError("the strain falls as the stress rises; turn the sign of one column");
  const StressCycle stress{peaks.stress * settings_.scale, 0};
  check_stress_magnitude(stress.max);
  check_strain_magnitude(peaks.strain * settings_.strain_scale);
  const auto refusal = predictor_.refusal({.stress = stress, .nominal = stress});
  if (refusal && refusal->status() == Status::static_failure) sum_.add({}, stress.max, *refusal);
}

// The extremes break the part, or defeat the model, even where they close no counted cycle.
void HistoryDamage::check_extremes() {
  if (highest_.value < lowest_.value) return;
  const CountedCycle counted = counted_cycle(highest_, lowest_, 0);
  if (!predictor_.can_follow(settings_.control)) {
    sum_.add(counted, std::nullopt,
             predictor_.predict({LoadKind::strain_amplitude, counted.range / 2}).life);
    return;
  }
  LocalPath path(predictor_.response(), settings_.control);
  const PathPoint top = path.move_to(highest_);
  const Cycle cycle = path.cycle(top, path.move_to(lowest_));
  if (const auto refusal = predictor_.refusal(cycle)) {
    sum_.add(counted, std::nullopt, *refusal);
  } else if (predictor_.info().counts_energy) {
    sum_.add(counted, cycle.stress.max,
             predictor_.life(cycle));  // for its notes: the count is zero
  }
}

DamageSum HistoryDamage::finish() {
  const bool is_energy = settings_.is_energy || predictor_.info().counts_energy;
  samples_.finish(settings_.residue, [&](const Sample& from, const Sample& to, double count) {
    if (is_energy) return rate_energy(from, to, count);
    rate_load(from, to, count, sum_);
  });
  loops_.finish(settings_.residue, [this](const PathPoint& from, const PathPoint& to,
                                          double count) { rate_loop(from, to, count); });
  check_extremes();
  return std::move(sum_);
}

DamageSum history_damage(const StoredHistory& history, const Predictor& predictor,
                         const HistorySettings& settings) {
  HistoryDamage damage(predictor, settings);
  const auto add = [&](std::span<const Sample> samples) { damage.add(samples); };
  if (damage.can_stream() || history.size() == 0) {
    history.replay(0, history.size(), add);
  } else {
    history.replay(history.largest(), history.size(), add);
    history.replay(0, history.largest() + 1, add);
  }
  return damage.finish();
}

void trace_path(const StoredHistory& history, const Response& response,
                const HistorySettings& settings,
                const std::function<void(const PathPoint&)>& take) {
  LocalPath path(response, settings.control);
  const auto follow = [&](std::size_t first, bool is_shown) {
    history.replay(first, history.size(), [&](std::span<const Sample> samples) {
      for (const Sample& sample : samples) {
        const PathPoint point = path.move_to({sample.value * settings.scale, sample.index});
        if (is_shown) take(point);
      }
    });
  };
  if (settings.residue == Residue::repeat) follow(history.largest(), false);
  follow(0, true);
}

}  // namespace fatlife
