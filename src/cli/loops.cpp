#include <fmt/format.h>

#include "fatlife/analysis/loop_study.hpp"
#include "fatlife/report/figures.hpp"

namespace fatlife::cli {
namespace {

std::vector<Column> loop_columns() {
  using enum Dimension;
  return {{"cycle"},
          {"area", energy_density, 4},
          {"stress_range", stress, 4, "stress\nrange"},
          {"strain_range", none, 4, "strain\nrange"},
          {"plastic_strain_range", none, 4, "plastic\nstrain\nrange"},
          {.key = "mean_stress", .dimension = stress, .title = "mean\nstress", .decimals = 1},
          {"loop_shape", none, 3, "loop\nshape"},
          {"whole"}};
}

Row loop_row(const Loop& loop) {
  return {loop.cycle,
          loop.area,
          loop.stress_range,
          loop.strain_range,
          cell(loop.plastic_strain_range),
          loop.mean_stress,
          cell(loop.shape),
          loop.is_whole};
}

Section energy_section(const LoopStudy& study, bool life_is_given) {
  using enum Dimension;
  const SplitRecord& split = study.split;
  const LoopSummary& summary = study.summary;
  const double total = summary.total_energy;
  const auto ratio = [&](const Loop* loop) {
    return loop && total > 0
               ? Cell(energy_ratio(static_cast<double>(summary.life), loop->area, total))
               : Cell();
  };

  return {
      .title = "Summary",
      .entries = {
          {"cycles", summary.life, none,
           life_is_given ? "to failure" : "recorded; --life gives the life"},
          {"modulus", cell(split.modulus), stress, "for the plastic strain", 5},
          {"total_energy", total, energy_density,
           summary.is_interpolated ? "interpolated over unrecorded cycles"
                                   : "over the whole record",
           5},
          {"mid_life_cycle", summary.mid_life.cycle},
          {"mid_life_area", summary.mid_life.area, energy_density},
          {"mid_life_stress_range", summary.mid_life.stress_range, stress},
          {"behaviour", cell(name_of(cyclic_behaviour_names, study.behaviour))},
          {"stress_range_change", summary.hardening, none, "from the first loop to mid-life", 2},
          {"delta_cycle_2", ratio(find_loop(split.loops, 2)), none, "cycles x area / total energy",
           3},
          {"delta_cycle_3", ratio(find_loop(split.loops, 3)), none, "", 3},
          {"delta_mid_life", ratio(&summary.mid_life), none, "", 3},
          {"delta_last", ratio(find_loop(split.loops, split.loops.back().cycle)), none, "", 3}}};
}

void add_loop_life(const Invocation& request, std::span<const Loop> loops, Output& output) {
  const MaterialLocation location = request.single_material();
  const Material material = load_material(location, request.estimator);
  const auto chosen = request.number("--from-cycle");
  const Loop& loop =
      early_loop(loops, chosen ? std::optional(static_cast<std::int64_t>(*chosen)) : std::nullopt);
  const ModelInfo& model = find_model("halford-morrow");
  about_file(location.path, [&] {
    const Life life = life_from_loop(loop, material);
    TextList notes;
    for (const Note* note : life.notes()) notes.push_back(note->text);
    output.summarise({.title = fmt::format("Life of {} ({}) by {}", material.name,
                                           location.origin(), model.name),
                      .entries = {{"from_cycle", loop.cycle},
                                  {"predicted_cycles", cell(life.cycles()), Dimension::none, "", 3},
                                  {"status", cell(name_of(status_names, life.status()))},
                                  {"notes", notes}}});
  });
  output.add_basis(model);
  output.add_basis(material, location.origin());
}

ExitCode run_loops(Invocation& request) {
  request.only_with(request.has("--material"), "--material", {"--from-cycle", "--estimate"});
  const std::string path = *request.text("FILE");
  protect_inputs(request, std::array{path, request.text("--material").value_or(path)});
  const auto life = request.number("--life");
  LoopOptions options{request.modulus};
  options.gate = request.number("--gate").value_or(options.gate);
  Output output(request, "Hysteresis loops", loop_columns());
  const CyclicRecord record =
      reported(read_cyclic_record(Input::open(path), request.record_reading()), path, output);
  LoopStudy study;
  about_file(path, [&] {
    study = study_loops(record, options,
                        life ? std::optional(static_cast<std::int64_t>(*life)) : std::nullopt);
  });
  const SplitRecord& split = study.split;

  constexpr std::size_t most_shown = 40;
  const std::size_t count = split.loops.size();
  Section shown{.table = {loop_columns()}};
  for (std::size_t i = 0; i < count; ++i) {
    output.record(loop_row(split.loops[i]));
    if (count <= most_shown || i < 5 || i + 1 == count || i % (count / 20) == 0)
      shown.table.rows.push_back(loop_row(split.loops[i]));
  }
  if (count > most_shown)
    shown.notes.push_back(fmt::format("{} of {} loops are shown; --format csv lists them all.",
                                      shown.table.rows.size(), count));
  output.show(shown);
  output.warn(study.warnings, path);
  output.summarise(energy_section(study, life.has_value()));
  if (request.has("--material")) add_loop_life(request, split.loops, output);
  output.add_basis({.title = "Loop area",
                    .lines = {"A loop's area is the closed trapezoid sum of stress over strain: "
                              "Kłysz (2005), Eqs. 19 and 20."},
                    .equations = {"Δε_p = Δε − Δσ/E, and α = area / (Δσ Δε_p)"}});
  output.add_limit(
      "A lag between the stress and strain channels, or too few samples a loop, changes the area.");
  if (output.wants_plots()) output.add_plots(loop_figures(path, record, split.loops));
  output.commit();
  return ExitCode::done;
}

}  // namespace

Command loops_command(Request& request) {
  return {
      "loops",
      "Hysteresis loops, their areas and their total energy, from a recorded cyclic test.",
      {{"Input",
        {{.name = "FILE",
          .value = "FILE",
          .help = "The record; - is standard input",
          .is_required = true},
         bound(request.record.cycle_column,
               {"--cycle-column", "COLUMN",
                "Name or number of the column of cycle numbers, or none"}),
         Option{"--gate", "SHARE",
                "With no such column: the least turn in strain, as a share of a typical loop "
                "(default 15%)"}
             .within({Dimension::fraction, 1e-4, 0.9}),
         modulus_option(request, "The modulus (default: the slope of unloading)"),
         Option{"--life", "N", "Cycles to failure (default: the last recorded cycle)"}.within(
             {Dimension::none, 1, 1e15})}},
       {"Life from an early loop",
        {{"--material", "M", "A material with an energy-life curve"},
         Option{"--from-cycle", "N", "The loop to use (default 3, else 2, else the first)"}.within(
             {Dimension::none, 0, 1e15}),
         estimate_option(request)}},
       output_options(request, true),
       record_options(request),
       table_options(request)},
      {"fatlife loops examples/loops.csv --plot loops.svg",
       "fatlife loops examples/loops.csv --material examples/materials/synthetic-steel.json"},
      run_loops};
}

}  // namespace fatlife::cli
