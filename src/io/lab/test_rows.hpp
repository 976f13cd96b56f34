// What any table of fatigue tests has beside its loads: rows to choose among, and lives.
#pragma once

#include "io/lab/life_column.hpp"

namespace fatlife {

/// Keeps the rows that `where` asks for, and refuses to pool the tests of several materials.
class RowFilter {
 public:
  RowFilter(const TableReader& table, const std::optional<std::string>& where);

  [[nodiscard]] std::optional<std::size_t> column() const { return column_; }

  bool keeps(const TableRow& row);

 private:
  const TableReader& table_;
  std::optional<std::size_t> material_;
  std::optional<std::size_t> column_;
  std::string wanted_;
  std::string first_material_;
};

/// A life may carry the mark of a runout, as in ">1e7" or "1e7+".
void read_life(FatigueTest& test, const TableRow& row, const CountColumn& life);

/// Whether the row is one of a form's that was not filled in: each of these columns is empty or
/// zero. A warning then says so.
bool is_spare_row(const TableReader& table, const TableRow& row,
                  std::span<const std::optional<std::size_t>> columns);

}  // namespace fatlife
