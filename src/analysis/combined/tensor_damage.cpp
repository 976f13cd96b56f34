#include "analysis/combined/tensor_damage.hpp"

#include <numbers>

#include "fatlife/analysis/reversal_store.hpp"
#include "fatlife/support/parallel.hpp"

#include "loading/tensors/signed_equivalent.hpp"
#include "models/harmonic_life.hpp"
#include "planes/loop_counter.hpp"
#include "planes/path_survey.hpp"
#include "planes/plane_counting.hpp"
#include "planes/plane_search.hpp"

namespace fatlife {
namespace {

constexpr Note sign_misleads =
    caution("the sign of the equivalent hides or invents a swing of this load; search planes",
            "sign-misleads");

// A life that adds only its notes to a sum, when its count is zero.
Life notes_alone() { return Life(1.0); }

class TensorRating {
 public:
  TensorRating(const TensorSeries& history, const Predictor& predictor,
               const HistorySettings& settings, const TensorJob& job)
      : history_(history),
        predictor_(predictor),
        model_(predictor.combined()),
        settings_(settings),
        job_(job),
        shape_(shape_of(history, job.prescribed)),
        outline_{control_of(job.prescribed), 0, shape_.non_proportionality, false} {
    settings_.control = outline_.control;
    if (predictor.response().has_strain()) {
      solid_ = model_.solid(predictor, job.prescribed,
                            model_.searches_planes() ? shape_.non_proportionality : 0);
    }
  }

  TensorDamage run() {
    TensorDamage result{.sum = DamageSum(settings_.keeps_matrix),
                        .non_proportionality = shape_.non_proportionality};
    const std::int64_t highest = index_at(find_peak());
    if (const auto refused = model_.refusal(predictor_, outline_)) {
      result.sum.add({0, outline_.peak, 0, highest, highest}, outline_.peak, *refused);
    } else if (model_.searches_planes()) {
      rate_on_planes(result);
    } else {
      result.sum = equivalent_damage();
    }
    return result;
  }

 private:
  [[nodiscard]] std::int64_t index_at(std::int64_t place) const {
    return job_.index_at ? job_.index_at(place) : place;
  }

  // Returns the place of the static peak.
  std::int64_t find_peak() {
    std::int64_t place = 0;
    std::int64_t highest = 0;
    Tensor at_peak;
    history_.for_each([&](const Tensor& given) {
      Tensor tensor = settings_.scale * given;
      for (const auto component : tensor_components)
        check_magnitude(tensor.*component, outline_.control);
      if (outline_.control == Control::strain && solid_)
        tensor = solid_->plane_stress(tensor, solid_->poisson);
      if (const double peak = detail::static_peak({&tensor, 1}, outline_.peak);
          peak > outline_.peak) {
        outline_.peak = peak;
        at_peak = settings_.scale * given;
        highest = place;
      }
      ++place;
    });
    outline_.has_mean = std::abs(settings_.scale) * von_mises(shape_.longest_swing) <
                        1.9 * von_mises(at_constant_volume(at_peak, job_.prescribed));
    const Tensor& swing = shape_.longest_swing;
    outline_.is_shear = detail::is_mostly_shear(outline_.control == Control::strain && solid_
                                                    ? solid_->plane_stress(swing, solid_->poisson)
                                                    : swing);
    return highest;
  }

  // A strain is reduced as the elastic stress that drives it.
  [[nodiscard]] DamageSum equivalent_damage() const {
    const bool is_strain = outline_.control == Control::strain;
    const auto drive = [&](const Tensor& given) {
      const Tensor tensor = settings_.scale * given;
      return is_strain ? (1 / solid_->modulus) * solid_->drive(tensor) : tensor;
    };
    SignedEquivalent equivalent(*model_.equivalent());
    std::vector<Tensor> drives;
    const auto for_each_block = [&](const auto& take) {
      history_.for_each_block([&](std::span<const Tensor> block) {
        drives.resize(block.size());
        std::ranges::transform(block, drives.begin(), drive);
        take();
      });
    };
    for_each_block([&] { equivalent.survey(drives); });
    ReversalStore store;
    Extremes values;
    std::vector<Sample> samples;
    std::int64_t place = 0;
    for_each_block([&] {
      samples.clear();
      for (const Tensor& tensor : drives)
        values.take(samples.emplace_back(Sample{equivalent(tensor), index_at(place++)}).value);
      store.add(samples);
    });
    HistorySettings unscaled = settings_;
    unscaled.scale = 1;
    DamageSum sum = history_damage(store, predictor_, unscaled);
    Life doubts = notes_alone();
    model_.add_notes(predictor_, outline_, doubts);
    const double swing = 2 * std::abs(equivalent(drive(0.5 * shape_.longest_swing)));
    doubts.note_if(std::abs(values.high - values.low - swing) > 0.25 * swing, sign_misleads);
    sum.add({}, std::nullopt, doubts);
    return sum;
  }

  // A repeating history runs once before it is kept, so that its loops have settled.
  void follow_plasticity(TensorSeries& stresses, TensorSeries& strains) const {
    double peak = 0;
    history_.for_each([&](const Tensor& given) {
      const Tensor tensor = settings_.scale * given;
      peak = std::max(
          peak, von_mises(outline_.control == Control::stress ? tensor
                                                              : solid_->plane_stress(tensor, 0.5)));
    });
    if (peak == 0) peak = 1;
    const double amplitude = von_mises(solid_->drive(settings_.scale / 2 * shape_.longest_swing));
    IncrementalPlasticity material(*solid_, std::clamp(amplitude, 0.05 * peak, peak), peak);
    const std::size_t passes = settings_.residue == Residue::repeat ? 2 : 1;
    std::size_t blocks = 0;
    for (std::size_t pass = 1; pass <= passes; ++pass) {
      history_.for_each_block([&](std::span<const Tensor> block) {
        for (const Tensor& given : block) {
          const TensorState state = material.move_to(settings_.scale * given);
          if (pass < passes) continue;
          stresses.add(state.stress);
          strains.add(state.strain);
        }
        if (job_.progress) {
          job_.progress(plasticity_share() * static_cast<double>(++blocks) /
                        static_cast<double>(passes * history_.blocks()));
        }
      });
    }
  }

  // Of the whole work, about.
  [[nodiscard]] double plasticity_share() const {
    return model_.reads_applied(outline_.control) ? 0
           : outline_.control == Control::stress  ? 0.3
                                                  : 0.7;
  }

  // Each plane's sum is made by one thread in the order of the history, whatever their number.
  void sum_roughly(const PlaneHistory& history, std::span<const Orientation> planes,
                   std::span<double> damages) {
    const unsigned threads = history_.blocks() > 8 ? job_.threads : 1;
    const std::size_t share = std::min<std::size_t>((planes.size() + threads - 1) / threads, 32);
    const auto sum_share = [&](std::size_t first) {
      const auto some = planes.subspan(first, std::min(share, planes.size() - first));
      std::fill_n(&damages[first], some.size(), 0);
      count_on_planes(history, some, [&](std::size_t k, std::span<const CountedOnPlane> cycles) {
        double sum = 0;
        for (const auto& [counted, cycle] : cycles) {
          sum += counted.count *
                 model_.rough_damage(predictor_, model_.parameter(cycle), outline_.control);
        }
        damages[first + k] += sum;
      });
      return some.size();
    };
    const auto report = [&](std::size_t counts) {
      const double usual = history.reading.is_shear() ? 450 : 150;
      counts_ += static_cast<double>(counts);
      if (job_.progress)
        job_.progress(std::lerp(plasticity_share(), 0.99, std::min(counts_ / usual, 1.0)));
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

  // The cycles of the critical plane, with their exact lives and their notes.
  void sum_exactly(const PlaneHistory& history, const Orientation& plane,
                   TensorDamage& result) const {
    CriticalPlane& critical = result.plane.emplace(CriticalPlane{tidy_normal(plane.normal)});
    Life doubts = notes_alone();
    double doubted = 0;
    count_on_planes(history, {&plane, 1}, [&](std::size_t, std::span<const CountedOnPlane> cycles) {
      for (auto [counted, cycle] : cycles) {
        const double parameter = model_.parameter(cycle);
        critical.parameter = std::max(critical.parameter, parameter);
        Life life = model_.life_at(predictor_, parameter, outline_.control);
        model_.add_notes(predictor_, outline_, life);
        counted.start = index_at(counted.start);
        counted.end = index_at(counted.end);
        const bool has_stress = history.reading.companion == Companion::max_normal_stress;
        result.sum.add(counted, has_stress ? std::optional(cycle.companion) : std::nullopt, life);
        if (const Note* doubt = model_.doubt(cycle); doubt && life.cycles()) {
          doubts.note(*doubt);
          doubted += counted.count / *life.cycles();
        }
      }
    });
    if (doubted > DamageSum::tolerated_share * result.sum.damage().value_or(HUGE_VAL))
      result.sum.add({}, std::nullopt, doubts);
  }

  void show_planes(const PlaneHistory& history, const PlaneSearch& search, TensorDamage& result) {
    const std::vector<Orientation> shown = job_.shown_planes(result.plane->normal);
    const std::size_t directions = search.likeliest_direction ? 6 : 1;
    std::vector<Orientation> planes;
    for (const Orientation& plane : shown) {
      const Orientation first = directions > 1 ? search.likeliest_direction(plane) : plane;
      for (std::size_t i = 0; i < directions; ++i)
        planes.push_back(first.twisted(std::numbers::pi * static_cast<double>(i) / 6));
    }
    std::vector<double> damages(planes.size());
    sum_roughly(history, planes, damages);
    for (std::size_t i = 0; i < planes.size(); i += directions)
      result.shown_damage.push_back(std::ranges::max(std::span(damages).subspan(i, directions)));
  }

  void rate_on_planes(TensorDamage& result) {
    PlaneHistory history{&history_, &history_, settings_.scale, model_.criterion().reading,
                         settings_.residue};
    TensorSeries stresses;
    TensorSeries strains;
    if (!model_.reads_applied(outline_.control)) {
      follow_plasticity(stresses, strains);
      history = {&stresses, &strains, 1, history.reading, history.residue};
    }
    // Damage goes as about the tenth power of the load.
    PlaneSearch search{.score =
                           [&](std::span<const Orientation> planes, std::span<double> scores) {
                             sum_roughly(history, planes, scores);
                             for (double& score : scores) score = std::pow(score, 0.1);
                           },
                       .coarse_planes = 64,
                       .most_climbs = 6,
                       .tolerance = 1e-5};
    if (history.reading.is_shear() && (!job_.plane || job_.shown_planes)) {
      const Covariance covariance(history.reading.swing == Swing::shear_stress ? *history.stresses
                                                                               : strains);
      search.likeliest_direction = [covariance](const Orientation& plane) {
        return covariance.along_most_shear(plane);
      };
    }
    result.counted_on = job_.plane ? *job_.plane : search_planes(search).plane;
    sum_exactly(history, result.counted_on, result);
    if (job_.shown_planes) show_planes(history, search, result);
  }

  const TensorSeries& history_;
  const Predictor& predictor_;
  const detail::CombinedModel& model_;
  HistorySettings settings_;
  const TensorJob& job_;
  PathShape shape_;
  detail::CombinedOutline outline_;
  std::optional<Solid> solid_;
  double counts_ = 0;
};

}  // namespace

TensorDamage tensor_damage(const TensorSeries& history, const Predictor& predictor,
                           const HistorySettings& settings, const TensorJob& job) {
  if (history.size() == 0) return {};
  return TensorRating(history, predictor, settings, job).run();
}

}  // namespace fatlife
