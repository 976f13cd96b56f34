#include "fatlife/report/life_table.hpp"

#include <algorithm>

#include "analysis/jobs.hpp"
#include "report/life_columns.hpp"
#include "report/margin_cells.hpp"
#include "report/plane_cells.hpp"
#include "support/mapped.hpp"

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

void fill_load(RowFiller& row, const Result& result, const Extras& extras) {
  const Load& load = result.load;
  const Cycle cycle = result.cycle.value_or(Cycle{});
  row.number(load.mean_stress ? cycle.nominal.ratio() : load.ratio);
  row.number_if(result.has_stress, cycle.stress.max);
  row.number_if(result.has_stress, cycle.stress.amplitude);
  row.number_if(result.has_stress, cycle.stress.mean());
  const bool is_given = load.control() == Control::strain && !extras.nominal;
  row.number_if(result.has_strain || is_given, is_given ? load.value : cycle.strain_amplitude);
  if (extras.nominal) {
    row.number_if(result.has_stress || (result.cycle && load.control() == Control::stress),
                  cycle.nominal.max);
  }
  if (extras.shear) {
    const bool is_stated = load.control() == Control::stress;
    row.number_if(is_stated || result.has_stress,
                  is_stated ? load.shear_amplitude : cycle.shear_amplitude);
  }
  if (extras.second) row.number(load.second_amplitude);
  if (extras.energy || extras.target) row.number(load.value);
}

}  // namespace

LifeTable::LifeTable(const Material& material, std::string_view origin, const ChosenModels& models,
                     const LifeRequest& request)
    : material_(material), origin_(origin), models_(models), request_(request) {
  for (std::size_t i = 0; request.values_at(0).empty() && i < request.conditions.size(); ++i)
    useful_.push_back(usual_values(material, models, request.conditions[i], request.units));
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

ResultSink life_records(const LifeRequest& request, std::function<void(const Row&)> take) {
  return [&request, take = std::move(take), extras = Extras(request),
          row = Row(LifeTable::record_columns(request).size()),
          stress_unit = output_unit(Dimension::stress, request.units).symbol](
             const Plan& plan, const Result& result) mutable {
    RowFiller filler(row);
    filler.text(plan.material.name);
    filler.text(result.model->name);
    fill_load(filler, result, extras);
    filler.number(result.survival);
    filler.number(result.life);
    filler.text(name_of(status_names, result.status));
    const std::vector<const Note*> with_margin =
        result.margin ? result.all_notes() : std::vector<const Note*>();
    const std::vector<const Note*>& notes = result.margin ? with_margin : result.notes;
    auto& texts = filler.next<TextList>();
    texts.clear();
    for (const Note* note : notes) texts.push_back(note->text);
    filler.text(plan.choices.origin);
    filler.text(stress_unit);
    if (extras.working) filler.next<Working>() = result.working;
    filler.next<bool>() = plan.is_best(plan.predictors[result.predictor]);
    filler.next<bool>() = is_doubtful(notes);
    if (extras.planes) filler.cells(combined_cells(result, request.units));
    if (result.margin) filler.cells(margin_cells(*result.margin));
    take(row);
  };
}

void LifeTable::for_each_record(const std::function<void(const Row&)>& take) const {
  assess({models_, material_, {}, {.origin = std::string(origin_)}}, request_,
         life_records(request_, take));
}

std::vector<Section> LifeTable::view() const {
  return life_sections(assess({models_, material_, {}, {.origin = std::string(origin_)}}, request_),
                       request_);
}

std::vector<Load> LifeTable::loads() const {
  return mapped(assess({models_, material_}, request_).results_of(0), &Result::load);
}

}  // namespace fatlife
