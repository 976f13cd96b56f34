// A critical-plane criterion: what it reads on a plane, and the parameter that it makes of that.
// Its life is that of the reversed uniaxial load with the same parameter, so it needs no curve of
// its own, and gives back the material's uniaxial life exactly.
#pragma once

#include "models/common.hpp"
#include "planes/orientation.hpp"

namespace fatlife {

struct detail::Criterion {
  PlaneReading reading;
  Dimension dimension;
  double (*parameter)(const PlaneCycle& cycle, double weight);
  /// Its one constant, for a material whose yield strength this is.
  double (*weight)(const Multiaxial& constants, double yield_strength) = nullptr;
  /// cos 2θ, with θ the angle from the axis of a uniaxial cycle to its critical normal. θ is zero
  /// if this is absent.
  double (*uniaxial_cosine)(const StressCycle& stress, double weight) = nullptr;
  /// The uniaxial model that lends it a curve. Absent if the criterion's model is one itself.
  const ModelInfo& (*lender)(const Material&) = nullptr;
  /// A reason to doubt its parameter for this cycle, if there is one.
  const Note* (*doubt)(const PlaneCycle& cycle, double weight) = nullptr;
  /// Whether tests show that it overestimates life out of phase.
  bool is_unsafe_out_of_phase = false;
};

/// Of the quantity whose cycles it counts.
inline Dimension counted_dimension_of(const detail::Criterion& criterion) {
  return criterion.dimension == Dimension::stress   ? Dimension::stress
         : criterion.reading.swing == Swing::energy ? Dimension::energy_density
                                                    : Dimension::fraction;
}

/// Whether the model is only a criterion, and adds nothing under a uniaxial load.
inline bool borrows_curve(const ModelInfo& model) {
  return model.criterion != nullptr && model.criterion->lender != nullptr;
}

/// That of `--equivalent critical-plane`: Findley's for a model that reads stress, or Fatemi and
/// Socie's for one that reads strain, each with the amplitude of the normal stress for its maximum.
const detail::Criterion& swing_criterion(const ModelInfo& model);

/// `manson-coffin`, or `calibrated` for a material without strain-life constants.
const ModelInfo& strain_curve_lender(const Material& material);

/// The same, but an S-N curve comes first.
const ModelInfo& stress_curve_lender(const Material& material);

/// The Model of a criterion that borrows its curve.
std::unique_ptr<Model> prepare_borrower(const ModelInfo& lender, const Material& material,
                                        const ModelOptions& options);
MissingKeys missing_for_borrower(const ModelInfo& lender, const Material& material,
                                 const ModelOptions& options);

/// The registry's entry for a criterion that borrows its curve.
template <const detail::Criterion& criterion>
constexpr ModelInfo borrowing_model(ModelInfo info) {
  info.missing = [](const Material& material, const ModelOptions& options) {
    return missing_for_borrower(criterion.lender(material), material, options);
  };
  info.prepare = [](const Material& material, const ModelOptions& options) {
    return prepare_borrower(criterion.lender(material), material, options);
  };
  info.reads =
      criterion.reading.swing == Swing::shear_stress ? Reads::nominal_stress : Reads::strain;
  info.has_scatter = true;  // if the lender has
  info.criterion = &criterion;
  return info;
}

}  // namespace fatlife
