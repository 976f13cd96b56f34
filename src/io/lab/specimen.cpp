#include "io/lab/specimen.hpp"

#include <numbers>

#include "fatlife/support/text.hpp"

#include "io/table/preamble.hpp"

namespace fatlife {

std::optional<double> stated_area(const TableLayout& facts, bool is_final) {
  // The lines that describe the other state of the specimen are set aside.
  TableLayout kept = facts;
  std::erase_if(kept.preamble, [&](const auto& cells) {
    return Words(join(cells, " ")).has(after_test) != is_final;
  });
  constexpr Phrases elsewhere =
      "grip|shoulder|head|inner|inside|bore|wall|innendurchmesser|wanddicke|interieur";
  const auto length = [&](Phrases names, Phrases unless) {
    return preamble_value(kept, names, unless, Dimension::length);
  };
  if (const auto area = preamble_value(kept, "area|section|*querschnitt|*flache|aire|s0", elsewhere,
                                       Dimension::area))
    return area;
  auto diameter = length("diameter|*durchmesser|diametre|d0", elsewhere);
  auto width = length("width|*breite|largeur|b0", elsewhere);
  const auto thickness = length("thickness|*dicke|epaisseur|a0", elsewhere);
  // Some programs list the dimensions of every shape, and name the one that counts.
  if (preamble_has(facts, "geometry rectangular")) diameter.reset();
  if (preamble_has(facts, "geometry circular|geometry round|geometry tubular")) width.reset();
  if (width && thickness) return diameter ? std::nullopt : std::optional(*width * *thickness);
  if (!diameter) return std::nullopt;

  auto bore = length("inner diameter|inside diameter|bore|innendurchmesser|diametre interieur", "");
  if (const auto wall = length("wall|wanddicke|wandstarke", ""); wall && !bore)
    bore = *diameter - 2 * *wall;
  if (bore ? *bore < 0 || *bore >= *diameter : preamble_has(facts, "tube|tubular|rohr"))
    return std::nullopt;
  return std::numbers::pi / 4 * (*diameter * *diameter - bore.value_or(0) * bore.value_or(0));
}

}  // namespace fatlife
