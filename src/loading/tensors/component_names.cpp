#include "loading/tensors/component_names.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "fatlife/support/text.hpp"
#include "fatlife/units/units.hpp"

namespace fatlife {
namespace {

struct NamePiece {
  std::string_view text;
  std::optional<Control> quantity;
  bool is_shear = false;
  bool names_load = false;
  std::size_t part = 0;  // of a tube's stress, in place of axes
};

// A piece comes before any that it starts with.
constexpr auto name_pieces = std::to_array<NamePiece>({{"stress", Control::stress},
                                                       {"spannung", Control::stress, false, true},
                                                       {"sigma", Control::stress},
                                                       {"sig", Control::stress},
                                                       {"si", Control::stress},
                                                       {"σ", Control::stress},
                                                       {"tau", Control::stress, true},
                                                       {"τ", Control::stress, true},
                                                       {"strain", Control::strain},
                                                       {"dehnung", Control::strain},
                                                       {"epsilon", Control::strain},
                                                       {"eps", Control::strain},
                                                       {"ε", Control::strain},
                                                       {"epel", Control::strain},
                                                       {"epto", Control::strain},
                                                       {"gamma", Control::strain, true},
                                                       {"γ", Control::strain, true},
                                                       {"shear", {}, true},
                                                       {"schub", {}, true, true},
                                                       {"torsional", {}, true, true},
                                                       {"torsions", {}, true, true},
                                                       {"torsion", {}, true, true},
                                                       {"normal"},
                                                       {"axial", {}, false, true},
                                                       {"bending", {}, false, true},
                                                       {"longitudinal", {}, false, true},
                                                       {"hoop", {}, false, true, 1},
                                                       {"circumferential", {}, false, true, 1},
                                                       {"umfangs", {}, false, true, 1},
                                                       {"radial", {}, false, true, 2},
                                                       {"biege", {}, false, true},
                                                       {"component"},
                                                       {"axis"},
                                                       {"elastic", {}, false, true},
                                                       {"le", Control::strain},
                                                       {"s", Control::stress},
                                                       {"e", Control::strain},
                                                       {"t", Control::stress, true},
                                                       {"g", Control::strain, true}});

constexpr auto face_words = std::to_array<std::string_view>(
    {"top", "bottom", "bot", "mid", "middle", "spos", "sneg", "upper", "lower"});

// What the words of a name have said so far.
struct NameReading : NamedComponent {
  bool says_shear = false;
  bool is_spelled = false;  // by more than single Latin letters
  bool names_load = false;  // of the last word alone

  // Leaves everything as it was unless the whole word is understood.
  bool take(std::string_view word) {
    NameReading next = *this;
    next.names_load = false;
    bool is_shear_word = false;
    while (!word.empty()) {
      const auto* piece = std::ranges::find_if(
          name_pieces, [&](const NamePiece& each) { return word.starts_with(each.text); });
      if (piece == name_pieces.end()) {
        const std::string_view letters = word[0] > '9' ? "xyz" : "123";
        const std::size_t length = std::min(word.find_first_not_of(letters), word.size());
        const bool needs_two = word[0] <= '9' || is_shear_word;
        if (!next.axes.empty() || length > 2 || length < (needs_two ? 2U : 1U)) return false;
        next.axes = word.substr(0, length);
        word.remove_prefix(length);
        if (word.size() == 1) return false;
        continue;
      }
      if (next.quantity && piece->quantity && next.quantity != piece->quantity) return false;
      if (piece->quantity) next.quantity = piece->quantity;
      is_shear_word |= piece->is_shear;
      next.says_shear |= piece->is_shear;
      next.is_gamma |= piece->is_shear && piece->quantity == Control::strain;
      next.is_spelled |= piece->text.size() > 1;
      next.names_load |= piece->names_load;
      next.part = std::max(next.part, piece->part);
      word.remove_prefix(piece->text.size());
    }
    *this = next;
    return true;
  }
};

std::size_t part_of(std::string_view axes) {
  const char origin = axes[0] > '9' ? 'x' : '1';
  const auto first = static_cast<std::size_t>(axes.front() - origin);
  const auto second = static_cast<std::size_t>(axes.back() - origin);
  if (first == second) return first;
  return first + second == 1 ? 3 : first + second == 3 ? 4 : 5;
}

// Whole words are believed first. A lone letter may be that of a load case, and a lone number that
// of a node or a step.
int turn_of(std::string_view word) {
  if (word.find_first_not_of("0123456789") == std::string_view::npos) return 3;
  return word.size() == 1 ? 2 : word.find_last_of("xyz123") + 1 == word.size() ? 1 : 0;
}

NamedComponent read_name(std::string_view name, std::optional<Control> by_unit) {
  std::vector<std::string> words = words_of_name(name);
  const std::size_t before_face = words_of_name(name.substr(0, name.find('@'))).size();
  std::vector<std::string> labels = words;
  NameReading reading;
  for (int turn = 0; turn < 4; ++turn) {
    for (std::size_t i = words.size(); i-- > 0;) {
      if (turn_of(words[i]) != turn) continue;
      const bool is_known = reading.take(words[i]);
      if (!is_known && !find_unit(words[i])) reading.stem.insert(0, words[i]);
      if (is_known ? !reading.names_load
                   : words[i].size() > 1 && find_unit(words[i], Dimension::stress))
        labels[i].clear();
    }
  }
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const bool is_face = i >= before_face || std::ranges::count(face_words, labels[i]) > 0;
    std::string& text = is_face ? reading.face : reading.load_case;
    if (!labels[i].empty()) text += (text.empty() ? "" : " ") + labels[i];
  }

  const bool has_axes = !reading.axes.empty();
  const bool is_named = reading.quantity || (reading.is_spelled && by_unit) || reading.part > 0;
  if (by_unit) reading.quantity = by_unit;
  reading.part = has_axes ? part_of(reading.axes) : reading.says_shear ? 3 : reading.part;
  reading.is_certain = !reading.stem.empty() ? is_named && has_axes
                       : has_axes ? is_named || (reading.axes.size() == 2 && !reading.is_numbered())
                                  : is_named && reading.is_spelled;
  reading.is_certain &= !reading.says_shear || reading.is_shear();
  return reading;
}

// ParaView numbers the components of an array after a colon. Returns the array and the number.
std::optional<std::pair<std::string_view, std::size_t>> place_in(std::string_view name) {
  const std::size_t colon = name.rfind(':');
  if (colon == 0 || colon == std::string_view::npos) return std::nullopt;
  const std::vector<std::string> rest = words_of_name(name.substr(colon));
  if (rest.empty() || rest[0].size() != 1 || turn_of(rest[0]) != 3 ||
      (rest.size() > 1 && !find_unit(rest[1])))
    return std::nullopt;
  return std::pair(name.substr(0, colon), static_cast<std::size_t>(rest[0][0] - '0'));
}

// Where a name has two digits that stand alone, or else npos.
std::size_t digit_pair_in(std::string_view name) {
  constexpr std::string_view digits = "0123456789";
  const std::size_t last = name.substr(0, name.find_first_of("([")).find_last_of(digits);
  const std::size_t first = name.find_last_not_of(digits, last) + 1;
  return last != std::string_view::npos && last == first + 1 ? first : std::string_view::npos;
}

// Makes one pair of the indices in sigma[0][1] or S_0_1.
std::string with_joined_indices(std::string_view name) {
  std::string joined(name);
  for (const std::string_view gap : {"][", "_", ","}) {
    for (std::size_t at = 2; at + gap.size() < joined.size(); ++at) {
      const auto is_index = [&](std::size_t place, std::size_t beyond) {
        return joined[place] >= '0' && joined[place] <= '3' &&
               std::string_view("[]_() ").find(beyond < joined.size() ? joined[beyond] : ' ') !=
                   std::string_view::npos;
      };
      const std::size_t next = at + gap.size();
      if (joined.compare(at, gap.size(), gap) == 0 && is_index(at - 1, at - 2) &&
          is_index(next, next + 1))
        return joined.replace(at - 2, gap.size() + 3, {' ', joined[at - 1], joined[next]});
    }
  }
  return joined;
}

// A tensor that has both 00 and 11, and no digit above 2, is counted from zero.
std::vector<std::string> counted_from_one(const std::vector<ColumnName>& columns) {
  std::vector<std::string> names(columns.size());
  std::ranges::transform(columns, names.begin(), with_joined_indices, &ColumnName::name);
  std::map<std::string, std::set<std::string>> pairs;
  const auto rest_of = [](std::string name, std::size_t at) { return name.erase(at, 2); };
  for (const std::string& name : names) {
    if (const std::size_t at = digit_pair_in(name); at != std::string_view::npos)
      pairs[rest_of(name, at)].insert(name.substr(at, 2));
  }
  std::erase_if(pairs, [](const auto& each) {
    return !each.second.contains("00") || !each.second.contains("11") ||
           std::ranges::any_of(
               each.second, [](std::string_view pair) { return pair[0] > '2' || pair[1] > '2'; });
  });
  for (std::string& name : names) {
    const std::size_t at = digit_pair_in(name);
    if (at == std::string_view::npos || !pairs.contains(rest_of(name, at))) continue;
    ++name[at];
    ++name[at + 1];
  }
  return names;
}

}  // namespace

bool is_derived_stress(std::string_view name) {
  constexpr auto marks = std::to_array<std::string_view>(
      {"mises",     "tresca", "princ", "eqv",       "equiv",   "vergleich", "haupt", "intensity",
       "invariant", "press",  "druck", "hydro",     "nominal", "modulus",   "yield", "magnitude",
       "max",       "min",    "mean",  "amplitude", "range",   "energy"});
  constexpr auto symbols = std::to_array<std::string_view>(
      {"s1", "s2", "s3", "sint", "vm", "svm", "seq", "vmis", "p", "p1", "p2", "p3", "sigma1",
       "sigma2", "sigma3", "σ1", "σ2", "σ3"});
  const std::string plain = lower_case(name);
  return std::ranges::any_of(
             marks, [&](std::string_view mark) { return plain.find(mark) != std::string::npos; }) ||
         std::ranges::find_first_of(symbols, words_of_name(name)) != symbols.end();
}

std::vector<std::string> words_of_name(std::string_view name) {
  std::string plain = lower_case(name);
  const auto is_gap = [](char letter) {
    return std::string_view("_-.,:;()[]{}@$\\\t").find(letter) != std::string_view::npos;
  };
  std::ranges::replace_if(plain, is_gap, ' ');
  std::vector<std::string> words;
  for (const std::string_view word : split(plain, ' ')) {
    // A slash parts two words, unless it belongs to a unit.
    for (const std::string_view each : find_unit(word) ? std::vector{word} : split(word, '/')) {
      if (!trim(each).empty()) words.emplace_back(trim(each));
    }
  }
  return words;
}

// VTK's orders are those of a symmetric tensor, of its first four for a plane model, and of a full
// tensor row by row.
std::vector<NamedComponent> read_component_names(const std::vector<ColumnName>& columns) {
  constexpr std::array<std::size_t, 9> by_rows{0, 3, 5, 3, 1, 4, 5, 4, 2};
  std::map<std::string_view, std::size_t> counts;
  for (const ColumnName& column : columns) {
    if (const auto place = place_in(column.name))
      counts[place->first] = std::max(counts[place->first], place->second + 1);
  }
  std::vector<NamedComponent> components;
  const std::vector<std::string> shifted = counted_from_one(columns);
  for (const auto& [name, by_unit] : columns) {
    const auto place = place_in(name);
    NamedComponent& found = components.emplace_back(
        read_name(place ? place->first : shifted[components.size()], by_unit));
    if (!place) continue;
    const std::size_t count = counts[place->first];
    found = {.quantity = found.quantity, .stem = std::string(place->first)};
    if (count < 4 || (count > 6 && count != 9)) continue;
    found.part = count == 9 ? by_rows[place->second] : place->second;
    found.places = count;
    found.is_certain = found.quantity.has_value();
    found.load_case = found.stem;
  }
  return components;
}

}  // namespace fatlife
