// Roots inside a known bracket. A failure is an empty result, never a guess.
#pragma once

#include <optional>

#include "fatlife/numerics/function_ref.hpp"

namespace fatlife {

struct Bracket {
  double low;
  double high;
};

/// Narrows `bracket` to rounding error around a sign change of `function`, which must be finite.
/// Around a jump the two ends lie on its two sides. Empty if the ends have the same sign.
std::optional<Bracket> narrow_bracket(ScalarFunction function, Bracket bracket);

/// The root of a continuous `function` inside `bracket`.
std::optional<double> find_root(ScalarFunction function, Bracket bracket);

}  // namespace fatlife
