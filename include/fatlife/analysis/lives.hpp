// Lives of one material by several models at several constant-amplitude loads.
#pragma once

#include <span>
#include <vector>

#include "fatlife/analysis/design_check.hpp"
#include "fatlife/models/predictor.hpp"
#include "fatlife/support/warning.hpp"

namespace fatlife {

struct ModelChoice {
  std::vector<const ModelInfo*> models;
  /// Models asked for by name must run. Others are left out if the material lacks their data.
  bool by_name = false;
  std::vector<double> survivals{0.5};
  /// The recommended model runs too, and leads. With no `models` it runs alone.
  bool with_best = false;
};

/// The models to run unless the user names them: the usual ones, and any that alone can take
/// `load`.
std::vector<const ModelInfo*> usual_models(const Load& load = {});

struct LackingModel {
  const ModelInfo* model;
  MissingKeys keys;
};

struct PreparedModels {
  std::vector<Predictor> predictors;  ///< by model, then by survival
  std::vector<LackingModel> lacking;
};

/// Throws InputError if a named model lacks data, or if every model does.
PreparedModels prepare_models(const Material& material, const ModelChoice& choice,
                              ModelOptions options);

struct LifeRequest {
  /// Everything about a load but its value. All have the same kind.
  std::vector<Load> conditions;
  /// The values at each condition. If empty, a condition's own value serves, and without that round
  /// stresses cover the useful range.
  std::vector<double> values;
  UnitSystem units = UnitSystem::si;
  bool has_notch = false;
  bool explain = false;
  std::optional<DesignCheck> check;
  bool compares = false;      ///< a table for people gives every model the same weight
  bool shows_planes = false;  ///< results give their plane, as those of a combined load always do
  bool shows_range = false;   ///< a table for people gives the range beside the amplitude
  bool is_biaxial = false;    ///< a shear or a second amplitude is stated, if only as zero

  [[nodiscard]] bool is_combined() const {
    return std::ranges::any_of(conditions, &Load::is_combined);
  }

  /// Whether it gives the size of stresses or strains, and not of energies or lives.
  [[nodiscard]] bool states_loads() const {
    return !conditions.empty() && !values_at(0).empty() && !conditions[0].is_energy() &&
           conditions[0].kind != LoadKind::cycles;
  }

  /// Those stated for one of the conditions.
  [[nodiscard]] std::span<const double> values_at(std::size_t condition) const {
    const double& own = conditions[condition].value;
    return values.empty() && own != 0 ? std::span(&own, 1) : values;
  }
};

/// Round values of `condition`'s kind, between lives of about 1e7 and 1e3 cycles.
std::vector<double> useful_values(const Material& material, std::span<const Predictor> predictors,
                                  const Load& condition, UnitSystem units);

}  // namespace fatlife
