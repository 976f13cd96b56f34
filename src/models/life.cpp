#include "fatlife/models/life.hpp"

namespace fatlife {
namespace {

constexpr Note too_short = remark("the life is under one reversal", "under-one-reversal");
constexpr Note too_long = remark("the life is too long to write as a number", "too-long-to-write");
constexpr Note no_solution = remark("the model's equation has no solution here", "no-solution");

}  // namespace

void Life::set_out_of_range() {
  if (cycles_ >= longest) {
    *this = Life(Status::no_damage, too_long);
  } else if (cycles_ >= 0) {
    *this = Life(Status::static_failure, too_short);
  } else {
    *this = Life(Status::unavailable, no_solution);
  }
}

}  // namespace fatlife
