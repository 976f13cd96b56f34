#include <cmath>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"
#include "fatlife/units/quantity.hpp"

#include "io/lab/machine_channels.hpp"
#include "io/lab/machine_record.hpp"
#include "io/table/cells.hpp"
#include "io/table/columns.hpp"

namespace fatlife {
namespace {

std::vector<CurvePoint> points_of(const std::vector<TensileSample>& samples) {
  return mapped(samples, [](const TensileSample& sample) {
    return CurvePoint{sample.strain.value_or(0), sample.stress};
  });
}

std::optional<double> loop_slope(const std::vector<TensileSample>& samples) {
  try {
    return split_loops({points_of(samples)}).modulus;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

// A number, or in a label such as "49% Nf: Cycle 400-401" the number after the word for a cycle.
std::int64_t cycle_number(const TableRow& row, std::size_t column) {
  const std::string label = lower_case(row.text(column));
  std::optional<double> number;
  if (is_number(label)) {
    number = row.number(column);
  } else {
    const std::size_t word = std::min(label.find("cycle"), label.find("zykl"));
    const std::size_t start =
        label.find_first_of("0123456789", word == std::string::npos ? 0 : word);
    if (start != std::string::npos)
      number =
          parse_number(label.substr(start, label.find_first_not_of("0123456789", start) - start));
  }
  if (!(number >= 0 && number < 1e15)) {
    row.refuse(fmt::format("{} is no cycle number; choose another `cycle_column`, or none",
                           in_quotes(row.text(column))));
  }
  return static_cast<std::int64_t>(*number);
}

}  // namespace

LabFile<CyclicRecord> read_cyclic_record(Input input, const RecordOptions& options) {
  TableReader table(std::move(input), options.table, may_be_machine_record);
  std::optional<std::size_t> counter;
  if (options.cycle_column != "none")
    counter = pick_column(table, options.cycle_column,
                          {{words::cycle_counter}, time_words, std::nullopt, true});
  CyclicRecord record;
  auto [machine, choices, warnings] =
      read_machine_record(table, options, loop_slope, [&](const TableRow& row) {
        if (counter) record.cycles.push_back(cycle_number(row, *counter));
      });
  for (std::size_t i = 0; i < machine.samples.size(); ++i) {
    if (!machine.samples[i].strain)
      table.refuse(fmt::format(
          "row {} of the data has no strain; a loop cannot be closed across a gap", i + 1));
  }
  record.points = points_of(machine.samples);
  choices.push_back(counter ? "cycles from " + table.describe(*counter)
                            : "no cycle column, so cycles run from tip to tip of the strain");
  return {std::move(record), std::move(choices), std::move(warnings)};
}

}  // namespace fatlife
