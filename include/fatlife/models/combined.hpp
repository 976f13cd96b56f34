// The life under a constant-amplitude load together with where and how it was found: the critical
// plane, or the equivalent uniaxial cycle. Predictor::predict gives the same life alone.
#pragma once

#include "fatlife/loading/tensor.hpp"
#include "fatlife/models/predictor.hpp"

namespace fatlife {

/// x is the axis of the normal stress, y the direction of the shear, and z the surface's normal.
struct CombinedPrediction {
  /// Its cycle holds the x component and the amplitude of the shear stress.
  Prediction prediction;
  std::optional<CriticalPlane> plane;
  /// The stress, or the strain, that a uniaxial model was given. A named criterion has none.
  std::optional<StressCycle> equivalent;
  /// The width of the load's path over its length: 0 in phase, and 1 for a circle.
  std::optional<double> non_proportionality;
};

/// Takes any load that Predictor::predict does.
CombinedPrediction predict_combined(const Predictor& predictor, const Load& load,
                                    Working* working = nullptr);

}  // namespace fatlife
