// A command as data. The parser, the help, the man page and the shell completion all read this one
// description, and CLI11's heavy header stays in one source file.
#pragma once

#include "options/request.hpp"

namespace fatlife::cli {

enum class ExitCode { done = 0, refused = 1, usage = 2, threshold_missed = 3 };

struct Invocation : Request {
  std::string command_line;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<OptionGroup> groups;
  std::vector<std::string> examples;
  ExitCode (*run)(Invocation&) = nullptr;  ///< null if it needs a subcommand
  std::vector<Command> subcommands;

  /// Those of all its groups.
  [[nodiscard]] std::vector<const Option*> options() const;
};

// Each binds its options to `request`.
Command predict_command(Request& request);
Command fit_command(Request& request);
Command loops_command(Request& request);
Command count_command(Request& request);
Command damage_command(Request& request);
Command map_command(Request& request);
Command validate_command(Request& request);
Command materials_command(Request& request);
Command models_command(Request& request);
Command manual_command();
Command completion_command();

/// The whole program, with all of the above.
const Command& program();

/// Parses the words into `request`, and runs the command that they name. Throws UsageError and
/// InputError.
ExitCode run_command(const Command& root, Invocation& request, int count, const char* const* words);

/// "-o, --output FILE"
std::string usage_of(const Option& option);
/// The help, with the choices.
std::string description_of(const Option& option);
/// What follows a command's name in its usage line.
std::string synopsis(const Command& command);
/// --help shows the few common options, and --help-all the rest. `path` is as "fatlife fit
/// tensile".
std::string help_of(const Command& command, const std::string& path, bool shows_all);

/// The library names an option as its own structs do, between backticks: "give `gauge_length`".
/// This makes that "give --gauge-length". What stands in double quotes is the user's text, and
/// stays.
std::string worded(std::string_view message);

}  // namespace fatlife::cli
