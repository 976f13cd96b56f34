// The hot path of reading a history: one column from rows that hold nothing but plain cells.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "fatlife/io/table_layout.hpp"

namespace fatlife {

/// No sample may be larger, so that ranges and products stay finite.
inline constexpr double largest_sample = 1e100;

/// Writes the column's value in each line of `block` to the start of `values`, which it makes large
/// enough, and returns how many. Empty if any line needs the general reader: a blank line, a
/// comment, a quote, a gap or an error. Both readers give the same values.
std::optional<std::size_t> read_plain_rows(const std::string& block, const TableLayout& layout,
                                           std::size_t column, std::vector<double>& values);

}  // namespace fatlife
