#include "cli/reading_options.hpp"

#include <numbers>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "support/require.hpp"

namespace fatlife::cli {
namespace {

constexpr Names<char, 11> delimiter_names{{{"comma", ','},
                                           {"semicolon", ';'},
                                           {"tab", '\t'},
                                           {"space", ' '},
                                           {"bar", '|'},
                                           {"none", '\n'},
                                           {",", ','},
                                           {";", ';'},
                                           {"|", '|'},
                                           {"\t", '\t'},
                                           {" ", ' '}}};
constexpr Names<char, 4> decimal_names{{{"point", '.'}, {"comma", ','}, {".", '.'}, {",", ','}}};

template <std::size_t size>
std::optional<char> mark_from(const Arguments& arguments, std::string_view option,
                              const Names<char, size>& names) {
  const auto mark = arguments.choice(option, names);
  if (!mark && arguments.has(option)) {
    std::vector<std::string_view> words = all_names(names);
    std::erase_if(words, [](std::string_view word) { return word.size() == 1; });
    throw UsageError(fmt::format("{} must be one of {}", option, join(words)));
  }
  return mark;
}

TableOptions table_options_from(const Arguments& arguments) {
  return {mark_from(arguments, "--delimiter", delimiter_names),
          mark_from(arguments, "--decimal", decimal_names),
          static_cast<std::size_t>(arguments.number("--skip", Dimension::none, 0, 1e6).value_or(0)),
          arguments.text("--sheet")};
}

Option column_option(std::string_view name, std::string_view what) {
  return {fmt::format("--{}-column", name), "COLUMN",
          fmt::format("Name or number of the column of {}", what)};
}

Option unit_option(std::string_view name, Dimension dimension) {
  return {fmt::format("--{}-unit", name), "UNIT",
          fmt::format("Unit of the {}: {}", name,
                      dimension == Dimension::fraction ? "fraction, %, microstrain, mm/m"
                                                       : unit_examples(dimension))};
}

std::optional<double> area_from(const Arguments& arguments, std::size_t file) {
  arguments.allow_one_of({"--area", "--diameter", "--width"});
  arguments.only_with(arguments.has("--width"), "--width", {"--thickness"});
  arguments.only_with(arguments.has("--thickness"), "--thickness", {"--width"});
  const auto value = [&](std::string_view name, Dimension dimension) -> std::optional<double> {
    const std::vector<double> values = arguments.numbers(name, dimension);
    if (values.size() <= 1 || values.size() != arguments.texts("FILE").size())
      return arguments.positive(name, dimension);
    if (values[file] <= 0) throw UsageError(fmt::format("{} must be above zero", name));
    return values[file];
  };
  const auto length = [&](std::string_view name) { return value(name, Dimension::length); };
  if (const auto diameter = length("--diameter"))
    return std::numbers::pi / 4 * *diameter * *diameter;
  if (const auto width = length("--width")) return *width * *length("--thickness");
  return value("--area", Dimension::area);
}

}  // namespace

OptionGroup table_options() {
  return {"Table layout (found from the file unless given)",
          {{"--delimiter", "NAME", "comma, semicolon, tab, space, bar or none"},
           {"--decimal", "MARK", "point or comma"},
           {"--skip", "N", "Lines to pass over at the top"},
           {"--sheet", "NAME|NUMBER",
            "The sheet of a workbook, perhaps with a range, as in 'Tests!B3:D40'"}}};
}

OptionGroup record_options() {
  return {"Specimen and columns (found from the file unless given)",
          {{"--area", "A",
            "Cross-section, in mm2; this and the next three take one value, or a list with one for "
            "each file"},
           {"--diameter", "D", "Diameter, in mm"},
           {"--width", "W", "Width, in mm"},
           {"--thickness", "T", "Thickness, in mm"},
           {"--gauge-length", "L", "Gauge length, in mm"},
           {"--measure", "KIND", "Kind of stress and strain in the file", all_names(measure_names)},
           column_option("stress", "stress"),
           column_option("force", "force"),
           column_option("strain", "strain"),
           column_option("extension", "extension"),
           unit_option("stress", Dimension::stress),
           unit_option("force", Dimension::force),
           unit_option("strain", Dimension::fraction),
           unit_option("extension", Dimension::length)}};
}

OptionGroup test_table_options() {
  return {"Table of tests (found from the file unless given)",
          {column_option("stress", "stress"),
           column_option("strain", "strain"),
           column_option("life", "lives"),
           column_option("mean", "mean stress"),
           column_option("min", "minimum stress"),
           column_option("ratio", "R"),
           column_option("plastic", "plastic strain"),
           column_option("runout", "runout marks, or none"),
           {"--runout-mark", "TEXT", "What a runout has in that column, such as 0"},
           column_option("area", "loop areas"),
           {"--stress-is", "KIND", "What the stress is", all_names(load_meaning_names)},
           {"--strain-is", "KIND", "What the strain is", all_names(load_meaning_names)},
           {"--life-is", "UNIT", "What the lives count", all_names(life_unit_names)},
           {"--life-scale", "X", "Multiply the lives or counts by X, as 1000 for kilocycles"},
           {"--area", "A", "Cross-section in mm2, for a table of axial forces"},
           unit_option("force", Dimension::force),
           unit_option("stress", Dimension::stress),
           unit_option("strain", Dimension::fraction),
           {"--runout", "N", "Tests of N cycles or more are runouts"},
           {"--where", "COLUMN=TEXT", "Use only the rows with this text"}}};
}

Option threads_option() {
  return {"--threads", "N", "Threads to use (default: one a core); results do not depend on it"};
}

Option modulus_option(std::string help) { return {"--modulus", "E", std::move(help)}; }

OptionGroup history_options() {
  return {"History",
          {{"--column", "NAME|NUMBER", "The column or RPC III channel of the load, from 1"},
           column_option("time", "time"),
           unit_option("time", Dimension::time),
           {"--scale", "X", "Multiply the load by X"},
           {"--residue", "RULE", "What becomes of reversals that close no cycle",
            all_names(residue_names)},
           {"--allow-gaps", "", "Join the samples on both sides of a gap or NaN"},
           threads_option()}};
}

RecordOptions record_options_from(const Arguments& arguments, std::size_t file) {
  arguments.allow_one_of({"--stress-column", "--force-column"});
  arguments.allow_one_of({"--strain-column", "--extension-column"});
  return {.table = table_options_from(arguments),
          .stress_column = arguments.text("--stress-column"),
          .force_column = arguments.text("--force-column"),
          .strain_column = arguments.text("--strain-column"),
          .extension_column = arguments.text("--extension-column"),
          .cycle_column = arguments.text("--cycle-column"),
          .stress_unit = arguments.unit("--stress-unit", Dimension::stress),
          .force_unit = arguments.unit("--force-unit", Dimension::force),
          .strain_unit = arguments.unit("--strain-unit", Dimension::fraction),
          .extension_unit = arguments.unit("--extension-unit", Dimension::length),
          .area = area_from(arguments, file),
          .gauge_length = arguments.positive("--gauge-length", Dimension::length),
          .measure = arguments.choice("--measure", measure_names)};
}

TestTableOptions test_table_options_from(const Arguments& arguments) {
  arguments.allow_one_of({"--mean-column", "--min-column"});
  const std::vector<double> ratios = arguments.numbers("--R", Dimension::none);
  return {.table = table_options_from(arguments),
          .stress_column = arguments.text("--stress-column"),
          .strain_column = arguments.text("--strain-column"),
          .life_column = arguments.text("--life-column"),
          .mean_column = arguments.text("--mean-column"),
          .runout_column = arguments.text("--runout-column"),
          .area_column = arguments.text("--area-column"),
          .stress_is = arguments.choice("--stress-is", load_meaning_names),
          .strain_is = arguments.choice("--strain-is", load_meaning_names),
          .life_is = arguments.choice("--life-is", life_unit_names),
          .stress_unit = arguments.unit("--stress-unit", Dimension::stress),
          .strain_unit = arguments.unit("--strain-unit", Dimension::fraction),
          .ratio = ratios.size() == 1 ? std::optional(ratios[0]) : std::nullopt,
          .runout_cycles = arguments.positive("--runout"),
          .where = arguments.text("--where"),
          .min_column = arguments.text("--min-column"),
          .ratio_column = arguments.text("--ratio-column"),
          .plastic_column = arguments.text("--plastic-column"),
          .runout_mark = arguments.text("--runout-mark"),
          .life_scale = arguments.positive("--life-scale"),
          .area = arguments.positive("--area", Dimension::area),
          .force_unit = arguments.unit("--force-unit", Dimension::force),
          .is_scaled = arguments.has("--scale") || arguments.has("--target-repeats")};
}

HistoryOptions history_options_from(const Arguments& arguments) {
  return {.table = table_options_from(arguments),
          .column = arguments.text("--column"),
          .strain_column = arguments.text("--strain-column"),
          .time_column = arguments.text("--time-column"),
          .allow_gaps = arguments.has("--allow-gaps"),
          .threads = threads_from(arguments),
          .time_unit = arguments.unit("--time-unit", Dimension::time)};
}

unsigned threads_from(const Arguments& arguments) {
  return static_cast<unsigned>(arguments.number("--threads", Dimension::none, 1, 256).value_or(0));
}

std::optional<double> modulus_from(const Arguments& arguments) {
  return arguments.number("--modulus", Dimension::stress, 1e3, 1.2e6);
}

std::optional<double> scale_from(const Arguments& arguments) {
  const auto scale = arguments.number("--scale", Dimension::none, -1e30, 1e30);
  if (scale == 0) throw UsageError("--scale 0 leaves no load");
  return scale;
}

void about_file(const std::string& name, const std::function<void()>& work) {
  about(name == "-" ? "standard input" : printable(name), work);
}

std::vector<Entry> history_entries(const HistoryExtent& extent, Residue residue) {
  const std::string_view meaning = residue == Residue::half     ? "open ranges are half cycles"
                                   : residue == Residue::repeat ? "the history repeats"
                                                                : "open ranges are NOT counted";
  return {{"residue", cell(name_of(residue_names, residue)), Dimension::none, std::string(meaning)},
          {"samples", extent.samples},
          {"gaps", extent.gaps > 0 ? Cell(extent.gaps) : Cell()},
          {"duration", cell(extent.duration), Dimension::time}};
}

}  // namespace fatlife::cli
