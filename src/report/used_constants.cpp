// A material's constants in words.
#include <fmt/format.h>

#include "fatlife/support/text.hpp"

#include "material/material_fields.hpp"
#include "report/life_columns.hpp"
#include "report/method.hpp"

namespace fatlife {
namespace {

class ConstantLister {
 public:
  /// Lists those of `keys`, or without any all that are stated.
  static std::vector<Section> list(Material material, std::string_view origin,
                                   std::span<const std::string> keys) {
    ConstantLister lister;
    lister.keys_ = keys;
    lister.open("", "", material);
    lister.sections_.front().title = "Material " + material_title(material, origin);
    return std::move(lister.sections_);
  }

  void number(const NumberKey& field, std::optional<double> value, Origin origin) {
    is_derived_ = is_derived_ && (!value || origin == Origin::derived);
    if (!value || (!is_curve_ && !is_listed(field.key))) return;
    std::string label = words(field.description);
    if (field.key == "b" || field.key == "c" || field.key.ends_with("_f"))
      label += fmt::format(" {}", field.key);
    entries().push_back({label, *value, field.dimension,
                         origin == Origin::given ? "" : std::string(name_of(origin_names, origin)),
                         field.key.ends_with("cycles") ? 3 : 5});
  }
  template <class Points>
  void pairs(std::string_view, std::string_view, const NumberKey&, const NumberKey&,
             const Points&) {}
  void text(std::string_view key, std::string_view description, const std::string& value) {
    if (!value.empty() && at_ > 0)
      entries().push_back({key == "figure" ? "Figure" : words(description), value});
  }

  void flag(std::string_view key, std::string_view /*description*/, std::optional<bool> value) {
    if (value) entries().push_back({std::string(key), *value});
  }

  template <class Enum, std::size_t size>
  void choice(std::string_view key, std::string_view /*description*/,
              const Names<Enum, size>& names, std::optional<Enum> value) {
    if (value) entries().push_back({std::string(key), cell(name_of(names, *value))});
  }

  static void assumed(const Material& /*material*/) {}

  template <class Holder>
  void block(std::string_view key, std::string_view description, Holder& holder) {
    std::size_t index = 0;
    for_each_block(holder, [&](auto& each) {
      if (key == "tensile" ||
          is_listed(is_list<Holder> ? fmt::format("{}[{}]", key, index++) : std::string(key)))
        open(key, description, each);
    });
  }

 private:
  // What follows a semicolon is advice to the writer of a file.
  static std::string words(std::string_view description) {
    return std::string(description.substr(0, description.find(';')));
  }
  std::vector<Entry>& entries() { return sections_[at_].entries; }
  [[nodiscard]] bool is_listed(std::string_view key) const {
    return keys_.empty() || std::ranges::count(keys_, key) > 0;
  }

  // A curve is read as a whole, where a data sheet is a list of separate facts.
  template <class Block>
  void open(std::string_view key, std::string_view description, Block& block) {
    at_ = sections_.size();
    is_curve_ = !key.empty() && key != "tensile";
    is_derived_ = true;
    sections_.push_back({.title = words(description)});
    std::string source = source_of(block);
    // The library's own sources name blocks by their keys.
    if (source.ends_with(", by compatibility")) source = replace_all(source, "_", "-");
    if (!source.empty()) sections_.back().notes = {"Source: " + source};
    fields::visit(*this, block);
    if (!key.empty() && (entries().empty() || (keys_.empty() && is_derived_))) sections_.pop_back();
  }

  std::span<const std::string> keys_;
  std::vector<Section> sections_;
  std::size_t at_ = 0;
  bool is_curve_ = false;
  bool is_derived_ = false;
};

}  // namespace

std::vector<Section> used_constants(const Plan& plan) {
  return ConstantLister::list(plan.material, plan.choices.origin, plan.constants());
}

std::vector<Section> stated_constants(const Material& material, std::string_view origin) {
  return ConstantLister::list(material, origin, {});
}

}  // namespace fatlife
