#include <algorithm>

#include <fmt/format.h>

#include "fatlife/support/text.hpp"

#include "analysis/history/channel_units.hpp"
#include "io/lab/cycle_matrix.hpp"
#include "io/lab/load_columns.hpp"
#include "io/lab/test_rows.hpp"
#include "io/table/cells.hpp"
#include "io/table/preamble.hpp"
#include "io/table/table_head.hpp"

namespace fatlife {
namespace {

// Each block keeps what its row adds to the running total.
void take_steps(const TableReader& table, std::vector<Block>& blocks) {
  const bool falls = blocks.front().cycles > blocks.back().cycles;
  if (falls) std::ranges::reverse(blocks);
  if (!std::ranges::is_sorted(blocks, {}, &Block::cycles))
    table.refuse(
        "its cycles both rise and fall, so they are no running total; leave out `life_is`");
  for (std::size_t i = blocks.size() - 1; i > 0; --i) blocks[i].cycles -= blocks[i - 1].cycles;
  if (falls) std::ranges::reverse(blocks);
}

LabFile<std::vector<Block>> read_block_list(TableReader& table, const TestTableOptions& options,
                                            std::optional<Control> quantity) {
  if (find_column(table.layout(), {{"range from"}})) {
    table.refuse(
        "it is a binned matrix, whose edges are not its cycles' loads; use the list of cycles");
  }
  if (!table.layout().has_header && table.layout().columns.size() > 2 && !options.life_column) {
    table.refuse(
        "it has no header; give `stress_column` and `life_column`, or if it is a matrix, name its "
        "axes in the corner, rows first, as "
        "\"range \\ mean (MPa)\" or \"from \\ to (MPa)\"");
  }
  const TableLoads columns(table, options, RowKind::block);
  if (!quantity && columns.stress.is_present() && columns.strain.is_present()) {
    table.refuse("it has both stress and strain; say with `quantity` which is applied");
  }
  const bool by_strain = quantity ? quantity == Control::strain : columns.strain.is_present();
  // A column called just "amplitude" is a strain if the user says so.
  const CycleColumns& size =
      (by_strain && columns.strain.is_present()) || !columns.stress.is_present() ? columns.strain
                                                                                 : columns.stress;
  if (&size == &columns.strain && !by_strain)
    table.refuse("it has a strain but no stress; leave out `quantity` stress");
  if (&size == &columns.stress && by_strain && size.unit() &&
      size.unit()->dimension != Dimension::none)
    table.refuse("it has a stress but no strain; leave out `quantity` strain");
  const Dimension dimension = by_strain ? Dimension::fraction : Dimension::stress;
  const std::string what = table.describe(*size.column());
  const auto stated = about(table.name(), [&] {
    return load_unit({what,
                      {},
                      size.unit() || !by_strain ? size.unit() : options.strain_unit,
                      mentioned_unit(table.layout(), dimension)},
                     by_strain ? Control::strain : Control::stress);
  });
  const std::string_view flag = by_strain ? "`strain_unit`" : "`stress_unit`";
  // `fatlife count` writes the unit in a column.
  const auto unit_column =
      stated ? std::nullopt : find_column(table.layout(), {{"=unit"}, "", std::nullopt, true});
  const Unit usual = stated.value_or(*find_unit(by_strain ? "fraction" : "MPa"));
  const auto unit_of = [&](const TableRow& row) {
    const std::string text = unit_column ? row.text(*unit_column) : "";
    const auto unit = text.empty() ? usual : find_unit(text, dimension);
    if (!unit && options.is_scaled) return usual;
    if (!unit)
      row.refuse(fmt::format("the unit {} does not fit; give `quantity`, or {} and `scale`",
                             in_quotes(text), flag));
    return *unit;
  };
  const auto mean_stress = &size == &columns.strain ? columns.stress.mean_column() : std::nullopt;

  LabFile<std::vector<Block>> file{{}, columns.describe()};
  table.for_each_row([&](const TableRow& row) {
    const bool is_blank =
        is_missing(row.text(*columns.life.index)) || is_missing(row.text(*size.column()));
    if (is_blank && is_spare_row(table, row, std::array{columns.life.index, size.column()})) return;
    columns.check_shear(row);
    const Unit unit = unit_of(row);
    if (file.content.empty()) {
      const bool is_stated = stated || (unit_column && !row.text(*unit_column).empty());
      file.choices.insert(file.choices.begin(),
                          size.describe(unit.symbol) + (is_stated ? "" : " (no unit is stated)"));
    }
    Load load{.kind = by_strain ? LoadKind::strain_amplitude : LoadKind::stress_amplitude,
              .ratio = columns.ratio(row)};
    const auto cycle = size.read(row, load.ratio);
    if (!cycle) row.refuse("the block has no load");
    load.value = cycle->amplitude * unit.factor;
    if (mean_stress) {
      load.mean_stress =
          row.number(*mean_stress) * (columns.stress.unit() ? columns.stress.unit()->factor : 1);
    } else if (cycle->mean && !by_strain) {
      load.mean_stress = *cycle->mean * unit.factor;
    } else if (cycle->mean) {
      load.ratio = ratio_between(*cycle->mean - cycle->amplitude, *cycle->mean + cycle->amplitude);
    }
    const double cycles = row.number(*columns.life.index) * columns.life.cycles_per_count();
    if (cycles < 0 || cycles > 1e18) row.refuse(fmt::format("{:g} is no number of cycles", cycles));
    file.content.push_back({load, cycles});
  });
  if (file.content.empty()) table.refuse("it holds no blocks");
  if (columns.life.unit == LifeUnit::cumulative) take_steps(table, file.content);
  file.warnings = columns.warnings({});
  if (by_strain || stated || unit_column || quantity || options.is_scaled) return file;
  double largest = 0;
  for (const Block& block : file.content) largest = std::max(largest, block.load.value);
  if (auto doubt = about(table.name(), [&] { return doubt_of_bare_stress(what, largest); }))
    file.warnings.push_back(std::move(*doubt));
  return file;
}

}  // namespace

LabFile<std::vector<Block>> read_blocks(Input input, const TestTableOptions& options,
                                        std::optional<Control> quantity) {
  TableReader table(std::move(input), options.table, may_hold_cycles);
  if (!table.layout().head->is_matrix) return read_block_list(table, options, quantity);
  const LabFile<std::string> matrix = list_of_matrix(table);
  TableReader list(Input::from_memory(table.name(), matrix.content), {',', '.'});
  TestTableOptions of_list = options;
  if (!of_list.life_is) {
    of_list.life_is = Words(list.layout().columns[2].name).has(words::reversals)
                          ? LifeUnit::reversals
                          : LifeUnit::cycles;
  }
  auto file = read_block_list(list, of_list, quantity);
  file.choices.insert(file.choices.begin(), matrix.choices.begin(), matrix.choices.end());
  file.warnings.insert(file.warnings.end(), matrix.warnings.begin(), matrix.warnings.end());
  return file;
}

}  // namespace fatlife
