#include "fatlife/analysis/loop_study.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "fatlife/material/static_curve.hpp"
#include "fatlife/models/predictor.hpp"
#include "fatlife/support/error.hpp"

namespace fatlife {

LoopStudy study_loops(const CyclicRecord& record, const LoopOptions& options,
                      std::optional<std::int64_t> life) {
  using enum Warning::Kind;
  LoopStudy study{split_loops(record, options)};
  const std::vector<Loop>& loops = study.split.loops;
  LoopSummary& summary = study.summary = summarise_loops(loops, life);
  if (!summary.is_interpolated) summary.total_energy = std::abs(area_under(record.points));
  if (std::abs(summary.hardening) > 0.03)
    study.behaviour =
        summary.hardening > 0 ? CyclicBehaviour::hardening : CyclicBehaviour::softening;
  if (const auto partial = std::ranges::count(loops, false, &Loop::is_whole)) {
    study.warnings.push_back(
        {unused_input,
         fmt::format("{} of {} cycles do not go round exactly once, and stay out of the summary",
                     partial, loops.size())});
  }
  if (!options.modulus && !(study.split.modulus > 35e3 && study.split.modulus < 235e3)) {
    study.warnings.push_back({doubtful_input,
                              "the slope of unloading is not the modulus of a usual metal; check "
                              "the signs and the units, or give `modulus`"});
  }
  if (summary.mid_life.last - summary.mid_life.first < 16) {
    study.warnings.push_back(
        {unsafe_result, "with so few points to a loop, its area comes out too small"});
  }
  return study;
}

const Loop& early_loop(std::span<const Loop> loops, std::optional<std::int64_t> cycle) {
  if (const Loop* loop = find_loop(loops, cycle.value_or(3))) return *loop;
  if (!cycle) {
    if (const Loop* loop = find_loop(loops, 2)) return *loop;
    if (const auto first = std::ranges::find_if(loops, &Loop::is_whole); first != loops.end())
      return *first;
  }
  throw InputError(
      fmt::format("cycle {} is not a whole loop of the record; choose one with `from_cycle`",
                  cycle.value_or(3)));
}

Life life_from_loop(const Loop& loop, const Material& material) {
  static constexpr Note rough =
      remark("an early loop gives the energy to about 50 % at best (Kłysz 2005)", "early-loop");
  static constexpr Note has_mean = remark("ignores mean stress", "ignores-mean");
  Life life = Predictor(find_model("halford-morrow"), material).life_at_energy(loop.area);
  life.note(rough);
  life.note_if(std::abs(loop.mean_stress) > 0.05 * loop.stress_range, has_mean);
  return life;
}

}  // namespace fatlife
