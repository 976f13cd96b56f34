#include "calibrate/evidence.hpp"

#include <array>
#include <map>

#include "fatlife/io/validation_data.hpp"
#include "fatlife/material/estimates.hpp"
#include "fatlife/material/handbook_curve.hpp"
#include "fatlife/support/text.hpp"

#include "calibrate/readers.hpp"
#include "calibrate/sources.hpp"

namespace fatlife::calibration {
namespace {

// The metals of the family `other` in these files are alloys of cobalt, iron and nickel.
double usual_modulus(Family family) { return nominal_modulus(family).value_or(200e3); }

template <class Value, std::size_t size>
Value named_cell(const NamedRow& row, std::string_view column, const Names<Value, size>& names) {
  const auto value = find_named(names, row.text(column));
  if (!value)
    row.row.refuse(fmt::format("the {} is not one of {}", column, join(all_names(names))));
  return *value;
}

void add_grid(Evidence& evidence) {
  for (const ValidationCurve& curve : validation_curves()) {
    for (const HandbookPoint& point : grid_points(curve)) {
      evidence.push_back({.set = DataSet::grid,
                          .source = alloy_key(curve.alloy),
                          .specimen = {data_sheet_of(curve.data_sheet)},
                          .load = {LoadKind::max_stress, point.max_stress, point.ratio},
                          .cycles = point.cycles,
                          .series = curve.curve.figure});
    }
  }
}

// Read at R = 0.1 and each half decade from 1e4 to 1e7 cycles, while the net section is elastic.
void add_notched(Evidence& evidence, const std::string& path) {
  for_each_named_row(path, [&](const NamedRow& row) {
    const Family family = named_cell(row, "family", family_names);
    const DataSheet sheet{family, usual_modulus(family),
                          megapascals_per_ksi * row.positive("yield_ksi"),
                          megapascals_per_ksi * row.positive("ultimate_ksi")};
    const HandbookCurve curve{.a1 = row.number("A1"),
                              .a2 = row.positive("A2"),
                              .a3 = row.number("A3"),
                              .a4 = megapascals_per_ksi * row.number("A4_ksi")};
    for (int half_decades = 8; half_decades <= 14; ++half_decades) {
      const double cycles = std::pow(10, half_decades / 2.0);
      const double stress = handbook_max_stress(curve, 0.1, cycles);
      if (stress > sheet.yield_strength) continue;
      evidence.push_back({.set = DataSet::notched,
                          .source = alloy_key(row.text("alloy")),
                          .specimen = {.sheet = sheet, .kt = row.positive("Kt")},
                          .load = {LoadKind::max_stress, stress, 0.1},
                          .cycles = cycles,
                          .series = row.text("unnotched_figure"),
                          .notch_radius = 25.4 * row.positive("root_radius_in")});
    }
  });
}

std::string source_of(DataSet set, const NamedRow& row) {
  const std::string material = row.text("material");
  if (set == DataSet::nims) return alloy_key(material);
  // The strengths of the sheet called 4340 are those of the handbook's normalized 4130.
  if (set == DataSet::sheet) return alloy_key(material) == "4340" ? "4130" : alloy_key(material);
  if (set != DataSet::nims_limits) return row.text("source");
  // These are heats of the same grades as the NIMS tests, named by their carbon: "C0.35 Mn0.77".
  return material < "C0.4" ? "s35c" : material < "C0.51" ? "1045" : "s55c";
}

template <DataSet set>
void add_tests(Evidence& evidence, const std::string& path) {
  for_each_named_row(path, [&](const NamedRow& row) {
    const Family family = named_cell(row, "family", family_names);
    const double modulus = row.compiled("modulus_MPa");
    // One series has a tenth of its metal's modulus, which is a slip.
    const bool has_modulus = modulus > 0.2 * usual_modulus(family);
    const double yield = row.compiled("yield_MPa");
    const bool is_strain = named_cell(row, "control", control_names) == Control::strain;
    evidence.push_back(
        {.set = set,
         .source = source_of(set, row),
         .specimen = {.sheet = {family, has_modulus ? modulus : usual_modulus(family), yield,
                                row.positive("ultimate_MPa")},
                      .process = named_cell(row, "process", process_names),
                      .is_as_built = set == DataSet::as_built,
                      .is_bent = named_cell(row, "loading", loading_names) != Loading::axial,
                      .yield_is_typical = !(yield > 0)},
         .load = {is_strain ? LoadKind::strain_amplitude : LoadKind::stress_amplitude,
                  row.positive(is_strain ? "strain_amplitude" : "stress_amplitude_MPa"),
                  row.number("R")},
         .cycles = row.positive("cycles"),
         // A strength at 1e7 cycles is a median, though its file marks it as a runout.
         .is_runout = set != DataSet::nims_limits && row.number("runout") != 0,
         .series = row.text("series")});
  });
}

// The NIMS failures once more, as if the user had given the fatigue limit of their series: halfway
// between its highest runout and its lowest failure. They are only scored.
void add_anchored(Evidence& evidence) {
  std::map<std::string, Evidence> all_series;
  for (const Point& point : evidence) {
    if (point.set == DataSet::nims) all_series[point.series].push_back(point);
  }
  for (auto& [name, tests] : all_series) {
    double runout = NAN;
    double failure = NAN;
    for (const Point& test : tests) {
      if (test.is_runout) runout = std::fmax(runout, test.load.value);
      if (!test.is_runout) failure = std::fmin(failure, test.load.value);
    }
    if (std::isnan(runout + failure)) continue;
    for (Point& test : tests) {
      test.set = DataSet::nims_anchored;
      test.specimen.fatigue_limit = (runout + failure) / 2;
      evidence.push_back(test);
    }
  }
}

struct EvidenceFile {
  std::string_view name;
  void (*add)(Evidence&, const std::string& path);
};

constexpr std::array<EvidenceFile, 11> evidence_files{
    {{"handbook/notched_curves.csv", add_notched},
     {"samples/tests/sheet.csv", add_tests<DataSet::sheet>},
     {"samples/tests/nims_carbon_steels.csv", add_tests<DataSet::nims>},
     {"samples/tests/nims_limits_carbon.csv", add_tests<DataSet::nims_limits>},
     {"samples/tests/cma2022.csv", add_tests<DataSet::high_entropy>},
     {"samples/tests/additive_machined.csv", add_tests<DataSet::machined>},
     {"samples/tests/additive_as_built.csv", add_tests<DataSet::as_built>},
     {"samples/life/zhao_jiang_7075-T651.csv", add_zhao_jiang},
     {"samples/life/chen2024_axial.csv", add_chen},
     {"samples/life/fde_waterloo_fitted.csv", add_fde},
     {"samples/life/steels_monotonic_and_cyclic.csv", add_steels}}};

std::filesystem::path evidence_root(const std::filesystem::path& folder) {
  for (auto path = std::filesystem::absolute(folder); path.has_relative_path();
       path = path.parent_path()) {
    if (std::filesystem::is_directory(path / "samples")) return path;
  }
  return folder;
}

bool is_outside_model(const Point& point) {
  const double ultimate = point.specimen.sheet.ultimate_strength;
  return point.cycles < 100 ||
         (point.is_stress_controlled() && point.load.applied().peak() > ultimate * (1 + 1e-12));
}

}  // namespace

const DataSetRules& rules_of(DataSet set) {
  // The sheet tests are those behind some curves of the grid, so they are only scored.
  static constexpr std::array<DataSetRules, 13> rules{{{0.20, 0, false},    // grid
                                                       {0, 0, false},       // notched
                                                       {0, 0, true},        // sheet
                                                       {0.10, 0, true},     // nims
                                                       {0, 0, false},       // nims_anchored
                                                       {0.05, 0, false},    // nims_limits
                                                       {0.06, 0.1, true},   // zhao_jiang
                                                       {0.12, 0, true},     // chen
                                                       {0.08, 0.4, false},  // fde
                                                       {0.12, 0.5, false},  // steels
                                                       {0.03, 0, true},     // high_entropy
                                                       {0.16, 0, true},     // machined
                                                       {0.08, 0, true}}};   // as_built
  return rules.at(static_cast<std::size_t>(set));
}

Evidence read_evidence(const std::filesystem::path& folder) {
  const std::filesystem::path root = evidence_root(folder);
  std::vector<std::string_view> missing;
  for (const EvidenceFile& file : evidence_files) {
    if (!std::filesystem::exists(root / file.name)) missing.push_back(file.name);
  }
  if (!missing.empty()) {
    throw InputError(fmt::format("{} lacks {}; docs/calibrated.md describes these files",
                                 root.string(), join(missing)));
  }
  Evidence evidence;
  add_grid(evidence);
  for (const EvidenceFile& file : evidence_files) {
    const std::string path = (root / file.name).string();
    const std::size_t before = evidence.size();
    file.add(evidence, path);
    if (evidence.size() == before) throw InputError(fmt::format("{} has no usable row", path));
  }
  std::erase_if(evidence, is_outside_model);
  for (Point& point : evidence) point.specimen.control = point.load.control();
  add_anchored(evidence);
  return evidence;
}

}  // namespace fatlife::calibration
