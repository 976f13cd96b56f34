// Checks between the values of a material. A slipped unit or a misprinted constant gives a life
// that looks right, so what cannot be true is refused and what is merely odd gets a warning.
#pragma once

#include <string>
#include <vector>

#include "fatlife/material/material.hpp"

namespace fatlife {

/// Throws InputError, naming the keys, if values of a completed material cannot hold together.
void check_consistency(const Material& material);

/// Unusual values, and given curves that contradict each other.
std::vector<std::string> material_warnings(const Material& material);

}  // namespace fatlife
