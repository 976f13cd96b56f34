// Scores models against tension-torsion tests, in all and by the kind of path.
#pragma once

#include <functional>

#include "fatlife/analysis/gate.hpp"

namespace fatlife {

struct CombinedTest {
  Load load;           ///< a stress or strain amplitude
  Tensor mean_strain;  ///< under strain control: xx, and xy as the tensor's component
  double cycles = 0;
  bool is_runout = false;
};

enum class PathKind { axial, torsion, in_phase, out_of_phase };

inline constexpr Names<PathKind, 4> path_kind_names{{{"axial", PathKind::axial},
                                                     {"torsion", PathKind::torsion},
                                                     {"in-phase", PathKind::in_phase},
                                                     {"out-of-phase", PathKind::out_of_phase}}};

PathKind path_of(const Load& load);

Comparison compare(const Predictor& predictor, const CombinedTest& test);

/// Those of the tests with this kind of path, from one for each test.
std::vector<Comparison> comparisons_on(PathKind path, std::span<const CombinedTest> tests,
                                       std::span<const Comparison> comparisons);

/// As `judge_tests`, for any tests: `compare_all` gives a predictor's comparisons.
TestVerdict judge_comparisons(
    std::span<const Predictor> predictors,
    const std::function<std::vector<Comparison>(const Predictor&)>& compare_all,
    const GateOptions& options);

TestVerdict judge_combined_tests(std::span<const Predictor> predictors,
                                 std::span<const CombinedTest> tests, const GateOptions& options);

}  // namespace fatlife
