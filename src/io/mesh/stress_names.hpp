// Finds the stress tensors among the names of a table's columns or of a file's arrays. Components
// are told by name and never by place, since programs differ in the order of the shears.
#pragma once

#include <algorithm>
#include <string_view>

#include "io/mesh/case_check.hpp"

namespace fatlife {

/// The names of a column of node numbers, as Phrases.
inline constexpr std::string_view node_number_words =
    "=node|=nodes|=node id|=nodeid|=node ids|=node number|=node numbers|=node label|=node no|=nid|"
    "=point id|=knoten|=knotennummer|=noeud|=id|=global node id|=ansys node num|=orig id";

bool names_stress(std::string_view name);

/// Where one load case, or one face of a shell in it, has its components.
struct StressColumns {
  std::string case_name;
  std::array<std::optional<std::size_t>, 6> columns;  ///< as in NodeStress; an absent one is zero
  std::size_t places = 0;  ///< how many they are, if they are only numbered, as ParaView does
  unsigned faces = 0;
  std::optional<std::size_t> von_mises;
  std::vector<std::size_t> plastic_strains;

  template <class ValueOf>
  [[nodiscard]] NodeStress stress(const ValueOf& value_of) const {
    NodeStress stress{};
    for (std::size_t i = 0; i < stress.size(); ++i) {
      if (columns[i]) stress[i] = value_of(*columns[i]);
    }
    return stress;
  }

  /// What the row says beside the stress itself.
  template <class ValueOf>
  void add_evidence(const ValueOf& value_of, CaseRows& rows) const {
    detail::CaseFacts& facts = rows.load_case.facts;
    rows.places = places;
    facts.faces |= faces;
    if (von_mises) rows.von_mises.push_back(value_of(*von_mises));
    for (const std::size_t column : plastic_strains)
      facts.plastic_strain = std::max(facts.plastic_strain, std::abs(value_of(column)));
  }

  /// Whether a column is only evidence, so that a row may leave it empty.
  [[nodiscard]] bool is_evidence(std::size_t column) const {
    return std::ranges::count(columns, column) == 0;
  }

  /// Adds to `results` what a user should know of how these columns were taken.
  void explain(MeshResults& results) const;
};

/// In the order of their first columns. Strains are passed over. Throws InputError for a tensor
/// that lacks a component, unless it is that of a shell or a plane model.
std::vector<StressColumns> find_stress_columns(std::span<const std::string> names);

std::vector<std::size_t> plastic_strain_columns(std::span<const std::string> names);

/// Of a table with one stress: its column, placed as the component that its name or else
/// `file_name` states. Empty if the table has more stresses, or none. Throws InputError if neither
/// states one.
std::optional<StressColumns> lone_component(std::span<const std::string> names,
                                            std::string_view file_name);

/// Throws InputError for a tensor that lacks a component, unless it is that of a shell or a plane
/// model.
void require_whole_tensor(const StressColumns& found, std::string_view first_name);

/// As above, or else the one uniaxial stress that `stress_column` names. Throws InputError if
/// there is none.
std::vector<StressColumns> choose_stress_columns(std::span<const std::string> names,
                                                 const std::optional<std::string>& stress_column);

}  // namespace fatlife
