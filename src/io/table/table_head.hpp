// What the first lines of a table hold beyond its names and units. The readers weigh these values
// when they decide what each column is.
#pragma once

#include <string>
#include <vector>

namespace fatlife {

struct TableHead {
  /// By column, one a row; not a number where a cell is none.
  std::vector<std::vector<double>> values;
  /// By column: its unit stands in its cells, and not above them.
  std::vector<bool> has_unit_in_cells;
  /// The lines from the header to the first row, as cells. A file may repeat them between blocks.
  std::vector<std::vector<std::string>> header_lines;
  /// The header holds the bins of a matrix, and so does the first column.
  bool is_matrix = false;
  /// Where in a workbook the table is; empty for a text.
  std::string place;
};

}  // namespace fatlife
