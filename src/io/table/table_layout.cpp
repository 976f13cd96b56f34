#include "fatlife/io/table_layout.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "io/table/cell_source.hpp"
#include "io/table/columns.hpp"
#include "io/table/table_dialect.hpp"
#include "io/table/table_head.hpp"
#include "io/table/table_header.hpp"

namespace fatlife {
namespace {

constexpr std::size_t most_rows_examined = 1000;
constexpr std::size_t most_table_columns = 16'384;

using Signature = std::vector<bool>;  // which cells are numbers

struct TextLine {
  Record record;
  std::size_t number;
  Signature numbers;
  bool is_comment;
};

// The first lines that are not blank. `next` fills a record, or returns false at the end.
template <class Next>
std::vector<TextLine> first_lines(std::size_t line_number, const Next& next) {
  std::vector<TextLine> lines;
  for (std::size_t rows = 0; rows < most_rows_examined;) {
    TextLine line{{}, line_number};
    if (!next(line.record)) break;
    line_number += line.record.lines;
    if (line.record.is_blank()) continue;
    for (const auto cell : line.record.cells) line.numbers.push_back(is_number(cell));
    while (!line.numbers.empty() && !line.numbers.back()) line.numbers.pop_back();
    line.is_comment = line.record.looks_like_comment();
    rows += line.numbers.empty() || line.is_comment ? 0 : 1;
    lines.push_back(std::move(line));
  }
  return lines;
}

// The signature that holds the most numbers in one unbroken run of lines is that of the data.
// Returns where that run starts.
std::size_t main_run(const std::vector<TextLine>& lines) {
  std::size_t best = lines.size();
  std::size_t best_weight = 1;
  std::size_t start = lines.size();
  std::size_t weight = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i].is_comment) continue;
    if (start == lines.size() || lines[i].numbers != lines[start].numbers) {
      start = i;
      weight = 0;
    }
    weight += std::count(lines[i].numbers.begin(), lines[i].numbers.end(), true);
    if (weight >= best_weight) {
      best = start;
      best_weight = weight;
    }
  }
  if (best == lines.size()) throw InputError("it holds no rows of numbers");
  return best;
}

// How a line's cells under the data's numeric columns divide.
struct Fit {
  std::size_t columns = 0;
  std::size_t numbers = 0;
  std::size_t words = 0;

  [[nodiscard]] bool is_row() const { return words == 0 && 2 * numbers > columns; }
  [[nodiscard]] bool is_heading() const { return numbers == 0 && 2 * words > columns; }
};

Fit fit_of(const TextLine& line, const Signature& data) {
  Fit fit;
  for (std::size_t i = 0; i < data.size(); ++i) {
    if (!data[i]) continue;
    const std::string_view cell = line.record.cell(i);
    const bool is_numeric = i < line.numbers.size() && line.numbers[i];
    // A damaged number is not a word, or a bad first row would pass for the header.
    const bool has_letter = cell.find_first_not_of("0123456789.,+-eE ") != std::string_view::npos ||
                            cell.size() == 1 || cell.starts_with('e') || cell.starts_with('E');
    ++fit.columns;
    fit.numbers += is_numeric ? 1 : 0;
    fit.words += !is_numeric && !is_missing(cell) && has_letter ? 1 : 0;
  }
  return fit;
}

struct Parts {
  std::optional<std::size_t> header;
  std::optional<std::size_t> units;
  std::size_t first_row;
  bool is_matrix = false;
};

std::optional<Parts> find_matrix(const std::vector<TextLine>& lines, std::size_t run) {
  std::string above;
  for (std::size_t i = 0; i <= std::min<std::size_t>(run, 30) && i + 1 < lines.size(); ++i) {
    const Record& record = lines[i].record;
    if (record.width() > 2 && !is_number(record.cell(0)) && !lines[i].is_comment &&
        is_number(lines[i + 1].record.cell(0)) &&
        heads_matrix(record, names_both_axes(above + std::string(record.cell(0)))))
      return Parts{.header = i, .first_row = i + 1, .is_matrix = true};
    if (lines[i].numbers.empty() || lines[i].is_comment) above += join(record.cells, " ") + " ";
  }
  return std::nullopt;
}

// A logger may put rows of settings between the units and the data. `last` is the last heading.
std::optional<std::size_t> find_unit_row(const std::vector<TextLine>& lines, std::size_t last,
                                         const Signature& data) {
  constexpr std::size_t most_settings = 40;
  for (std::size_t i = last; i > 0 && last - i <= most_settings; --i) {
    const TextLine& names = lines[i - 1];
    if (!lines[i].is_comment && !names.is_comment && fit_of(names, data).is_heading() &&
        fit_of(lines[i], data).numbers == 0 && gives_units(lines[i].record, names.record) &&
        (i == last || names.record.width() >= data.size()))
      return i;
    // A line that names its own quantities is the header, whatever stands above it.
    if (i == last && is_full_header(lines[i].record)) break;
  }
  return std::nullopt;
}

// Whatever lies between the header and the main run is data, so that a bad row is refused by the
// reader and not passed over as preamble.
Parts find_parts(const std::vector<TextLine>& lines, std::size_t run) {
  if (const auto matrix = find_matrix(lines, run)) return *matrix;
  const Signature& data = lines[run].numbers;
  const auto is_row = [&](const TextLine& line) {
    return !line.is_comment && fit_of(line, data).is_row();
  };
  // Names of known quantities head a table even where most of its columns are unnamed scratch.
  const auto is_heading = [&](std::size_t i) {
    const Fit fit = fit_of(lines[i], data);
    return !lines[i].is_comment &&
           (fit.is_heading() ||
            (i + 1 == run && fit.numbers == 0 && fit.words > 1 && is_full_header(lines[i].record)));
  };
  const auto rows_before = [&](std::size_t end) {
    return std::count_if(lines.begin(), lines.begin() + static_cast<std::ptrdiff_t>(end), is_row);
  };

  // A few numbers may stand above the header, as a summary of results. More are rows of the table.
  const auto is_header = [&](std::size_t i) {
    if (!is_heading(i)) return false;
    const auto same_text = [&](const TextLine& other) {
      return other.record.cells == lines[i].record.cells;
    };
    if (std::any_of(lines.begin(), lines.begin() + static_cast<std::ptrdiff_t>(i), same_text))
      return false;
    // Words right under a row of the table's own shape interrupt the table.
    const bool has_numeric_start = data[0];
    if (i > 0 && has_numeric_start && !lines[i - 1].is_comment && lines[i - 1].numbers == data &&
        lines[i - 1].number + 1 == lines[i].number)
      return false;
    const bool has_text_columns = std::count(data.begin(), data.end(), false) > 0;
    return rows_before(i) <= (fit_of(lines[i], data).columns > 1 || has_text_columns ? 3 : 0);
  };
  Parts parts{.first_row = run};
  std::size_t above = run;
  while (above > 0 && !is_header(above - 1)) --above;
  if (above == 0) {
    // No header: the table starts at the first line that begins as its rows do.
    const auto starts_like_row = [&](const TextLine& line) {
      const std::string_view first = line.record.cell(0);
      return is_row(line) || (!line.is_comment && data[0] &&
                              (is_missing(first) || first.find_first_not_of("0123456789.,+-eE") ==
                                                        std::string_view::npos));
    };
    parts.first_row = std::find_if(lines.begin(), lines.end(), starts_like_row) - lines.begin();
    return parts;
  }
  parts.header = above - 1;
  parts.first_row = above;
  if (const auto units = find_unit_row(lines, above - 1, data)) {
    parts.units = units;
    parts.header = *units - 1;
    // The last settings may be too sparse to count as a heading.
    while (*units + 1 < above && parts.first_row < run && lines[parts.first_row].numbers.empty())
      ++parts.first_row;
  } else if (lines[above].numbers.empty() && is_unit_row(lines[above].record) &&
             !is_missing(lines[above].record.text)) {
    parts.units = parts.first_row++;  // too sparse to count as a heading
  }
  const auto is_setting = [&](const TextLine& line) {
    return parts.units && line.numbers.empty() && line.record.cell(0).empty() &&
           fit_of(line, data).words > 0;
  };
  const auto is_rule = [](const TextLine& line) {
    return line.record.text.size() > 2 &&
           line.record.text.find_first_not_of("-=_+|:;, \t") == std::string_view::npos;
  };
  while (parts.first_row < run &&
         (is_rule(lines[parts.first_row]) || is_setting(lines[parts.first_row])))
    ++parts.first_row;
  return parts;
}

// The last comment above a table with no header names its columns, if the count fits.
std::vector<std::string> names_in_comment(const TextLine& line, char delimiter, std::size_t width) {
  if (!line.is_comment) return {};
  std::string_view text = line.record.text;
  text.remove_prefix(std::min(text.size(), text.find_first_not_of("#/ \t")));
  Record record;
  take_record(text, delimiter, record);
  if (delimiter == '\0') record = line.record;
  auto names = header_names(record, delimiter, width);
  const bool has_number = std::any_of(record.cells.begin(), record.cells.end(), is_number);
  const bool is_prose = width == 1 && names.size() == 1 &&
                        named_column(names[0], "").unit.empty() &&
                        names[0].find(' ') != std::string::npos;
  return names.size() == width && !has_number && !is_prose ? names : std::vector<std::string>{};
}

void examine_column(TableColumn& column, std::size_t index, std::span<const Record> rows,
                    char decimal, TableHead& head) {
  std::vector<double> values;
  std::vector<double>& by_row = head.values.emplace_back();
  const bool has_unit = stated_unit(column).has_value() || !column.unit.empty();
  std::size_t filled = 0;
  for (const Record& row : rows) {
    filled += is_missing(row.cell(index)) ? 0 : 1;
    const auto number = cell_number(row.cell(index), decimal);
    by_row.push_back(number ? number->value : NAN);
    if (!number) continue;
    if (values.empty() && !has_unit) column.unit = as_utf8(number->unit);
    values.push_back(number->value);
  }
  head.has_unit_in_cells.push_back(!has_unit && !column.unit.empty());
  column.is_numeric = 2 * values.size() > filled;
  if (values.size() < 2) return;
  const double step = (values.back() - values.front()) / static_cast<double>(values.size() - 1);
  const auto is_uneven = [step](double a, double b) {
    return !(std::abs(b - a - step) < 0.5 * step);
  };
  column.is_rising = std::adjacent_find(values.begin(), values.end(), is_uneven) == values.end();
}

// Skips `count` lines, and then the line on which a spreadsheet names its delimiter. LabVIEW ends
// its first line with its own.
std::optional<char> skip_start(std::string_view& text, std::size_t count,
                               std::size_t& line_number) {
  Record record;
  for (; count > 0 && !text.empty(); --count, line_number += record.lines)
    take_record(text, single_column, record);
  std::string_view rest = text;
  take_record(rest, single_column, record);
  constexpr std::string_view labview = "LabVIEW Measurement";
  if (record.text.size() == labview.size() + 1 && record.text.starts_with(labview))
    return record.text.back();
  if (record.text.size() != 5 || lower_case(record.text.substr(0, 4)) != "sep=")
    return std::nullopt;
  text = rest;
  ++line_number;
  return record.text[4];
}

TableLayout layout_of(const std::vector<TextLine>& lines, char delimiter,
                      std::optional<char> decimal, const std::string& place = "") {
  TableLayout layout{delimiter};
  const std::size_t run = main_run(lines);
  const Parts parts = find_parts(lines, run);
  layout.data_line = lines[parts.first_row].number;
  TableHead head{.is_matrix = parts.is_matrix, .place = place};
  for (std::size_t i = 0; i < parts.first_row; ++i) {
    const bool is_header = i == parts.header || i == parts.units;
    if (!is_header) layout.preamble.push_back(mapped(lines[i].record.cells, cell_text));
    if (parts.header && i >= *parts.header)
      head.header_lines.push_back(mapped(lines[i].record.cells, cell_text));
  }

  std::vector<Record> rows;
  for (std::size_t i = parts.first_row; i < lines.size(); ++i) {
    if (!lines[i].is_comment) rows.push_back(lines[i].record);
  }
  layout.decimal = decimal ? *decimal : detect_decimal(rows, layout.delimiter);

  std::size_t width = lines[parts.is_matrix ? *parts.header : run].record.width();
  if (width > most_table_columns) throw InputError("it is past the limit of 16,384 columns");
  std::vector<std::string> names;
  if (parts.header) {
    names = header_names(lines[*parts.header].record, layout.delimiter, width);
    const std::size_t upper = *parts.header - 1;
    if (*parts.header > 0 && !parts.is_matrix && !lines[upper].is_comment && delimiter != spaces &&
        lines[upper].number + lines[upper].record.lines == lines[upper + 1].number &&
        join_upper_names(lines[upper].record, names)) {
      head.header_lines.push_back(layout.preamble[upper]);
      layout.preamble.erase(layout.preamble.begin() + static_cast<std::ptrdiff_t>(upper));
    }
  } else if (parts.first_row > 0) {
    names = names_in_comment(lines[parts.first_row - 1], layout.delimiter, width);
  }
  layout.has_header = !names.empty();
  if (layout.has_header)
    width = std::max(names.size(), parts.header && layout.delimiter != spaces
                                       ? lines[*parts.header].record.cells.size()
                                       : 0);
  names.resize(width);
  const bool units_line_up =
      parts.units && (layout.delimiter != spaces || lines[*parts.units].record.width() == width);
  if (parts.units && !units_line_up) {
    throw InputError(fmt::format(
        "line {}: the units do not line up with the columns; give each column one, with - for none",
        lines[*parts.units].number));
  }
  for (std::size_t i = 0; i < width; ++i) {
    layout.columns.push_back(
        named_column(names[i], parts.units ? lines[*parts.units].record.cell(i) : ""));
  }
  take_units_from_preamble(layout);
  for (std::size_t i = 0; i < width; ++i)
    examine_column(layout.columns[i], i, rows, layout.decimal, head);
  layout.head = std::make_shared<const TableHead>(std::move(head));
  layout.starts_with_label = width > 1 && layout.columns[0].is_numeric && !rows.empty() &&
                             !is_number(rows[0].cell(0)) && !is_missing(rows[0].cell(0));
  return layout;
}

}  // namespace

std::string TableLayout::describe() const {
  const std::string_view header = has_header ? "" : "no header, ";
  if (delimiter == '\0') {
    return fmt::format("{}{}data from row {}",
                       head && !head->place.empty() ? head->place + ", " : "", header, data_line);
  }
  const std::string_view separated = delimiter == ','             ? "commas"
                                     : delimiter == ';'           ? "semicolons"
                                     : delimiter == '\t'          ? "tabs"
                                     : delimiter == spaces        ? "blanks"
                                     : delimiter == single_column ? "one column"
                                                                  : "bars";
  return fmt::format("{}, decimal {}, {}rows from line {}", separated,
                     decimal == '.' ? "point" : "comma", header, data_line);
}

TableLayout detect_layout(std::string_view head, const TableOptions& options) {
  std::string_view text = head;
  std::size_t line_number = 1;
  const auto declared = skip_start(text, options.skip_lines, line_number);
  const char delimiter = options.delimiter ? *options.delimiter
                         : declared        ? *declared
                                           : detect_delimiter(text);
  const std::vector<TextLine> lines = first_lines(line_number, [&](Record& record) {
    if (text.empty()) return false;
    take_record(text, delimiter, record);
    return true;
  });
  TableLayout layout = layout_of(lines, delimiter, options.decimal);
  layout.data_offset =
      std::ranges::find(lines, layout.data_line, &TextLine::number)->record.text.data() -
      head.data();
  return layout;
}

TableLayout detect_layout(const CellSource& source, std::size_t skipped_rows) {
  const auto next = [&, row = skipped_rows](Record& record) mutable {
    if (row < source.rows()) source.read_row(row, record);
    return row++ < source.rows();
  };
  return layout_of(first_lines(skipped_rows + 1, std::function(next)), '\0', '.', source.place());
}

}  // namespace fatlife
