// The life at a Kt for which the handbook has no curve.
#include <fmt/format.h>

#include "fatlife/io/material_file.hpp"
#include "fatlife/material/handbook_curve.hpp"
#include "fatlife/models/predictor.hpp"

#include "support/check.hpp"

using namespace fatlife;
using namespace fatlife::test;

namespace {

// Of the strength that the other curves give at this one's Kt, over its own, as logarithms.
void add_left_out_errors(const Material& others, const HandbookCurve& curve,
                         std::vector<double>& errors) {
  const Predictor predictor(find_model("handbook"), others, {.notch = Notch{*curve.kt}});
  for (const double life : {1e4, 1e5, 1e6}) {
    const auto found = predictor.predict({LoadKind::cycles, life, 0}).cycle;
    if (found) errors.push_back(std::log(found->nominal.max / handbook_max_stress(curve, 0, life)));
  }
}

double root_mean_square(const std::vector<double>& errors) {
  double sum = 0;
  for (const double error : errors) sum += error * error;
  return std::sqrt(sum / static_cast<double>(errors.size()));
}

}  // namespace

TEST_CASE("between two curves the strength is interpolated on logarithmic axes") {
  // Synthetic curves of one slope, the second half as strong as the first.
  const Material material = material_from(fmt::format(
      R"({{"handbook": [{{"A1": 12, "A2": 4, "A3": 0.5}}, {{"kt": 4, "A1": {}, "A2": 4, "A3": 0.5}}]}})",
      12 - std::log10(16.0)));
  const Load load{LoadKind::max_stress, 200, 0};
  CHECK(cycles("handbook", material, load, {.notch = Notch{2}}) ==
        relative(cycles("handbook", material, load).value() / 4, 1e-9));
}

TEST_CASE("where two published curves cross, the shorter life is given and the other is noted") {
  const Material sheet = load_material("7075-T6-sheet");

  const Life life = predict("handbook", sheet, {LoadKind::max_stress, 70 * megapascals_per_ksi, 0},
                            {.notch = Notch{1.5}})
                        .life;
  CHECK(life.cycles() == relative(std::pow(10, 9.54 - 3.52 * std::log10(70 - 18.7)), 1e-9));
  // Fig. 3.7.6.1.8(e) for Kt = 1.5 has a limit, and Fig. (d) for Kt = 1 has none.
  const Life low = predict("handbook", sheet, {LoadKind::max_stress, 20 * megapascals_per_ksi, 0},
                           {.notch = Notch{1.5}})
                       .life;
  CHECK(low.cycles() == relative(std::pow(10, 14.86 - 5.8 * std::log10(20.0)), 1e-9));
  CHECK_HAS(notes_of(low), "for a milder one, which is taken");
}

TEST_CASE(
    "a curve that is left out is predicted better by its neighbours than by the plain curve") {
  std::vector<double> between;
  std::vector<double> by_plain;
  int curves = 0;
  for (const std::string_view name : built_in_names()) {
    const Material material = load_material(std::string(name));
    for (const HandbookCurve& curve : material.handbook) {
      const auto is_sharper = [&](const HandbookCurve& each) { return each.kt > curve.kt; };
      if (!(curve.kt > 1) || !find_handbook_curve(material, 1) ||
          std::ranges::none_of(material.handbook, is_sharper))
        continue;
      ++curves;
      Material others = material;
      std::erase_if(others.handbook,
                    [&](const HandbookCurve& each) { return each.kt == curve.kt; });
      add_left_out_errors(others, curve, between);
      std::erase_if(others.handbook, [](const HandbookCurve& each) { return each.kt > 1; });
      add_left_out_errors(others, curve, by_plain);
    }
  }
  fmt::print(
      "{} curves left out, {} points: RMS {:.3f}, most unsafe {:+.3f}; by the plain curve {:.3f}\n",
      curves, between.size(), root_mean_square(between), std::ranges::max(between),
      root_mean_square(by_plain));
  CHECK(curves >= 10);
  CHECK(root_mean_square(between) < root_mean_square(by_plain) / 2);
}
