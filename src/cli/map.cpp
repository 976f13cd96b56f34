#include <numeric>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "cli/load_options.hpp"
#include "cli/model_options.hpp"
#include "cli/part_options.hpp"
#include "cli/progress.hpp"
#include "cli/reading_options.hpp"
#include "io/mesh/mesh_reader.hpp"
#include "report/life_columns.hpp"
#include "report/map/map_sections.hpp"
#include "report/map/vtu_writer.hpp"
#include "report/method.hpp"
#include "report/plane_cells.hpp"

namespace fatlife::cli {
namespace {

MapLoad map_load_from(const Arguments& arguments) {
  if (arguments.has("--sequence")) return MapLoad::sequence();
  if (const auto ratio = arguments.number("--R", Dimension::none, -1e15, 1e15))
    return MapLoad::cycle(*ratio);
  HistoryOptions reading = history_options_from(arguments);
  reading.pick_channels = [](std::span<const Channel> channels) {
    std::vector<std::size_t> all(channels.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
  };
  return MapLoad::of(*open_channels(Input::open(*arguments.text("--history")), reading));
}

MeshOptions mesh_options_from(const Arguments& arguments) {
  MeshOptions options{.table = history_options_from(arguments).table,
                      .stress_column = arguments.text("--stress-column")};
  if (const auto cases = arguments.text("--cases")) {
    for (const std::string_view name : split(*cases, ',')) options.cases.emplace_back(trim(name));
  }
  return options;
}

void check_map_options(const Arguments& arguments, const ModelSetup& setup) {
  arguments.allow_one_of({"--history", "--R", "--sequence"});
  if (!arguments.has("--history") && !arguments.has("--R") && !arguments.has("--sequence"))
    throw UsageError("say how the load varies, with --history FILE, --R R or --sequence");
  arguments.only_with(arguments.has("--history"), "--history", {"--time-column", "--allow-gaps"});
  const ModelChoice& choice = setup.choice;
  if (choice.models.size() + (choice.with_best ? 1 : 0) > 1 || choice.survivals.size() > 1)
    throw UsageError("a map has one --model and one --survival; make a map for each");
}

// The model is chosen before the notch rule is added, which only some models need.
ChosenModels map_models(ModelSetup setup, const Material& material,
                        const MaterialLocation& location) {
  const ChosenModels plain = setup.prepare(material, location);
  setup.options = for_elastic_stresses(setup.options, plain.predictors.front().info());
  return setup.prepare(material, location,
                       {.kind = LoadKind::stress_amplitude, .shear_amplitude = 1});
}

void require_positions(const Mesh& mesh, std::string_view user) {
  if (!mesh.positions.empty()) return;
  throw InputError(fmt::format(
      "{} needs the positions of the nodes, and the results give none; export them with x, y and "
      "z, or write the map as .csv",
      user));
}

void report_map(const MapView& view, Output& output) {
  Row row;
  for (NodeIndex node = 0; node < view.mesh.size() && !output.for_people(); ++node) {
    if (!view.map.lives[node]) continue;
    view.fill_record(node, row);
    output.record(row);
  }
  output.summarise(view.worst_node(output.for_people()));
  if (view.map.plane) {
    output.summarise(plane_section(
        view.predictor.info(),
        {.plane = view.map.plane, .non_proportionality = view.map.non_proportionality},
        output.for_people()));
  }
  output.summarise(view.hot_spots(output.for_people()));
  if (view.map.margin) output.summarise(view.verdict(output.for_people()));
  if (output.wants_plots() && !view.mesh.positions.empty()) output.add_figure(view.picture());
}

ExitCode run_map(const Arguments& arguments) {
  ModelSetup setup(arguments);
  if (!arguments.has("--model")) setup.choice.models.clear();
  setup.options.equivalent = arguments.choice("--equivalent", equivalent_names);
  if (setup.choice.with_best && !setup.options.equivalent)
    setup.options.equivalent = Equivalent::von_mises;
  const auto check = design_check_from(arguments, true);
  check_map_options(arguments, setup);
  const MaterialLocation location = single_material(arguments);
  const std::span<const std::string> files = arguments.texts("RESULTS");
  std::vector<std::string> inputs = mesh_input_files(files);
  inputs.push_back(location.path);
  if (const auto history = arguments.text("--history")) inputs.push_back(*history);
  protect_inputs(arguments, inputs);

  // Files are opened first, so that a name that cannot be written does not waste a long run.
  std::optional<OutputFile> grid_file;
  std::optional<OutputFile> history_file;
  const std::string target = arguments.text("--output").value_or("-");
  if (lower_case(target).ends_with(".vtu")) grid_file.emplace(target);
  if (const auto name = arguments.text("--worst-history")) history_file.emplace(*name);
  const auto columns = MapView::record_columns();
  Output output = grid_file
                      ? Output(arguments, "Life map", columns, "-",
                               arguments.choice("--format", format_names).value_or(Format::table))
                      : Output(arguments, "Life map", columns);

  const Material material = setup.load(location);
  for (const std::string& warning : warnings_about(material, location)) output.warn(warning);
  const ChosenModels models = map_models(setup, material, location);
  output.warn(models.warnings, location.path);
  arguments.only_with(!setup.options.equivalent && models.predictors[0].info().criterion,
                      "a --model that searches planes", {"--skip-below"});

  const MapLoad load = map_load_from(arguments);
  const MeshResults results = read_mesh_results(files, mesh_options_from(arguments));
  output.warn(results.warnings);
  if (grid_file) require_positions(results.mesh, "a .vtu file");
  if (arguments.has("--plot")) require_positions(results.mesh, "--plot");
  MapOptions options{

      .stress_unit = arguments.unit("--stress-unit", Dimension::stress),
      .scale = scale_from(arguments).value_or(1),
      .check = check,
      .skip_below = arguments.number("--skip-below", Dimension::fraction, 0, 1),
      .threads = threads_from(arguments)};
  LifeMap map;
  about_file(join(files), [&] {
    WorkProgress progress;
    MapOptions watched = options;
    watched.progress = [&](double share) { progress.show(share); };
    map = map_life(results, load, models.predictors[0], watched);
  });
  std::vector<std::string> choices = results.choices;
  choices.insert(choices.end(), map.choices.begin(), map.choices.end());
  output.describe_input(join(files), std::move(choices));
  output.warn(map.warnings);
  output.show({.lines = describe_part(models.predictors)});

  const MapView view{results.mesh,
                     load,
                     models.predictors[0],
                     options,
                     map,
                     "Life map of " + material_title(material, location.origin()),
                     models.is_best(models.predictors[0]) ? recommendation_line(models) : "",
                     arguments.has("--R")};
  report_map(view, output);
  const ModelOptions used = for_elastic_stresses(setup.options, models.predictors[0].info());
  output.add_method({material,
                     location.origin(),
                     models,
                     used,
                     {.shear_amplitude = used.equivalent ? 0.0 : 1.0},
                     !arguments.has("--R")});
  output.add_limit(
      "The stresses are taken as the solver gave them. Their accuracy, and that of the mesh, is "
      "not checked.");
  if (grid_file) {
    write_life_vtu(results.mesh, map.lives, output_unit(Dimension::stress, output.units()),
                   [&](std::string_view text) { grid_file->write(text); });
    grid_file->flush();
  }
  if (history_file) {
    history_file->write(view.worst_history());
    history_file->flush();
  }
  output.commit();
  if (grid_file) grid_file->commit();
  if (history_file) history_file->commit();
  return !map.margin || map.margin->passes ? ExitCode::done : ExitCode::threshold_missed;
}

}  // namespace

Command map_command() {
  OptionGroup history = history_options();
  std::erase_if(history.options, [](const Option& option) {
    return option.name != "--time-column" && option.name != "--allow-gaps" &&
           option.name != "--threads";
  });
  OptionGroup models = model_options();
  std::erase_if(models.options, [](const Option& option) { return option.name == "--compare"; });
  OptionGroup output = output_options(true);
  std::ranges::find(output.options, "--output", &Option::name)->help +=
      ", and .vtu opens in ParaView";
  output.options.push_back(
      {"--worst-history", "F.csv", "Write the worst node's history, for damage"});
  return {
      "map",
      "The life of every node of a finite-element model, and its hot spots.",
      {{"Results and load",
        {{.name = "RESULTS",
          .value = "FILE",
          .help = "Elastic stresses: .frd, .vtu, .pvd, a table of nodes, or a listing from "
                  "Abaqus or Ansys. Each step or tensor is a load case",
          .is_required = true,
          .takes_many = true},

         {"--history", "FILE", "A column for each load case, which multiplies it; it repeats"},
         {"--R", "R", "Cycle one load case between --scale and R times that"},
         {"--sequence", "", "Take the load cases as the instants of a repeating history"},
         {"--scale", "X", "Multiply the load by X"},
         {"--cases", "LIST", "The load cases to use, in this order, by name or number"},
         {"--stress-unit", "UNIT", "The unit of the stresses, if the results state none"},
         {"--stress-column", "NAME", "Take this one column or array as a uniaxial stress"},
         {"--equivalent", "NAME",
          "The signed stress that stands for a tensor (default: von-mises, unless --model names "
          "one that searches planes)",
          all_names(equivalent_names)},
         {"--skip-below", "SHARE",
          "Search no planes at a node proved to take under this share of the worst damage (default "
          "0.1, or 0 for a small map)"}}},
       material_options(false),
       design_check_options(
           "The cycles or passes, or the time as 2000h, that every node must last"),
       history,
       models,
       part_options(),
       output,
       table_options()},
      {"fatlife map examples/bracket.frd --material Man-Ten --history examples/bracket-loads.csv "
       "-o life.vtu",
       "fatlife map examples/bracket.frd --material 7075-T6 --cases 1 --R 0 --scale 0.5 "
       "--required-life 1e6 --plot life.svg"},
      run_map};
}

}  // namespace fatlife::cli
