#include "fatlife/numerics/quadrature.hpp"

#include <boost/math/quadrature/gauss.hpp>

namespace fatlife {

double integrate(ScalarFunction function, double from, double to) {
  return boost::math::quadrature::gauss<double, 30>::integrate(function, from, to);
}

}  // namespace fatlife
