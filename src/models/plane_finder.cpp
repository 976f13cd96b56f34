#include "models/plane_finder.hpp"

#include <numbers>

#include "fatlife/support/parallel.hpp"

#include "models/combined_model.hpp"
#include "planes/path_survey.hpp"

namespace fatlife {
namespace {

// The outermost samples of a history, which hold its largest cycles.
class Outline {
 public:
  Outline(const PlaneHistory& whole, std::size_t count) : history(whole) {
    if (whole.stresses->size() <= count) return;
    const bool has_strains = whole.strains != whole.stresses;
    for (const std::size_t place : outermost_places(*whole.stresses, count)) {
      stresses_.add(whole.stresses->at(place));
      if (has_strains) strains_.add(whole.strains->at(place));
    }
    history.stresses = &stresses_;
    history.strains = has_strains ? &strains_ : &stresses_;
  }

  PlaneHistory history;

 private:
  TensorSeries stresses_;
  TensorSeries strains_;
};

}  // namespace

PlaneFinder::PlaneFinder(const PlaneHistory& history, const Predictor& predictor, Control control,
                         unsigned threads, std::function<void(double)> progress)
    : whole_(history),
      predictor_(predictor),
      control_(control),
      threads_(threads),
      progress_(std::move(progress)) {}

// Each plane's sum is made by one thread in the order of the history, whatever their number.
void PlaneFinder::sum_roughly(const PlaneHistory& history, std::span<const Orientation> planes,
                              std::span<double> damages) {
  const detail::CombinedModel& model = predictor_.combined();

  const unsigned threads = history.stresses->blocks() > 8 ? threads_ : 1;
  const std::size_t share = std::min<std::size_t>((planes.size() + threads - 1) / threads, 32);
  const auto sum_share = [&](std::size_t first) {
    const auto some = planes.subspan(first, std::min(share, planes.size() - first));
    std::fill_n(&damages[first], some.size(), 0);
    count_on_planes(history, some, [&](std::size_t k, std::span<const CountedOnPlane> cycles) {
      double sum = 0;
      for (const auto& [counted, cycle] : cycles) {
        sum += counted.count *
               model.rough_damage(predictor_, model.parameter(cycle), cycle.mean, control_);
      }
      damages[first + k] += sum;
    });
    return some.size();
  };
  const auto report = [&](std::size_t counts) {
    if (&history != &whole_ || !progress_) return;
    counts_ += static_cast<double>(counts);
    progress_(std::min(counts_ / (history.reading.is_shear() ? 1200 : 700), 1.0));
  };
  std::size_t next = 0;
  if (threads == 1) {
    for (; next < planes.size(); next += share) report(sum_share(next));
    return;
  }
  std::vector<std::size_t> taken(threads);
  run_in_order(threads, {[&](unsigned worker) {
                           taken[worker] = std::exchange(next, next + share);
                           return taken[worker] < planes.size();
                         },
                         [&](unsigned worker, const WaitForTurn& wait_for_turn) {
                           const std::size_t counts = sum_share(taken[worker]);
                           wait_for_turn();
                           report(counts);
                         }});
}

// Damage goes as about the tenth power of the load.
PlaneSearch PlaneFinder::search_on(const PlaneHistory& history) {
  PlaneSearch search{
      .score =
          [this, &history](std::span<const Orientation> planes, std::span<double> scores) {
            sum_roughly(history, planes, scores);
            for (double& score : scores) score = std::pow(score, 0.1);
          },
      .axes = own_axes(*history.stresses),
      .coarse_planes = 64,
      .most_climbs = 6,
      .tolerance = 1e-5};
  if (history.reading.is_shear()) {
    const Covariance covariance(history.reading.swing == Swing::shear_stress ? *history.stresses
                                                                             : *history.strains);
    search.likeliest_direction = [covariance](const Orientation& plane) {
      return covariance.along_most_shear(plane);
    };
  }
  return search;
}

Orientation PlaneFinder::quick_plane() {
  const PlaneSearch search = search_on(whole_);
  const Outline outline(whole_, std::max<std::size_t>(whole_.stresses->size() / 10, 400));
  const std::vector<Orientation> starts = best_of_lattice(search_on(outline.history), 64, 16);
  std::vector<double> scores(starts.size());
  search.score(starts, scores);
  std::vector<Orientation> best;
  while (best.size() < std::min<std::size_t>(starts.size(), 3)) {
    const auto top = std::ranges::max_element(scores);
    best.push_back(starts[top - scores.begin()]);
    *top = -1;
  }
  return refine_together(best, search, {0.15, 0.015, 0.65}).plane;
}

// The few largest cycles make ridges and steps in the damage. The longer the history, the more they
// even out, and the less a dense search is needed or can be afforded.
Orientation PlaneFinder::critical_plane() {
  const std::size_t size = whole_.stresses->size();
  const PlaneSearch search = search_on(whole_);
  const std::size_t normals = std::clamp<std::size_t>(3'000'000 / size, 40, 900);
  std::vector<Orientation> starts = best_of_lattice(search, normals, normals / 7);
  starts.push_back(search_planes(search).plane);
  return refine_together(starts, search, {0.15, 5e-4, 0.83}).plane;
}

std::vector<double> PlaneFinder::damages_on(std::span<const Orientation> shown) {
  const PlaneSearch search = search_on(whole_);
  const std::size_t directions = search.likeliest_direction ? 6 : 1;
  std::vector<Orientation> planes;
  for (const Orientation& plane : shown) {
    const Orientation first = directions > 1 ? search.likeliest_direction(plane) : plane;
    for (std::size_t i = 0; i < directions; ++i)
      planes.push_back(first.twisted(std::numbers::pi * static_cast<double>(i) / 6));
  }
  std::vector<double> damages(planes.size());
  sum_roughly(whole_, planes, damages);
  std::vector<double> worst;
  for (std::size_t i = 0; i < planes.size(); i += directions)
    worst.push_back(std::ranges::max(std::span(damages).subspan(i, directions)));
  return worst;
}

}  // namespace fatlife
