// The regression baseline: the CSV, JSON and exit codes of the commands in the .txt files here.
// record.sh writes them again.
#include "fatlife/support/text.hpp"
#include "fatlife/units/quantity.hpp"

#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

std::vector<std::string> words_in(std::string line) {
  std::ranges::replace_if(
      line,
      [](char mark) { return std::string_view(",;:=[]{}\"").find(mark) != std::string::npos; },
      ' ');
  const std::vector<std::string_view> words = split(line, ' ');
  return {words.begin(), words.end()};
}

// A search for a plane stops within a tolerance of its own, at a point that depends on the last
// digits of the system's mathematics.
void check_line(std::string_view line, std::string_view recorded, bool has_planes) {
  if (line == recorded) return;
  INFO("recorded: " << recorded << "\nnow:      " << line);
  const std::vector<std::string> words = words_in(std::string(line));
  const std::vector<std::string> old_words = words_in(std::string(recorded));
  REQUIRE(words.size() == old_words.size());
  for (std::size_t i = 0; i < words.size(); ++i) {
    const auto old = parse_number(old_words[i]);
    if (!old) {
      CHECK(words[i] == old_words[i]);
    } else {
      CHECK(parse_number(words[i]) ==
            within(*old, (has_planes ? 1e-3 : 1e-7) * std::abs(*old) + 1e-300));
    }
  }
}

}  // namespace

TEST_CASE("each command prints what the regression baseline holds") {
  const std::string name = GENERATE("predict", "damage", "map", "validate");
  const Sandbox box;
  box.run("source $SOURCE/tests/baseline/inputs.sh");
  const std::string text =
      replace_all(read_file(source_path("tests/baseline/" + name + ".txt")), "\n$ ", "\n\x01");
  const std::vector<std::string_view> entries = split(text, '\x01');
  REQUIRE(entries.size() > 5);
  for (const std::string_view entry : std::span(entries).subspan(1)) {
    const std::vector<std::string_view> recorded = split(entry, '\n');
    INFO(recorded.front());
    const Run run = box.run(std::string(recorded.front()));
    const std::string output = run.out + "exit " + std::to_string(run.code) + "\n";
    const std::vector<std::string_view> lines = split(output, '\n');
    REQUIRE(lines.size() + 1 == recorded.size());
    const bool has_planes = entry.find("plane") != std::string::npos ||
                            recorded.front().find("findley") != std::string::npos ||
                            recorded.front().find("fatemi") != std::string::npos;
    for (std::size_t i = 0; i < lines.size(); ++i)
      check_line(lines[i], recorded[i + 1], has_planes);
  }
}
