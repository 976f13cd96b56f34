#include "analysis/scoring/combined_score.hpp"

#include "models/harmonic_life.hpp"

namespace fatlife {

PathKind path_of(const Load& load) {
  if (load.shear_amplitude == 0 && load.shear_strain_amplitude == 0) return PathKind::axial;
  if (load.value == 0) return PathKind::torsion;
  return std::remainder(load.phase, 180) == 0 ? PathKind::in_phase : PathKind::out_of_phase;
}

Comparison compare(const Predictor& predictor, const CombinedTest& test) {
  const auto life = [&] {
    Load load = test.load;
    const Tensor& mean = test.mean_strain;
    if (mean == Tensor{}) return predictor.predict(load).life;
    if (!load.is_combined() && mean.xy == 0) {
      load.ratio = ratio_between(mean.xx - load.value, mean.xx + load.value);
      return predictor.predict(load).life;
    }
    HarmonicLoad harmonic(load);
    harmonic.mean = harmonic.mean + mean;
    return predict_harmonic(predictor, harmonic).prediction.life;
  };
  return compare(life(), test.cycles, test.is_runout);
}

std::vector<Comparison> comparisons_on(PathKind path, std::span<const CombinedTest> tests,
                                       std::span<const Comparison> comparisons) {
  std::vector<Comparison> kept;
  for (std::size_t i = 0; i < tests.size(); ++i) {
    if (path_of(tests[i].load) == path) kept.push_back(comparisons[i]);
  }
  return kept;
}

}  // namespace fatlife
