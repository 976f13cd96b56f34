#include <fmt/format.h>

#include "fatlife/support/text.hpp"
#include "fatlife/support/version.hpp"

#include "cli/output.hpp"

namespace fatlife::cli {
namespace {

// The zero-width escape keeps a leading dot or quote from being read as a request.
std::string roff(std::string_view text) {
  return "\\&" + replace_all(replace_all(text, "\\", "\\e"), "-", "\\-");
}

void append_command(std::string& page, const Command& command, const std::string& path) {
  if (command.run) {
    page += fmt::format(".SS {}\n{}\n", roff(path + synopsis(command)), roff(command.summary));
    for (const OptionGroup& group : command.groups) {
      page += fmt::format(".PP\n.I {}\n", roff(group.title));
      for (const Option& option : group.options)
        page +=
            fmt::format(".TP\n.B {}\n{}\n", roff(usage_of(option)), roff(description_of(option)));
    }
    page += ".PP\n.I Examples\n";
    for (const std::string& example : command.examples)
      page += fmt::format(".IP\n{}\n", roff(example));
  }
  for (const Command& inner : command.subcommands)
    append_command(page, inner, path + " " + inner.name);
}

ExitCode print_manual(Invocation& /*request*/) {
  const Command& root = program();
  std::string page = fmt::format(
      ".TH FATLIFE 1 \"\" \"fatlife {}\" \"User Commands\"\n.nh\n.ad l\n.SH NAME\nfatlife \\- "
      "metal fatigue life calculator\n.SH SYNOPSIS\n.B fatlife\n"
      "COMMAND [options]\n.SH DESCRIPTION\n{}\nEvery life comes with its model and a status: ok, "
      "extrapolated, no\\-damage, static\\-failure or unavailable.\n"
      "Bare numbers are in MPa, mm and MJ/m3, and strain is a fraction.\n.SH COMMANDS\n",
      version(), roff(root.summary));
  append_command(page, root, root.name);
  return print(page +
               ".SH EXIT STATUS\n.TP\n0\nDone.\n.TP\n1\nAn input was refused, or an output could "
               "not be written.\n.TP\n2\nWrong usage.\n.TP\n3\n"
               "A threshold of validate was missed.\n.SH FILES\nUnder the installation prefix, "
               "share/doc/fatlife holds the manual, and share/fatlife the examples folder.\n");
}

}  // namespace

Command manual_command() {
  return {"manual", "Prints the man page.", {}, {"fatlife manual > fatlife.1"}, print_manual};
}

}  // namespace fatlife::cli
