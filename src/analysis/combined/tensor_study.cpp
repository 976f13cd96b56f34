#include "analysis/combined/tensor_study.hpp"

#include "fatlife/support/parallel.hpp"

#include "analysis/combined/plane_view.hpp"
#include "analysis/combined/tensor_damage.hpp"

namespace fatlife {
namespace {

// Stretches of neighbouring samples would show the path's shape, but lose its extremes. So each
// stretch keeps the samples at which a component is highest and lowest.
std::vector<Tensor> thinned_path(const TensorSeries& series, double scale) {
  const std::size_t stride = series.size() <= 4000 ? 1 : series.size() / 400;
  std::vector<Tensor> path;
  std::array<std::pair<std::size_t, Tensor>, 12> ends;
  std::size_t place = 0;
  series.for_each([&](const Tensor& tensor) {
    for (std::size_t i = 0; i < ends.size(); ++i) {
      const auto component = tensor_components[i / 2];
      const double gain = tensor.*component - ends[i].second.*component;
      if (place % stride == 0 || (i % 2 == 0 ? gain > 0 : gain < 0)) ends[i] = {place, tensor};
    }
    if (++place % stride != 0 && place != series.size()) return;
    std::ranges::sort(ends, {}, [](const auto& end) { return end.first; });
    for (const auto& end : ends) {
      if (path.empty() || path.back() != scale * end.second) path.push_back(scale * end.second);
    }
  });
  return path;
}

}  // namespace

DamageResult study_tensors(const TensorRecord& record, const Predictor& predictor,
                           const DamageOptions& options, bool is_viewed,
                           const std::function<DamageResult(const DamageAt&)>& solve,
                           const std::function<void(double)>& progress) {
  const double given = options.scale.value_or(1);
  const bool is_solved = options.check || options.target_repeats;
  // A search for a factor takes about as long as eight whole sums.
  double sums = 0;
  const auto rate = [&](double factor, const std::optional<Orientation>& plane,
                        detail::PlaneView* view = nullptr) {
    TensorJob job{.prescribed = record.prescribed,
                  .threads = thread_count(options.threads),
                  .index_at = [&](std::int64_t place) { return record.index_at(place); },
                  .plane = plane};
    const double weight = plane ? 0.3 : 1;
    if (progress) {
      job.progress = [&](double share) {
        progress(std::min((sums + weight * share) / (is_solved ? 8 : 1), 0.99));
      };
      job.progress(0);
    }
    if (view)
      job.shown_planes = [&](const Vector3& normal) { return view->planes_around(normal, 3); };
    TensorDamage found = tensor_damage(
        record.series, predictor,
        {.residue = options.residue, .scale = given * factor, .keeps_matrix = options.keeps_matrix},
        job);
    sums += weight;
    if (view) view->damages = found.shown_damage;
    return found;
  };

  DamageResult result{.scale = given};
  if (is_solved) {
    // With a target the load as given may have any size, so the search starts at a usual one.
    const double usual = 0.02 * largest_load(control_of(record.prescribed));
    const double start = record.largest > 0 ? usual / (record.largest * std::abs(given)) : 1;
    Orientation plane = rate(start, std::nullopt).counted_on;
    for (int round = 0; round < 4; ++round) {
      result = solve([&](double factor) { return rate(factor, plane).sum; });
      const double factor =
          result.margin ? result.margin->safety_factor.value_or(options.check->safety_factor)
                        : result.scale.value_or(given * start) / given;
      if (factor > 50 * start) break;  // beyond what any metal takes
      const TensorDamage anywhere = rate(factor, std::nullopt);
      if (!anywhere.plane) break;
      const auto kept = rate(factor, plane).sum.damage();
      if (kept && anywhere.sum.damage().value_or(HUGE_VAL) <= 1.002 * *kept) break;
      plane = anywhere.counted_on;
    }
    if (!result.scale) return result;
  }
  auto view = is_viewed ? std::make_shared<detail::PlaneView>() : nullptr;
  TensorDamage found = rate(*result.scale / given, std::nullopt, view.get());
  result.sum = std::move(found.sum);
  result.plane = found.plane;
  result.non_proportionality = found.non_proportionality;
  if (view) {
    view->path = thinned_path(record.series, *result.scale);
    view->control = control_of(record.prescribed);
    result.view = view;
  }
  return result;
}

}  // namespace fatlife
