// Tables that pair an enum's values with the words users type and read.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

namespace fatlife {

template <class Enum>
struct Named {
  std::string_view name;
  Enum value;
};

template <class Enum, std::size_t size>
using Names = std::array<Named<Enum>, size>;

/// The first name of `value`; later ones are other spellings.
template <class Enum, std::size_t size>
constexpr std::string_view name_of(const Names<Enum, size>& names, Enum value) {
  for (const auto& entry : names) {
    if (entry.value == value) return entry.name;
  }
  return {};
}

template <class Enum, std::size_t size>
constexpr std::optional<Enum> find_named(const Names<Enum, size>& names, std::string_view name) {
  for (const auto& entry : names) {
    if (entry.name == name) return entry.value;
  }
  return std::nullopt;
}

template <class Enum, std::size_t size>
std::vector<std::string_view> all_names(const Names<Enum, size>& names) {
  std::vector<std::string_view> result;
  result.reserve(size);
  for (const auto& entry : names) result.push_back(entry.name);
  return result;
}

}  // namespace fatlife
