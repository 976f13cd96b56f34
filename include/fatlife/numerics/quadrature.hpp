// Integration of smooth functions.
#pragma once

#include "fatlife/numerics/function_ref.hpp"

namespace fatlife {

/// 30-point Gauss-Legendre: exact for polynomials up to degree 59.
double integrate(ScalarFunction function, double from, double to);

}  // namespace fatlife
