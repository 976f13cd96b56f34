// Lives at constant amplitude as records for programs, and as a table for people.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "fatlife/analysis/recommendation.hpp"
#include "fatlife/report/table.hpp"

namespace fatlife {

/// Borrows the material and the request, and computes rows only as they are asked for.
class LifeTable {
 public:
  /// `origin` says where the material came from.
  LifeTable(const Material& material, std::string_view origin, const PreparedModels& models,
            const LifeRequest& request)
      : LifeTable(material, origin, ChosenModels{models}, request) {}
  /// With the recommended model marked, and leading the table if it leads the models.
  LifeTable(const Material& material, std::string_view origin, const ChosenModels& models,
            const LifeRequest& request);

  static std::vector<Column> record_columns(const LifeRequest& request);

  /// One record for each model, load and survival probability, in that order.
  void for_each_record(const std::function<void(const Row&)>& take) const;

  /// For people: a row a load and a column a model, then the working if it was asked for. Under a
  /// leading model, only those that can take the load stand beside it.
  [[nodiscard]] std::vector<Section> view() const;

  [[nodiscard]] std::span<const double> values(std::size_t condition) const {
    return request_.values_at(0).empty() ? useful_[condition] : request_.values_at(condition);
  }

  /// Those of the table for people. Throws UsageError if they are too many to read.
  [[nodiscard]] std::vector<Load> loads() const;

 private:
  const Material& material_;
  std::string_view origin_;
  ChosenModels models_;
  const LifeRequest& request_;
  std::vector<std::vector<double>> useful_;
};

}  // namespace fatlife
