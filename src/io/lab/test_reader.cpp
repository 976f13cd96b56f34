#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "fatlife/support/text.hpp"

#include "io/lab/outcomes.hpp"
#include "io/lab/test_rows.hpp"
#include "io/table/columns.hpp"
#include "io/table/preamble.hpp"
#include "io/table/table_head.hpp"

namespace fatlife {
namespace {

// No metal lasts a fatigue test at 300 ksi, and strain amplitudes run from about 0.05 to 6 %.
Unit settled_unit(const TableReader& table, const CycleColumns& columns,
                  const std::vector<FatigueTest>& tests, Control quantity) {
  if (columns.unit()) return *columns.unit();
  double largest = 0;
  for (const FatigueTest& test : tests) {
    largest = std::max(largest, quantity == Control::strain
                                    ? test.strain_amplitude.value_or(0)
                                    : test.stress_amplitude.value_or(0) + std::abs(test.mean()));
  }
  if (quantity == Control::stress && largest >= 300 && largest < 3500) return *find_unit("MPa");
  if (quantity == Control::strain && largest < 0.06) return *find_unit("fraction");
  if (quantity == Control::strain && largest >= 0.1 && largest < 10) return *find_unit("%");
  table.refuse(fmt::format(
      "{} states no unit, and its numbers allow more than one; give {}, one of {}",
      table.describe(*columns.column()), columns.flag(),
      unit_examples(quantity == Control::stress ? Dimension::stress : Dimension::fraction)));
}

void scale(std::optional<double>& value, double factor) {
  if (value) *value *= factor;
}

// The plastic or the elastic part of the strain.
struct StrainPart {
  StrainPart(const TableLoads& columns, StrainShare share, const ColumnChoice& choice) {
    std::vector<const ColumnEvidence*> found;
    for (const ColumnEvidence& each : columns.evidence) {
      if (choice ? each.index == chosen_column(columns.table, *choice)
                 : each.share == share &&
                       (each.part <= CyclePart::range || each.part == CyclePart::unstated))
        found.push_back(&each);
    }
    prefer(found, [](const auto* each) { return each->name.has(words::stable_loop); });
    prefer(found, [](const auto* each) { return !each->name.has(words::derived); });
    if (found.empty()) return;
    column = found[0]->index;
    // Unless it says otherwise, it is stated as the total strain is.
    const bool is_range = found[0]->part == CyclePart::range ||
                          (found[0]->part != CyclePart::amplitude && columns.strain.is_range());
    to_amplitude = is_range ? 0.5 : 1;
  }

  std::optional<std::size_t> column;
  double to_amplitude = 1;
  std::vector<std::optional<double>> values;
};

// The columns that only strain-life tables have.
struct ExtraColumns {
  ExtraColumns(const TableLoads& columns, const TestTableOptions& options)
      : plastic(columns, StrainShare::plastic, options.plastic_column),
        elastic(columns, StrainShare::elastic, std::nullopt),
        area(pick_column(columns.table, options.area_column,
                         {{words::loop_area}, "total|reduction", Dimension::energy_density})),
        modulus(
            find_column(columns.table.layout(), {{words::modulus}, "shear", Dimension::stress})) {
    if (modulus && !stated_unit(columns.table.layout().columns[*modulus])) modulus.reset();
    if (area == columns.stress.column()) area.reset();
    if (plastic.column && columns.strain.is_present()) elastic.column.reset();
  }

  StrainPart plastic;
  StrainPart elastic;
  std::optional<std::size_t> area;
  std::optional<std::size_t> modulus;
};

FatigueTest read_test(const TableRow& row, const TableLoads& columns, ExtraColumns& extra) {
  columns.check_shear(row);
  FatigueTest test{.ratio = columns.ratio(row)};
  if (const auto stress = columns.stress.read(row, test.ratio)) {
    test.stress_amplitude = stress->amplitude;
    test.mean_stress = stress->mean;
  } else if (const auto mean = columns.stress.mean_column()) {
    test.mean_stress = row.optional_number(*mean);
  }
  if (const auto strain = columns.strain.read(row, test.ratio)) {
    test.strain_amplitude = strain->amplitude;
    if (strain->mean)
      test.ratio = (*strain->mean - strain->amplitude) / (*strain->mean + strain->amplitude);
  }
  for (StrainPart* part : {&extra.plastic, &extra.elastic})
    part->values.push_back(part->column ? row.optional_number(*part->column) : std::nullopt);
  const bool has_parts = extra.plastic.values.back() && extra.elastic.values.back();
  if ((!test.stress_amplitude && !test.strain_amplitude && !has_parts) ||
      test.stress_amplitude == 0 || test.strain_amplitude == 0 || !std::isfinite(test.ratio)) {
    row.refuse(
        "the test has no load amplitude, or a maximum strain of zero; mend it, or start the line "
        "with # to leave it out");
  }

  if (extra.area) test.loop_area = row.optional_number(*extra.area);
  read_life(test, row, columns.life);
  return test;
}

void convert_units(LabFile<TestTable>& file, const TableLoads& columns, const ExtraColumns& extra,
                   const TestTableOptions& options) {
  const TableReader& table = columns.table;
  std::vector<FatigueTest>& tests = file.content.tests;
  const auto factor_of = [&](const CycleColumns& quantity, Control control) {
    if (!quantity.is_present()) return quantity.unit() ? quantity.unit()->factor : 1;
    const Unit unit = settled_unit(table, quantity, tests, control);
    file.choices.push_back(quantity.describe(unit.symbol) +
                           (quantity.unit() ? "" : " (not stated, but the only unit that fits)"));
    return unit.factor;
  };
  const double stress = factor_of(columns.stress, Control::stress);
  const double strain = factor_of(columns.strain, Control::strain);
  const auto extra_factor = [&](std::optional<std::size_t> column, std::string_view what,
                                Dimension dimension, const std::optional<Unit>& chosen,
                                double otherwise) {
    if (!column) return 1.0;
    file.choices.push_back(fmt::format("{} from {}", what, table.describe(*column)));
    const auto unit = column_unit(table, *column, dimension, chosen, "it a known unit");
    return unit ? unit->factor : otherwise;
  };
  const auto part_factor = [&](const StrainPart& part, std::string_view what) {
    if (part.column && !columns.strain.is_present() && !columns.evidence[*part.column].unit &&
        !options.strain_unit &&
        std::ranges::any_of(part.values, [](auto value) { return value >= 0.06; }))
      table.refuse(table.describe(*part.column) + " states no unit; give `strain_unit`");
    return part.to_amplitude *
           extra_factor(part.column, what, Dimension::fraction, options.strain_unit, strain);
  };
  const double plastic = part_factor(extra.plastic, "plastic strain");
  const double elastic = part_factor(extra.elastic, "elastic strain");
  const double area =
      extra_factor(extra.area, "loop area", Dimension::energy_density, std::nullopt, stress);
  for (std::size_t i = 0; i < tests.size(); ++i) {
    FatigueTest& test = tests[i];
    scale(test.stress_amplitude, stress);
    scale(test.mean_stress, stress);
    scale(test.strain_amplitude, strain);
    test.plastic_strain_amplitude = extra.plastic.values[i];
    scale(test.plastic_strain_amplitude, plastic);
    if (const auto part = extra.elastic.values[i]; part && test.strain_amplitude) {
      test.plastic_strain_amplitude = std::max(0.0, *test.strain_amplitude - *part * elastic);
    } else if (part && test.plastic_strain_amplitude) {
      test.strain_amplitude = *test.plastic_strain_amplitude + *part * elastic;
    }
    if (test.strain_amplitude &&
        std::max(test.plastic_strain_amplitude.value_or(0),
                 extra.elastic.values[i].value_or(0) * elastic) > 1.2 * *test.strain_amplitude) {
      table.refuse(
          fmt::format("test {} has more plastic or elastic strain than strain; check their units, "
                      "and which are ranges",
                      i + 1));
    }
    scale(test.loop_area, area);
    about(table.name(), [&] {
      check_stress_magnitude(test.stress_amplitude.value_or(0) + std::abs(test.mean()));
      check_strain_magnitude(test.strain_amplitude.value_or(0));
    });
  }
}

}  // namespace

LabFile<TestTable> read_tests(Input input, const TestTableOptions& options) {
  TableReader table(std::move(input), options.table, may_hold_cycles);
  if (table.layout().head->is_matrix)
    table.refuse("it is a matrix of cycles, and no table of tests");
  const TableLoads columns(table, options, RowKind::test);
  ExtraColumns extra(columns, options);
  Outcomes outcomes(table, columns.evidence, columns.life,
                    {columns.ratio_column, columns.stress.level_column()}, options);
  RowFilter filter(table, options.where);
  LabFile<TestTable> file{{.modulus = preamble_value(table.layout(), words::stated_modulus, "shear",
                                                     Dimension::stress)},
                          {table.layout().describe()}};
  std::vector<FatigueTest>& tests = file.content.tests;

  const std::array needed{columns.life.index, columns.stress.column(), columns.strain.column(),
                          extra.plastic.column};
  table.leave_out_hidden_rows();
  table.for_each_row([&](const TableRow& row) {
    if (!filter.keeps(row) || is_spare_row(table, row, needed)) return;
    FatigueTest& test = tests.emplace_back(read_test(row, columns, extra));
    test.is_runout =
        test.is_runout || (options.runout_cycles && test.cycles >= *options.runout_cycles);
    outcomes.add(row);
    if (extra.modulus && !file.content.modulus) {
      file.content.modulus = row.optional_number(*extra.modulus);
      scale(file.content.modulus, stated_unit(table.layout().columns[*extra.modulus])->factor);
    }
  });
  if (tests.empty()) table.refuse(options.where ? "no row matches `where`" : "it holds no tests");
  convert_units(file, columns, extra, options);
  for (const std::string& line : columns.describe()) file.choices.push_back(line);
  const auto marks = outcomes.mark(tests);
  if (!marks && !columns.life.index && std::ranges::none_of(tests, &FatigueTest::is_runout)) {
    table.refuse(
        "no column gives the lives or the outcomes; give `life_column` or `runout_column` one of " +
        list_columns(table.layout()));
  }
  file.choices.push_back(fmt::format("{} tests, {} of them runouts", tests.size(),
                                     std::ranges::count(tests, true, &FatigueTest::is_runout)));
  warn_of_unmarked_runouts(table, tests);
  file.warnings = columns.warnings({extra.plastic.column, extra.elastic.column, extra.area,
                                    extra.modulus, marks, filter.column()});
  return file;
}

}  // namespace fatlife
