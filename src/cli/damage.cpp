#include <fmt/format.h>

#include "fatlife/analysis/damage_job.hpp"
#include "fatlife/report/figures.hpp"
#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "analysis/combined/tensor_channels.hpp"
#include "cli/load_options.hpp"
#include "cli/material_options.hpp"
#include "cli/model_options.hpp"
#include "cli/part_options.hpp"
#include "cli/progress.hpp"
#include "cli/reading_options.hpp"
#include "report/damage_table.hpp"
#include "report/margin_cells.hpp"
#include "report/method.hpp"
#include "report/plane_cells.hpp"
#include "report/plots/load_figures.hpp"
#include "report/plots/plane_figures.hpp"

namespace fatlife::cli {
namespace {

constexpr Names<TensorChannels, 2> rosette_names{
    {{"45", TensorChannels::rosette_45}, {"60", TensorChannels::rosette_60}}};
constexpr Names<ShearStrain, 2> shear_strain_names{
    {{"engineering", ShearStrain::engineering}, {"tensor", ShearStrain::tensor}}};

void check_damage_options(const Arguments& arguments, const ModelSetup& setup) {
  const bool is_history = arguments.has("--history");
  arguments.allow_one_of({"--history", "--blocks"});
  if (!is_history && !arguments.has("--blocks"))
    throw UsageError("give the load with --history FILE or --blocks FILE");
  arguments.only_with(is_history, "--history",
                      {"--column", "--time-column", "--residue", "--allow-gaps", "--path",
                       "--time-unit", "--rosette", "--components", "--shear-is"});
  arguments.allow_one_of({"--column", "--components"});
  arguments.allow_one_of({"--column", "--rosette"});
  arguments.only_with(!arguments.has("--strain-column"), "a history without --strain-column",
                      {"--rosette", "--components"});
  arguments.only_with(
      !is_history, "--blocks",
      {"--R", "--stress-column", "--life-column", "--mean-column", "--stress-is", "--strain-is",
       "--life-is", "--min-column", "--ratio-column", "--life-scale", "--area", "--force-unit"});
  if (!is_history || !arguments.has("--strain-column")) return;
  const auto& models = setup.choices.models;
  arguments.only_with(
      models.size() == 1 && models[0]->counts_energy && !setup.choices.with_best,
      "--model energy-parameter; to apply a strain give --column and --quantity strain",
      {"--strain-column"});
  arguments.only_with(false, "a load to follow, and not measured stress and strain",
                      {"--kt", "--path", "--target-repeats", "--scale", "--quantity"});
}

// Writes the file of --path, which appears only if there is a path.
class PathFile {
 public:
  PathFile(const std::string& name, UnitSystem units)
      : file_(name),
        format_(format_of_file(name) == Format::json ? Format::json : Format::csv),
        units_(units) {}

  void add(const PathPoint& point, Control control) {
    const bool is_first = !writer_;
    if (is_first) {
      const Dimension applied = control == Control::stress ? Dimension::stress : Dimension::none;
      writer_.emplace(
          format_, units_,
          std::vector<Column>{
              {"sample"}, {"load", applied}, {"stress", Dimension::stress}, {"strain"}});
      file_.write(writer_->header());
    }
    text_.clear();
    writer_->append(text_, {point.index, point.value, point.state.stress, point.strain});
    file_.write(is_first ? writer_->first_records(text_) : text_);
  }

  void commit() {
    if (!writer_) return;
    file_.write(writer_->footer({}, {}));
    file_.commit();
  }

 private:
  OutputFile file_;
  Format format_;
  UnitSystem units_;
  std::optional<RecordWriter> writer_;
  std::string text_;
};

DamageOptions damage_options_from(const Arguments& arguments, const Output& output) {
  return {.quantity = arguments.choice("--quantity", control_names),
          .stress_unit = arguments.unit("--stress-unit", Dimension::stress),
          .strain_unit = arguments.unit("--strain-unit", Dimension::fraction),
          .scale = scale_from(arguments),
          .residue = arguments.choice("--residue", residue_names).value_or(Residue::repeat),
          .target_repeats = arguments.positive("--target-repeats"),
          .keeps_matrix = output.for_people() || output.wants_plots(),
          .check = design_check_from(arguments, true)};
}

// A history with its channels chosen. They settle the columns of the records.
struct OpenedHistory {
  OpenedHistory(const Arguments& arguments, const ModelSetup& setup)
      : tensor(arguments.choice("--rosette", rosette_names)) {
    HistoryOptions reading = history_options_from(arguments);
    reading.quantity =
        reading.strain_column ? Control::stress : arguments.choice("--quantity", control_names);
    const std::string path = *arguments.text("--history");
    const std::string listed = arguments.text("--components").value_or("");
    // A uniaxial model that is named for a lone shear may have a curve in shear.
    const bool takes_shear = setup.choices.options.equivalent ||
                             std::ranges::all_of(setup.choices.models, &ModelInfo::criterion);
    if (!reading.strain_column) {
      reading.pick_channels = [&](std::span<const Channel> all) {
        std::vector<std::size_t> picked;
        about_file(path, [&] {
          picked = !listed.empty() ? pick_named(all, split(listed, ','))
                   : tensor        ? pick_gauges(all, *tensor)
                                   : pick_components(all, reading.quantity);
        });
        if (picked.empty() || (all.size() == 1 && listed.empty() && !takes_shear))
          return std::vector<std::size_t>();
        tensor = tensor.value_or(TensorChannels::components);
        for (std::size_t i = 0; i < all.size(); ++i) {
          if (std::ranges::count(picked, i) == 0) left_out.push_back(all[i].description);
        }
        return picked;
      };
    }
    history = open_channels(Input::open(path), reading);
  }

  std::optional<TensorChannels> tensor;
  std::unique_ptr<History> history;
  std::vector<std::string> left_out;
};

void report_damage(const Assessment& found, Residue residue, Output& output) {
  const Plan& plan = found.plan;
  output.add_method(plan, true);
  output.show({.lines = describe_part(plan.predictors)});
  const std::vector<Entry> about_load =
      found.extent ? history_entries(*found.extent, residue)
                   : std::vector<Entry>{{"blocks", count_cell(found.blocks), Dimension::none,
                                         "the steps between them are not counted"}};
  for (const Section& section : damage_summary(found, about_load, output.for_people()))
    output.summarise(section);
  if (found.results.front().model != found.results.back().model || plan.survivals.size() > 1)
    output.show(damage_comparison(found));
  for (const Result& result : found.results) {
    output.record(damage_record(found, result, residue, output.units()));
    if (result.view)
      output.add_plots(plane_figures(plan.material.name, result.model->name, *result.view));
    if (!output.wants_plots() || !result.sum->damage() ||
        !plan.decides(plan.predictors[result.predictor]) ||
        result.survival != plan.survivals.front())
      continue;
    output.add_plots(matrix_figures(
        fmt::format("{}, damage by {}", plan.material.name, result.model->name),
        result.sum->matrix(), {"", counted_dimension(found, result)}, "Damage per pass", false));
  }
  output.conclude(conclusion_of(found, output.units()));
  if (found.answer.margin) output.summarise(verdict_section(found, output.for_people()));
}

ExitCode run_damage(const Arguments& arguments) {
  ModelSetup setup(arguments);
  check_damage_options(arguments, setup);
  const bool has_check = design_check_from(arguments, true).has_value();
  const bool is_history = arguments.has("--history");
  const std::string path = *arguments.text(is_history ? "--history" : "--blocks");
  const MaterialLocation location = single_material(arguments);
  protect_inputs(arguments, std::array{location.path, path});
  const Material material = setup.load(location);
  std::optional<OpenedHistory> opened;
  if (is_history) opened.emplace(arguments, setup);
  Output output(arguments, "Fatigue damage", damage_columns(has_check, opened && opened->tensor));
  for (const std::string& warning : warnings_about(material, location)) output.warn(warning);

  Choices choices = setup.choices_for(location);
  if (output.for_people() && (choices.with_best || choices.models.empty()))
    choices.band = Band::lower;
  DamageOptions options = damage_options_from(arguments, output);
  Assessment found;
  if (opened) {
    options.tensor = opened->tensor;
    options.shear_is = arguments.choice("--shear-is", shear_strain_names);
    options.threads = threads_from(arguments);
    if (output.wants_plots()) options.viewed = 0;
    std::optional<PathFile> file;
    if (const auto name = arguments.text("--path")) {
      file.emplace(*name, output.units());
      options.path = [&](const PathPoint& point, Control control) { file->add(point, control); };
    }
    SketchedHistory sketched(*opened->history, options.residue);
    found = about_inputs(location, path, [&] {
      WorkProgress progress;
      options.progress = [&](double share) { progress.show(share); };
      return assess(material, output.wants_plots() ? sketched : *opened->history, choices, options);
    });
    if (output.wants_plots())
      output.add_plots(damage_history_figures(path, sketched, options, found));
    if (!opened->left_out.empty()) found.readings.push_back("not used: " + join(opened->left_out));
    if (file) file->commit();
    output.describe_input(path, found.readings);
  } else {
    const std::vector<Block> blocks = reported(
        read_blocks(Input::open(path), test_table_options_from(arguments), options.quantity), path,
        output);
    found =
        about_inputs(location, path, [&] { return assess(material, blocks, choices, options); });
    if (output.wants_plots()) output.add_plots({block_figure(path, blocks, found)});
  }
  output.warn(found.plan.warnings, location.path);
  output.warn(found.warnings);
  report_damage(found, options.residue, output);
  output.commit();
  return found.passes ? ExitCode::done : ExitCode::threshold_missed;
}

}  // namespace

Command damage_command() {
  OptionGroup blocks = test_table_options();
  blocks.title = "Columns and units (found from the file unless given)";
  std::erase_if(blocks.options, [](const Option& option) {
    return option.name.starts_with("--runout") || option.name == "--area-column" ||
           option.name == "--where" || option.name == "--plastic-column";
  });
  return {
      "damage",
      "Miner's sum for a load history or a block table; a history repeats by default.",
      {material_options(false),
       {"Load",
        {{"--history", "FILE",
          "A text table or an RPC III file; - is standard input. With --strain-column, "
          "energy-parameter counts measured W(t)"},
         {"--blocks", "FILE", "A table of loads, each with R or a mean, and its cycles"},
         {"--R", "R", "R of the blocks, if the table gives none (default -1)"},
         {"--quantity", "NAME", "What the load is (default: by its unit or name, else stress)",
          all_names(control_names)},
         {"--target-repeats", "N", "Find the scale on the load that leaves N passes"},
         {"--path", "FILE", "Write the local stress and strain at each turning point, as CSV"}}},
       {"Combined load (columns such as sxx, S11 or sxy are found by their names)",
        {{"--rosette", "ANGLE", "The history is of three strain gauges, this many degrees apart",
          all_names(rosette_names)},
         {"--components", "NAME,...", "The columns of the tensor, or the gauges in their order"},
         {"--shear-is", "KIND", "What a shear strain is, unless it is named gamma",
          all_names(shear_strain_names)},
         equivalent_option()}},
       design_check_options("The passes, or the time as 2000h, that the part must last"),
       history_options(),
       model_options(),
       part_options(),
       output_options(true),
       blocks,
       table_options()},
      {"fatlife damage --material Man-Ten --model swt --history examples/history.csv --kt 2.5",
       "fatlife damage --material 7075-T6 --model handbook --blocks examples/blocks.csv --survival "
       "50%,99%",
       "fatlife damage --material 4340 --model swt --history examples/history.csv --target-repeats "
       "1000"},
      run_damage};
}

}  // namespace fatlife::cli
