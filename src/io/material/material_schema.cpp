#include <fmt/format.h>

#include "fatlife/io/material_file.hpp"
#include "fatlife/support/text.hpp"

#include "io/material/material_members.hpp"
#include "material/material_fields.hpp"
#include "support/escape.hpp"

namespace fatlife {
namespace {

using Members = std::vector<JsonText>;

// Limits bind numbers only. The program checks a string after converting its unit.
std::string number_schema(const NumberKey& field, bool is_required) {
  const std::string_view unit = output_unit(field.dimension, UnitSystem::si).symbol;
  const std::string description = unit.empty() ? std::string(field.description)
                                               : fmt::format("{} ({})", field.description, unit);
  return fmt::format(
      R"({{"description": {}, "type": ["number", "string"{}], "minimum": {}, "maximum": {}}})",
      json_string(description), is_required ? "" : R"(, "null")", field.limits.low,
      field.limits.high);
}

class SchemaBuilder {
 public:
  template <class Block>
  static Members object_schema(Members properties = {}) {
    SchemaBuilder builder;
    builder.properties_ = std::move(properties);
    Block block;
    fields::visit(builder, block);
    for (const char* key : {"source", "notes", "$schema"}) builder.add(key, "true");
    Members schema{{"type", R"(["object", "null"])"},
                   {"properties", "", builder.properties_},
                   {"required", fmt::format("[{}]", join(builder.required_))},
                   {"patternProperties", R"({"^x-": true})"},
                   {"additionalProperties", "false"}};
    if (!builder.pairs_of_keys_.empty())
      schema.push_back({"allOf", fmt::format("[{}]", join(builder.pairs_of_keys_))});
    return schema;
  }

  void number(const NumberKey& field, std::optional<double>& /*value*/, Origin /*origin*/) {
    add(field.key, number_schema(field, false));
  }

  void number(const NumberKey& field, double& /*value*/, Origin /*origin*/) {
    add(field.key, number_schema(field, true));
    required_.push_back(json_string(field.key));
  }

  void number(const NumberKey& field, double& /*value*/, Origin /*origin*/,
              const Alternative& other) {
    for (const NumberKey& each : {field, other.field}) add(each.key, number_schema(each, true));
    pairs_of_keys_.push_back(
        fmt::format(R"({{"oneOf": [{{"required": ["{}"]}}, {{"required": ["{}"]}}]}})", field.key,
                    other.field.key));
  }

  template <class Point>
  void pairs(std::string_view key, std::string_view description, NumberKey first, NumberKey second,
             std::vector<Point>& /*points*/) {
    first.description = first.key;
    second.description = second.key;
    const Members pair{{"type", R"("array")"},
                       {"minItems", "2"},
                       {"maxItems", "2"},
                       {"prefixItems", fmt::format("[{}, {}]", number_schema(first, true),
                                                   number_schema(second, true))}};
    add_list(key, description, pair);
  }

  void text(std::string_view key, std::string_view description, std::string& /*value*/) {
    add(key, fmt::format(R"({{"description": {}, "type": ["string", "number", "null"]}})",
                         json_string(description)));
  }

  void flag(std::string_view key, std::string_view description, std::optional<bool>& /*value*/) {
    add(key, fmt::format(R"({{"description": {}, "type": ["boolean", "null"]}})",
                         json_string(description)));
  }

  template <class Enum, std::size_t size>
  void choice(std::string_view key, std::string_view description, const Names<Enum, size>& names,
              std::optional<Enum>& /*value*/) {
    add(key, fmt::format(R"({{"description": {}, "enum": ["{}", null]}})", json_string(description),
                         join(all_names(names), "\", \"")));
  }

  void assumed(Material& /*material*/) {
    add_list("assumed", "Keys whose values are nominal, not measured",
             {{"enum", R"(["elastic_modulus", "poisson_ratio"])"}});
  }

  template <class Holder>
  void block(std::string_view key, std::string_view description, Holder& /*holder*/) {
    if constexpr (is_list<Holder>) {
      add_list(key, description, object_schema<typename Holder::value_type>());
    } else {
      Members schema;
      if constexpr (requires { typename Holder::value_type; }) {
        schema = object_schema<typename Holder::value_type>();
      } else {
        schema = object_schema<Holder>();
      }
      schema.insert(schema.begin(), {"description", json_string(description)});
      properties_.push_back({std::string(key), "", schema});
    }
  }

 private:
  void add(std::string_view key, std::string value) {
    properties_.push_back({std::string(key), std::move(value)});
  }

  void add_list(std::string_view key, std::string_view description, const Members& item) {
    properties_.push_back({std::string(key),
                           "",
                           {{"description", json_string(description)},
                            {"type", R"(["array", "null"])"},
                            {"items", "", item}}});
  }

  Members properties_;
  std::vector<std::string> required_;
  std::vector<std::string> pairs_of_keys_;
};

}  // namespace

std::string material_schema() {
  Members schema = SchemaBuilder::object_schema<Material>(
      {{"schema_version", fmt::format(R"({{"const": {}}})", material_schema_version)}});
  schema.front().value = R"("object")";
  schema.insert(
      schema.begin(),
      {{"$schema", R"("https://json-schema.org/draft/2020-12/schema")"},
       {"title", R"("fatlife material")"},
       {"description",
        R"("A bare number is in the unit named beside its key. A string carries its own unit.")"}});
  return object_text(schema, 0) + "\n";
}

}  // namespace fatlife
