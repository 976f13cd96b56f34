#include "fatlife/analysis/table.hpp"

#include "fatlife/support/text.hpp"

namespace fatlife {

std::string with_unit(double value, Dimension dimension, UnitSystem system, int digits) {
  const Unit unit = output_unit(dimension, system);
  std::string text = significant(value / unit.factor, digits);
  if (!unit.symbol.empty()) text.append(" ").append(unit.symbol);
  return text;
}

}  // namespace fatlife
