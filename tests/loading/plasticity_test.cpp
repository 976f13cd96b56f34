#include "support/planes.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

Solid solid_m(Prescribed prescribed, std::optional<Notch> notch = std::nullopt) {
  return {Response(200000, RambergOsgood{200000, 1200, 0.2}, notch), 200000, 0.3, prescribed};
}

double largest_of(const std::vector<Tensor>& tensors, double Tensor::*component) {
  return std::ranges::max(tensors, {}, component).*component;
}

}  // namespace

TEST_CASE("a uniaxial strain follows Masing's branches with memory") {
  const Solid solid = solid_m(Prescribed::tube_strain);
  IncrementalPlasticity material(solid, 0.01 * 200000, 0.01 * 200000);
  for (const auto& [strain, stress] : std::vector<std::pair<double, double>>{
           {0.01, 453.764}, {-0.01, -453.764}, {0.004, 375.556}, {0, -173.586}, {0.008, 430.490}}) {
    const TensorState state = material.move_to({.xx = strain});
    CHECK(state.stress.xx == within(stress, 0.5));
    CHECK(state.stress.yy == 0);
    CHECK(state.strain.xx == within(strain, 1e-9));
  }
}

TEST_CASE("elastic strain contracts by Poisson's ratio, and plastic strain by a half") {
  const TensorLoop axial =
      settled_loop(HarmonicLoad(stresses(400, 0)), solid_m(Prescribed::stress));
  CHECK(largest_of(axial.strains, &Tensor::xx) == relative(0.002 + 1 / 243.0, 1e-9));
  CHECK(largest_of(axial.strains, &Tensor::zz) == relative(0.3 * 0.002 + 0.5 / 243, 1e-9));
  const double shear = (2.6 * 0.002 + 3 / 243.0) / std::sqrt(3);
  const TensorLoop torsion =
      settled_loop(HarmonicLoad(strains(0, shear)), solid_m(Prescribed::tube_strain));
  CHECK(largest_of(torsion.stresses, &Tensor::xy) == relative(400 / std::sqrt(3), 1e-6));
}

TEST_CASE("a gauge that sees the strains of a uniaxial stress gives that stress") {
  const Solid solid = solid_m(Prescribed::surface_strain);
  const Tensor strain{0.002 + 1 / 243.0, -0.3 * 0.002 - 0.5 / 243};
  CHECK(solid.drive(strain).yy == within(0, 1e-5));
  const double peak = von_mises(solid.drive(strain));
  // The ratio of the two strains changes on the way, so the gauge does not see a straight line.
  IncrementalPlasticity material(solid, peak, peak);
  Tensor stress;
  for (int axial = 10; axial <= 400; axial += 10) {
    const double plastic = std::pow(axial / 1200.0, 5);
    stress = material.move_to({axial / 2e5 + plastic, -0.3 * axial / 2e5 - 0.5 * plastic}).stress;
  }
  CHECK(stress.xx == within(400, 2));
  CHECK(stress.yy == within(0, 6));
}

TEST_CASE("at a notch, a proportional load keeps its direction and follows Neuber's rule") {
  const Solid solid = solid_m(Prescribed::stress, Notch{2, 1, NotchRule::neuber});
  const TensorLoop loop = settled_loop(HarmonicLoad(stresses(150, 150)), solid);
  CHECK(2 * largest_of(loop.stresses, &Tensor::xx) == printed("374.037"));
  CHECK(2 * largest_of(loop.stresses, &Tensor::xy) == printed("374.037"));
}

TEST_CASE("round a circle of stress, each element trails the load as its tractrix does") {
  // An element of radius r is dragged round a circle of radius a at the angle asin(r/a) to it. The
  // plastic strain is then the integral over r of ε_p''(r) √(a² - r²) e^(-i asin(r/a)).
  constexpr double a = 400;
  double along = 0;
  double behind = 0;
  for (int i = 0; i < 1000; ++i) {
    const double r = a * (i + 0.5) / 1000;
    const double weight = 20 * std::pow(r / 1200, 5) / (r * r) * a / 1000;
    along += weight * (a * a - r * r) / a;
    behind += weight * r * std::sqrt(a * a - r * r) / a;
  }
  const Solid solid = solid_m(Prescribed::stress);
  const TensorLoop loop = settled_loop(HarmonicLoad(stresses(a, a / std::sqrt(3), 90)), solid);
  CHECK(largest_of(loop.strains, &Tensor::xx) ==
        relative(std::hypot(a / 200000 + along, behind), 0.02));
}

TEST_CASE("a path out of phase hardens the metal") {
  const auto stress_at = [](double hardening, double phase) {
    Material steel = shaft_steel();
    steel.multiaxial.hardening = hardening;
    return predict("fatemi-socie", steel, strains(0.02, 0.02 * std::sqrt(3), phase))
        .cycle.value()
        .stress.amplitude;
  };
  CHECK(stress_at(0.5, 0) == stress_at(0, 0));
  // Where nearly all the strain is plastic, the stress rises nearly as K' does.
  CHECK(stress_at(0.5, 90) / stress_at(0, 90) == within(1.47, 0.03));
}
