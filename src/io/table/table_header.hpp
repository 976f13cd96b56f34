// Turns the lines above a table's rows into column names and units.
#pragma once

#include <vector>

#include "fatlife/io/table_layout.hpp"

#include "io/table/cells.hpp"

namespace fatlife {

/// Whether most of a record's cells are units, or stand in brackets.
bool is_unit_row(const Record& record);

/// The names in a header above `width` columns. Between blanks, a name may have several words.
std::vector<std::string> header_names(const Record& header, char delimiter, std::size_t width);

/// A column from its name, which may end in a unit in brackets, and its cell of the unit row.
TableColumn named_column(const std::string& name, std::string_view unit_cell);

}  // namespace fatlife
