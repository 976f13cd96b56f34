#include "io/mesh/stress_names.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "fatlife/loading/tensor.hpp"
#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "io/mesh/formats.hpp"
#include "io/table/columns.hpp"
#include "loading/tensors/component_names.hpp"

namespace fatlife {
namespace {

bool names_other_tensor(std::string_view name) {
  const std::vector<std::string> words = words_of_name(name);
  constexpr std::array<std::string_view, 11> symbols{"e",  "le", "pe",   "ee",   "ne",  "me",
                                                     "ep", "f",  "epel", "eppl", "epto"};
  return (!words.empty() && std::ranges::count(symbols, words[0]) > 0) ||
         Words(name).has(strain_words) ||
         Words(name).has("*strain|principal|*gradient|deviatoric|error|zzstr|invariants") ||
         (!names_stress(name) &&
          Words(name).has(
              "displacement|displacements|disp|displ|depl|u|ur|*verschiebung|rotation|rotations|"
              "velocity|acceleration|reaction|reactions|rf|flux|dofs|inertia|peeq|eigenvector"));
}

// Results hold many arrays. One axis, or digits, make a component only beside a word for a stress.
bool is_stress_component(const NamedComponent& found, std::string_view name) {
  if (names_other_tensor(name)) return false;
  if (found.places > 0) return found.places >= 6 || names_stress(name);
  return !found.axes.empty() && found.quantity != Control::strain &&
         (found.quantity || names_stress(name) || (found.axes.size() == 2 && !found.is_numbered()));
}

// A full tensor has nine columns, with each shear twice.
StressColumns columns_of(std::span<const std::size_t> group,
                         std::span<const NamedComponent> components,
                         std::span<const std::string> names) {
  const NamedComponent& first = components[group[0]];
  StressColumns found{.case_name = first.load_case.empty() ? "stress" : first.load_case,
                      .places = first.places,
                      .faces = faces_in(first.face)};
  for (const std::size_t column : group) {
    std::optional<std::size_t>& place = found.columns[components[column].part];
    if (place && group.size() != 9 && !components[column].is_shear()) {
      throw InputError(fmt::format("{} and {} are the same component; give each load case a name",
                                   in_quotes(names[*place]), in_quotes(names[column])));
    }
    if (!place) place = column;
  }
  if (group.size() > 6 && group.size() != 9)
    throw InputError("a component of the stress is given twice; give each load case a name");
  return found;
}

// With several tensors, each has the von Mises column whose name holds its own, or that in its
// place.
void add_evidence_columns(std::vector<StressColumns>& tensors, std::span<const std::string> names) {
  std::vector<std::size_t> stated;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (Words(names[i]).has("*mises|seqv|vmis|equivalent stress") &&
        !names_other_tensor(names[i]) &&
        !Words(names[i]).has("max|min|amplitude|range|safety|factor|ratio|margin|reserve"))
      stated.push_back(i);
  }
  const std::vector<std::size_t> plastic = plastic_strain_columns(names);
  for (std::size_t k = 0; k < tensors.size(); ++k) {
    if (stated.size() == tensors.size() &&
        (tensors.size() == 1 || tensors[k].case_name == tensors[0].case_name ||
         lower_case(names[stated[k]]).find(lower_case(tensors[k].case_name)) != std::string::npos))
      tensors[k].von_mises = stated[k];
    tensors[k].plastic_strains = plastic;
  }
}

// An axisymmetric model's hoop stress must not be taken for the zero of a plane one.
void refuse_stray_component(std::span<const StressColumns> tensors,
                            std::span<const std::string> names) {
  if (std::ranges::all_of(tensors,
                          [](const StressColumns& each) { return each.columns[2].has_value(); }))
    return;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const bool is_stress =
        stress_unit_in(names[i]) || Words(names[i]).has("hoop|circumferential|tangential");
    if (!is_stress || is_derived_stress(names[i]) || names_other_tensor(names[i]) ||
        !std::ranges::all_of(tensors,
                             [&](const StressColumns& each) { return each.is_evidence(i); }))
      continue;
    throw InputError(
        fmt::format("{} is a stress, but is not named as a component; name it szz if it is the "
                    "third normal stress, or else remove it",
                    in_quotes(names[i])));
  }
}

}  // namespace

bool names_stress(std::string_view name) {
  constexpr std::array<std::string_view, 12> symbols{
      "s", "sig", "sigma", "stress", "σ", "tau", "τ", "t", "si", "shear", "normal", "component"};
  return std::ranges::find_first_of(symbols, words_of_name(name)) != symbols.end() ||
         Words(name).has(stress_words);
}

void require_whole_tensor(const StressColumns& found, std::string_view first_name) {
  const auto& has = found.columns;
  const bool is_plane = has[0] && has[1] && has[3] && !has[4] && !has[5];
  std::vector<std::string_view> missing;
  for (std::size_t i = 0; i < has.size(); ++i) {
    if (!has[i]) missing.push_back(tensor_component_names[i]);
  }
  if (is_plane || missing.empty()) return;
  throw InputError(fmt::format(
      "the stress tensor of {} lacks the component{} {}; export all six, or give `stress_column` "
      "to take one signed stress as uniaxial",
      in_quotes(first_name), missing.size() == 1 ? "" : "s", join(missing)));
}

std::vector<std::size_t> plastic_strain_columns(std::span<const std::string> names) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const Words name(names[i]);
    const bool is_spelled =
        name.has("plastic|plastische|plastique|plastica") &&
        name.has("strain|strains|*dehnung|deformation|deformacion|deformazione");
    const bool is_symbol = name.has("peeq|pemag|plasticstrain|eqps|epe|p eq|ac yield") ||
                           (name.has("pe") && names[i].starts_with("PE")) ||
                           lower_case(names[i]).starts_with("eppl");
    if ((is_spelled || is_symbol) && !name.has("limit|allowable|allowed|critical|failure"))
      found.push_back(i);
  }
  return found;
}

std::optional<StressColumns> lone_component(std::span<const std::string> names,
                                            std::string_view file_name) {
  const auto is_stress = [](const std::string& name) {
    return !names_other_tensor(name) && !is_derived_stress(name) &&
           (names_stress(name) || is_stress_component(read_component_names({{name}})[0], name));
  };
  if (std::ranges::count_if(names, is_stress) != 1) return std::nullopt;
  const auto column = std::ranges::find_if(names, is_stress);
  const NamedComponent own = read_component_names({{*column}})[0];
  const NamedComponent by_file = read_component_names({{file_name}})[0];
  const NamedComponent& told = own.axes.empty() ? by_file : own;
  if (told.axes.empty() || (own.axes.empty() && own.is_shear() != told.is_shear())) {
    throw InputError(fmt::format(
        "{} is one stress. To join a file for each component, name the files as sx, sy, sz, sxy, "
        "syz and szx; or give `stress_column` to take one signed stress as uniaxial",
        in_quotes(*column)));
  }
  StressColumns found{
      .case_name = by_file.load_case.empty() || by_file.axes.empty() ? "stress" : by_file.load_case,
      .faces = faces_in(file_name)};
  found.columns[told.part] = column - names.begin();
  return found;
}

void StressColumns::explain(MeshResults& results) const {
  const auto say = [&](std::string choice) {
    if (std::ranges::count(results.choices, choice) == 0)
      results.choices.push_back(std::move(choice));
  };
  if (places > 0) say(std::string(vtk_order));
  if (!columns[1]) {
    say("one stress is taken as uniaxial, and the other components play no part");
  } else if (!columns[4]) {
    say(fmt::format("{}yz and zx are not given, and are zero as in a shell or a plane model",
                    columns[2] ? "" : "zz, "));
  }
}

std::vector<StressColumns> find_stress_columns(std::span<const std::string> names) {
  std::vector<ColumnName> columns(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) columns[i].name = names[i];
  const std::vector<NamedComponent> components = read_component_names(columns);
  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const NamedComponent& own = components[i];
    if (!is_stress_component(own, names[i])) continue;
    const auto group = std::ranges::find_if(groups, [&](const auto& each) {
      const NamedComponent& other = components[each[0]];
      return other.load_case == own.load_case && other.face == own.face &&
             other.places == own.places;
    });
    (group == groups.end() ? groups.emplace_back() : *group).push_back(i);
  }
  std::vector<StressColumns> tensors;
  for (const auto& group : groups)
    require_whole_tensor(tensors.emplace_back(columns_of(group, components, names)),
                         names[group[0]]);
  add_evidence_columns(tensors, names);
  return tensors;
}

std::vector<StressColumns> choose_stress_columns(std::span<const std::string> names,
                                                 const std::optional<std::string>& stress_column) {
  const std::vector<std::string> all(names.begin(), names.end());
  if (stress_column) {
    const auto column = match_choice(all, *stress_column);
    if (!column) {
      throw InputError(fmt::format("`stress_column` {} is none of {}", in_quotes(*stress_column),
                                   list_names(all)));
    }
    return {{.case_name = names[*column],
             .columns = {column},
             .plastic_strains = plastic_strain_columns(names)}};
  }
  std::vector<StressColumns> tensors = find_stress_columns(names);
  refuse_stray_component(tensors, names);
  if (!tensors.empty()) return tensors;
  const auto single = std::ranges::find_if(names, names_stress);
  if (single != names.end()) {
    throw InputError(fmt::format(
        "{} is one stress, and the other components of the tensor are missing; export all six, "
        "or give `stress_column` to take one signed stress as uniaxial",
        in_quotes(*single)));
  }
  throw InputError(fmt::format(
      "it holds no stress tensor at its nodes, with components such as sxx, S11 or SX{}",
      all.empty() ? "" : ", but only " + list_names(all)));
}

}  // namespace fatlife
