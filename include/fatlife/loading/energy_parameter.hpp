// The signed strain energy density of Będkowski, Macha and Słowik (2004), Eq. 1. It rises with the
// load through tension and compression alike, so a history of it can be counted by rainflow.
#pragma once

namespace fatlife {

/// W = ½ σ ε (sgn σ + sgn ε)/2
inline double energy_parameter(double stress, double strain) {
  if ((stress > 0) != (strain > 0)) return 0;
  return (stress > 0 ? 0.5 : -0.5) * stress * strain;
}

}  // namespace fatlife
