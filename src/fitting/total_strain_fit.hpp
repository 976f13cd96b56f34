// The strain-life constants from tests that give a total strain and a life, but no stress. A few
// such tests cannot fix four constants, so the fit leans on an estimate where they say little.
#pragma once

#include <array>
#include <span>

#include "fatlife/material/estimates.hpp"
#include "fatlife/material/fatigue_test.hpp"

namespace fatlife {

/// The uniform material law. A family that it has no constants for takes those of its nearest kin.
Estimate uniform_law_for(Family family, double modulus, double ultimate_strength);

/// ln stress at 1e4 reversals, b, ln plastic strain at 1e3 reversals, and c. Unlike the four
/// constants, these vary almost independently from one metal to another.
using PivotedLines = std::array<double, 4>;

PivotedLines pivoted(const StrainLife& constants);

/// The RMS by which published fits of steels depart from the uniform material law.
/// tests/samples/total_strain_test.cpp measures them.
inline constexpr PivotedLines spread_about_law{0.13, 0.03, 0.47, 0.14};

/// The most probable constants, given failures under reversed strain and the law's own constants.
StrainLife fit_total_strain(std::span<const FatigueTest> failures, double modulus,
                            const StrainLife& law);

/// The largest departure of `constants` from the law, in units of `spread_about_law`.
double departure_from_law(const StrainLife& constants, const StrainLife& law);

}  // namespace fatlife
