// Which component of a tensor a column's name stands for: sxx, S.S12, SIXX, "Shear stress", γxy,
// S_bending:3. Histories and the results of solvers share this one parser.
#pragma once

#include <string>
#include <vector>

#include "fatlife/loading/cycle.hpp"

namespace fatlife {

struct ColumnName {
  std::string_view name;
  std::optional<Control> quantity;  ///< if its unit tells
};

struct NamedComponent {
  std::size_t part = 0;             ///< in the order of `tensor_components`
  std::optional<Control> quantity;  ///< if the name or the unit tells
  std::string axes;        ///< as "xy" or "12". With none it is only a normal or a shear load
  std::size_t places = 0;  ///< how many columns its tensor has, if they are numbered as in S:0
  bool is_gamma = false;
  bool is_certain = false;  ///< the name alone shows that it is a component
  std::string stem;         ///< the words that were not understood, such as a node's number
  std::string load_case;    ///< the words that may name one
  std::string face;         ///< of a shell

  [[nodiscard]] bool is_shear() const { return part >= 3; }
  /// As S12, which might be a sensor's number too.
  [[nodiscard]] bool is_numbered() const { return !axes.empty() && axes[0] <= '9'; }
};

/// One for each column. What S:3 is depends on how many there are.
std::vector<NamedComponent> read_component_names(const std::vector<ColumnName>& columns);

/// Whether it names an invariant or another quantity in the unit of stress that is no component.
bool is_derived_stress(std::string_view name);

/// In lower case, without the marks between them.
std::vector<std::string> words_of_name(std::string_view name);

}  // namespace fatlife
