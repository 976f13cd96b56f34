// The names and units of a table's columns, and the user's choice among them.
#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <string>

#include "fatlife/io/table_reader.hpp"
#include "fatlife/units/units.hpp"

#include "io/table/vocabulary.hpp"
#include "support/mapped.hpp"
#include "support/require.hpp"

namespace fatlife {

/// A name folded to plain lower-case words.
class Words {
 public:
  explicit Words(std::string_view name);
  [[nodiscard]] bool has(Phrases phrases) const;
  /// The first word that is neither in `known`, a unit nor a number; empty if there is none.
  [[nodiscard]] std::string unknown_word(std::span<const Phrases> known) const;
  /// Whether the two are the same but for their digits, as "Stress 1" and "Stress 2" are.
  [[nodiscard]] bool is_twin_of(const Words& other) const;
  /// Where the first of these stands, or npos.
  [[nodiscard]] std::size_t position(Phrases phrases) const;

 private:
  std::string text_;  // between spaces
};

struct ColumnRule {
  /// Tried in order: the first that any column matches wins, and then the leftmost such column.
  std::initializer_list<Phrases> names;
  Phrases unless;
  /// A column with a known unit of another dimension is passed over.
  std::optional<Dimension> dimension;
  bool may_be_text = false;
};

std::optional<std::size_t> find_column(const TableLayout& layout, const ColumnRule& rule);

/// The column that the user names, or numbers from 1. Throws InputError, listing the columns.
std::size_t chosen_column(const TableReader& table, std::string_view choice);

/// The user's choice if there is one, else by the rule.
std::optional<std::size_t> pick_column(const TableReader& table,
                                       const std::optional<std::string>& choice,
                                       const ColumnRule& rule);

/// The position among `names` that `choice` names or numbers.
std::optional<std::size_t> match_choice(const std::vector<std::string>& names,
                                        std::string_view choice);

std::string list_names(const std::vector<std::string>& names);
std::string list_columns(const TableLayout& layout);

/// The unit that a column states, in brackets, a unit row or its last word.
std::optional<Unit> stated_unit(const TableColumn& column);

std::string name_without_unit(const TableColumn& column);

/// The user's unit, else the stated one. Throws InputError if the stated one measures something
/// else, and has the table warn if the two differ.
std::optional<Unit> column_unit(const TableReader& table, std::size_t column, Dimension dimension,
                                const std::optional<Unit>& chosen, std::string_view flag);

}  // namespace fatlife
