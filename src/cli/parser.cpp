#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "fatlife/support/text.hpp"
#include "fatlife/support/version.hpp"

#include "cli/command.hpp"
#include "cli/output.hpp"
#include "support/hints.hpp"

namespace fatlife::cli {
namespace {

const Command* find_subcommand(const Command& command, std::string_view name) {
  for (const Command& inner : command.subcommands) {
    if (inner.name == name) return &inner;
  }
  return nullptr;
}

void declare(CLI::App& app, const Command& command) {
  for (const Option* option : command.options()) {
    const std::string names =
        option->short_name.empty() ? option->name : option->short_name + "," + option->name;
    CLI::Option* declared = option->value.empty() ? app.add_flag(names) : app.add_option(names);
    if (option->takes_many)
      declared->expected(1, CLI::detail::expected_max_vector_size)->allow_extra_args();
    // Arguments refuses a second value, in plainer words.
    declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }
}

std::string shell_word(std::string_view word) {
  const bool is_plain =
      !word.empty() && word.find_first_of(" \t\n'\"\\$`*?[]()<>|&;#~!{}") == std::string_view::npos;
  return is_plain ? std::string(word) : fmt::format("'{}'", replace_all(word, "'", "'\\''"));
}

[[noreturn]] void refuse_extra(const Command& command, const std::string& path,
                               const std::string& word) {
  std::vector<std::string_view> known;
  const bool is_option = word.starts_with('-');
  for (const Option* option : command.options()) {
    if (is_option) known.emplace_back(option->name);
  }
  for (const Command& inner : command.subcommands) {
    if (!is_option) known.emplace_back(inner.name);
  }
  if (known.empty())
    throw UsageError(fmt::format(
        "{} was not expected; the values of a list are joined by commas, with no spaces",
        in_quotes(word)));
  if (!is_option)
    throw UsageError(
        fmt::format("unknown command {}{}", in_quotes(word), hint_or_list(word, known)));
  const auto meant = meant_name(word.substr(0, word.find('=')), known);
  throw UsageError(fmt::format("unknown option {}; {}", in_quotes(word),
                               meant ? fmt::format("did you mean {}?", *meant)
                                     : fmt::format("`{} --help-all` lists them", path)));
}

}  // namespace

std::vector<const Option*> Command::options() const {
  std::vector<const Option*> all;
  for (const OptionGroup& group : groups) {
    for (const Option& option : group.options) all.push_back(&option);
  }
  return all;
}

ExitCode run_command(const Command& root, Invocation& request, int count,
                     const char* const* words) {
  // Only the chosen command is declared to the parser, which keeps the start quick.
  const Command* command = &root;
  std::string path = root.name;
  int first = 1;
  for (; first < count && find_subcommand(*command, words[first]); ++first) {
    command = find_subcommand(*command, words[first]);
    path += " " + command->name;
  }
  CLI::App app;
  app.allow_extras();
  app.allow_windows_style_options(false);  // a path may start with a slash
  app.set_version_flag("--version", "");
  app.set_help_all_flag("--help-all");
  declare(app, *command);
  try {
    app.parse(count - first + 1, words + first - 1);
  } catch (const CLI::CallForVersion&) {
    return print(fmt::format("fatlife {}\n", version()));
  } catch (const CLI::CallForHelp&) {
    return print(help_of(*command, path, false));
  } catch (const CLI::CallForAllHelp&) {
    return print(help_of(*command, path, true));
  } catch (const CLI::ParseError& error) {
    throw UsageError(fmt::format("{}; see `{} --help`", printable(error.what()), path));
  }
  for (const std::string& extra : app.remaining()) {
    if (extra != "--") refuse_extra(*command, path, extra);
  }
  if (!command->run)
    throw UsageError(
        fmt::format("a command is needed\n\n{}", trim(help_of(*command, path, false))));
  request.command_line = root.name;
  for (int i = 1; i < count; ++i) request.command_line += " " + shell_word(words[i]);
  request.take(command->groups,
               [&](const Option& option) { return app.get_option(option.name)->results(); });
  return command->run(request);
}

}  // namespace fatlife::cli
