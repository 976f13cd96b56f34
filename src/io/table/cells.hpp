// The small grammar of text tables: records, cells and numbers as people and machines write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fatlife {

inline constexpr auto npos = std::string_view::npos;

/// As a delimiter: any run of spaces and tabs.
inline constexpr char spaces = ' ';
/// As a delimiter: none, so that a line is one cell.
inline constexpr char single_column = '\n';

struct Record {
  std::string_view text;
  std::vector<std::string_view> cells;  ///< trimmed, and without their quotes
  std::size_t lines = 1;                ///< more than one if a quoted cell holds line breaks

  [[nodiscard]] bool is_blank() const;
  [[nodiscard]] bool looks_like_comment() const;
  [[nodiscard]] std::string_view cell(std::size_t index) const {
    return index < cells.size() ? cells[index] : std::string_view();
  }
  /// The number of cells up to the last that is not empty.
  [[nodiscard]] std::size_t width() const;
};

/// Takes the next record off the front of `text`.
void take_record(std::string_view& text, char delimiter, Record& record);

/// A cell as UTF-8 text, with doubled quotes made single.
std::string cell_text(std::string_view cell);

/// An empty cell, or one of the ways in which programs write that a value is missing.
bool is_missing(std::string_view cell);

struct CellNumber {
  double value;
  std::string_view unit;  ///< a known unit that follows the number, as in "0.5 %"
};

/// A finite number with this decimal mark, and thousands separators only where they group digits.
std::optional<CellNumber> cell_number(std::string_view cell, char decimal);

/// A number with either decimal mark.
bool is_number(std::string_view cell);

}  // namespace fatlife
