// What the tests of combined loads share. The brute force here uses nothing of the library's
// search.
#pragma once

#include <numbers>

#include "loading/turned.hpp"
#include "models/harmonic_life.hpp"
#include "support/check.hpp"

namespace fatlife::test {

inline constexpr double degree = std::numbers::pi / 180;
inline constexpr std::array plane_models{"fatemi-socie", "brown-miller", "findley", "swt",
                                         "energy-parameter"};

/// Synthetic material M with a yield strength of 400 MPa and the S-N line N = 1e6 (σ_a/200)^-8.
inline Material shaft_steel() {
  Material material = material_m();
  material.family = Family::steel;
  material.poisson_ratio = 0.3;
  material.tensile.yield_strength = 400;
  material.tensile.ultimate_strength = 900;
  material.stress_life = StressLife{200, 1e6, 8};
  return material;
}

inline Load stresses(double normal, double shear, double phase = 0, double mean = 0,
                     double mean_shear = 0) {
  return {.kind = LoadKind::stress_amplitude,
          .value = normal,
          .mean_stress = mean,
          .shear_amplitude = shear,
          .mean_shear = mean_shear,
          .phase = phase};
}

inline Load strains(double normal, double shear, double phase = 0) {
  return {.kind = LoadKind::strain_amplitude,
          .value = normal,
          .shear_strain_amplitude = shear,
          .phase = phase};
}

inline Tensor random_tensor(Random& random, double size) {
  Tensor tensor;
  for (const auto component : tensor_components) tensor.*component = size * random.normal();
  return tensor;
}

/// mean + sine sin t + cosine cos t
inline std::vector<Tensor> ellipse(const Tensor& mean, const Tensor& sine, const Tensor& cosine,
                                   int count) {
  std::vector<Tensor> path;
  for (int i = 0; i < count; ++i) {
    const double t = 360 * degree * i / count;
    path.push_back(mean + std::sin(t) * sine + std::cos(t) * cosine);
  }
  return path;
}

/// With E 200000 and ν 0.3.
inline TensorLoop elastic_loop(const std::vector<Tensor>& path) {
  TensorLoop loop{path, {}};
  for (const Tensor& stress : path) {
    const double lateral = 0.3 * stress.trace();
    loop.strains.push_back(5e-6 * (1.3 * stress - Tensor{lateral, lateral, lateral}));
  }
  return loop;
}

}  // namespace fatlife::test
