#include "io/workbook/sheets.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"
#include "fatlife/units/units.hpp"

#include "io/table/cells.hpp"
#include "io/table/columns.hpp"

namespace fatlife {
namespace {

bool comes_before(const SheetCell& a, const SheetCell& b) {
  return std::pair(a.row, a.column) < std::pair(b.row, b.column);
}

// Takes "B3" or "B" off the front. What it leaves out stays as it was.
bool take_corner(std::string_view& text, std::uint32_t& row, std::uint32_t& column) {
  const auto take = [&](char first, char last, unsigned base, unsigned offset, unsigned most) {
    if (text.starts_with('$')) text.remove_prefix(1);
    std::uint32_t value = 0;
    for (; !text.empty() && value <= most; text.remove_prefix(1)) {
      const char letter = text[0] >= 'a' ? static_cast<char>(text[0] - 'a' + 'A') : text[0];
      if (letter < first || letter > last) break;
      value = value * base + static_cast<unsigned>(letter - first) + offset;
    }
    return value;
  };
  constexpr CellRange whole;
  const std::uint32_t letters = take('A', 'Z', 26, 1, whole.right + 1);
  const std::uint32_t digits = take('0', '9', 10, 0, whole.bottom + 1);
  column = letters - 1;
  if (digits > 0) row = digits - 1;
  return column <= whole.right && row <= whole.bottom;
}

std::string clock_text(long long milliseconds) {
  const std::string text = fmt::format("{:02}:{:02}:{:02}", milliseconds / 3'600'000,
                                       milliseconds / 60'000 % 60, milliseconds / 1000 % 60);
  return milliseconds % 1000 == 0 ? text : fmt::format("{}.{:03}", text, milliseconds % 1000);
}

// A runout may be typed as ">1.000.000" or "1,000,000+".
std::string_view without_runout_mark(std::string_view text) {
  if (text.starts_with('>')) text.remove_prefix(1);
  if (text.ends_with('+')) text.remove_suffix(1);
  return trim(text);
}

// Each comma after the last digit divides by 1000. `after` is the text that is shown behind it.
CellStyle scaled_style(std::string_view marks, std::string_view after) {
  CellStyle style;
  for (std::size_t at = marks.find_last_of("0#?") + 1; at > 0 && marks.substr(at).starts_with(',');
       ++at)
    style.divisor *= 1000;
  after = trim(after);
  if (after.size() > 2 && (after.front() == '(' || after.front() == '['))
    after = after.substr(1, after.size() - 2);
  if (Words(after).has("=k|=tsd|=thousand|=kcycles")) style.suffix = 1e3;
  if (after == "M" || Words(after).has("=mio|=million|=mcycles")) style.suffix = 1e6;
  if (style.suffix > 1) return style;
  if (const auto number = cell_number(fmt::format("1 {}", after), '.');
      number && !number->unit.empty())
    style.unit = after;
  return style;
}

}  // namespace

std::optional<CellRange> parse_cell_range(std::string_view text) {
  CellRange range;
  if (!take_corner(text, range.top, range.left)) return std::nullopt;
  if (text.empty()) return CellRange{range.top, range.left, range.top, range.left};
  if (!text.starts_with(':')) return std::nullopt;
  text.remove_prefix(1);
  const bool is_valid = take_corner(text, range.bottom, range.right) && text.empty() &&
                        range.top <= range.bottom && range.left <= range.right;
  return is_valid ? std::optional(range) : std::nullopt;
}

std::string column_letters(std::size_t column) {
  std::string letters;
  for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26)
    letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
  return letters;
}

std::vector<SheetCell>::const_iterator Sheet::find(std::size_t row, std::size_t column) const {
  return std::lower_bound(
      cells.begin(), cells.end(),
      SheetCell{static_cast<std::uint32_t>(row), static_cast<std::uint32_t>(column)}, comes_before);
}

// The built-in formats are those of ECMA-376 Part 1, 18.8.30.
CellStyle number_style(int format, std::string_view code) {
  using enum CellStyle::Kind;
  if (code.empty()) {
    if (format == 9 || format == 10) return {percent};
    if ((format >= 14 && format <= 17) || format == 22) return {date};
    return {(format >= 18 && format <= 21) || (format >= 45 && format <= 47) ? clock : plain};
  }
  // Quoted and escaped characters are only shown, and brackets hold a colour or a locale.
  std::string marks;
  std::string shown;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    if (code[at] == '"' || (code[at] == '[' && code.substr(at + 1, 1).find_first_of("hms") != 0)) {
      const std::size_t end = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
      if (code[at] == '"') shown += code.substr(at + 1, end - at - 1);
      at = end;
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      if (code[at] == '\\') shown += code.substr(at + 1, 1);
      ++at;
    } else if ((code[at] & 0x80) != 0 || code[at] == '/') {
      shown += code[at];
    } else {
      marks += code[at];
      if (code[at] == '0' || code[at] == '#') shown.clear();
    }
  }
  marks = lower_case(marks);
  if (marks.find('%') != npos) return {percent};
  if (marks.starts_with("general") || marks.find_first_of("0#") < marks.find('s'))
    return scaled_style(marks, shown);
  if (marks.find_first_of("yd") != npos) return {date};
  return {marks.find_first_of("hs") != npos ? clock : plain};
}

std::string_view Workbook::keep(std::string_view text) {
  if (pages_.empty() || pages_.back().size() + text.size() > pages_.back().capacity())
    pages_.emplace_back().reserve(std::max<std::size_t>(text.size(), 1U << 16U));
  std::string& page = pages_.back();
  page.append(text);
  return std::string_view(page).substr(page.size() - text.size());
}

std::string_view Workbook::keep_text(std::string_view text) { return keep(trim(text)); }

// A number such as 4.000 takes the decimal mark that most typed numbers of its sheet are sure of.
// Where they do not tell, it takes the reading that is nearer to the true numbers of its column.
void Workbook::settle_decimal_mark(Sheet& sheet) {
  const auto has_mark = [](const SheetCell& cell) {
    return cell.is_typed && cell.text.size() < 64 && cell.text.find_first_of(".,") != npos;
  };
  std::ptrdiff_t for_comma = 0;
  std::map<std::uint32_t, std::pair<double, double>> sizes;  // the sum of logarithms, and the count
  for (const SheetCell& cell : sheet.cells) {
    if (!has_mark(cell)) continue;
    const std::string_view text = without_runout_mark(cell.text);
    const bool by_comma = cell_number(text, ',').has_value();
    const bool by_point = cell_number(text, '.').has_value();
    if (by_comma && by_point) sizes.try_emplace(cell.column);
    for_comma += (by_comma ? 1 : 0) - (by_point ? 1 : 0);
  }
  for (const SheetCell& cell : sheet.cells) {
    const auto size = cell.is_typed ? sizes.end() : sizes.find(cell.column);
    const auto number = size == sizes.end() ? std::nullopt : cell_number(cell.text, '.');
    if (number && number->value != 0)
      size->second = {size->second.first + std::log(std::abs(number->value)),
                      size->second.second + 1};
  }
  for (SheetCell& cell : sheet.cells) {
    if (!has_mark(cell)) continue;
    const std::string_view text = without_runout_mark(cell.text);
    const auto number = cell_number(text, ',');
    if (!number) continue;
    if (const auto other = cell_number(text, '.'); other && for_comma <= 0) {
      const auto distance = [usual = sizes[cell.column]](double value) {
        return std::abs(usual.second * std::log(std::abs(value)) - usual.first);
      };
      if (for_comma < 0 || !(distance(number->value) < distance(other->value))) continue;
    }
    cell.text = keep(fmt::format("{}{}{}", text.size() < cell.text.size() ? ">" : "", number->value,
                                 number->unit));
  }
}

// Thousands must count once. So 21000 shown as 21 is 21 under "Kilocycles" or "MPa", and 21000
// under "Cycles", and so is 21 shown as 21k.
void Workbook::settle_thousands(Sheet& sheet) {
  if (std::ranges::all_of(styles,
                          [](const CellStyle& each) { return each.divisor * each.suffix == 1; }))
    return;
  std::map<std::uint32_t, std::string> headers;
  for (SheetCell& cell : sheet.cells) {
    if (cell.is_typed && cell.text.size() < 100 && !is_number(cell.text) &&
        headers[cell.column].size() < 200)
      headers[cell.column].append(" ").append(cell.text);
    const CellStyle* style = cell.style;
    if (cell.is_typed || !style || style->divisor * style->suffix == 1 || !style->unit.empty())
      continue;
    const std::string& text = headers[cell.column];
    const Words header(text);
    const bool is_multiplied = header.has(words::thousands) || header.has(words::millions) ||
                               header.has("1000|x1000|10|x10|1e3|1e6|000");
    const bool is_count =
        header.has(words::cycles) || header.has(words::reversals) || header.has("n|nf|count");
    const auto number = cell_number(cell.text, '.');
    if (number && !is_multiplied && (is_count || style->suffix > 1))
      cell.text = keep(fmt::format(
          "{:.15g}", number->value * (style->suffix > 1 ? style->suffix : style->divisor)));
  }
}

std::string_view Workbook::keep_number(double value, const CellStyle& style) {
  using Kind = CellStyle::Kind;
  if (style.kind == Kind::percent) return keep(fmt::format("{:.15g}%", 100 * value));
  if (style.kind == Kind::plain || !(value >= 0 && value < 3e6))
    return keep(
        fmt::format("{}{}{}", value / style.divisor, style.unit.empty() ? "" : " ", style.unit));
  constexpr long long day = 86'400'000;
  const long long milliseconds = std::llround(value * day);
  if (style.kind == Kind::clock || value < 1) return keep(clock_text(milliseconds));
  using namespace std::chrono;
  const sys_days start = counts_from_1904 ? year(1904) / 1 / 1 : year(1899) / 12 / 30;
  const year_month_day date(start + days(milliseconds / day));
  return keep(fmt::format("{}-{:02}-{:02} {}", static_cast<int>(date.year()),
                          static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                          clock_text(milliseconds % day)));
}

void Workbook::add(Sheet& sheet, const SheetCell& cell) {
  if (cell.text.empty()) return;
  if (cell.row > CellRange{}.bottom || cell.column > CellRange{}.right)
    throw InputError("the workbook is damaged: a cell lies outside its sheet");
  if (++cell_count_ > most_workbook_cells)
    throw InputError("the workbook is past the limit of 10 million cells; save the table as CSV");
  sheet.cells.push_back(cell);
}

void Workbook::finish(Sheet& sheet, const std::vector<CellRange>& merged) {
  const auto put_in_order = [&] {
    if (!std::ranges::is_sorted(sheet.cells, comes_before))
      std::ranges::stable_sort(sheet.cells, comes_before);
  };
  put_in_order();
  settle_thousands(sheet);
  settle_decimal_mark(sheet);
  Sheet repeats;
  for (const CellRange& range : merged) {
    const auto first = sheet.find(range.top, range.left);
    if (first == sheet.cells.end() || first->row != range.top || first->column != range.left)
      continue;
    for (std::uint32_t row = range.top + 1; row <= std::min(range.bottom, sheet.cells.back().row);
         ++row)
      add(repeats, {row, range.left, first->text});
  }
  sheet.cells.insert(sheet.cells.end(), repeats.cells.begin(), repeats.cells.end());
  put_in_order();
}

}  // namespace fatlife
