#include "loading/tensors/component_names.hpp"

#include <algorithm>

#include "fatlife/support/text.hpp"

namespace fatlife {
namespace {

struct NamePiece {
  std::string_view text;
  std::optional<Control> quantity;
  bool is_shear = false;
};

// A piece comes before any that it starts with.
constexpr auto name_pieces = std::to_array<NamePiece>({{"stress", Control::stress},
                                                       {"spannung", Control::stress},
                                                       {"sigma", Control::stress},
                                                       {"sig", Control::stress},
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
                                                       {"schub", {}, true},
                                                       {"torsional", {}, true},
                                                       {"torsions", {}, true},
                                                       {"torsion", {}, true},
                                                       {"normal"},
                                                       {"axial"},
                                                       {"bending"},
                                                       {"biege"},
                                                       {"component"},
                                                       {"axis"},
                                                       {"elastic"},
                                                       {"le", Control::strain},
                                                       {"s", Control::stress},
                                                       {"e", Control::strain},
                                                       {"t", Control::stress, true},
                                                       {"g", Control::strain, true}});

// What the words of a name have said so far.
struct NameReading {
  std::optional<Control> quantity;
  std::string axes;
  bool is_shear = false;
  bool is_gamma = false;
  bool is_spelled = false;  // by more than single Latin letters

  // Leaves everything as it was unless the whole word is understood.
  bool take(std::string_view word) {
    NameReading next = *this;
    while (!word.empty()) {
      const auto* piece = std::ranges::find_if(
          name_pieces, [&](const NamePiece& each) { return word.starts_with(each.text); });
      if (piece == name_pieces.end()) {
        const std::string_view letters = word[0] > '9' ? "xyz" : "123";
        const std::size_t length = std::min(word.find_first_not_of(letters), word.size());
        if (!next.axes.empty() || length > 2 || length < (word[0] > '9' ? 1U : 2U)) return false;
        next.axes = word.substr(0, length);
        word.remove_prefix(length);
        continue;
      }
      if (next.quantity && piece->quantity && next.quantity != piece->quantity) return false;
      if (piece->quantity) next.quantity = piece->quantity;
      next.is_shear = next.is_shear || piece->is_shear;
      next.is_gamma = next.is_gamma || (piece->is_shear && piece->quantity == Control::strain);
      next.is_spelled = next.is_spelled || piece->text.size() > 1;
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

}  // namespace

std::optional<NamedComponent> component_of(const Channel& channel) {
  std::string name = lower_case(channel.name);
  std::ranges::replace_if(
      name,
      [](char letter) {
        return std::string_view("_-.,:;()[]{}@$\\").find(letter) != std::string_view::npos;
      },
      ' ');
  std::vector<std::string_view> words = split(name, ' ');
  // A number that stands alone may be that of a node, so it comes last.
  std::stable_partition(words.begin(), words.end(), [](std::string_view word) {
    return word.find_first_not_of("0123456789") != std::string_view::npos;
  });
  NameReading reading;
  NamedComponent found;
  for (const std::string_view word : words) {
    if (!reading.take(word) && !find_unit(word)) found.stem += word;
  }
  found.quantity = reading.quantity;
  if (channel.unit && channel.unit->dimension == Dimension::stress) {
    found.quantity = Control::stress;
  } else if (channel.unit && channel.unit->dimension == Dimension::fraction &&
             channel.unit_text != "-") {
    found.quantity = Control::strain;
  }
  found.has_axes = !reading.axes.empty();
  found.is_numbered = found.has_axes && reading.axes[0] <= '9';
  found.is_gamma = reading.is_gamma;
  found.part = found.has_axes ? part_of(reading.axes) : reading.is_shear ? 3 : 0;
  const bool is_named = reading.quantity || (reading.is_spelled && found.quantity);
  const bool is_certain = !found.stem.empty() ? is_named && found.has_axes
                          : found.has_axes
                              ? is_named || (reading.axes.size() == 2 && !found.is_numbered)
                              : is_named && reading.is_spelled;
  if (!is_certain || (reading.is_shear && !found.is_shear())) return std::nullopt;
  return found;
}

}  // namespace fatlife
