#include "io/lab/combined_tests.hpp"

#include <algorithm>
#include <numbers>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "io/lab/outcomes.hpp"
#include "io/lab/test_rows.hpp"

namespace fatlife {
namespace {

constexpr Phrases shear_stress_names = "tau|τ|τa|τm|schubspannung|schubspannungsamplitude";
constexpr Phrases shear_strain_names = "gamma|γ|γa|γm|schiebung|gleitung";
constexpr Phrases shear_names = "shear|torsion|torsional|cisaillement";
constexpr Phrases axial_names = "axial|normal|bending|tension";

// A column that gives the size or the mean of the normal load or of the shear.
struct PartColumn {
  std::size_t index;
  bool is_shear;
  bool is_mean;
  std::optional<Control> quantity;
  double share;  // of its number that is an amplitude
};

std::optional<PartColumn> part_in(const TableColumn& column, std::size_t index) {
  const Words name(name_without_unit(column));
  const auto unit = column.unit == "-" ? std::nullopt : stated_unit(column);
  const bool is_stress = unit ? unit->dimension == Dimension::stress
                              : name.has(shear_stress_names) || name.has(stress_words);
  const bool is_strain = unit ? unit->dimension == Dimension::fraction
                              : name.has(shear_strain_names) || name.has(strain_words);
  const bool is_shear =
      name.has(shear_names) || name.has(shear_stress_names) || name.has(shear_strain_names);
  const bool is_load =
      is_shear || name.has(axial_names) || name.has(stress_words) || name.has(strain_words);
  const bool is_other =
      name.has("yield|proof|ultimate|strength|limit|ratio|rate|poisson|phase|angle|mises") ||
      name.has(words::modulus) || name.has(words::plastic) || name.has(words::elastic) ||
      name.has(words::derived) || (unit && !is_stress && !is_strain);
  if (!column.is_numeric || !is_load || is_other) return std::nullopt;
  const bool is_range = name.has(words::range);
  if (!is_range && (name.has(words::max) || name.has(words::min))) return std::nullopt;
  const bool is_mean =
      !name.has(words::amplitude) && (name.has(words::mean) || name.has("m|τm|γm"));
  return PartColumn{index, is_shear, is_mean,
                    is_strain   ? std::optional(Control::strain)
                    : is_stress ? std::optional(Control::stress)
                                : std::nullopt,
                    is_range && !name.has(words::half) && !name.has("2") ? 0.5 : 1};
}

std::vector<PartColumn> parts_of(const TableLayout& layout) {
  std::vector<PartColumn> parts;
  for (std::size_t i = 0; i < layout.columns.size(); ++i) {
    if (const auto part = part_in(layout.columns[i], i)) parts.push_back(*part);
  }
  return parts;
}

// The four loads of a row and its phase, in the file's own units.
struct StatedTest {
  std::array<double, 4> loads{};  // the normal and the shear amplitude, and then their means
  double phase = 0;
  std::optional<double> ratio;
};

class CombinedColumns {
 public:
  CombinedColumns(const TableReader& table, const TestTableOptions& options,
                  std::optional<Control> control)
      : table_(table),
        options_(options),
        control_(control),
        phase_(
            find_column(table.layout(), {{"phase|phasenverschiebung|dephasage|lag|=phi|=φ|=δ"}})),
        ratio_(find_column(table.layout(), {{words::ratio}, "poisson|biaxiality|shear"})),
        mode_(find_column(table.layout(), {{"control|regelung"}, "", std::nullopt, true})) {
    const std::vector<PartColumn> parts = parts_of(table.layout());
    const auto find = [&](bool is_shear, bool is_mean, std::optional<Control> quantity) {
      std::optional<PartColumn> found;
      for (const PartColumn& part : parts) {
        if (part.is_shear != is_shear || part.is_mean != is_mean || part.quantity != quantity)
          continue;
        if (found) {
          table.refuse(fmt::format("{} and {} give the same load; leave one of them out",
                                   table.describe(found->index), table.describe(part.index)));
        }
        found = part;
      }
      return found;
    };
    // Columns that name no quantity hold whichever the test controlled.
    std::optional<Control> named;
    if (!find(true, false, named)) {
      named =
          control.value_or(find(true, false, Control::strain) ? Control::strain : Control::stress);
      control_ = named;
      mode_.reset();
    }
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      parts_[i] = find(i % 2 == 1, i >= 2, named);
      if (!parts_[i] && i >= 2 && named == Control::strain)
        parts_[i] = find(i % 2 == 1, true, Control::stress);
    }
    if (!parts_[1])
      table.refuse(fmt::format("no column gives a shear {}; leave out `control`",
                               name_of(control_names, *control_)));
    const auto other = std::ranges::find_if(
        parts, [](const PartColumn& part) { return !part.is_shear && !part.is_mean; });
    if (!parts_[0] && other != parts.end()) {
      table.refuse(fmt::format("{} and {} must be named alike, as two stresses or as two strains",
                               table.describe(other->index), table.describe(parts_[1]->index)));
    }
    if (!control_ && !mode_) {
      table.refuse(fmt::format("{} may be a stress or a strain; give `control`",
                               table.describe(parts_[1]->index)));
    }
  }

  StatedTest read(const TableRow& row) {
    if (mode_) {
      const auto mode = find_named(control_names, lower_case(trim(row.text(*mode_))));
      if (!mode || mode != control_.value_or(*mode))
        row.refuse(
            "the tests must all be under stress control or all under strain control; choose some "
            "with `where`");
      control_ = mode;
    }
    StatedTest test{.ratio = ratio_ ? row.optional_number(*ratio_) : options_.ratio};
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      // A blank or a dash is a load that was not applied. Any other missing value is an error.
      if (parts_[i] && row.text(parts_[i]->index).find_first_not_of("- ") != std::string::npos)
        test.loads[i] = parts_[i]->share * row.number(parts_[i]->index);
    }
    if (std::min(test.loads[0], test.loads[1]) < 0 || test.loads[0] + test.loads[1] == 0)
      row.refuse(
          "an amplitude is negative, or the test has none; mend it, or start the line with # to "
          "leave it out");
    if (test.ratio == 1) row.refuse("R = 1 is no cycle");
    if (phase_ && test.loads[0] * test.loads[1] > 0) test.phase = row.number(*phase_);
    return test;
  }

  // Once all the rows are read, since their sizes may have to tell the unit.
  std::vector<CombinedTest> tests_from(std::span<const StatedTest> stated,
                                       std::vector<std::string>& choices) const {
    constexpr std::array<std::string_view, 4> roles{"normal amplitude", "shear amplitude",
                                                    "normal mean", "shear mean"};
    std::array<double, 4> factors{};
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      if (!parts_[i]) continue;
      const Unit unit = unit_of(i, stated);
      factors[i] = unit.factor;
      choices.push_back(fmt::format("{} from {}{}, {} in {}", roles[i],
                                    parts_[i]->share == 1 ? "" : "half of ",
                                    table_.describe(parts_[i]->index),
                                    quantity(i) == Control::stress ? "a stress"
                                    : i % 2 == 1                   ? "an engineering shear strain"
                                                                   : "a strain",
                                    unit.symbol));
    }
    const bool is_in_radians = phase_ && Words(table_.layout().columns[*phase_].name + " " +
                                               table_.layout().columns[*phase_].unit)
                                             .has("rad|radians");
    // A phase is the φ of sin(ωt + φ), and a lag its opposite.
    const bool is_lag = phase_ && Words(table_.layout().columns[*phase_].name).has("lag");
    choices.push_back(
        phase_ ? fmt::format("phase from {}, in {} by which the shear {}", table_.describe(*phase_),
                             is_in_radians ? "radians" : "degrees", is_lag ? "lags" : "leads")
               : "no column gives a phase, so the loads are in phase");
    std::vector<CombinedTest> tests;
    for (StatedTest row : stated) {
      for (std::size_t i = 0; i < factors.size(); ++i) row.loads[i] *= factors[i];
      if (is_in_radians) row.phase *= 180 / std::numbers::pi;
      if (!is_lag) row.phase = 0 - row.phase;
      tests.push_back(test_of(row));
      about(table_.name(), [&] { check_load(tests.back().load); });
    }
    return tests;
  }

  [[nodiscard]] std::vector<std::optional<std::size_t>> used() const {
    std::vector<std::optional<std::size_t>> columns{phase_, ratio_};
    for (const auto& part : parts_) {
      if (part) columns.emplace_back(part->index);
    }
    return columns;
  }

 private:
  [[nodiscard]] Control quantity(std::size_t i) const {
    return parts_[i] && parts_[i]->quantity ? *parts_[i]->quantity : *control_;
  }

  // No metal lasts a test at 300 ksi, or at a strain of 6 %, and few are tested under 0.06 %.
  [[nodiscard]] Unit unit_of(std::size_t i, std::span<const StatedTest> stated) const {
    const bool is_stress = quantity(i) == Control::stress;
    const std::string_view flag = is_stress ? "`stress_unit`" : "`strain_unit`";
    if (const auto unit = column_unit(
            table_, parts_[i]->index, is_stress ? Dimension::stress : Dimension::fraction,
            is_stress ? options_.stress_unit : options_.strain_unit, flag))
      return *unit;
    double largest = 0;
    for (const StatedTest& test : stated) {
      for (std::size_t k = 0; k < parts_.size(); ++k) {
        if (quantity(k) == quantity(i))
          largest = std::max(largest, std::abs(test.loads[k]) *
                                          (is_stress && k % 2 == 1 ? std::numbers::sqrt3 : 1));
      }
    }
    if (is_stress && (largest == 0 || (largest >= 300 && largest < 3500))) return *find_unit("MPa");
    if (!is_stress && largest < 0.06) return *find_unit("fraction");
    table_.refuse(fmt::format("{} states no unit, and its numbers allow more than one; give {}",
                              table_.describe(parts_[i]->index), flag));
  }

  // R is that of the normal load, where no column gives its mean.
  [[nodiscard]] CombinedTest test_of(const StatedTest& row) const {
    const bool is_stress = control_ == Control::stress;
    CombinedTest test{{.kind = is_stress ? LoadKind::stress_amplitude : LoadKind::strain_amplitude,
                       .value = row.loads[0],
                       .phase = row.phase}};
    (is_stress ? test.load.shear_amplitude : test.load.shear_strain_amplitude) = row.loads[1];
    if (!parts_[2]) {
      test.load.ratio = row.ratio.value_or(-1);
    } else if (quantity(2) == Control::stress) {
      test.load.mean_stress = row.loads[2];
    } else {
      test.mean_strain.xx = row.loads[2];
    }
    if (quantity(3) == Control::stress) test.load.mean_shear = row.loads[3];
    if (quantity(3) == Control::strain) test.mean_strain.xy = row.loads[3] / 2;
    return test;
  }

  const TableReader& table_;
  const TestTableOptions& options_;
  std::optional<Control> control_;
  std::optional<std::size_t> phase_;
  std::optional<std::size_t> ratio_;
  std::optional<std::size_t> mode_;
  std::array<std::optional<PartColumn>, 4> parts_;  // as in StatedTest
};

}  // namespace

bool has_shear_column(const TableLayout& layout) {
  return std::ranges::any_of(parts_of(layout),
                             [](const PartColumn& part) { return part.is_shear && !part.is_mean; });
}

bool holds_combined_tests(Input& input, const TestTableOptions& options) {
  if (options.stress_column || options.strain_column) return false;
  // A workbook must be seen whole, and no table of tests is near this size.
  constexpr std::uint64_t most = 64U << 20U;
  const std::string_view bytes = input.peek(std::min(input.size().value_or(most), most));
  bool has_column = false;
  try {
    TableReader table(Input::from_memory(input.name(), std::string(bytes)), options.table,
                      has_shear_column);
    has_column = has_shear_column(table.layout());
    if (!has_column) return false;
    const std::vector<PartColumn> parts = parts_of(table.layout());
    bool has_shear = false;
    table.for_each_row([&](const TableRow& row) {
      for (const PartColumn& part : parts) {
        if (part.is_shear && row.text(part.index).find_first_not_of("0.,- ") != std::string::npos)
          has_shear = true;
      }
    });
    return has_shear;
  } catch (const InputError&) {
    return has_column;  // the reader of that kind of table names the cause
  }
}

LabFile<std::vector<CombinedTest>> read_combined_tests(Input input, const TestTableOptions& options,
                                                       std::optional<Control> control) {
  TableReader table(std::move(input), options.table, has_shear_column);
  const std::vector<ColumnEvidence> evidence = weigh_columns(table.layout());
  const CountColumn life = find_life_column(table, evidence, options, RowKind::test);
  if (!life.index) table.refuse("no column gives the lives; give `life_column`");
  CombinedColumns columns(table, options, control);
  Outcomes outcomes(table, evidence, life, columns.used(), options);
  RowFilter filter(table, options.where);
  const auto flag = find_column(table.layout(), {{"=flag"}, "", std::nullopt, true});
  std::vector<StatedTest> stated;
  std::vector<FatigueTest> lives;
  std::size_t flagged = 0;
  std::vector<std::optional<std::size_t>> needed{life.index};
  for (const PartColumn& part : parts_of(table.layout())) needed.emplace_back(part.index);
  table.leave_out_hidden_rows();
  table.for_each_row([&](const TableRow& row) {
    if (!filter.keeps(row) || is_spare_row(table, row, needed)) return;
    // One word may be a runout's mark, but more are a doubt about the test.
    if (flag && trim(row.text(*flag)).find(' ') != std::string_view::npos &&
        !Words(row.text(*flag)).has("=run out")) {
      ++flagged;
      return;
    }
    stated.push_back(columns.read(row));
    FatigueTest& test = lives.emplace_back();
    read_life(test, row, life);
    test.is_runout = test.is_runout || test.cycles >= options.runout_cycles.value_or(HUGE_VAL);
    outcomes.add(row);
  });
  if (stated.empty())
    table.refuse(options.where && flagged == 0 ? "no row matches `where`"
                                               : "it holds no tests to score");
  const auto marks = outcomes.mark(lives);
  warn_of_unmarked_runouts(table, lives);
  LabFile<std::vector<CombinedTest>> file{.choices = {table.layout().describe()}};
  file.content = columns.tests_from(stated, file.choices);
  for (std::size_t i = 0; i < lives.size(); ++i) {
    file.content[i].cycles = lives[i].cycles;
    file.content[i].is_runout = lives[i].is_runout;
  }
  file.choices.push_back(fmt::format(
      "{} tests, {} of them runouts, with lives from {}{}", lives.size(),
      std::ranges::count(lives, true, &FatigueTest::is_runout), table.describe(*life.index),
      life.cycles_per_count() == 1 ? "" : fmt::format(", times {:g}", life.cycles_per_count())));
  std::vector<std::string> unused;
  for (const ColumnEvidence& column : evidence) {
    if (!column.numbers.empty() && std::ranges::count(columns.used(), column.index) == 0 &&
        column.index != life.index && column.index != marks)
      unused.push_back(table.describe(column.index));
  }
  if (!unused.empty()) file.choices.push_back("not used: " + join(unused));
  file.warnings = table.warnings();
  if (flagged > 0)
    file.warnings.push_back(
        fmt::format("{} tests with a remark in {} are left out", flagged, table.describe(*flag)));
  return file;
}

}  // namespace fatlife
