// A list with one value for each member of another.
#pragma once

#include <functional>
#include <vector>

namespace fatlife {

template <class Range, class Make>
auto mapped(const Range& range, const Make& make) {
  std::vector<std::decay_t<decltype(std::invoke(make, *range.begin()))>> values;
  values.reserve(range.size());
  for (const auto& each : range) values.push_back(std::invoke(make, each));
  return values;
}

}  // namespace fatlife
