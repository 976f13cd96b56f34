#include "material/value_checks.hpp"

#include <cmath>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"

#include "material/material_fields.hpp"

namespace fatlife {
namespace {

struct ValueChecker {
  std::string_view block_key;

  void number(const NumberKey& field, std::optional<double> value, Origin origin) const {
    if (!value || origin == Origin::derived) return;
    const auto [low, high] = field.limits;
    const bool has_its_sign = low > 0    ? *value > 0
                              : low == 0 ? *value >= 0
                                         : high > 0 || *value < 0;
    if (std::isfinite(*value) && has_its_sign) return;
    throw InputError(fmt::format("{}{}{} is {:g}; it must be from {:g} to {:g}", block_key,
                                 block_key.empty() ? "" : ".", field.key, *value, low, high));
  }

  template <class Point>
  void pairs(std::string_view key, std::string_view /*description*/, const NumberKey& /*first*/,
             const NumberKey& /*second*/, const std::vector<Point>& points) const {
    for (const auto& [first, second] : points) {
      if (!std::isfinite(first + second))
        throw InputError(fmt::format("{}.{} holds a value that is not finite", block_key, key));
    }
  }

  template <class Holder>
  void block(std::string_view key, std::string_view /*description*/, Holder& holder) const {
    ValueChecker inner{key};
    for_each_block(holder, [&](auto& each) { fields::visit(inner, each); });
  }

  static void text(const auto&... /*any*/) {}
  static void flag(const auto&... /*any*/) {}
  static void choice(const auto&... /*any*/) {}
  static void assumed(const auto&... /*any*/) {}
};

}  // namespace

void check_values(Material& material) {
  ValueChecker checker;
  fields::visit(checker, material);
}

void check_tests(std::span<const FatigueTest> tests) {
  for (const FatigueTest& test : tests) {
    const double stress = test.stress_amplitude.value_or(1);
    const double strain = test.strain_amplitude.value_or(1);
    const double rest = test.mean() + test.ratio + test.plastic_strain_amplitude.value_or(0) +
                        test.loop_area.value_or(0);
    if (stress > 0 && strain > 0 && test.cycles > 0 &&
        std::isfinite(stress + strain + test.cycles + rest))
      continue;
    throw InputError(
        fmt::format("test {} needs a life and an amplitude above zero, an R other than 1, and "
                    "finite values throughout",
                    &test - tests.data() + 1));
  }
}

}  // namespace fatlife
