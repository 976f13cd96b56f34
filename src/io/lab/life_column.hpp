// Which column of a table of tests or blocks counts the cycles, and what it counts.
#pragma once

#include "fatlife/io/lab_files.hpp"
#include "fatlife/io/table_reader.hpp"

namespace fatlife {

/// A row of tests has the cycles that broke a specimen; a row of blocks has those that are applied.
enum class RowKind { test, block };

struct LifeColumn {
  std::size_t index = 0;
  LifeUnit unit = LifeUnit::cycles;
};

/// Throws InputError if there is none, or more than one with an equal claim.
LifeColumn find_life_column(const TableReader& table, const TestTableOptions& options,
                            RowKind kind);

}  // namespace fatlife
