#include <fmt/format.h>

#include "fatlife/support/text.hpp"

#include "cli/output.hpp"

namespace fatlife::cli {
namespace {

// Subcommands come first, since the first pattern that matches wins.
void append_cases(std::string& script, const Command& command, const std::string& path) {
  std::vector<std::string> words{"--help"};
  for (const Command& inner : command.subcommands) {
    append_cases(script, inner, path + inner.name + " ");
    words.push_back(inner.name);
  }
  std::string values;
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) {
      if (!option.name.starts_with('-')) continue;
      words.push_back(option.name);
      std::vector<std::string_view> choices =
          option.name == "--material" ? built_in_names() : option.choices;
      for (const ModelInfo* model : all_models()) {
        if (option.name == "--model") choices.push_back(model->name);
      }
      if (!option.value.empty())
        values += fmt::format("        {}) words='{}' ;;\n", option.name, join(choices, " "));
    }
  }
  script += fmt::format(
      "    '{}'*)\n      case $previous in\n{}        *) words='{}' ;;\n      esac ;;\n", path,
      values, join(words, " "));
}

ExitCode print_completion(Invocation& /*request*/) {
  std::string script =
      "_fatlife() {\n  local current=${COMP_WORDS[COMP_CWORD]} "
      "previous=${COMP_WORDS[COMP_CWORD-1]} words\n"
      "  case \"${COMP_WORDS[*]:1:COMP_CWORD-1} \" in\n";
  append_cases(script, program(), "");
  return print(script +
               "  esac\n  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n"
               "  if [[ $previous == --material ]]; then\n    mapfile -t -O \"${#COMPREPLY[@]}\" "
               "COMPREPLY < <(compgen -f -- \"$current\")\n  fi\n"
               "}\ncomplete -o default -o filenames -F _fatlife fatlife\n");
}

}  // namespace

Command completion_command() {
  return {"completion",
          "Prints the completion script for bash.",
          {},
          {"fatlife completion > fatlife.bash"},
          print_completion};
}

}  // namespace fatlife::cli
