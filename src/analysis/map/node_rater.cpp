#include "analysis/map/node_rater.hpp"

#include <algorithm>

namespace fatlife {

NodeRater::NodeRater(const Predictor& predictor)
    : predictor_(predictor), needs_no_path_(HistoryDamage(predictor, {}).can_stream()) {}

double NodeRater::count(std::span<const double> values) {
  storage_.resize(std::max(storage_.size(), values.size()));
  turns_ = {storage_.data(), detail::keep_turning_points(values, 0, storage_.data())};
  inner_.clear();
  if (needs_no_path_) turns_ = detail::remove_inner_cycles(turns_, inner_);
  const auto magnitude = [](const Sample& sample) { return std::abs(sample.value); };
  largest_ =
      static_cast<std::size_t>(std::ranges::max_element(turns_, {}, magnitude) - turns_.begin());
  return magnitude(turns_[largest_]);
}

double NodeRater::range() const {
  const auto [low, high] = std::ranges::minmax(turns_, {}, &Sample::value);
  return high.value - low.value;
}

DamageSum NodeRater::damage(double scale) const {
  DamageSum sum = history_damage(*this, predictor_, {.scale = scale, .keeps_matrix = false});
  if (inner_.empty() || sum.status() == Status::static_failure) return sum;
  detail::LoadRater::add_piece(detail::LoadRater(predictor_).rate_piece(inner_, scale, sum), 0,
                               sum);
  return sum;
}

}  // namespace fatlife
