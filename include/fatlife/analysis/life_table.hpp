// Lives of one material by several models at several loads: the result of `fatlife predict`.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "fatlife/analysis/table.hpp"
#include "fatlife/models/predictor.hpp"

namespace fatlife {

struct ModelChoice {
  std::vector<const ModelInfo*> models;
  /// Models asked for by name must run. Others are left out if the material lacks their data.
  bool by_name = false;
  std::vector<double> survivals{0.5};
};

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
  /// The values at each condition. If empty, round stresses cover the useful range.
  std::vector<double> values;
  UnitSystem units = UnitSystem::si;
  bool has_notch = false;
  bool explain = false;
};

/// Round values of `condition`'s kind, between lives of about 1e7 and 1e3 cycles.
std::vector<double> useful_values(const Material& material, std::span<const Predictor> predictors,
                                  const Load& condition, UnitSystem units);

/// Borrows its arguments, and computes rows only as they are asked for.
class LifeTable {
 public:
  /// `origin` says where the material came from.
  LifeTable(const Material& material, std::string_view origin, const PreparedModels& models,
            const LifeRequest& request);

  static std::vector<Column> record_columns(const LifeRequest& request);

  /// One record for each model, load and survival probability, in that order.
  void for_each_record(const std::function<void(const Row&)>& take) const;

  /// For people: a row a load and a column a model, then the working if it was asked for.
  [[nodiscard]] std::vector<Section> view() const;

  [[nodiscard]] std::span<const double> values(std::size_t condition) const {
    return request_.values.empty() ? useful_[condition] : request_.values;
  }

 private:
  void for_each_load(const std::function<void(const Load&)>& take) const;

  const Material& material_;
  std::string_view origin_;
  const PreparedModels& models_;
  const LifeRequest& request_;
  std::vector<std::vector<double>> useful_;
};

}  // namespace fatlife
