// A workbook in memory, whichever format it came from. Every cell is text, as it would be in a CSV
// file, but with all the digits of its number.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace fatlife {

/// The most that a workbook, or the parts of it that are read, may hold.
inline constexpr std::size_t most_workbook_mebibytes = 256;
inline constexpr std::size_t most_workbook_cells = 10'000'000;

/// What a formula holds if the workbook was saved without its value.
inline constexpr std::string_view uncalculated_cell = "=?";

/// From 0, with both ends included. It starts as the whole of the largest sheet.
struct CellRange {
  std::uint32_t top = 0;
  std::uint32_t left = 0;
  std::uint32_t bottom = 1'048'575;
  std::uint32_t right = 16'383;
};

/// "B3", "B3:D40" or "B:D".
std::optional<CellRange> parse_cell_range(std::string_view text);
std::string column_letters(std::size_t column);

/// What a cell's format says of its meaning.
struct CellStyle {
  enum class Kind : std::uint8_t { plain, percent, date, clock };

  Kind kind = Kind::plain;
  double divisor = 1;  ///< where it is shown in thousands or millions
  double suffix = 1;   ///< what a k or an M after it stands for
  std::string unit;    ///< that is shown after it
  bool is_struck = false;
};

struct SheetCell {
  std::uint32_t row;
  std::uint32_t column;
  std::string_view text;
  bool is_typed = false;             ///< as text, so that its decimal mark is the author's
  const CellStyle* style = nullptr;  ///< the workbook keeps it
};

struct Sheet {
  std::string name;
  bool is_hidden = false;
  std::vector<SheetCell> cells;         ///< those that are filled, row by row
  std::set<std::uint32_t> hidden_rows;  ///< by hand or by a filter

  /// The first cell at or after this place.
  [[nodiscard]] std::vector<SheetCell>::const_iterator find(std::size_t row,
                                                            std::size_t column) const;
};

/// From the number of a built-in format, or else from its code.
CellStyle number_style(int format, std::string_view code);

class Workbook {
 public:
  std::vector<Sheet> sheets;
  bool counts_from_1904 = false;
  std::deque<CellStyle> styles;

  [[nodiscard]] const CellStyle& style(std::size_t number) const {
    static const CellStyle plain;
    return number < styles.size() ? styles[number] : plain;
  }

  /// Keeps a text, trimmed, for as long as the workbook.
  std::string_view keep_text(std::string_view text);
  std::string_view keep_number(double value, const CellStyle& style);

  /// Its text has been kept. Throws InputError past the limit on cells.
  void add(Sheet& sheet, const SheetCell& cell);

  /// Puts the cells in order, gives typed numbers a decimal point, and repeats each merged cell
  /// down its rows.
  void finish(Sheet& sheet, const std::vector<CellRange>& merged);

 private:
  std::string_view keep(std::string_view text);
  void settle_decimal_mark(Sheet& sheet);
  void settle_thousands(Sheet& sheet);

  std::deque<std::string> pages_;
  std::size_t cell_count_ = 0;
};

/// Is given every sheet with no cells yet, and says whether the one at this position is needed.
using SheetFilter = std::function<bool(const std::vector<Sheet>&, std::size_t)>;

/// Both throw InputError, without the file's name.
void read_xlsx(std::string_view bytes, const SheetFilter& is_needed, Workbook& book);
void read_xls(std::string_view bytes, const SheetFilter& is_needed, Workbook& book);

}  // namespace fatlife
