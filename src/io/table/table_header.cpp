#include "io/table/table_header.hpp"

#include <algorithm>

#include "fatlife/support/text.hpp"
#include "fatlife/units/units.hpp"

namespace fatlife {
namespace {

bool is_bracketed(std::string_view text) {
  return text.size() >= 2 && ((text.front() == '(' && text.back() == ')') ||
                              (text.front() == '[' && text.back() == ']'));
}

std::string_view without_brackets(std::string_view text) {
  return is_bracketed(text) ? trim(text.substr(1, text.size() - 2)) : text;
}

}  // namespace

bool is_unit_row(const Record& record) {
  std::size_t filled = 0;
  std::size_t units = 0;
  for (const std::string_view cell : record.cells) {
    filled += cell.empty() ? 0 : 1;
    const bool is_count = lower_case(cell) == "cycles";
    units += !cell.empty() && !is_number(cell) &&
                     (is_bracketed(cell) || is_count || find_unit(as_utf8(cell)))
                 ? 1
                 : 0;
  }
  return 2 * units > filled;
}

std::vector<std::string> header_names(const Record& header, char delimiter, std::size_t width) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < header.width(); ++i) names.push_back(cell_text(header.cells[i]));
  if (delimiter != spaces || names.size() == width) return names;
  std::vector<std::string> by_gaps;
  const std::string gaps = replace_all(as_utf8(header.text), "  ", "\t");
  for (const auto part : split(gaps, '\t')) {
    if (!trim(part).empty()) by_gaps.emplace_back(trim(part));
  }
  if (by_gaps.size() == width) return by_gaps;
  // A name runs up to its unit, or else each word is a name.
  for (const bool ends_at_unit : {false, true}) {
    std::vector<std::string> joined;
    bool is_open = false;
    for (const std::string& word : names) {
      const bool is_unit = is_bracketed(word) || (word.size() > 1 && find_unit(word));
      if (!joined.empty() && (is_unit || is_open)) {
        joined.back() += " " + word;
      } else {
        joined.push_back(word);
      }
      is_open = ends_at_unit && !is_unit;
    }
    if (joined.size() == width) return joined;
  }
  return {};
}

TableColumn named_column(const std::string& name, std::string_view unit_cell) {
  TableColumn column{name, std::string(without_brackets(cell_text(unit_cell)))};
  if (!column.unit.empty() || name.empty()) return column;
  // Words in brackets, as in "Strain (gauge 2)", are part of the name.
  const auto is_stress_unit = [](std::string_view word) {
    return find_unit(word, Dimension::stress).has_value();
  };
  for (std::size_t open = name.find_first_of("(["); open != npos;
       open = name.find_first_of("([", open + 1)) {
    const std::size_t close = name.find_first_of(")]", open);
    if (close == npos) break;
    const std::string_view inside = trim(std::string_view(name).substr(open + 1, close - open - 1));
    const bool is_like_unit = name[open] == '[' || inside.find('/') != npos ||
                              std::ranges::any_of(split(inside, ' '), is_stress_unit);
    if (inside != "1" && (find_unit(inside) || (is_like_unit && !find_unit(column.unit))))
      column.unit = inside;
    open = close;
  }
  return column;
}

}  // namespace fatlife
