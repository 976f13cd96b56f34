#include "fatlife/analysis/damage_job.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "fatlife/analysis/reversal_store.hpp"
#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "analysis/combined/tensor_study.hpp"
#include "analysis/history/channel_units.hpp"
#include "analysis/history/turning_points.hpp"
#include "analysis/margin.hpp"
#include "loading/tensors/component_names.hpp"
#include "models/part.hpp"
#include "support/require.hpp"

namespace fatlife {
namespace {

void check_job(std::span<const Predictor> predictors, const DamageOptions& options) {
  if (predictors.empty()) throw UsageError("a damage sum needs a model");
  require_finite("scale", options.scale);
  require_positive("target_repeats", options.target_repeats);
  if (options.check && options.target_repeats)
    throw UsageError("give `required_life` or `target_repeats`, not both");
  if (options.scale == 0) throw UsageError("`scale` 0 leaves no load");
}

// `damage_at` takes a factor on the load, whose largest magnitude as a share of what any metal
// takes is `severity`.
DamageResult solved(const std::function<DamageSum(double)>& damage_at, const DamageOptions& options,
                    double severity, std::optional<double> pass_duration = std::nullopt) {
  const double given = options.scale.value_or(1);
  if (options.check)
    return {damage_at(1), given, find_margin(damage_at, *options.check, severity, pass_duration)};
  if (!options.target_repeats) return {damage_at(1), given};
  const auto factor = severity > 0
                          ? scale_for_repeats(damage_at, *options.target_repeats, 0.999 / severity)
                          : std::nullopt;
  if (factor) return {damage_at(*factor), *factor * given};
  static constexpr Note no_scale =
      remark("no scale within the model's reach gives the wanted repeats");
  DamageResult result;
  result.sum.add({}, std::nullopt, {Status::unavailable, no_scale});
  return result;
}

void warn_of_jumps(DamageStudy& study, std::optional<double> target) {
  const auto overshoots = [&](const DamageResult& result) {
    return result.scale && result.sum.repeats().value_or(HUGE_VAL) > 1.01 * *target;
  };
  if (!target || std::ranges::none_of(study.results, overshoots)) return;
  study.warnings.push_back({Warning::Kind::approximation,
                            "life jumps past `target_repeats` at this scale, as at a knee or a "
                            "static failure; any larger scale falls short"});
}

// In service the load also swings from the lowest block to the highest, once a pass at least.
void warn_of_uncounted_swing(DamageStudy& study, std::span<const Block> blocks,
                             const Predictor& predictor) {
  const DamageResult& result = study.results.back();
  const auto swing = overall_swing(blocks);
  if (!swing || !result.scale || !result.sum.damage()) return;
  const auto added = block_damage({&*swing, 1}, predictor, *result.scale).damage();
  if (!(added > 0.1 * *result.sum.damage())) return;
  study.warnings.push_back(
      {Warning::Kind::unsafe_result,
       fmt::format("steps between blocks are not counted; one cycle from the lowest load to the "
                   "highest would add a damage of {} a pass by {}. If it occurs, give it a row",
                   significant(*added), predictor.info().name)});
}

HistorySettings settings_for(const std::vector<Channel>& channels,
                             std::span<const Predictor> predictors, const DamageOptions& options,
                             std::vector<std::string>& choices) {
  HistorySettings settings{.residue = options.residue,
                           .keeps_matrix = options.keeps_matrix,
                           .is_energy = channels.size() == 2};
  const auto counts_energy = [](const Predictor& each) { return each.info().counts_energy; };
  if (channels.size() != 1 &&
      !(settings.is_energy && std::ranges::all_of(predictors, counts_energy)))
    throw UsageError("a history has one channel, or a stress and a strain for energy-parameter");
  if (settings.is_energy && (options.path || options.target_repeats || options.check))
    throw UsageError(
        "a measured stress and strain cannot take `path`, `target_repeats` or `required_life`");
  if (!settings.is_energy) settings.control = quantity_of(channels[0], options);
  settings.scale =
      options.scale.value_or(1) * unit_factor(channels[0], settings.control, options, choices);
  if (settings.is_energy)
    settings.strain_scale = unit_factor(channels[1], Control::strain, options, choices);
  return settings;
}

// What is said of any history once it has been read.
void add_history_warnings(DamageStudy& study, std::span<const Channel> channels,
                          const DamageOptions& options) {
  study.warnings = study.extent->warnings;
  check_channels(channels, options, study);
  if (options.residue == Residue::discard) {
    study.warnings.push_back(
        {Warning::Kind::unsafe_result,
         "`residue` discard leaves out the largest cycles, so the damage is too small"});
  }
  const auto component = components_of(channels).front();
  if (!options.tensor && component && component->is_shear()) {
    study.warnings.push_back(
        {Warning::Kind::doubtful_input,
         fmt::format("{} is named as a shear, but was taken as a normal {}",
                     channels.front().description, name_of(control_names, study.control))});
  }
  if (options.shear_is &&
      (options.tensor != TensorChannels::components || study.control != Control::strain)) {
    study.warnings.push_back({Warning::Kind::unused_input,
                              "`shear_is` changes nothing, since no channel is a shear strain"});
  }
  warn_of_jumps(study, options.target_repeats);
}

DamageStudy sum_tensor_damage(History& history, std::span<const Predictor> predictors,
                              const DamageOptions& options) {
  if (options.path) throw UsageError("`path` is for a history of one channel, and not a tensor");
  DamageStudy study;
  const TensorRecord record(history, options, study);
  const double severity =
      record.largest * std::abs(options.scale.value_or(1)) / largest_load(study.control);
  const auto solve = [&](const DamageAt& damage_at) {
    return solved(damage_at, options, severity, study.extent->duration);
  };
  for (std::size_t i = 0; i < predictors.size(); ++i) {
    const auto progress = [&](double share) {
      if (options.progress)
        options.progress((static_cast<double>(i) + share) / static_cast<double>(predictors.size()));
    };
    study.results.push_back(
        study_tensors(record, predictors[i], options, options.viewed == i, solve, progress));
  }
  add_history_warnings(study, history.channels(), options);
  return study;
}

}  // namespace

Load kind_of_load(const History& history, const DamageOptions& options) {
  const std::vector<Channel>& channels = history.channels();
  const bool is_strain =
      options.tensor ? tensor_quantity(channels, options) == Control::strain
                     : channels.size() == 1 && quantity_of(channels[0], options) == Control::strain;
  return {.kind = is_strain ? LoadKind::strain_amplitude : LoadKind::stress_amplitude,
          .mean_shear = options.tensor ? 1.0 : 0.0};
}

DamageStudy sum_damage(History& history, std::span<const Predictor> predictors,
                       const DamageOptions& options) {
  check_job(predictors, options);
  if (options.tensor) return sum_tensor_damage(history, predictors, options);
  if (options.path && !predictors.front().response().curve()) {
    throw InputError(
        "`path` needs a cyclic curve: add cyclic or strain_life to the material, or give "
        "`estimator`");
  }
  DamageStudy study;
  const HistorySettings settings =
      settings_for(history.channels(), predictors, options, study.choices);
  study.control = settings.control;

  // One pass serves where every model can take the history in its own order.
  std::vector<HistoryDamage> streams;
  for (const Predictor& predictor : predictors) streams.emplace_back(predictor, settings);
  const bool can_stream = !options.target_repeats && !options.check && !options.path &&
                          std::ranges::all_of(streams, &HistoryDamage::can_stream);
  ReversalStore store;
  const auto take = [&](std::span<const Sample> samples) {
    if (!can_stream) return store.add(samples);
    for (HistoryDamage& stream : streams) stream.add(samples);
  };
  const HistoryExtent& extent = study.extent.emplace(
      read_turning_points(history, take, can_stream ? rate_pieces(streams) : nullptr));
  const auto scaled = [&](double factor) {
    HistorySettings copy = settings;
    copy.scale *= factor;
    return copy;
  };
  for (std::size_t i = 0; i < predictors.size(); ++i) {
    if (extent.measured) streams[i].check_measured(*extent.measured);
    const auto damage_at = [&](double factor) {
      return can_stream ? streams[i].finish()
                        : history_damage(store, predictors[i], scaled(factor));
    };
    study.results.push_back(
        solved(damage_at, options,
               store.largest_magnitude() * std::abs(settings.scale) / largest_load(study.control),
               extent.duration));
  }
  if (const auto scale = study.results.front().scale; options.path && scale) {
    trace_path(store, detail::root_response(predictors.front()),
               scaled(*scale / options.scale.value_or(1)),
               [&](const PathPoint& point) { options.path(point, study.control); });
  }

  add_history_warnings(study, history.channels(), options);
  return study;
}

DamageStudy sum_damage(std::span<const Block> blocks, std::span<const Predictor> predictors,
                       const DamageOptions& options) {
  check_job(predictors, options);
  const double scale = options.scale.value_or(1);
  if (scale < 0) throw UsageError("`scale` must be positive for a block table");
  if (blocks.empty()) throw InputError("there are no blocks");
  DamageStudy study{.control = blocks.front().load.control()};
  double severity = 0;
  for (const Block& block : blocks) severity = std::max(severity, severity_of(block.load));
  for (const Predictor& predictor : predictors) {
    const auto damage_at = [&](double factor) {
      return block_damage(blocks, predictor, scale * factor);
    };
    study.results.push_back(solved(damage_at, options, severity * scale));
    warn_of_uncounted_swing(study, blocks, predictor);
  }
  warn_of_jumps(study, options.target_repeats);
  return study;
}

DamageStudy sum_damage(std::span<const double> values, const Predictor& predictor,
                       const DamageOptions& options) {
  ArrayHistory history(values);
  return sum_damage(history, {&predictor, 1}, options);
}

}  // namespace fatlife
