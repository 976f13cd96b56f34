// Which component of a tensor a channel's name stands for: sxx, S.S12, sigma_x, "Shear stress",
// γxy.
#pragma once

#include "fatlife/analysis/history.hpp"
#include "fatlife/loading/cycle.hpp"

namespace fatlife {

struct NamedComponent {
  std::size_t part = 0;             ///< in the order of `tensor_components`
  std::optional<Control> quantity;  ///< if the name or the unit tells
  bool has_axes = false;            ///< else it is only a normal or a shear load: xx or xy
  bool is_numbered = false;         ///< as S12, which might be a sensor's number too
  bool is_gamma = false;
  std::string stem;  ///< the rest of the name, such as a node's number

  [[nodiscard]] bool is_shear() const { return part >= 3; }
};

std::optional<NamedComponent> component_of(const Channel& channel);

}  // namespace fatlife
