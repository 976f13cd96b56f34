#include "io/workbook/workbook.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "io/table/columns.hpp"
#include "io/table/table_head.hpp"
#include "io/workbook/sheets.hpp"

namespace fatlife {
namespace {

constexpr std::string_view zip_mark = "PK\x03\x04";
constexpr std::string_view compound_file_mark = "\xD0\xCF\x11\xE0";

class SheetRegion final : public CellSource {
 public:
  SheetRegion(std::shared_ptr<const Workbook> book, const Sheet& of, CellRange within,
              const std::string& file)
      : sheet(of), range(within), book_(std::move(book)), name_(file + ": " + sheet_place()) {}

  [[nodiscard]] const std::string& name() const override { return name_; }
  [[nodiscard]] std::string place() const override { return sheet_place(); }
  [[nodiscard]] std::size_t rows() const override { return range.bottom + 1; }
  [[nodiscard]] std::string column_label(std::size_t column) const override {
    return column_letters(range.left + column);
  }

  void read_row(std::size_t row, Record& record) const override {
    record.text = {};
    record.cells.clear();
    if (row < range.top) return;
    for (auto cell = sheet.find(row, range.left);
         cell != sheet.cells.end() && cell->row == row && cell->column <= range.right; ++cell) {
      if (record.cells.empty()) record.text = cell->text;
      record.cells.resize(range.right - range.left + 1);
      record.cells[cell->column - range.left] = cell->text;
    }
  }

  [[nodiscard]] Shown shown(std::size_t row) const override {
    if (sheet.hidden_rows.contains(static_cast<std::uint32_t>(row))) return Shown::hidden;
    std::size_t cells = 0;
    std::size_t struck = 0;
    for (auto cell = sheet.find(row, range.left);
         cell != sheet.cells.end() && cell->row == row && cell->column <= range.right; ++cell) {
      if (cell->is_typed && !is_number(cell->text)) continue;
      ++cells;
      if (cell->style && cell->style->is_struck) ++struck;
    }
    return struck == 0 ? Shown::whole : 2 * struck >= cells ? Shown::hidden : Shown::partly_struck;
  }

  [[nodiscard]] bool holds(const SheetCell& cell) const {
    return cell.row >= range.top && cell.row <= range.bottom && cell.column >= range.left &&
           cell.column <= range.right;
  }

  const Sheet& sheet;
  const CellRange range;

 private:
  [[nodiscard]] std::string sheet_place() const { return "sheet " + in_quotes(sheet.name); }

  std::shared_ptr<const Workbook> book_;
  std::string name_;
};

struct SheetTable {
  std::shared_ptr<const SheetRegion> region;
  TableLayout layout;

  /// A short list of labels with their values, such as the dimensions of a specimen.
  [[nodiscard]] bool is_facts() const {
    const auto& columns = layout.columns;
    return std::ranges::count_if(columns, &TableColumn::is_numeric) <= 1 &&
           layout.head->values[0].size() <= 40 && !columns[0].is_numeric &&
           !Words(columns[0].name).has(time_words) && !Words(columns[0].name).has(words::date);
  }
};

// The stretches of columns between empty ones. Titles above the numbers may span such a gap.
std::vector<CellRange> column_groups(const Sheet& sheet, const CellRange& within, bool splits) {
  std::vector<const SheetCell*> cells;
  std::optional<std::uint32_t> first_numbers;
  const SheetCell* last_number = nullptr;
  for (const SheetCell& cell : sheet.cells) {
    if (cell.row < within.top || cell.row > within.bottom || cell.column < within.left ||
        cell.column > within.right)
      continue;
    cells.push_back(&cell);
    if (first_numbers || !is_number(cell.text)) continue;
    if (last_number && last_number->row == cell.row) first_numbers = cell.row;
    last_number = &cell;
  }
  std::map<std::uint32_t, std::uint32_t> last_rows;
  for (const SheetCell* cell : cells) {
    if (!splits || cell->row + 1 >= first_numbers.value_or(0)) last_rows[cell->column] = cell->row;
  }
  std::vector<CellRange> groups;
  for (const auto& [column, row] : last_rows) {
    if (groups.empty() || (splits && column > groups.back().right + 1))
      groups.push_back({within.top, column, row, column});
    groups.back().right = column;
    groups.back().bottom = std::max(groups.back().bottom, row);
  }
  return groups;
}

class TableFinder {
 public:
  TableFinder(Input& input, const TableOptions& options) : file_(input.name()), options_(options) {
    std::string bytes;
    const std::size_t most = most_workbook_mebibytes << 20U;
    for (std::string piece(1U << 18U, '\0'); bytes.size() <= most && input.size() <= most;) {
      const std::size_t got = input.read(piece.data(), piece.size());
      if (got == 0) break;
      bytes.append(piece, 0, got);
    }
    if (bytes.size() > most || input.size() > most) {
      throw InputError(
          fmt::format("the workbook is past the limit of {} MiB; save the table as CSV",
                      most_workbook_mebibytes));
    }
    const auto read = bytes.starts_with(zip_mark) ? read_xlsx : read_xls;
    read(
        bytes,
        [this](const auto& sheets, std::size_t i) {
          return options_.sheet ? i == chosen_sheet(sheets) : !sheets[i].is_hidden;
        },
        *book_);
    for (const Sheet& sheet : book_->sheets) add_tables(sheet);
  }

  SheetTable choose(const std::function<bool(const TableLayout&)>& is_wanted) {
    std::vector<SheetTable> left = tables_;
    const auto prefer = [&](const auto& passes) {
      if (std::ranges::any_of(left, passes)) std::erase_if(left, std::not_fn(passes));
    };
    prefer([](const SheetTable& table) { return !table.is_facts(); });
    if (is_wanted) prefer([&](const SheetTable& table) { return is_wanted(table.layout); });
    if (left.size() == 1) refuse_uncalculated(left[0].region->sheet, left[0].region.get());
    for (const Sheet& sheet : book_->sheets) {
      if (left.empty()) refuse_uncalculated(sheet, nullptr);
    }
    if (left.empty()) {
      throw InputError(fmt::format("{}; its sheets are {}",
                                   problem_.empty() ? "it holds no rows of numbers" : problem_,
                                   list_names(mapped(book_->sheets, &Sheet::name))));
    }
    if (left.size() > 1) {
      std::vector<std::string> names;
      for (std::size_t i = 0; i < std::min<std::size_t>(left.size(), 20); ++i)
        names.push_back(in_quotes(address_of(left[i], left)));
      throw InputError(fmt::format("it holds {} tables that may be the one; give `sheet` one of {}",
                                   left.size(), join(names)));
    }
    add_facts_beside(left[0]);
    return left[0];
  }

 private:
  std::size_t chosen_sheet(const std::vector<Sheet>& sheets) {
    const std::vector<std::string> names = mapped(sheets, &Sheet::name);
    std::string_view choice = *options_.sheet;
    const std::size_t mark = choice.rfind('!');
    if (mark != npos && std::ranges::count(names, choice) == 0) {
      range_ = parse_cell_range(choice.substr(mark + 1));
      if (!range_)
        throw InputError(in_quotes(choice) + " does not end in a range such as B3:D40 or B:D");
      choice = choice.substr(0, mark);
      if (choice.size() > 2 && choice.front() == '\'' && choice.back() == '\'')
        choice = choice.substr(1, choice.size() - 2);
    }
    const auto index = match_choice(names, choice);
    if (!index) {
      throw InputError(
          fmt::format("no single sheet is {}; give `sheet` the name or number of one of {}",
                      in_quotes(choice), list_names(names)));
    }
    return *index;
  }

  std::optional<SheetTable> table_in(const Sheet& sheet, const CellRange& range) {
    auto region = std::make_shared<const SheetRegion>(book_, sheet, range, file_);
    try {
      return SheetTable{region, detect_layout(*region, options_.skip_lines)};
    } catch (const InputError& error) {
      problem_ = fmt::format("{}: {}", region->place(), error.what());
      return std::nullopt;
    }
  }

  // Groups of columns that start and end on the same rows are one table with an empty column in it.
  void add_tables(const Sheet& sheet) {
    std::vector<CellRange> ranges;
    std::size_t last_start = 0;
    const auto groups = column_groups(sheet, range_.value_or(CellRange{}), !range_);
    if (groups.size() > 500)
      throw InputError("a sheet holds over 500 tables; give `sheet` a range");
    for (const CellRange& group : groups) {
      const auto table = groups.size() > 1 ? table_in(sheet, group) : std::nullopt;
      const std::size_t start = table ? table->layout.data_line : 0;
      // A column of words alone, such as the outcome of each test, belongs to the rows beside it.
      const bool is_beside = !ranges.empty() && !table && group.left == group.right &&
                             group.bottom <= ranges.back().bottom && group.bottom + 1 >= last_start;
      if (is_beside ||
          (!ranges.empty() && start == last_start && group.bottom == ranges.back().bottom)) {
        ranges.back().right = group.right;
      } else {
        ranges.push_back(group);
        last_start = start;
      }
    }
    for (const CellRange& range : ranges) {
      if (auto table = table_in(sheet, range)) tables_.push_back(std::move(*table));
    }
  }

  static void refuse_uncalculated(const Sheet& sheet, const SheetRegion* region) {
    for (const SheetCell& cell : sheet.cells) {
      if (cell.text != uncalculated_cell || (region && !region->holds(cell))) continue;
      throw InputError(
          fmt::format("sheet {}: cell {}{}: its formula was saved without a value; open "
                      "the workbook in a spreadsheet program and save it again",
                      in_quotes(sheet.name), column_letters(cell.column), cell.row + 1));
    }
  }

  static std::string address_of(const SheetTable& table, const std::vector<SheetTable>& all) {
    const SheetRegion& region = *table.region;
    const auto is_beside = [&](const SheetTable& other) {
      return &other.region->sheet == &region.sheet;
    };
    return std::ranges::count_if(all, is_beside) == 1
               ? region.sheet.name
               : fmt::format("{}!{}:{}", region.sheet.name, column_letters(region.range.left),
                             column_letters(region.range.right));
  }

  // What stands beside a table, other than another table, counts as lines above it.
  void add_facts_beside(SheetTable& table) const {
    const SheetRegion& region = *table.region;
    const auto is_in_other = [&](const SheetCell& cell) {
      return std::ranges::any_of(tables_, [&](const SheetTable& other) {
        return other.region != table.region && &other.region->sheet == &region.sheet &&
               !other.is_facts() && other.region->holds(cell);
      });
    };
    const std::size_t header_row =
        table.layout.data_line - 1 - table.layout.head->header_lines.size();
    std::map<std::uint32_t, std::vector<std::string>> lines;
    std::set<std::uint32_t> wider;
    for (const SheetCell& cell : region.sheet.cells) {
      if (range_ || cell.row > 200 || is_in_other(cell)) continue;
      if (!region.holds(cell)) wider.insert(cell.row);
      if (!region.holds(cell) || cell.row < header_row) lines[cell.row].emplace_back(cell.text);
    }
    for (const std::uint32_t row : wider) table.layout.preamble.push_back(lines[row]);
  }

  std::string file_;
  const TableOptions& options_;
  std::shared_ptr<Workbook> book_ = std::make_shared<Workbook>();
  std::optional<CellRange> range_;
  std::vector<SheetTable> tables_;
  std::string problem_;
};

}  // namespace

bool is_workbook(Input& input) {
  const std::string_view start = input.peek(4);
  return start == zip_mark || start == compound_file_mark;
}

std::pair<std::shared_ptr<const CellSource>, TableLayout> find_sheet_table(
    Input& input, const TableOptions& options,
    const std::function<bool(const TableLayout&)>& is_wanted) {
  SheetTable table =
      about(input.name(), [&] { return TableFinder(input, options).choose(is_wanted); });
  return {table.region, std::move(table.layout)};
}

}  // namespace fatlife
