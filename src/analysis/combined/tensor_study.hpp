// The damage of a recorded tensor history at any factor on its load, for the search for a safety
// factor or a scale. Such a search keeps to one plane, and only its answer is checked on all.
#pragma once

#include "analysis/combined/tensor_channels.hpp"

namespace fatlife {

using DamageAt = std::function<DamageSum(double factor)>;

/// `solve` makes the result from the damage at any factor. `progress` may be empty.
DamageResult study_tensors(const TensorRecord& record, const Predictor& predictor,
                           const DamageOptions& options, bool is_viewed,
                           const std::function<DamageResult(const DamageAt&)>& solve,
                           const std::function<void(double)>& progress);

}  // namespace fatlife
