#include <algorithm>
#include <set>

#include "fatlife/support/text.hpp"

#include "cli/command.hpp"

namespace fatlife::cli {
namespace {

using Pair = std::pair<std::string_view, std::string_view>;

// Advice that only the program can give, in place of the library's words.
constexpr auto rewordings = std::to_array<Pair>({
    {"write them as records", "use --format csv"},
    {"look at its plot", "look at --plot"},
    {"give its --area", "give --area, --diameter, or --width and --thickness"},
    {"use the list of cycles", "use the list of cycles, without --matrix"},
});

// Added to a message that holds the first text.
constexpr auto pointers = std::to_array<Pair>({
    {"unknown model ", " `fatlife models` lists them all"},
    {"no model has the data to run",
     " `fatlife materials check` lists the models that this material can run"},
    {"no built-in material; ", " `fatlife materials` lists them all"},
});

void collect_flags(const Command& command, std::set<std::string>& flags) {
  for (const Option* option : command.options()) flags.insert(option->name);
  for (const Command& inner : command.subcommands) collect_flags(inner, flags);
}

bool is_flag(const std::string& name) {
  static const auto flags = [] {
    std::set<std::string> all;
    collect_flags(program(), all);
    return all;
  }();
  return flags.contains(name);
}

}  // namespace

std::string worded(std::string_view message) {
  std::string result;
  bool is_quoted = false;
  for (std::size_t at = 0; at < message.size(); ++at) {
    if (message[at] == '"') is_quoted = !is_quoted;
    const std::size_t end =
        message[at] == '`' && !is_quoted ? message.find('`', at + 1) : std::string_view::npos;
    const std::string flag =
        end == std::string_view::npos ? "" : flag_for(message.substr(at + 1, end - at - 1));
    if (flag.empty() || !is_flag(flag)) {
      result += message[at];
    } else {
      result += flag;
      at = end;
    }
  }
  for (const auto& [from, to] : rewordings) result = replace_all(result, from, to);
  for (const auto& [cause, pointer] : pointers) {
    if (message.find(cause) != std::string_view::npos) result += pointer;
  }
  return result;
}

}  // namespace fatlife::cli
