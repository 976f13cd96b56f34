#include "fatlife/numerics/exact_sum.hpp"

#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

TEST_CASE("an exact sum returns a single term, and keeps terms that rounding would lose") {
  for (const double term : {0.0, 5e-324, 1e-310, 0.1, 1.0, 12345.678, 1.7e308}) {
    ExactSum sum;
    sum.add(term);
    CHECK(sum.value() == term);
  }
  ExactSum sum;
  sum.add(1);
  for (int i = 0; i < 1024; ++i) sum.add(0x1p-60);
  CHECK(sum.value() == 1 + 0x1p-50);
}

TEST_CASE("an exact sum does not depend on the order or the grouping of its terms") {
  Random random(11);
  std::vector<double> terms(20'000);
  for (double& term : terms) term = std::exp(random.uniform(-40, 0));
  ExactSum forward;
  long double plain = 0;
  for (const double term : terms) {
    forward.add(term);
    plain += term;
  }
  std::array<ExactSum, 2> halves;
  for (std::size_t i = terms.size(); i-- > 0;) halves[i % 2].add(terms[i]);
  halves[0].add(halves[1]);
  CHECK(halves[0].value() == forward.value());
  CHECK(forward.value() == relative(static_cast<double>(plain), 1e-13));
}
