#include "fatlife/report/life_table.hpp"

#include <algorithm>

#include "report/margin_cells.hpp"
#include "report/plane_cells.hpp"

namespace fatlife {
namespace {

// The columns that only some requests have.
struct Extras {
  explicit Extras(const LifeRequest& request)
      : nominal(request.has_notch),
        energy(request.conditions.front().is_energy()),
        target(request.conditions.front().kind == LoadKind::cycles),
        working(request.explain),
        planes(request.shows_planes || request.is_combined()) {
    for (const Load& load : request.conditions) {
      shear = shear || load.shear_amplitude != 0 || load.shear_strain_amplitude != 0;
      second = second || load.second_amplitude != 0;
    }
  }

  bool nominal;
  bool shear = false;
  bool second = false;
  bool energy;
  bool target;
  bool working;
  bool planes;
};

// Overwrites the cells of a row in order, keeping the storage of their texts.
class RowFiller {
 public:
  explicit RowFiller(Row& row) : next_(row.begin()) {}

  void number(std::optional<double> value) { *next_++ = cell(value); }
  void number_if(bool is_known, double value) {
    number(is_known ? std::optional(value) : std::nullopt);
  }
  void text(std::string_view value) { next<std::string>() = value; }
  void cells(const Row& values) { next_ = std::ranges::copy(values, next_).out; }

  template <class Value>
  Value& next() {
    Cell& current = *next_++;
    Value* held = std::get_if<Value>(&current);
    return held ? *held : current.emplace<Value>();
  }

 private:
  Row::iterator next_;
};

std::optional<double> ratio_of(const Load& load, const Prediction& prediction) {
  if (!load.mean_stress) return load.ratio;
  return prediction.cycle ? prediction.cycle->nominal.ratio() : std::nullopt;
}

void fill_load(RowFiller& row, const Load& load, const Prediction& prediction,
               const Extras& extras) {
  const Cycle cycle = prediction.cycle.value_or(Cycle{});
  row.number(ratio_of(load, prediction));
  row.number_if(prediction.has_stress, cycle.stress.max);
  row.number_if(prediction.has_stress, cycle.stress.amplitude);
  row.number_if(prediction.has_stress, cycle.stress.mean());
  const bool is_given = load.control() == Control::strain && !extras.nominal;
  row.number_if(prediction.has_strain || is_given, is_given ? load.value : cycle.strain_amplitude);
  if (extras.nominal) {
    row.number_if(prediction.has_stress || (prediction.cycle && load.control() == Control::stress),
                  cycle.nominal.max);
  }
  if (extras.shear) {
    const bool is_stated = load.control() == Control::stress;
    row.number_if(is_stated || prediction.has_stress,
                  is_stated ? load.shear_amplitude : cycle.shear_amplitude);
  }
  if (extras.second) row.number(load.second_amplitude);
  if (extras.energy || extras.target) row.number(load.value);
}

}  // namespace

LifeTable::LifeTable(const Material& material, std::string_view origin,
                     const PreparedModels& models, const LifeRequest& request)
    : material_(material), origin_(origin), models_(models), request_(request) {
  if (!request.values_at(0).empty()) return;
  for (const Load& condition : request.conditions)
    useful_.push_back(useful_values(material, models.predictors, condition, request.units));
}

LifeTable::LifeTable(const Material& material, std::string_view origin, const ChosenModels& models,
                     const LifeRequest& request)
    : material_(material), origin_(origin), models_(models), request_(request), chosen_(&models) {
  if (!request.values_at(0).empty()) return;
  for (const Load& condition : request.conditions)
    useful_.push_back(usual_values(material, models, condition, request.units));
}

std::vector<Column> LifeTable::record_columns(const LifeRequest& request) {
  using enum Dimension;
  const Extras extras(request);
  std::vector<Column> columns{{"material"},
                              {"model"},
                              {"R"},
                              {"max_stress", stress},
                              {"stress_amplitude", stress},
                              {"mean_stress", stress},
                              {"strain_amplitude"}};
  if (extras.nominal) columns.push_back({"nominal_max_stress", stress});
  if (extras.shear) columns.push_back({"shear_amplitude", stress});
  if (extras.second) columns.push_back({"second_amplitude", stress});
  if (extras.energy) columns.push_back({"energy", energy_density});
  if (extras.target) columns.push_back({"target_cycles"});
  columns.insert(columns.end(),
                 {{"survival"}, {"cycles"}, {"status"}, {"notes"}, {"origin"}, {"stress_unit"}});
  if (extras.working) columns.push_back({"working"});
  columns.insert(columns.end(), {{"recommended"}, {"doubtful"}});
  if (extras.planes) append_combined_columns(columns);
  if (request.check) append_margin_columns(columns);
  return columns;
}

void LifeTable::for_each_load(const std::function<void(const Load&)>& take) const {
  for (std::size_t i = 0; i < request_.conditions.size(); ++i) {
    Load load = request_.conditions[i];
    for (const double value : values(i)) {
      load.value = value;
      take(load);
    }
  }
}

void LifeTable::for_each_record(const std::function<void(const Row&)>& take) const {
  const Extras extras(request_);
  const std::string_view stress_unit = output_unit(Dimension::stress, request_.units).symbol;
  Row row(record_columns(request_).size());
  Working working;
  const auto record = [&](const Predictor& predictor, const Load& load) {
    working.clear();
    Working* const steps = extras.working ? &working : nullptr;
    const CombinedPrediction combined = extras.planes
                                            ? predict_combined(predictor, load, steps)
                                            : CombinedPrediction{predictor.predict(load, steps)};
    const Prediction& prediction = combined.prediction;
    RowFiller filler(row);
    filler.text(material_.name);
    filler.text(predictor.info().name);
    fill_load(filler, load, prediction, extras);
    filler.number(predictor.survival());
    filler.number(prediction.life.cycles());
    filler.text(name_of(status_names, prediction.life.status()));
    auto& notes = filler.next<TextList>();
    notes.clear();
    for (const Note* note : prediction.life.notes()) notes.push_back(note->text);
    std::optional<Margin> margin;
    if (request_.check) {
      margin = check_design(predictor, load, *request_.check);
      add_margin_notes(notes, *margin);
    }
    filler.text(origin_);
    filler.text(stress_unit);
    if (extras.working) filler.next<Working>() = working;
    filler.next<bool>() = chosen_ && chosen_->is_best(predictor);
    filler.next<bool>() =
        is_doubtful(prediction.life.notes()) || (margin && is_doubtful(margin->notes));
    if (extras.planes)
      filler.cells(combined_cells(predictor.info(), load, combined, request_.units));
    if (margin) filler.cells(margin_cells(*margin));
    take(row);
  };
  const auto& predictors = models_.predictors;
  for (auto first = predictors.begin(); first != predictors.end();) {
    const auto last = std::find_if(first, predictors.end(), [&](const Predictor& other) {
      return &other.info() != &first->info();
    });
    for_each_load([&](const Load& load) {
      for (auto predictor = first; predictor != last; ++predictor) record(*predictor, load);
    });
    first = last;
  }
}

}  // namespace fatlife
