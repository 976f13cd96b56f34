#include "io/lab/test_rows.hpp"

#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "io/table/cells.hpp"

namespace fatlife {

RowFilter::RowFilter(const TableReader& table, const std::optional<std::string>& where)
    : table_(table) {
  material_ = find_column(table.layout(), {{words::material}, "", std::nullopt, true});
  if (!where) return;
  const std::size_t equals = where->find('=');
  if (equals == std::string::npos)
    throw UsageError("`where` takes COLUMN=TEXT, as in `where` material=6061-T6");
  column_ = chosen_column(table, where->substr(0, equals));
  wanted_ = lower_case(trim(where->substr(equals + 1)));
}

bool RowFilter::keeps(const TableRow& row) {
  if (column_ && lower_case(row.text(*column_)) != wanted_) return false;
  const std::string material = material_ ? row.text(*material_) : "";
  if (first_material_.empty()) first_material_ = material;
  if (!material.empty() && lower_case(material) != lower_case(first_material_)) {
    row.refuse(
        fmt::format("the tests are of several materials, such as {} and {}; choose one with "
                    "`where` \"{}=NAME\"",
                    in_quotes(first_material_), in_quotes(material),
                    printable(table_.layout().columns[*material_].name)));
  }
  return true;
}

bool is_spare_row(const TableReader& table, const TableRow& row,
                  std::span<const std::optional<std::size_t>> columns) {
  const auto is_filled = [&](std::optional<std::size_t> column) {
    if (!column || is_missing(row.text(*column))) return false;
    const auto number = cell_number(row.text(*column), table.layout().decimal);
    return !number || number->value != 0;
  };
  if (std::ranges::any_of(columns, is_filled)) return false;
  table.warn("rows with no load and no cycles were passed over");
  return true;
}

void read_life(FatigueTest& test, const TableRow& row, const CountColumn& life) {
  test.cycles = 1;
  if (!life.index) return;
  const std::size_t column = *life.index;
  const std::string text = row.text(column);
  const bool is_marked = text.starts_with('>') || text.ends_with('+');
  const std::string_view marked =
      is_marked ? trim(std::string_view(text).substr(text[0] == '>' ? 1 : 0, text.size() - 1)) : "";
  // Several points group the digits, whatever the table's decimal mark.
  const auto grouped =
      std::ranges::count(marked, '.') > 1 ? cell_number(marked, ',') : std::nullopt;
  const double count = grouped     ? grouped->value
                       : is_marked ? row.number_in(marked, column)
                                   : row.number(column);
  test.cycles = count * life.cycles_per_count();
  test.is_runout = is_marked;
  if (test.cycles < 0.5 || test.cycles > 1e12)
    row.refuse(fmt::format("a life of {:g} cycles is not that of a fatigue test", test.cycles));
}

}  // namespace fatlife
