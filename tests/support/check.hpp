// Catch2, version 2 or 3, and comparisons with a stated tolerance.
#pragma once

#include <cmath>
#include <limits>
#include <optional>
#include <string>

#ifdef FATLIFE_CATCH3
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include "support/support.hpp"

namespace fatlife::test {

/// Equal to any value within `margin` of `value`, and never to an absent one.
struct Near {
  double value;
  double margin;

  friend bool operator==(const std::optional<double>& found, const Near& expected) {
    return found && std::abs(*found - expected.value) <= expected.margin;
  }
};

inline Near within(double value, double margin) { return {value, margin}; }
inline Near relative(double value, double share) { return {value, share * std::abs(value)}; }

struct Holding {
  std::string text;
  std::string part;

  explicit operator bool() const { return text.find(part) != std::string::npos; }
};

/// A figure as it is printed: equal to whatever rounds to it.
Near printed(const std::string& digits);

}  // namespace fatlife::test

namespace Catch {

template <>
struct StringMaker<fatlife::test::Near> {
  static std::string convert(const fatlife::test::Near& near) {
    return fatlife::test::number_text(near.value) + " +- " +
           fatlife::test::number_text(near.margin);
  }
};

template <>
struct StringMaker<fatlife::test::Holding> {
  static std::string convert(const fatlife::test::Holding& holding) {
    return '"' + holding.part + "\" in:\n" + holding.text;
  }
};

template <>
struct StringMaker<std::optional<double>> {
  static std::string convert(const std::optional<double>& value) {
    return value ? fatlife::test::number_text(*value) : "nothing";
  }
};

}  // namespace Catch

/// The text holds this part.
#define CHECK_HAS(text, part) CHECK(::fatlife::test::Holding{text, part})
