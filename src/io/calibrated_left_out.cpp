#include "io/calibrated_left_out.hpp"

#include "io/embedded_data.hpp"
#include "io/table/columns.hpp"
#include "models/equations/calibrated_form.hpp"

namespace fatlife {

std::optional<CalibratedConstants> calibrated_without(std::string_view alloy) {
  const std::string path = "validation/calibrated_left_out.csv";
  TableReader table(Input::from_memory(path, std::string(embedded_text(path))), {',', '.'});
  std::optional<CalibratedConstants> constants;
  table.for_each_row([&](const TableRow& row) {
    if (row.text(0) != alloy) return;
    std::size_t column = 0;
    for (const auto& [name, value] : curve_columns(constants.emplace()))
      *value = row.number(++column);
  });
  return constants;
}

}  // namespace fatlife
