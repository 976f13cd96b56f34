// The few worst cases of a batch of materials, whatever the order in which they arrive.
#pragma once

#include "fatlife/analysis/assessment.hpp"
#include "fatlife/report/table.hpp"

namespace fatlife {

class WorstCases {
 public:
  void add(Assessment each);

  [[nodiscard]] bool empty() const { return cases_.empty(); }
  [[nodiscard]] bool passes() const { return failed_ == 0; }
  /// Its `passes` is that of the whole batch.
  [[nodiscard]] const Assessment& worst() const { return cases_.front(); }
  [[nodiscard]] Section section() const;

 private:
  std::vector<Assessment> cases_;
  std::size_t total_ = 0;
  std::size_t failed_ = 0;
};

/// For the summary of JSON.
Section recommendation_section(const Recommendation& best);

}  // namespace fatlife
