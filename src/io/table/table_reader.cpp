#include "fatlife/io/table_reader.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"
#include "fatlife/units/units.hpp"

#include "io/table/cell_source.hpp"
#include "io/table/cells.hpp"
#include "io/table/columns.hpp"
#include "io/table/table_head.hpp"
#include "io/table/table_header.hpp"
#include "io/workbook/workbook.hpp"

namespace fatlife {
namespace {

constexpr std::size_t most_lines_held = 200;

std::string_view way_to_leave_out(const TableReader& table) {
  return table.is_text() ? "start the line with # to leave it out" : "delete the row";
}

bool is_summary_label(std::string_view cell) {
  const bool may_be =
      cell.size() > 2 && cell.size() <= 24 && cell.find_first_of("0123456789") == npos;
  return may_be && Words(cell_text(cell)).has(words::summary);
}

// Three letters in a row, in any script.
bool has_word(std::string_view cell) {
  const auto is_letter = [](char letter) {
    return (letter & 0x80) != 0 || ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z');
  };
  std::size_t run = 0;
  for (const char letter : cell) {
    run = is_letter(letter) ? run + 1 : 0;
    if (run == 3) return !is_missing(cell) && !is_number(cell);
  }
  return false;
}

bool same_cells(std::vector<std::string> a, std::vector<std::string> b) {
  const std::size_t size = std::max(a.size(), b.size());
  a.resize(size);
  b.resize(size);
  return a == b;
}

}  // namespace

void TableRow::refuse_cell(std::size_t column, std::string_view reason) const {
  if (table_.is_text()) refuse(reason);
  table_.refuse(fmt::format("cell {}{}: {}", table_.label(column), line_, reason));
}

void TableRow::refuse(std::string_view reason) const {
  table_.refuse(fmt::format("{} {}: {}", table_.is_text() ? "line" : "row", line_, reason));
}

double TableRow::number_in(std::string_view text, std::size_t column) const {
  const char decimal = table_.layout().decimal;
  const auto number = cell_number(text, decimal);
  if (!number) {
    const std::string remedy =
        is_number(text) && table_.is_text()
            ? fmt::format("other rows have a decimal {}; make them agree, or give `decimal`",
                          decimal == '.' ? "point" : "comma")
            : "correct it, or " + std::string(way_to_leave_out(table_));
    refuse_cell(column, fmt::format("{} in {} is not a number; {}", in_quotes(text),
                                    table_.describe(column), remedy));
  }
  // In a sheet, 0.005 among cells that show a percent sign is not 0.005 %.
  if (number->unit.empty() &&
      (table_.is_text() || !table_.layout().head->has_unit_in_cells[column] || number->value == 0))
    return number->value;
  const auto stated = stated_unit(table_.layout().columns[column]);
  const auto own = find_unit(as_utf8(number->unit));
  if (stated && own && stated->symbol == own->symbol) return number->value;
  if (stated && own && own->symbol == "%" && stated->dimension == Dimension::fraction &&
      stated->factor == 1)
    return number->value / 100;
  refuse_cell(column, fmt::format("{} has another unit than the rest of {}; use one unit",
                                  in_quotes(text), table_.describe(column)));
}

std::optional<double> TableRow::optional_number(std::size_t column) const {
  const std::string_view cell = record_.cell(column);
  return is_missing(cell) ? std::nullopt : std::optional(number_in(cell, column));
}

double TableRow::number(std::size_t column) const {
  const auto value = optional_number(column);
  if (!value)
    refuse_cell(column, fmt::format("{} has no value; fill it in, or {}", table_.describe(column),
                                    way_to_leave_out(table_)));
  return *value;
}

std::string TableRow::text(std::size_t column) const { return cell_text(record_.cell(column)); }

TableReader::TableReader(Input input, const TableOptions& options)
    : TableReader(std::move(input), options, nullptr) {}

TableReader::TableReader(Input input, const TableOptions& options,
                         const std::function<bool(const TableLayout&)>& is_wanted) {
  if (is_workbook(input)) {
    std::tie(cells_, layout_) = find_sheet_table(input, options, is_wanted);
    return;
  }
  stream_.emplace(std::move(input));
  if (options.sheet) warn("`sheet` was not used, since this is no workbook");
  if (!stream_->next_block(first_block_)) refuse("it is empty");
  // One more block, in case a long preamble fills the first.
  if (std::string more; stream_->next_block(more)) first_block_ += more;
  layout_ = about(name(), [&] { return detect_layout(first_block_, options); });
  first_block_.erase(0, layout_.data_offset);
}

TableReader::TableReader(std::shared_ptr<const CellSource> cells, const TableOptions& options)
    : cells_(std::move(cells)) {
  layout_ = about(name(), [&] { return detect_layout(*cells_, options.skip_lines); });
}

const std::string& TableReader::name() const { return stream_ ? stream_->name() : cells_->name(); }

void TableReader::refuse(std::string_view reason) const {
  throw InputError(fmt::format("{}: {}", name(), reason));
}

std::string TableReader::label(std::size_t column) const {
  return cells_ ? cells_->column_label(column) : std::to_string(column + 1);
}

std::string TableReader::describe(std::size_t column) const {
  const std::string& title = layout_.columns[column].name;
  return fmt::format("column {}{}", label(column), title.empty() ? "" : " " + in_quotes(title));
}

void TableReader::warn(std::string text) const {
  if (std::ranges::count(warnings_, text) == 0) warnings_.push_back(std::move(text));
}

std::vector<std::string> TableReader::warnings() const {
  std::vector<std::string> all = warnings_;
  if (!waiting_.empty()) {
    all.push_back(fmt::format("the text from {} {} on, {}, was taken as the end of the table",
                              is_text() ? "line" : "row", waiting_.front().line,
                              in_quotes(trim(join(waiting_.front().cells, " ")))));
  }
  return all;
}

bool TableReader::next_block(std::string& block) {
  if (first_block_.empty()) return stream_ && stream_->next_block(block);
  block = std::move(first_block_);
  first_block_.clear();
  return true;
}

// A specimen called "#3" starts a row, not a comment.
bool TableReader::is_comment(const Record& record) const {
  if (!record.looks_like_comment()) return false;
  const bool is_label = !layout_.columns[0].is_numeric &&
                        record.cells.size() == layout_.columns.size() &&
                        is_number(record.cell(0).substr(1)) && record.cell(0)[1] != ' ';
  return !is_label;
}

// A line of words, as against a row with a bad cell.
bool TableReader::is_prose(const Record& record) const {
  const std::string_view first = record.cell(0);
  const bool starts_wrong = layout_.columns[0].is_numeric && has_word(first);
  // A header of several lines may be repeated with other values.
  const auto has_same_label = [&](const auto& cells) { return cells[0] == cell_text(first); };
  if (!waiting_.empty() && layout_.columns[0].is_numeric && !is_missing(first) &&
      !is_number(first) && std::ranges::any_of(layout_.preamble, has_same_label))
    return true;
  if (starts_wrong && first.find_first_of("0123456789") != 0 && first[0] != '>') {
    if (record.width() > layout_.columns.size() || first.find_first_of(" :=") != npos ||
        (layout_.delimiter == spaces && record.width() != layout_.columns.size()) ||
        std::ranges::any_of(layout_.preamble, has_same_label))
      return !is_summary_label(first);
  }
  for (std::size_t i = 0; i < layout_.columns.size(); ++i) {
    if (layout_.columns[i].is_numeric && is_number(record.cell(i))) return false;
  }

  return std::ranges::any_of(record.cells, has_word) ||
         (first.size() > 2 && first.find_first_not_of("-=*_") == npos) ||
         (!is_missing(first) && std::ranges::any_of(layout_.head->header_lines, has_same_label));
}

void TableReader::add_aside(Aside aside) const {
  const auto is_same = [&](const auto& cells) { return same_cells(cells, aside.cells); };
  if (asides_.size() < most_lines_held && std::ranges::none_of(layout_.preamble, is_same) &&
      std::ranges::none_of(layout_.head->header_lines, is_same))
    asides_.push_back(std::move(aside));
}

bool TableReader::drop_repeated_header() const {
  const auto& header = layout_.head->header_lines;
  if (header.empty() || std::ranges::none_of(waiting_, [&](const Aside& each) {
        return same_cells(each.cells, header.front());
      }))
    return false;
  for (Aside& each : waiting_) {
    const std::size_t known = asides_.size();
    const bool has_units = Words(each.cells[0]).has(words::channel_unit_label) ||
                           is_unit_row({{}, {each.cells.begin(), each.cells.end()}});
    const std::size_t line = each.line;
    add_aside(std::move(each));
    if (has_units && asides_.size() > known) {
      refuse(fmt::format(
          "{} {}: the header is repeated with other units; save each part in its own file",
          is_text() ? "line" : "row", line));
    }
  }
  waiting_.clear();
  return true;
}

void TableReader::note_more_rows() const {
  if (waiting_.empty() || drop_repeated_header()) return;
  refuse(fmt::format("line {}: {} is not a row of numbers; start the line with # to leave it out",
                     waiting_[0].line, in_quotes(join(waiting_[0].cells, " "))));
}

void TableReader::take_line(const Record& record, std::size_t line, const RowSink& take) const {
  if (record.is_blank()) return;
  const auto aside = [&](bool is_remark) {
    return Aside{line, mapped(record.cells, cell_text), is_remark};
  };
  if (is_comment(record)) return asides_.size() < most_lines_held ? add_aside(aside(true)) : void();
  if (waiting_.size() < most_lines_held && is_prose(record))
    return waiting_.push_back(aside(false));
  if (!waiting_.empty() && !drop_repeated_header()) {
    for (const Aside& each : std::exchange(waiting_, {}))
      take_row({{}, {each.cells.begin(), each.cells.end()}}, each.line, take);
  }
  take_row(record, line, take);
}

void TableReader::take_row(const Record& record, std::size_t line, const RowSink& take) const {
  const TableRow row(*this, record, line);
  const std::size_t width = layout_.columns.size();
  // Between blanks an empty cell leaves no trace, so a short row cannot be lined up.
  if (record.width() > width || (layout_.delimiter == spaces && record.width() < width)) {
    row.refuse(fmt::format(
        "it has {} cells, but the table has {} column{} ({}); correct it, or give `delimiter`",
        record.width(), width, width == 1 ? "" : "s", layout_.describe()));
  }
  if (!layout_.columns[0].is_numeric && is_summary_label(record.cell(0))) {
    row.refuse(
        fmt::format("{} marks a summary of the other rows; start the line with # to leave it out",
                    in_quotes(record.cell(0))));
  }
  take(row);
}

std::size_t TableReader::rows_of(std::string_view block, std::size_t first_line,
                                 const RowSink& take) const {
  std::size_t line = first_line;
  for (Record record; !block.empty(); line += record.lines) {
    take_record(block, layout_.delimiter, record);
    take_line(record, line, take);
  }
  return line;
}

void TableReader::for_each_row(const RowSink& take) {
  std::size_t line = layout_.data_line;
  std::size_t hidden = 0;
  std::size_t first_hidden = 0;
  for (Record record; cells_ && line <= cells_->rows(); ++line) {
    cells_->read_row(line - 1, record);
    const auto shown = record.is_blank() ? CellSource::Shown::whole : cells_->shown(line - 1);
    const bool is_hidden = shown == CellSource::Shown::hidden;
    if (shown == CellSource::Shown::partly_struck)
      warn(
          "some numbers are struck out, but their rows are read; hide or delete any row that is "
          "not to count");
    if (is_hidden && hidden++ == 0) first_hidden = line;
    if (!is_hidden || !leaves_hidden_out_) take_line(record, line, take);
  }
  if (hidden > 0) {
    warn(fmt::format("row {}{} hidden, filtered out or struck out, and {}", first_hidden,
                     hidden > 1 ? fmt::format(" and {} more are", hidden - 1) : " is",
                     leaves_hidden_out_
                         ? "left out"
                         : "read all the same; delete any row that is not to count"));
  }
  for (std::string block; next_block(block);) line = rows_of(block, line, take);
}

}  // namespace fatlife
