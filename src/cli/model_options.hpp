// The options that choose models and set them up, shared by predict, damage and validate.
#pragma once

#include "fatlife/io/material_library.hpp"
#include "fatlife/report/life_table.hpp"
#include "fatlife/support/text.hpp"

#include "analysis/jobs.hpp"
#include "cli/command.hpp"
#include "cli/material_options.hpp"
#include "cli/reading_options.hpp"

namespace fatlife::cli {

Option estimate_option();
OptionGroup model_options();

OptionGroup design_check_options(std::string life_help);
std::optional<DesignCheck> design_check_from(const Arguments& arguments, bool takes_time);

/// Everything about the models that does not depend on the material.
class ModelSetup {
 public:
  explicit ModelSetup(const Arguments& arguments);

  /// The material of the flags if they give one, and else that at `location`.
  [[nodiscard]] Material load(const MaterialLocation& location) const;

  /// The choices, for the material at `location`.
  [[nodiscard]] Choices choices_for(const MaterialLocation& location) const;

  Choices choices;
  std::optional<Estimator> estimator;
  std::optional<Material> sheet;
};

/// Its warnings, each with the name of its file.
std::vector<std::string> warnings_about(const Material& material, const MaterialLocation& location);

/// Runs `job`, and names in any InputError the file that it is about.
template <class Job>
auto about_inputs(const MaterialLocation& material, const std::string& load, const Job& job) {
  try {
    return job();
  } catch (const MaterialError& error) {
    throw InputError(printable(material.path) + ": " + error.what());
  } catch (const InputError&) {
    if (!load.empty()) about_file(load, [] { throw; });
    throw;
  }
}

}  // namespace fatlife::cli
