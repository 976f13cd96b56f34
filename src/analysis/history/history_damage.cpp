#include <limits>

#include "fatlife/analysis/damage.hpp"
#include "fatlife/support/error.hpp"

#include "analysis/history/turning_points.hpp"
#include "support/require.hpp"

namespace fatlife {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

// Under stress control with no notch, a loop's stresses are those applied, whatever came before.
bool needs_path(const Predictor& predictor, const HistorySettings& settings) {
  if (settings.is_energy || !predictor.can_follow(settings.control)) return false;
  const Reads reads = predictor.info().reads;
  return settings.control == Control::strain || reads == Reads::mean_strain ||
         (predictor.response().notch() && !predictor.has_elastic_notch());
}

}  // namespace

HistoryDamage::HistoryDamage(const Predictor& predictor, const HistorySettings& settings)
    : predictor_(predictor),
      settings_(settings),
      highest_{-infinity, 0},
      lowest_{infinity, 0},
      sum_(settings.keeps_matrix) {
  require_finite("scale", settings.scale * settings.strain_scale);
  if (settings.is_energy) {
    rater_.emplace(detail::EnergyRater(predictor));
  } else if (!needs_path(predictor, settings)) {
    if (predictor.can_follow(settings.control)) rater_.emplace(detail::LoadRater(predictor));
  } else if (predictor.info().counts_energy) {
    rater_.emplace(detail::EnergyRater(predictor, settings.control));
  } else {
    rater_.emplace(detail::LoopRater(predictor, settings.control));
  }
}

bool HistoryDamage::can_stream() const {
  return !needs_path(predictor_, settings_) || settings_.residue != Residue::repeat;
}

void HistoryDamage::add(std::span<const Sample> samples) {
  for (Sample sample : samples) {
    sample.value *= settings_.scale;
    if (settings_.is_energy) {
      sample.value *= settings_.strain_scale;
    } else if (!(sample.value <= highest_.value && sample.value >= lowest_.value)) {
      check_magnitude(sample.value, settings_.control);
      if (sample.value > highest_.value) highest_ = sample;
      if (sample.value < lowest_.value) lowest_ = sample;
    }
    if (rater_) std::visit([&](auto& rater) { rater.add(sample, sum_); }, *rater_);
  }
}

detail::InnerCycleSink rate_pieces(std::span<HistoryDamage> streams) {
  if (!std::ranges::all_of(streams, &HistoryDamage::load_rater)) return {};
  return [streams](std::span<const detail::InnerCycle> cycles) {
    std::vector<DamageSum> sums;
    sums.reserve(streams.size());
    for (const HistoryDamage& each : streams)
      sums.push_back(each.load_rater()->rate_piece(cycles, each.settings_.scale, each.sum_));
    return [streams, sums = std::move(sums)](std::int64_t first_index) {
      for (std::size_t i = 0; i < sums.size(); ++i)
        detail::LoadRater::add_piece(sums[i], first_index, streams[i].sum_);
    };
  };
}

void HistoryDamage::check_measured(const MeasuredPeaks& peaks) {
  if (peaks.agreement < 0)
    throw InputError("the strain falls as the stress rises; turn the sign of one column");
  const double peak = peaks.stress * settings_.scale;
  check_stress_magnitude(peak);
  check_strain_magnitude(peaks.strain * settings_.strain_scale);
  if (const auto broken = predictor_.static_failure(std::abs(peak))) sum_.add({}, peak, *broken);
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
  if (rater_) std::visit([&](auto& rater) { rater.finish(settings_.residue, sum_); }, *rater_);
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
        PathPoint point = path.move_to({sample.value * settings.scale, sample.index});
        point.strain = response.strain(point.state);
        if (is_shown) take(point);
      }
    });
  };
  if (settings.residue == Residue::repeat) follow(history.largest(), false);
  follow(0, true);
}

}  // namespace fatlife
