#include "cli/model_options.hpp"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>

#include "fatlife/io/material_file.hpp"
#include "fatlife/material/checks.hpp"
#include "fatlife/report/table.hpp"
#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "cli/part_options.hpp"
#include "cli/wording.hpp"

namespace fatlife::cli {
namespace {

Choices chosen_models(const Arguments& arguments) {
  Choices choices;
  const std::string names = arguments.text("--model").value_or("");
  if (!arguments.has("--model") || lower_case(names) == "all") {
    choices.beside =
        arguments.has("--model") || arguments.has("--compare") ? Beside::all : Beside::usual;
    return choices;
  }
  for (const std::string_view name : split(names, ',')) {
    const ModelInfo* model = lower_case(trim(name)) == "best" ? nullptr : &find_model(trim(name));
    choices.with_best = choices.with_best || !model;
    if (model && std::ranges::count(choices.models, model) == 0) choices.models.push_back(model);
  }
  return choices;
}

// An option that no chosen model reads would be ignored, and the life taken for what it is not.
void set_declared_options(const Arguments& arguments, const Choices& choice,
                          ModelOptions& options) {
  for (const ModelInfo* model : all_models()) {
    for (const ModelOption& option : model->options) {
      const std::string flag = flag_for(option.name);
      if (!arguments.has(flag)) continue;
      arguments.only_with(
          choice.with_best || choice.models.empty() || std::ranges::count(choice.models, model) > 0,
          fmt::format("--model {}", model->name), {flag});
      if (option.choices) {
        const TextList choices = option.choices();
        const auto place = std::ranges::find(choices, *arguments.text(flag)) - choices.begin();
        option.set(options, static_cast<double>(place));
      } else {
        option.set(options,
                   option.placeholder.empty()
                       ? 1
                       : *arguments.number(flag, Dimension::none, option.low, option.high));
      }
    }
  }
}

}  // namespace

Option estimate_option() {
  return {"--estimate", "METHOD",
          "Estimate missing strain_life and cyclic blocks from tensile data",
          all_names(estimator_names)};
}

OptionGroup model_options() {
  std::vector<std::string_view> names;
  for (const ModelInfo* model : all_models()) names.push_back(model->name);
  OptionGroup group{
      "Models",
      {{"--model", "NAME,...",
        fmt::format("best (the recommended one), all, or any of: {}", join(names))},
       {"--compare", "", "Every model that the material has data for, with all notes"},
       {"--survival", "P,...", "Survival probabilities, as 0.95 or 95% (default 0.5)"},
       estimate_option()}};
  for (const ModelInfo* model : all_models()) {
    for (const ModelOption& option : model->options) {
      group.options.push_back({flag_for(option.name), std::string(option.placeholder),
                               fmt::format("{}: {}", model->name, option.help),
                               option.choices ? option.choices() : TextList()});
    }
  }
  return group;
}

OptionGroup design_check_options(std::string life_help) {
  return {"Design check (exits with 3 if it fails)",
          {{"--required-life", "N", std::move(life_help)},
           {"--safety-factor", "X", "The factor on the whole load that is needed (default 1)"}}};
}

std::optional<DesignCheck> design_check_from(const Arguments& arguments, bool takes_time) {
  const auto life = arguments.text("--required-life");
  arguments.only_with(life.has_value(), "--required-life", {"--safety-factor"});
  if (!life) return std::nullopt;
  const bool is_time =
      takes_time && !life->empty() && std::isalpha(static_cast<unsigned char>(life->back())) != 0;
  return DesignCheck{
      *arguments.positive("--required-life", is_time ? Dimension::time : Dimension::none),
      arguments.positive("--safety-factor").value_or(1), is_time};
}

ModelSetup::ModelSetup(const Arguments& arguments)
    : choices(chosen_models(arguments)),
      estimator(arguments.choice("--estimate", estimator_names)) {
  if (arguments.has("--survival"))
    choices.survivals = arguments.numbers("--survival", Dimension::fraction);
  if (choices.survivals.size() > 1000)
    throw UsageError("--survival is limited to 1000 probabilities");
  for (const double survival : choices.survivals) {
    if (survival > 0 && survival < 1) continue;
    throw UsageError(fmt::format(
        "--survival is {:g}, but a probability lies between 0 and 1; write 0.95 or 95%", survival));
  }
  ModelOptions& options = choices.options;
  options.equivalent = arguments.choice("--equivalent", equivalent_names);
  set_declared_options(arguments, choices, options);
  sheet = material_from_flags(arguments);
  arguments.only_with(options.mean_correction == MeanCorrection::walker, "--mean-correction walker",
                      {"--walker-exponent"});
  set_part_options(arguments, options);
}

Material ModelSetup::load(const MaterialLocation& location) const {
  return sheet ? parse_material(material_json(*sheet), location.path, estimator)
               : load_material(location, estimator);
}

Choices ModelSetup::choices_for(const MaterialLocation& location) const {
  Choices own = choices;
  own.origin = location.origin();
  return own;
}

std::vector<std::string> warnings_about(const Material& material,
                                        const MaterialLocation& location) {
  std::vector<std::string> warnings = material_warnings(material);
  for (std::string& warning : warnings) warning.insert(0, location.path + ": ");
  return warnings;
}

}  // namespace fatlife::cli
