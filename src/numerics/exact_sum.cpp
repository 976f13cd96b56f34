#include "fatlife/numerics/exact_sum.hpp"

#include <cmath>

namespace fatlife {

void ExactSum::add(const ExactSum& other) {
  for (std::size_t i = 0; i < bins_.size(); ++i)
    bins_[i].add(other.bins_[i].low, other.bins_[i].high);
}

double ExactSum::value() const {
  double sum = 0;
  int exponent = -1075;
  for (const Bin& bin : bins_) {
    if (bin.low != 0) sum += std::ldexp(static_cast<double>(bin.low), exponent);
    if (bin.high != 0) sum += std::ldexp(static_cast<double>(bin.high), exponent + 64);
    exponent += 32;
  }
  return sum;
}

}  // namespace fatlife
