// What a Predictor needs for loads in more than one direction, whether they come as amplitudes or
// as a history: the criterion with its constant, the life at a value of its parameter, the metal's
// response, and the doubts. Each call takes the `owner`, the Predictor that holds this.
#pragma once

#include <atomic>
#include <mutex>

#include "fatlife/models/combined.hpp"

#include "loading/tensors/plasticity.hpp"
#include "models/criterion.hpp"

namespace fatlife::detail {

/// What decides whether a combined load can be rated, and how far to trust its life.
struct CombinedOutline {
  Control control;
  double peak;  ///< of the nominal stress; elastic, under strain control
  double non_proportionality;
  bool has_mean;
  bool is_shear = false;  ///< of the longest swing, by `is_mostly_shear`
};

/// Whether the largest principal stress is under three quarters of the von Mises stress. In pure
/// shear it is 0.58 of it.
bool is_mostly_shear(const Tensor& stress);

class CombinedModel {
 public:
  CombinedModel(const ModelInfo& info, const ReadyInputs& inputs, double survival);

  /// Whether a load goes to `predict_combined`. The rest are uniaxial, are the model's own affair,
  /// or mix stresses with strains and are refused.
  [[nodiscard]] bool takes(const Load& load) const;

  [[nodiscard]] bool searches_planes() const { return criterion_ != nullptr && !equivalent_; }
  [[nodiscard]] std::optional<Equivalent> equivalent() const { return equivalent_; }
  [[nodiscard]] const Criterion& criterion() const { return *criterion_; }
  [[nodiscard]] double constant() const { return weight_; }
  [[nodiscard]] double parameter(const PlaneCycle& cycle) const {
    return criterion_->parameter(cycle, weight_);
  }

  /// The predictor whose curve the criterion borrows, if it does.
  [[nodiscard]] const Predictor* lender() const { return lender_ ? &*lender_ : nullptr; }

  /// The life of a uniaxial cycle, for a criterion that borrows its curve.
  [[nodiscard]] Life life(const Predictor& owner, const Cycle& cycle, Working* working) const;

  [[nodiscard]] CriticalPlane uniaxial_plane(const Cycle& cycle) const;

  /// The life of the reversed uniaxial load with this parameter. It never rises with it.
  [[nodiscard]] Life life_at(const Predictor& owner, double value,
                             Control control = Control::stress, Working* working = nullptr) const;

  /// One over that life to about 0.1 %, from a table that fills as it is read. It rises with the
  /// parameter even where there is no damage or no life, so that a search always has a slope.
  [[nodiscard]] double rough_damage(const Predictor& owner, double value, Control control) const;

  /// Whether the criterion reads the applied stresses as they are.
  [[nodiscard]] bool reads_applied(Control control) const {
    return criterion_->reading.swing == Swing::shear_stress && control == Control::stress;
  }

  /// The metal, hardened as a path of this shape hardens it. Needs a modulus.
  [[nodiscard]] Solid solid(const Predictor& owner, Prescribed prescribed,
                            double non_proportionality) const;

  [[nodiscard]] std::optional<Life> refusal(const Predictor& owner,
                                            const CombinedOutline& outline) const;
  void add_notes(const Predictor& owner, const CombinedOutline& outline, Life& life) const;
  /// The criterion's own doubt about a cycle on its plane.
  [[nodiscard]] const Note* doubt(const PlaneCycle& cycle) const {
    return criterion_->doubt ? criterion_->doubt(cycle, weight_) : nullptr;
  }

 private:
  [[nodiscard]] std::pair<PlaneCycle, double> uniaxial_cycle(const Cycle& cycle) const;
  [[nodiscard]] double table_entry(const Predictor& owner, std::uint64_t key,
                                   Control control) const;
  void add_yield_notes(const Predictor& owner, const CombinedOutline& outline, Life& life) const;

  const Criterion* criterion_;
  bool is_biaxial_;
  std::optional<Equivalent> equivalent_;
  std::optional<Predictor> lender_;
  double modulus_;  // zero if unknown
  double poisson_;
  double yield_;  // infinite if unknown
  double weight_ = 0;
  double hardening_;
  bool hardening_is_assumed_;
  mutable std::once_flag table_made_;
  mutable std::vector<std::atomic<double>> table_;
};

}  // namespace fatlife::detail
