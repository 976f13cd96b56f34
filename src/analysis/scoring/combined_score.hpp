// Scores models against tension-torsion tests, in all and by the kind of path.
#pragma once

#include <functional>

#include "fatlife/analysis/assessment.hpp"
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

/// Uniaxial tests, or else those of a table with a shear.
struct KnownLives {
  std::vector<FatigueTest> tests;
  std::vector<CombinedTest> combined;
};

/// The verdict points into the plan, so the whole may be moved but not copied.
struct MaterialScore {
  Plan plan;
  TestVerdict verdict;
  std::vector<std::optional<BandCount>> bands;  ///< one for each of the verdict's models
};

/// With the models that `assess` would choose for such loads.
MaterialScore score_material(const Material& material, const KnownLives& known,
                             const Choices& choices, const GateOptions& options);

}  // namespace fatlife
