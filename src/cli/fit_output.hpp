// What the fits share: the material goes to standard output, -o or --into, and the report to
// standard error or --report.
#pragma once

#include "cli/output.hpp"

namespace fatlife::cli {

Command fit_tensile_command(Request& request);
Command fit_strain_life_command(Request& request);
Command fit_stress_life_command(Request& request);
Command fit_staircase_command(Request& request);

OptionGroup fit_files(std::string help);
OptionGroup fit_output_options(Request& request);

class FitOutput {
 public:
  FitOutput(const Invocation& request, std::string title);

  [[nodiscard]] Output& report() { return report_; }

  /// The material that --into names.
  [[nodiscard]] const std::optional<Material>& existing() const { return existing_; }

  [[nodiscard]] const std::string& name() const { return name_; }

  /// For the `source` of the fitted blocks.
  [[nodiscard]] const std::string& source() const { return source_; }

  /// Writes `fitted`, or merges it in. Nothing is written unless the result reads back as valid.
  void commit(Material fitted);

 private:
  const Invocation& request_;
  std::string existing_text_;
  std::optional<Material> existing_;
  std::string name_;
  std::string source_;
  std::string target_;
  Output report_;
};

}  // namespace fatlife::cli
