// Synthetic files that are easy to misread. tricky/cases.json says what is right for each: a value
// that was computed apart from this project, or a word that a refusal or a warning must have.
#include "cli/json.hpp"

using namespace fatlife::test;

namespace {

bool has_any(const std::string& text, const Json& words) {
  return std::ranges::any_of(words, [&](const Json& word) {
    return text.find(word.get<std::string>()) != std::string::npos;
  });
}

}  // namespace

TEST_CASE("each tricky file is read rightly, or is refused or warned of with the cause") {
  const Json cases = Json::parse(read_file(source_path("tests/cli/tricky/cases.json")));
  REQUIRE(cases.size() == 35);
  const Sandbox box;
  for (const Json& each : cases) {
    // Under a name that tells nothing, so that no word is found in it.
    const std::string name = each["file"];
    const std::string copy = "f" + name.substr(name.rfind('.'));
    box.write(copy, read_file(source_path("tests/cli/tricky/" + name)));
    std::string command = "fatlife";
    for (const Json& word : each["args"])
      command += " " + (word == "{}" ? copy : word.get<std::string>());
    const Run run = box.run(command + (each["args"][0] == "fit" ? "" : " --format json"));
    INFO(name << ": " << each["right"] << "\n" << run.err);
    if (run.code != 0) {
      CHECK(has_any(run.err, each.value("or_refusal_with", Json::array())));
    } else if (each.contains("field")) {
      std::string path = "/" + each["field"].get<std::string>();
      std::ranges::replace(path, '.', '/');
      CHECK(number(Json::parse(run.out).at(Json::json_pointer(path))) ==
            relative(number(each["value"]), number(each["tolerance"])));
    } else {
      CHECK(has_any(run.err, each.value("or_warning_with", Json::array())));
    }
  }
}
