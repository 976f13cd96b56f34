// Finds what a table's columns and preamble mean from their words, in English, German and French.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>

#include "fatlife/io/table_reader.hpp"
#include "fatlife/units/units.hpp"

namespace fatlife {

/// Alternatives between bars: "true stress|wahre spannung". Each matches whole words in that order;
/// a leading '*' lets it end a compound word, and a leading '=' makes it the whole name but for a
/// unit.
using Phrases = std::string_view;

/// A name folded to plain lower-case words.
class Words {
 public:
  explicit Words(std::string_view name);
  [[nodiscard]] bool has(Phrases phrases) const;

 private:
  std::string text_;  // between spaces
};

inline constexpr Phrases stress_words = "stress|*spannung|contrainte|sigma|σ|sig";
inline constexpr Phrases strain_words = "strain|*dehnung|deformation|eps|epsilon|ε|=e|e true|e eng";
inline constexpr Phrases index_words =
    "index|sample|=no|=nr|=i|id|row|point|unnamed|specimen|probe|eprouvette";
inline constexpr Phrases time_words = "time|*zeit|temps|=t|timestamp|seconds";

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

/// The user's unit, else the stated one. Throws InputError if that cannot measure `dimension`.
std::optional<Unit> column_unit(const TableReader& table, std::size_t column, Dimension dimension,
                                const std::optional<Unit>& chosen, std::string_view flag);

}  // namespace fatlife
