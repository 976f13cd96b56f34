#include <algorithm>
#include <exception>

#include "cli/command.hpp"
#include "cli/output.hpp"
#include "support/os.hpp"

namespace fatlife::cli {

namespace {

// The one run of this process, which the options of every command are bound to.
Invocation invocation;

}  // namespace

const Command& program() {
  static const Command root{
      .name = "fatlife",
      .summary =
          "Fatigue life of metals from a data sheet, a tensile test, cyclic constants or "
          "fatigue tests.",
      .examples = {"fatlife predict --material 7075-T6.json --R 0.5", "fatlife materials",
                   "fatlife predict --help"},
      .subcommands = {predict_command(invocation), fit_command(invocation),
                      loops_command(invocation), count_command(invocation),
                      damage_command(invocation), map_command(invocation),
                      validate_command(invocation), materials_command(invocation),
                      models_command(invocation), manual_command(), completion_command()}};
  return root;
}

namespace {

ExitCode run(int count, const char* const* words) {
  os::on_interrupt(discard_unfinished_outputs);
  try {
    const std::vector<std::string> texts = os::command_line(count, words);
    std::vector<const char*> pointers(texts.size());
    std::transform(texts.begin(), texts.end(), pointers.begin(),
                   [](const std::string& text) { return text.c_str(); });
    return run_command(program(), invocation, static_cast<int>(pointers.size()), pointers.data());
  } catch (const UsageError& error) {
    report_error(error.what());
    return ExitCode::usage;
  } catch (const std::bad_alloc&) {
    report_error("out of memory");
  } catch (const std::exception& error) {
    report_error(error.what());
  }
  return ExitCode::refused;
}

}  // namespace
}  // namespace fatlife::cli

int main(int count, char** words) { return static_cast<int>(fatlife::cli::run(count, words)); }
