#include "io/lab/outcomes.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <fmt/format.h>

#include "fatlife/support/text.hpp"

namespace fatlife {
namespace {

struct MarkedLives {
  double shortest = INFINITY;
  double longest = 0;
  double sum_of_logs = 0;
  double count = 0;

  void add(double cycles) {
    shortest = std::min(shortest, cycles);
    longest = std::max(longest, cycles);
    sum_of_logs += std::log(cycles);
    ++count;
  }
  [[nodiscard]] bool outlasts(const MarkedLives& other) const { return shortest >= other.longest; }
  /// A counter runs on a little after the machine is told to stop.
  [[nodiscard]] bool is_at_one_limit() const {
    const double step = std::pow(10, std::floor(std::log10(shortest)));
    return longest >= 1e5 && longest < 1.02 * shortest &&
           (count > 1 || std::fmod(shortest, step) < 0.002 * shortest);
  }
};

// The mark of the longer-lived tests, if a column has just two.
struct TwoMarks {
  std::string longer;
  std::string shorter;
  bool is_apart;
  bool is_at_one_limit;
};

std::optional<TwoMarks> two_marks_in(const std::vector<std::string>& cells,
                                     const std::vector<FatigueTest>& tests) {
  std::map<std::string, MarkedLives> lives;
  for (std::size_t i = 0; i < cells.size() && lives.size() <= 2; ++i)
    lives[cells[i]].add(tests[i].cycles);
  if (lives.size() != 2) return std::nullopt;
  auto longer = lives.begin();
  auto shorter = std::next(longer);
  if (longer->second.sum_of_logs / longer->second.count <
      shorter->second.sum_of_logs / shorter->second.count)
    std::swap(longer, shorter);
  // Tests that are all as long as each other tell nothing.
  if (longer->second.longest <= shorter->second.shortest) return std::nullopt;
  const bool is_apart = longer->second.outlasts(shorter->second);
  return TwoMarks{longer->first, shorter->first, is_apart,
                  is_apart && longer->second.is_at_one_limit()};
}

std::vector<bool> cells_that_are(const std::vector<std::string>& cells, const std::string& mark) {
  return mapped(cells, [&](const std::string& cell) { return cell == mark; });
}

bool is_flag_mark(const std::string& cell) {
  return Words(cell).has(words::yes) || Words(cell).has(words::no);
}

}  // namespace

Outcomes::Outcomes(const TableReader& table, const std::vector<ColumnEvidence>& columns,
                   const CountColumn& life, const std::vector<std::optional<std::size_t>>& loads,
                   const TestTableOptions& options)
    : table_(table), options_(options) {
  if (options.runout_column == "none") return;
  auto index = pick_column(
      table_, options.runout_column,
      {{words::runout, words::failure, words::outcome}, words::not_outcomes, std::nullopt, true});
  if (!options.runout_column && index && (*index == life.index || columns[*index].unit))
    index.reset();
  if (index) named_ = Marks{&columns[*index]};
  for (const ColumnEvidence& column : columns) {
    const bool is_open = !table_.layout().columns[column.index].is_numeric ||
                         (column.holds == Holds::unknown && !column.name.has(words::groups));
    if (!index && is_open && column.index != life.index &&
        std::ranges::count(loads, column.index) == 0)
      others_.push_back({&column});
  }
}

void Outcomes::add(const TableRow& row) {
  lines_.push_back(row.line());
  for (Marks& marks : others_) marks.cells.push_back(lower_case(row.text(marks.column->index)));
  if (!named_) return;
  named_->cells.push_back(lower_case(row.text(named_->column->index)));
  if (Words(named_->cells.back()).has(words::invalid))
    row.refuse("the test is marked as invalid; start the line with # to leave it out");
}

Outcomes::Runouts Outcomes::read_named(const Marks& marks,
                                       const std::vector<FatigueTest>& tests) const {
  const std::string column = table_.describe(marks.column->index);
  const Words name(table_.layout().columns[marks.column->index].name);
  const bool flags_failure = name.has(words::failure) && !name.has(words::runout);
  const bool takes_flags = flags_failure || name.has(words::runout) || options_.runout_column;
  const auto two = two_marks_in(marks.cells, tests);
  Runouts runouts;
  for (const std::string& cell : marks.cells) {
    const Words said(cell);
    if (said.has(words::runout) || said.has(words::failure) || (cell.empty() && !flags_failure)) {
      runouts.push_back(said.has(words::runout));
    } else if (takes_flags && is_flag_mark(cell)) {
      runouts.push_back(said.has(words::yes) != flags_failure);
    } else if (two && two->is_at_one_limit) {
      return *read_unnamed(marks, tests);
    } else {
      table_.refuse(fmt::format(
          "{} {}: {} in {} marks neither a failure nor a runout; give `runout_mark`, the text of a "
          "runout, or `runout_column` none",
          table_.is_text() ? "line" : "row", lines_[runouts.size()], in_quotes(cell), column));
    }
  }
  if (two && std::ranges::any_of(marks.cells, is_flag_mark) &&
      runouts == cells_that_are(marks.cells, two->shorter)) {
    const std::string doubt = fmt::format(
        "{} would make runouts of the shorter tests, marked {}; give `runout_mark` {} if the "
        "longer "
        "ones are the runouts",
        column, in_quotes(two->shorter), in_quotes(two->longer));
    if (two->is_apart) table_.refuse(doubt + ", or else that of the shorter");
    table_.warn(doubt);
  }
  return runouts;
}

std::optional<Outcomes::Runouts> Outcomes::read_unnamed(
    const Marks& marks, const std::vector<FatigueTest>& tests) const {
  const auto two = two_marks_in(marks.cells, tests);
  if (!two) return std::nullopt;
  const std::string column = table_.describe(marks.column->index);
  if (two->is_at_one_limit) {
    table_.warn(fmt::format(
        "the tests with {} in {} all end at the longest life, and were taken as runouts; give "
        "`runout_column` none if they failed",
        in_quotes(two->longer), column));
    return cells_that_are(marks.cells, two->longer);
  }
  const std::string doubt = fmt::format(
      "{} may mark the runouts; give it as `runout_column` with `runout_mark` {} or {}, or give "
      "`runout_column` none",
      column, in_quotes(two->longer), in_quotes(two->shorter));
  const bool is_label =
      marks.column->name.has(index_words) || marks.column->name.has(words::groups);
  if (!is_label && is_flag_mark(two->longer) && is_flag_mark(two->shorter)) table_.refuse(doubt);
  if (!is_label && two->is_apart && tests.size() > 3) table_.warn(doubt);
  return std::nullopt;
}

std::optional<std::size_t> Outcomes::mark(std::vector<FatigueTest>& tests) const {
  const auto apply = [&](const Runouts& runouts, const Marks& marks) {
    for (std::size_t i = 0; i < tests.size(); ++i) tests[i].is_runout |= runouts[i];
    return marks.column->index;
  };
  if (options_.runout_mark) {
    const std::string mark = lower_case(trim(*options_.runout_mark));
    std::vector<const Marks*> found;
    for (const Marks& marks : named_ ? std::span(&*named_, 1) : std::span(others_)) {
      if (std::ranges::count(marks.cells, mark) > 0) found.push_back(&marks);
    }
    if (found.size() == 1) return apply(cells_that_are(found[0]->cells, mark), *found[0]);
    if (!named_) {
      table_.refuse(fmt::format("no single column holds {}; give `runout_column` one of {}",
                                in_quotes(mark), list_columns(table_.layout())));
    }
    table_.warn(fmt::format("no test has {} in {}", in_quotes(mark),
                            table_.describe(named_->column->index)));
    return named_->column->index;
  }
  if (named_) return apply(read_named(*named_, tests), *named_);
  for (const Marks& marks : others_) {
    for (std::size_t i = 0; i < tests.size(); ++i)
      tests[i].is_runout |= Words(marks.cells[i]).has(words::runout);
  }
  if (options_.runout_cycles || std::ranges::any_of(tests, &FatigueTest::is_runout))
    return std::nullopt;
  // Lives at one limit speak first, so that another flag beside them raises no question.
  for (const bool is_sure : {true, false}) {
    for (const Marks& marks : others_) {
      const auto two = two_marks_in(marks.cells, tests);
      if (!two || two->is_at_one_limit != is_sure) continue;
      if (const auto runouts = read_unnamed(marks, tests)) return apply(*runouts, marks);
    }
  }
  return std::nullopt;
}

void warn_of_unmarked_runouts(const TableReader& table, const std::vector<FatigueTest>& tests) {
  const double longest = std::ranges::max(tests, {}, &FatigueTest::cycles).cycles;
  const auto failures_from = [&](double limit, double excess) {
    return std::ranges::count_if(tests, [&](const FatigueTest& test) {
      return !test.is_runout && test.cycles >= limit && test.cycles <= limit * (1 + excess);
    });
  };
  // One test at a round million is doubtful, and so are several just past any round number.
  std::set<double> limits;
  for (const FatigueTest& test : tests) {
    const double step = std::pow(10, std::floor(std::log10(test.cycles)) - 1);
    if (test.cycles >= 1e5) limits.insert(std::floor(test.cycles / step) * step);
  }
  const auto found = std::ranges::find_if(limits, [&](double limit) {
    const bool is_round = std::fmod(limit, std::pow(10, std::floor(std::log10(limit)))) == 0;
    const auto close = failures_from(limit, 0.002);
    if (longest > 1.05 * limit) return is_round && limit >= 1e6 && close > 2;
    return close > (std::fmod(limit, 1e6) == 0 ? 0 : 1) ||
           (is_round && failures_from(limit, 0.05) > 1);
  });
  if (found == limits.end()) return;
  const double limit = *found;
  const auto count = failures_from(limit, 0.05);
  table.warn(
      fmt::format("{0} test{1} at {2} {3:g} cycles counted as failed; if stopped there, give "
                  "`runout_cycles` {3:g}",
                  count, count == 1 ? "" : "s",
                  failures_from(limit, 0) == count ? "exactly" : "or just past", limit));
}

}  // namespace fatlife
