// What tables of tests and of blocks share: a row is a cycle, stated in any of the usual ways, with
// a number of cycles.
#pragma once

#include "fatlife/io/lab_files.hpp"
#include "fatlife/io/table_reader.hpp"

namespace fatlife {

/// A stress or a strain of one row, in the file's own unit.
struct StatedCycle {
  double amplitude = 0;
  std::optional<double> mean;  ///< absent where R applies
};

/// The columns that give the cycle of one quantity.
class CycleColumns {
 public:
  CycleColumns(const TableReader& table, Control quantity, const TestTableOptions& options,
               bool has_ratio);

  [[nodiscard]] bool is_present() const { return size_.has_value(); }
  [[nodiscard]] std::optional<std::size_t> column() const { return size_; }
  [[nodiscard]] std::optional<std::size_t> mean_column() const { return mean_; }
  [[nodiscard]] const std::optional<Unit>& unit() const { return unit_; }
  [[nodiscard]] std::string_view flag() const {
    return quantity_ == Control::stress ? "--stress-unit" : "--strain-unit";
  }

  /// Empty if the row leaves the cell blank.
  [[nodiscard]] std::optional<StatedCycle> read(const TableRow& row, double ratio) const;

  [[nodiscard]] std::string describe(std::string_view unit_symbol) const;

 private:
  const TableReader& table_;
  Control quantity_;
  std::optional<std::size_t> size_;
  LoadMeaning meaning_ = LoadMeaning::amplitude;
  std::optional<std::size_t> mean_;
  std::optional<std::size_t> min_;
  std::optional<Unit> unit_;
  double mean_factor_ = 1;  // from the mean's or minimum's unit to that of the size
};

class LoadColumns {
 public:
  LoadColumns(const TableReader& table, const TestTableOptions& options);

  [[nodiscard]] double ratio(const TableRow& row) const;
  [[nodiscard]] double cycles_per_count() const {
    return life_unit_ == LifeUnit::reversals ? 0.5 : 1;
  }

  /// The choices about life and R, for a report.
  [[nodiscard]] std::vector<std::string> describe() const;

  const TableReader& table;
  std::optional<std::size_t> ratio_column;
  CycleColumns stress;
  CycleColumns strain;
  std::size_t life_column = 0;

 private:
  LifeUnit life_unit_ = LifeUnit::cycles;
  std::optional<double> given_ratio_;
};

}  // namespace fatlife
