#include "support/require.hpp"

#include <fmt/format.h>

namespace fatlife {

void refuse_value(std::string_view name, double value, double low, double high) {
  const std::string wanted = std::isfinite(high)  ? fmt::format("from {:g} to {:g}", low, high)
                             : low == 1e-300      ? "finite and above zero"
                             : std::isfinite(low) ? fmt::format("finite and at least {:g}", low)
                                                  : "finite";
  throw UsageError(fmt::format("`{}` is {:g}, but must be {}", name, value, wanted));
}

}  // namespace fatlife
