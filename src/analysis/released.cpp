// The released functions that take predictors which are already made. Each is an assessment.
#include "analysis/jobs.hpp"

namespace fatlife {
namespace {

Plan plan_with(std::span<const Predictor> predictors) {
  return {{{{predictors.begin(), predictors.end()}}}};
}

DamageStudy study_of(const Assessment& assessment) {
  DamageStudy study{
      {}, assessment.control, assessment.extent, assessment.readings, assessment.warnings};
  for (const Result& each : assessment.results)
    study.results.push_back(
        {*each.sum, each.scale, each.margin, each.plane, each.non_proportionality, each.view});
  return study;
}

}  // namespace

Load kind_of_load(const History& history, const DamageOptions& options) {
  const LoadTraits traits = traits_of(history, options);
  return {.kind = traits.kind, .mean_shear = traits.is_combined ? 1.0 : 0.0};
}

DamageStudy sum_damage(History& history, std::span<const Predictor> predictors,
                       const DamageOptions& options) {
  return study_of(assess(plan_with(predictors), history, options));
}

DamageStudy sum_damage(std::span<const Block> blocks, std::span<const Predictor> predictors,
                       const DamageOptions& options) {
  return study_of(assess(plan_with(predictors), blocks, options));
}

DamageStudy sum_damage(std::span<const double> values, const Predictor& predictor,
                       const DamageOptions& options) {
  ArrayHistory history(values);
  return sum_damage(history, {&predictor, 1}, options);
}

double WorstCase::rank() const {
  return margin ? margin->rank()
                : life.cycles().value_or(life.status() == Status::no_damage ? HUGE_VAL : 0);
}

std::optional<WorstCase> worst_case(const ChosenModels& models, const LifeRequest& request) {
  if (!request.states_loads()) return std::nullopt;
  const Assessment found = assess(Plan{models}, request, [](auto&...) {});
  if (found.cases == 0) return std::nullopt;
  const Result& worst = found.answer;
  return WorstCase{worst.load,     worst.model->name,
                   worst.survival, models.predictors[worst.predictor].predict(worst.load).life,
                   worst.margin,   found.passes};
}

WorstCase worst_case(const ChosenModels& models, const DamageStudy& study) {
  Assessment found{Plan{models}};
  for (std::size_t i = 0; i < study.results.size(); ++i) {
    if (Result result{.margin = study.results[i].margin}; result.margin) weigh(found, i, result);
  }
  if (found.cases == 0) return {};
  return {.model = found.answer.model->name,
          .survival = found.answer.survival,
          .margin = found.answer.margin,
          .passes = found.passes};
}

}  // namespace fatlife
