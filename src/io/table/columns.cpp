#include "io/table/columns.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "fatlife/support/text.hpp"
#include "fatlife/units/quantity.hpp"

#include "io/table/cells.hpp"

namespace fatlife {
namespace {

// Where the unit starts in a name such as "Stress_MPa" or "load / kN", or npos.
std::size_t suffix_start(std::string_view name) {
  for (std::size_t at = name.find_first_of(" _/,"); at != npos;
       at = name.find_first_of(" _/,", at + 1)) {
    const std::string_view rest = trim(name.substr(at + 1));
    // Single letters are mostly subscripts, as in eps_m, and "min" is mostly a minimum.
    if (find_unit(rest, Dimension::time) && Words(name.substr(0, at)).has(time_words))
      return at + 1;
    const bool is_doubtful = (rest.size() == 1 && rest != "%" && rest != "N" && rest != "s") ||
                             rest == "min" || (rest == "pa" && Words(name).has(strain_words));
    if (find_unit(rest) && !is_doubtful) return at + 1;
  }
  // As in "StressKsi".
  const std::size_t capital = name.find_last_of("KP");
  if (capital != npos && capital > 3 && name.size() - capital == 3 &&
      find_unit(name.substr(capital), Dimension::stress))
    return capital;
  return (name == "%" || name.size() > 2) && lower_case(name) != "min" && find_unit(name) ? 0
                                                                                          : npos;
}

// Text that is no UTF-8 was read as Windows-1252. No language has four accented letters in a row,
// but Cyrillic in Windows-1251 then does. Returns Cyrillic of either origin in small letters.
std::string with_small_cyrillic(const std::string& text) {
  const auto byte = [&](std::size_t at) {
    return at < text.size() ? static_cast<unsigned char>(text[at]) : 0U;
  };
  bool is_misread = false;
  for (std::size_t at = 0; at < text.size() && !is_misread; ++at)
    is_misread =
        byte(at) == 0xC3 && byte(at + 2) == 0xC3 && byte(at + 4) == 0xC3 && byte(at + 6) == 0xC3;
  std::string result = text;
  for (std::size_t at = 0; at + 1 < text.size(); ++at) {
    const bool is_capital = byte(at) == 0xD0 && byte(at + 1) >= 0x90 && byte(at + 1) < 0xB0;
    if (!is_capital && !(is_misread && byte(at) == 0xC3)) continue;
    const unsigned code = 0x430 + (byte(at + 1) - (is_capital ? 0x90 : 0x80)) % 32;
    result[at] = static_cast<char>(0xC0U | code >> 6U);
    result[at + 1] = static_cast<char>(0x80U | (code & 0x3FU));
  }
  return result;
}

}  // namespace

Words::Words(std::string_view name) {
  constexpr auto plain = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"ä", "a"},      {"Ä", "a"},     {"ö", "o"},     {"Ö", "o"},      {"ü", "u"},
       {"Ü", "u"},      {"ß", "ss"},    {"é", "e"},     {"É", "e"},      {"è", "e"},
       {"È", "e"},      {"ê", "e"},     {"\u0301", ""}, {"\u0300", ""},  {"\u0308", ""},
       {"\u00A0", " "}, {"\u200B", ""}, {"\uFEFF", ""}, {"Δ", "delta "}, {"Σ", "σ"},
       {"σ", "σ "},     {"Ε", "ε"},     {"ε", "ε "},    {"’", " "},      {"∆", "delta "},
       {"á", "a"},      {"à", "a"},     {"ã", "a"},     {"í", "i"},      {"ó", "o"},
       {"ú", "u"},      {"ç", "c"},     {"×", " x "},   {"·", " "},      {"–", " "},
       {"½", " ½ "},    {"（", " "},    {"）", " "},    {"³", " "},      {"⁶", " "},
       {"ñ", "n"},      {"ę", "e"},     {"ż", "z"},     {"ů", "u"},      {"ő", "o"},
       {"【", " "},     {"】", " "},    {"⁻", " "},     {"⁴", " "},      {"⁵", " "}});
  std::string folded = with_small_cyrillic(std::string(name));
  // Elsewhere the sign may be half of a letter in another code page.
  if (const std::size_t at = folded.find("±");
      at == 0 || (at != npos && (folded[at - 1] & 0x80) == 0))
    folded.replace(at, 2, " amp ");
  for (const auto& [from, to] : plain) {
    if (folded.find(from) != npos) folded = replace_all(folded, from, to);
  }
  text_ = " ";
  char before = ' ';
  for (const char letter : folded) {
    const bool is_upper = letter >= 'A' && letter <= 'Z';
    const bool is_word = is_upper || (letter >= 'a' && letter <= 'z') ||
                         (letter >= '0' && letter <= '9') || (letter & 0x80) != 0;
    const bool starts_word = is_upper && before >= 'a' && before <= 'z' && text_.size() > 3 &&
                             text_[text_.size() - 2] != ' ';
    // "Strain1" is a word and a number, but "S11" and "log10" are one word each.
    const bool starts_number = letter >= '0' && letter <= '9' &&
                               (before >= 'A' || (before & 0x80) != 0) &&
                               text_.size() - text_.rfind(' ') > 4;
    if ((!is_word || starts_word || starts_number) && text_.back() != ' ') text_ += ' ';
    if (is_word) text_ += letter;
    before = letter;
  }
  text_ = lower_case(text_);
  if (text_.back() != ' ') text_ += ' ';
}

bool Words::has(Phrases phrases) const {
  if (phrases.empty()) return false;
  for (const std::string_view phrase : split(phrases, '|')) {
    if (phrase.empty() || text_.find(phrase.substr(1)) == npos)
      continue;  // the usual case, quickly
    if (phrase.starts_with('=')) {
      const std::string start = fmt::format(" {} ", phrase.substr(1));
      const std::string_view rest =
          trim(std::string_view(text_).substr(std::min(start.size(), text_.size())));
      if (text_.starts_with(start) &&
          (rest.empty() || (rest != "m" && rest != "min" && find_unit(rest))))
        return true;
    } else if (text_.find(phrase.starts_with('*') ? fmt::format("{} ", phrase.substr(1))
                                                  : fmt::format(" {} ", phrase)) != npos) {
      return true;
    }
  }
  return false;
}

std::string Words::unknown_word(std::span<const Phrases> known) const {
  const auto holds = [](Phrases phrases, std::string_view word) {
    const auto is_edge = [&](std::size_t at) {
      return at >= phrases.size() || std::string_view("|=* ").find(phrases[at]) != npos;
    };
    for (std::size_t at = phrases.find(word); at != npos; at = phrases.find(word, at + 1)) {
      if (is_edge(at - 1) && is_edge(at + word.size())) return true;
    }
    return false;
  };
  for (const std::string_view word : split(text_, ' ')) {
    if (word.empty() || parse_number(word) || find_unit(word)) continue;
    if (std::ranges::none_of(known, [&](Phrases each) { return holds(each, word); }))
      return std::string(word);
  }
  return {};
}

bool Words::is_twin_of(const Words& other) const {
  const auto letters = [](std::string text) {
    std::erase_if(text, [](char each) { return each == ' ' || (each >= '0' && each <= '9'); });
    return text;
  };
  return letters(text_) == letters(other.text_);
}

std::size_t Words::position(Phrases phrases) const {
  std::size_t first = npos;
  for (std::string_view phrase : split(phrases, '|')) {
    if (phrase.starts_with('*') || phrase.starts_with('=')) phrase.remove_prefix(1);
    first = std::min(first, text_.find(fmt::format(" {} ", phrase)));
  }
  return first;
}

std::optional<Unit> stated_unit(const TableColumn& column) {
  // These are units only beside a word for time, as in time_us or "Time [ns]".
  const std::string name = lower_case(column.name);
  for (const auto& [short_form, unit] : {std::pair{"us", "microseconds"}, {"ns", "nanoseconds"}}) {
    if ((column.unit == short_form || (column.unit.empty() && name.ends_with(short_form))) &&
        name.size() > 2) {
      const Words words(column.unit.empty() ? column.name : column.name + " " + column.unit);
      if (words.has(short_form) && (words.has(time_words) || words.position("t") == 0))
        return find_unit(unit);
    }
  }
  if (!column.unit.empty()) return find_unit(column.unit);
  const std::size_t start = suffix_start(column.name);
  return start == npos ? std::nullopt : find_unit(std::string_view(column.name).substr(start));
}

std::string name_without_unit(const TableColumn& column) {
  if (column.unit.empty()) return column.name.substr(0, suffix_start(column.name));
  std::string name = column.name;
  const std::size_t at = name.rfind(column.unit);
  // What stands in brackets and is no unit may say what the column is.
  if (at == npos || at == 0 ||
      (!find_unit(column.unit) && column.unit.find('/') == npos &&
       !Words(column.unit).has(words::other_units)))
    return name;
  const char before = name[std::min(name.find_last_not_of(' ', at - 1), at - 1)];
  // The last byte of a bracket in another script is past ASCII.
  if (std::string_view("([{<").find(before) != npos || (before & 0x80) != 0)
    name.erase(at, column.unit.size());
  return name;
}

std::optional<std::size_t> find_column(const TableLayout& layout, const ColumnRule& rule) {
  std::vector<Words> words;
  words.reserve(layout.columns.size());
  for (const TableColumn& column : layout.columns) words.emplace_back(column.name);
  for (const Phrases names : rule.names) {
    for (std::size_t i = 0; i < words.size(); ++i) {
      const TableColumn& column = layout.columns[i];
      if (!(column.is_numeric || rule.may_be_text) || !words[i].has(names) ||
          words[i].has(rule.unless))
        continue;
      const auto unit = stated_unit(column);
      if (!unit || !rule.dimension || find_unit(unit->symbol, *rule.dimension)) return i;
    }
  }
  return std::nullopt;
}

std::string list_names(const std::vector<std::string>& names) {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < std::min<std::size_t>(names.size(), 40); ++i) {
    parts.push_back(fmt::format("{}{}", i + 1, names[i].empty() ? "" : " " + in_quotes(names[i])));
  }
  return join(parts);
}

std::string list_columns(const TableLayout& layout) {
  return list_names(mapped(layout.columns, &TableColumn::name));
}

std::optional<std::size_t> match_choice(const std::vector<std::string>& names,
                                        std::string_view choice) {
  const std::string wanted = lower_case(trim(choice));
  // The whole name, then the name less its unit, then any part of it; never one of several.
  for (int looseness = 0; looseness < 3 && !wanted.empty(); ++looseness) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < names.size(); ++i) {
      const std::string name = lower_case(names[i]);
      const std::string_view bare =
          trim(std::string_view(name).substr(0, name.find_first_of("([")));
      if (looseness == 0   ? name == wanted
          : looseness == 1 ? bare == wanted
                           : name.find(wanted) != npos)
        found.push_back(i);
    }
    if (!found.empty()) return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
    if (const auto number = parse_number(wanted)) {
      const bool is_valid =
          *number >= 1 && *number <= static_cast<double>(names.size()) && wanted.find('.') == npos;
      return is_valid ? std::optional(static_cast<std::size_t>(*number) - 1) : std::nullopt;
    }
  }
  return std::nullopt;
}

std::size_t chosen_column(const TableReader& table, std::string_view choice) {
  const auto names = mapped(table.layout().columns, &TableColumn::name);
  // In a sheet, a column's letter wins over a part of a name.
  const auto is_whole = [&](const std::string& name) {
    return trim(std::string_view(name).substr(0, name.find_first_of("(["))) == choice;
  };
  for (std::size_t i = 0; !table.is_text() && i < names.size(); ++i) {
    if (table.label(i) == choice && std::ranges::none_of(names, is_whole)) return i;
  }
  const auto column = match_choice(names, choice);
  if (!column) {
    table.refuse(fmt::format("no single column is {}; give the name or number of one of {}",
                             in_quotes(choice), list_columns(table.layout())));
  }
  return *column;
}

std::optional<std::size_t> pick_column(const TableReader& table,
                                       const std::optional<std::string>& choice,
                                       const ColumnRule& rule) {
  return choice ? chosen_column(table, *choice) : find_column(table.layout(), rule);
}

std::optional<Unit> column_unit(const TableReader& table, std::size_t column, Dimension dimension,
                                const std::optional<Unit>& chosen, std::string_view flag) {
  const TableColumn& stated = table.layout().columns[column];
  const auto unit = stated_unit(stated);
  if (!unit && (chosen || stated.unit.empty())) return chosen;
  const auto fitting = unit ? find_unit(unit->symbol, dimension) : std::nullopt;
  // A dash says no more than that the writer had no unit to give.
  if (chosen && (stated.unit == "-" || stated.unit == "1")) return chosen;
  if (!fitting) {
    table.refuse(fmt::format("{} has the unit {}, which is none of {}; {}", table.describe(column),
                             in_quotes(unit ? unit->symbol : stated.unit), unit_examples(dimension),
                             unit ? "choose another column" : fmt::format("give {}", flag)));
  }
  if (chosen && chosen->factor != fitting->factor) {
    table.warn(fmt::format("{} states {}, but was read in {}, as {} says", table.describe(column),
                           fitting->symbol, chosen->symbol, flag));
  }
  return chosen ? chosen : fitting;
}

}  // namespace fatlife
