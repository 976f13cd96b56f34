#include <fmt/core.h>

#include "fatlife/support/error.hpp"

#include "io/lab/load_columns.hpp"

namespace fatlife {

LabFile<std::vector<Block>> read_blocks(Input input, const TestTableOptions& options,
                                        std::optional<Control> quantity) {
  TableReader table(std::move(input), options.table);
  const LoadColumns columns(table, options);
  if (!quantity && columns.stress.is_present() && columns.strain.is_present()) {
    table.refuse("it has both stress and strain; say with --quantity which is applied");
  }
  const bool by_strain = quantity ? quantity == Control::strain : columns.strain.is_present();
  // A column called just "amplitude" is a strain if the user says so.
  const CycleColumns& size =
      (by_strain && columns.strain.is_present()) || !columns.stress.is_present() ? columns.strain
                                                                                 : columns.stress;
  if (&size == &columns.strain && !by_strain)
    table.refuse("it has a strain but no stress; leave out --quantity stress");
  if (&size == &columns.stress && by_strain && size.unit())
    table.refuse("it has a stress but no strain; leave out --quantity strain");
  const Unit unit = size.unit().value_or(
      by_strain ? options.strain_unit.value_or(*find_unit("fraction")) : *find_unit("MPa"));
  const auto mean_stress = &size == &columns.strain ? columns.stress.mean_column() : std::nullopt;

  LabFile<std::vector<Block>> file{{}, columns.describe()};
  file.choices.insert(file.choices.begin(),
                      size.describe(unit.symbol) + (size.unit() ? "" : " (no unit is stated)"));
  table.for_each_row([&](const TableRow& row) {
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
      // A maximum of zero has no R; a very large one is the same cycle to rounding.
      const double max = *cycle->mean + cycle->amplitude;
      load.ratio = max == 0 ? -1e15 : (*cycle->mean - cycle->amplitude) / max;
    }
    const double cycles = row.number(columns.life_column) * columns.cycles_per_count();
    if (cycles < 0 || cycles > 1e18) row.refuse(fmt::format("{:g} is no number of cycles", cycles));
    file.content.push_back({load, cycles});
  });
  return file;
}

}  // namespace fatlife
