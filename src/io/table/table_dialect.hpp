// Finds the delimiter and the decimal mark of a table from the evidence of its cells.
#pragma once

#include <span>

#include "io/table/cells.hpp"

namespace fatlife {

/// Throws InputError if the commas could be either delimiters or decimal marks.
char detect_delimiter(std::string_view head);

/// `rows` are data rows. Throws InputError if every mark could also be a thousands separator.
char detect_decimal(std::span<const Record> rows, char delimiter);

}  // namespace fatlife
