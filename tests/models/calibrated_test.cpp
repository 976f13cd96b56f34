#include "fatlife/models/calibrated.hpp"

#include <fmt/format.h>

#include "fatlife/io/material_library.hpp"
#include "fatlife/io/validation_data.hpp"

#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

Material data_sheet(const std::string& family, double modulus, double yield, double ultimate) {
  return material_from(fmt::format(
      R"({{"family": "{}", "elastic_modulus": {},
           "tensile": {{"yield_strength": {}, "ultimate_strength": {}}}}})",
      family, modulus, yield, ultimate));
}

Score grid_score(std::string_view method) {
  static const std::vector<CurveScore> scores = score_handbook(validation_curves());
  Score total;
  for (const CurveScore& score : scores) {
    if (score.method == method && score.set == PointSet::grid) total.add(score.comparisons);
  }
  return total;
}

}  // namespace

TEST_CASE("with each alloy left out, the grid's error is at most 0.60 and its bias within 0.10") {
  const Score score = grid_score("calibrated-left-out");
  CHECK(score.points() == 184);
  CHECK(score.rms().value() <= 0.60);
  CHECK(score.bias() == within(0, 0.10));
  CHECK(score.rms().value() > grid_score("calibrated").rms().value());
}

TEST_CASE("at u = 1 and r = 1 every trend drops out, and the equation can be worked by hand") {
  const CalibratedLife& constants = calibrated_constants().life;
  const double strain = constants.strength * 0.005 + constants.ductility * std::pow(100, -0.8);
  const Material steel = data_sheet("steel", 200e3, 800, 1000);
  CHECK(cycles("calibrated", steel, {LoadKind::strain_amplitude, strain}) == relative(1e5, 1e-9));

  const double proof = calibrated_constants().cyclic.proof * 1000;
  const Prediction at_proof = predict("calibrated", steel, {LoadKind::stress_amplitude, proof});
  CHECK(at_proof.cycle->plastic_strain_amplitude == relative(0.002, 1e-9));
}

TEST_CASE("the band is ordered, and is wider for titanium") {
  const Load load{LoadKind::stress_amplitude, 600};
  const auto decades_below = [&](const Material& material) {
    const double median = cycles("calibrated", material, load).value();
    CHECK(cycles("calibrated", material, load, {0.05}).value() > median);
    return std::log10(median / cycles("calibrated", material, load, {0.95}).value());
  };
  const double steel = decades_below(data_sheet("steel", 200e3, 1500, 1800));
  CHECK(steel > 0);
  const CalibratedSpread& spread = calibrated_constants().below;
  CHECK(calibrated_deviation(spread, Family::titanium, 1e6) >
        calibrated_deviation(spread, Family::steel, 1e6));
  CHECK(decades_below(data_sheet("titanium", 110e3, 900, 1000)) > 0);
}

TEST_CASE("outside its evidence the calibrated life is extrapolated") {
  const auto status = [](const Material& material, const Load& load) {
    return predict("calibrated", material, load).life.status();
  };
  const Material steel = data_sheet("steel", 200e3, 800, 1000);
  CHECK(status(steel, {LoadKind::stress_amplitude, 500}) == Status::ok);
  CHECK(status(steel, {LoadKind::stress_amplitude, 100}) == Status::extrapolated);
  CHECK(status(steel, {LoadKind::stress_amplitude, 500, -3}) == Status::extrapolated);
  CHECK(status(data_sheet("other", 200e3, 800, 1000), {LoadKind::stress_amplitude, 500}) ==
        Status::extrapolated);
  CHECK(status(data_sheet("aluminium", 71e3, 700, 750), {LoadKind::stress_amplitude, 300}) ==
        Status::extrapolated);
}

TEST_CASE("the calibrated life does not depend on the material's name") {
  Material renamed = load_material("7075-T6");
  renamed.name = "4340";
  const Load load{LoadKind::max_stress, 400, 0};
  CHECK(cycles("calibrated", renamed, load) ==
        cycles("calibrated", load_material("7075-T6"), load));
}
