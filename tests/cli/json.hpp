// The program's JSON output, parsed.
#pragma once

#include <nlohmann/json.hpp>

#include "support/check.hpp"

namespace fatlife::test {

using Json = nlohmann::json;

/// The script must succeed.
inline Json json_of(const Sandbox& box, const std::string& script) {
  const Run run = box.run(script);
  INFO(script << "\n" << run.err);
  REQUIRE(run.code == 0);
  return Json::parse(run.out);
}

inline double number(const Json& value) { return value.get<double>(); }

}  // namespace fatlife::test
