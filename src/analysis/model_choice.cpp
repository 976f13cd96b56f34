#include <algorithm>

#include <fmt/format.h>

#include "fatlife/analysis/recommendation.hpp"
#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "models/criterion.hpp"

namespace fatlife {
namespace {

[[noreturn]] void refuse_for_lack(std::span<const LackingModel> lacking) {
  std::vector<std::string> needs;
  for (const auto& [model, keys] : lacking)
    needs.push_back(fmt::format("{} needs {}", model->name, join(keys)));
  throw InputError(fmt::format("no model has the data to run: {}.", join(needs, "; ")));
}

// Those that exist for combined loads alone.
void add_plane_models(std::vector<const ModelInfo*>& models) {
  for (const ModelInfo* model : all_models()) {
    if (borrows_curve(*model) && std::ranges::count(models, model) == 0) models.push_back(model);
  }
}

// An option of a model that does not give the answer could be taken to be part of it.
void warn_of_unread_options(ChosenModels& chosen, const ModelOptions& options) {
  for (const ModelInfo* model : all_models()) {
    const auto lacking = std::ranges::find(chosen.lacking, model, &LackingModel::model);
    const bool is_lacking = lacking != chosen.lacking.end();
    if (!is_lacking && (!chosen.is_led || model == chosen.best->model)) continue;
    for (const ModelOption& option : model->options) {
      if (!option.get(options)) continue;
      chosen.warnings.push_back(
          {Warning::Kind::unused_input,
           is_lacking
               ? fmt::format("`{}` changes nothing, since {} needs {}{}", option.name, model->name,
                             join(lacking->keys),
                             std::ranges::count(lacking->keys, "stress_life") > 0
                                 ? "; `estimator` shigley or fkm builds one"
                                 : "")
               : fmt::format(
                     "`{}` belongs to {}, and does not change the recommended life, which is by {}",
                     option.name, model->name, chosen.best->model->name)});
    }
  }
}

}  // namespace

std::vector<const ModelInfo*> usual_models(const Load& load) {
  const bool is_biaxial = load.shear_amplitude != 0 || load.second_amplitude != 0;
  std::vector<const ModelInfo*> models;
  for (const ModelInfo* model : all_models()) {
    if (model->is_default || (is_biaxial && model->is_biaxial) ||
        (load.kind == LoadKind::notch_energy && model->takes_notch_energy))
      models.push_back(model);
  }
  return models;
}

ChosenModels choose_models(const Material& material, const ModelChoice& choice,
                           const ModelOptions& options, const Load& load,
                           std::span<const double> bands) {
  const detail::ReadyInputs inputs(material, options);
  ChosenModels chosen;
  chosen.best = recommend(inputs.material, inputs.options, load);
  chosen.survivals = choice.survivals;
  std::vector<const ModelInfo*> models = choice.models;
  if (options.equivalent && !load.is_combined()) {
    chosen.warnings.push_back(
        {Warning::Kind::unused_input, "`equivalent` changes nothing, since the load is uniaxial"});
  }
  if (!choice.by_name && load.is_combined() && !options.equivalent) add_plane_models(models);
  if (choice.with_best && !chosen.best && choice.by_name) {
    if (load.kind == LoadKind::energy)
      throw UsageError("an energy means something else to each model, so none is best; name one");
    throw InputError("no model has the data to run with this kind of load.");
  }
  chosen.is_led = choice.with_best && chosen.best;
  if (chosen.is_led && std::ranges::count(models, chosen.best->model) == 0)
    models.push_back(chosen.best->model);
  chosen.predictors.reserve(models.size() * choice.survivals.size() + bands.size());
  for (const ModelInfo* model : models) {
    MissingKeys keys = model->missing(inputs.material, inputs.options);
    if (!keys.empty() && !choice.by_name) {
      chosen.lacking.push_back({model, std::move(keys)});
      continue;
    }
    for (const double survival : choice.survivals)
      chosen.predictors.emplace_back(*model, inputs, survival);
    if (chosen.is_led ? model != chosen.best->model || !model->has_scatter : !model->shows_band)
      continue;
    for (const double survival : bands) chosen.predictors.emplace_back(*model, inputs, survival);
  }
  if (chosen.predictors.empty()) refuse_for_lack(chosen.lacking);
  warn_of_unread_options(chosen, options);
  return chosen;
}

PreparedModels prepare_models(const Material& material, const ModelChoice& choice,
                              ModelOptions options) {
  ChosenModels chosen = choose_models(material, choice, options);
  return {std::move(chosen.predictors), std::move(chosen.lacking)};
}

}  // namespace fatlife
