// Finds the stress tensors among the names of a table's columns or of a file's arrays. Components
// are told by name and never by place, since programs differ in the order of the shears.
#pragma once

#include <string_view>

#include "fatlife/analysis/field.hpp"

namespace fatlife {

/// The names of a column of node numbers, as Phrases.
inline constexpr std::string_view node_number_words =
    "=node|=nodes|=node id|=nodeid|=node ids|=node number|=node numbers|=node label|=node no|=nid|"
    "=point id|=knoten|=knotennummer|=noeud|=id|=global node id|=ansys node num|=orig id";

/// Where one load case, or one face of a shell in it, has its components.
struct StressColumns {
  std::string case_name;
  std::array<std::optional<std::size_t>, 6> columns;  ///< as in NodeStress; an absent one is zero
  bool is_numbered = false;  ///< as ParaView does, so that VTK's order is taken for granted

  template <class ValueOf>
  [[nodiscard]] NodeStress stress(const ValueOf& value_of) const {
    NodeStress stress{};
    for (std::size_t i = 0; i < stress.size(); ++i) {
      if (columns[i]) stress[i] = value_of(*columns[i]);
    }
    return stress;
  }

  /// Adds to `results` what a user should know of how these columns were taken.
  void explain(MeshResults& results) const;
};

/// In the order of their first columns. Strains are passed over. Throws InputError for a tensor
/// that lacks a component, unless it is that of a shell or a plane model.
std::vector<StressColumns> find_stress_columns(std::span<const std::string> names);

/// As above, or else the one uniaxial stress that `stress_column` names. Throws InputError if
/// there is none.
std::vector<StressColumns> choose_stress_columns(std::span<const std::string> names,
                                                 const std::optional<std::string>& stress_column);

}  // namespace fatlife
