// The seam for tables that are not text, such as the sheets of a workbook. A source gives its rows
// as cells, with numbers written with a decimal point. The layout is then found, and the rows are
// read, just as for a text file.
#pragma once

#include <string>

#include "fatlife/io/table_layout.hpp"

#include "io/table/cells.hpp"

namespace fatlife {

class CellSource {
 public:
  virtual ~CellSource() = default;

  /// For messages: the file, and where in it these cells are.
  [[nodiscard]] virtual const std::string& name() const = 0;
  /// The part of the name that follows the file's.
  [[nodiscard]] virtual std::string place() const { return {}; }
  [[nodiscard]] virtual std::size_t rows() const = 0;
  /// The cells of a row, counted from 0. They stay valid for as long as the source.
  virtual void read_row(std::size_t row, Record& record) const = 0;
  /// A row is hidden if its author hid it, filtered it out or struck out most of its numbers.
  enum class Shown { whole, partly_struck, hidden };
  [[nodiscard]] virtual Shown shown(std::size_t /*row*/) const { return Shown::whole; }
  /// What the user's own program calls a column, such as "AB".
  [[nodiscard]] virtual std::string column_label(std::size_t column) const = 0;
};

/// As `detect_layout` for text. Lines are the source's rows, counted from 1.
TableLayout detect_layout(const CellSource& source, std::size_t skipped_rows);

}  // namespace fatlife
