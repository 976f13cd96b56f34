#include "fatlife/units/quantity.hpp"

#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

TEST_CASE("units convert by the factors of NIST SP 811") {
  CHECK(parse_quantity("1 ksi", Dimension::stress) == printed("6.894757"));
  CHECK(parse_quantity("71.6GPa", Dimension::stress) == relative(71600, 1e-15));
  CHECK(parse_quantity("1 kgf/mm²", Dimension::stress) == 9.80665);
  CHECK(parse_quantity("1 in^2", Dimension::area) == printed("645.16"));
  CHECK(parse_quantity("1 lbf", Dimension::force) == printed("4.448222"));
  CHECK(parse_quantity("1 ksi in^0.5", Dimension::stress_intensity) == printed("1.098843"));
  CHECK(parse_quantity("0.4%", Dimension::fraction) == 0.004);
  CHECK(parse_quantity("\u2212500 µε", Dimension::fraction) == relative(-5e-4, 1e-15));
}

TEST_CASE("lists and ranges hold what users expect") {
  using Values = std::vector<double>;
  CHECK(parse_quantities("300,350", Dimension::stress) == Values{300, 350});
  CHECK(parse_quantities("200:300:50,400", Dimension::stress) == Values{200, 250, 300, 400});
  CHECK(parse_quantities("0.1:0.3:0.1", Dimension::none) == Values{0.1, 0.2, 0.3});
  CHECK(parse_quantities("3:1:-1", Dimension::none) == Values{3, 2, 1});
  CHECK(parse_quantities("1,2GPa", Dimension::stress) == Values{1000, 2000});
}

TEST_CASE("a quantity that is in doubt is refused with the cause") {
  const auto error = [](const char* text) {
    return error_of([&] { parse_quantities(text, Dimension::stress); });
  };
  CHECK_HAS(error("45 mm"), "does not fit here");
  CHECK_HAS(error("nan"), "not a finite number");
  CHECK_HAS(error("1e999"), "not a finite number");
  CHECK_HAS(error("1,000"), "no thousands separator");
  CHECK_HAS(error("45ksi,300"), "mixes bare numbers and units");
  CHECK_HAS(error("1:2"), "first:last:step");
  CHECK_HAS(error("1:2:0"), "the step does not lead");
  CHECK_HAS(error("0:1000:1e-9"), "limit of 10 million rows");
}
