// A parsed JSON document. Unlike nlohmann's own tree it keeps the order of keys, refuses a key that
// is given twice, bounds the depth, and keeps that heavy header in one source file.
#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace fatlife {

struct JsonValue;
struct JsonMember;
using JsonArray = std::vector<JsonValue>;
using JsonObject = std::vector<JsonMember>;

struct JsonValue {
  std::variant<std::monostate, bool, double, std::string, JsonArray, JsonObject> data;

  template <class Kind>
  [[nodiscard]] const Kind* as() const {
    return std::get_if<Kind>(&data);
  }

  /// For a message: "a list", "true".
  [[nodiscard]] std::string describe() const;
};

struct JsonMember {
  std::string key;
  JsonValue value;
};

/// Comments are allowed. Throws InputError, with the line but without the file's name.
JsonValue parse_json(std::string_view text);

}  // namespace fatlife
