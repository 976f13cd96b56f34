#include <fmt/format.h>

#include "fatlife/report/figures.hpp"

#include "cli/fit_output.hpp"

namespace fatlife::cli {
namespace {

Section specimen_section(const std::string& name, const TensileFit& fit) {
  using enum Dimension;
  Section section{
      .title = name + ": properties",
      .entries = {
          {"modulus", fit.modulus, stress,
           fmt::format("line from {:.0f} to {:.0f} MPa", fit.line.low_stress, fit.line.high_stress),
           5},
          {"strain_noise", fit.line.strain_noise, none, "about that line", 2},
          {"proof_stress", fit.proof_stress, stress, "at 0.2 % offset"},
          {"upper_yield", fit.yield_drop ? Cell(fit.yield_drop->upper) : Cell(), stress},
          {"lower_yield", fit.yield_drop ? Cell(fit.yield_drop->lower) : Cell(), stress},
          {"ultimate_strength", fit.curve.ultimate_strength, stress},
          {"elongation", cell(fit.elongation), none, "permanent, as a fraction", 3},
          {"toughness", fit.toughness, energy_density}}};
  if (!fit.full_range) return section;
  const RambergOsgood& curve = fit.full_range->curve;
  section.entries.insert(
      section.entries.end(),
      {{"strength_coefficient", curve.strength_coefficient, stress,
        "Ramberg-Osgood up to the ultimate:"},
       {"hardening_exponent", curve.hardening_exponent, none, "  e = s/E + (s/K)^(1/n)"},
       {"paper_K", curve.strain_coefficient(), none, "the same, as Kassapoglou writes it:"},
       {"paper_n", curve.stress_exponent(), none, "  e = s/E + K (s/E)^n"},
       {"handbook_Fty", curve.proof_stress(), stress, "the same, as MIL-HDBK-5 writes it:"},
       {"handbook_n", curve.stress_exponent(), none, "  e = s/E + 0.002 (s/Fty)^n"},
       {"residual", fit.full_range->residual, stress, "RMS, in engineering stress", 2}});
  return section;
}

Section yield_section(const KassapoglouData& data, double offset, std::size_t specimens) {
  using enum Dimension;
  return {
      .title = fmt::format("Kassapoglou's yield point at {:g} % offset{}", 100 * offset,
                           specimens > 1 ? fmt::format(", mean of {} specimens", specimens) : ""),
      .entries = {{"yield_stress", cell(data.yield_stress), stress},
                  {"yield_strain", cell(data.yield_strain)},
                  {"yield_slope", cell(data.yield_slope), stress},
                  {"K", cell(data.coefficient), none, "up to yield only"},
                  {"n", cell(data.exponent)},
                  {"yield_strain_cov", cell(data.yield_strain_cov), none, "scatter, for --survival",
                   3}},
      .notes = {"Against MIL-HDBK-5, --offset 0.125% serves best over all R (RMS 1.0 decades) and "
                "0.15% at R >= 0 (0.9). On average 0.2% gives a seventh of the handbook's life, "
                "and 0.05% over twenty times it."}};
}

ExitCode run_fit_tensile(Invocation& request) {
  const TensileFitOptions options{request.number("--offset").value_or(proof_offset),
                                  request.modulus};
  const auto elongation = request.number("--elongation");
  const auto reduction = request.number("--reduction-of-area");
  FitOutput output(request, "Tensile fit");
  Output& report = output.report();
  const auto files = request.texts("FILE");
  std::vector<TensileSpecimen> specimens;
  for (const std::string& path : files) {
    const RecordOptions reading = request.record_reading(specimens.size());
    TensileRecord record = reported(read_tensile_record(Input::open(path), reading), path, report);
    if (elongation) record.elongation = elongation;
    if (reduction) record.reduction_of_area = reduction;
    specimens.push_back({path, std::move(record)});
  }
  TensileStudy study = fit_tensile_tests(specimens, options, output.existing());
  for (std::size_t i = 0; i < files.size(); ++i) {
    const Section section = specimen_section(files[i], study.specimens[i]);
    files.size() == 1 ? report.summarise(section) : report.show(section);
    if (report.wants_plots()) report.add_plots(tensile_figures(files[i], study.specimens[i]));
  }
  report.warn(study.warnings);
  Material& material = study.material;
  material.tensile.provenance.source = output.source();
  material.kassapoglou.provenance.source = fmt::format("{}, with the yield point at {:g} % offset",
                                                       output.source(), 100 * options.offset);

  report.add_basis(
      {.lines = {"The modulus is the slope of the elastic part, the proof stress is read at the "
                 "offset, and the toughness is the area under the curve."}});
  report.summarise(yield_section(material.kassapoglou, options.offset, specimens.size()));
  output.commit(material);
  return ExitCode::done;
}

}  // namespace

Command fit_tensile_command(Request& request) {
  return {
      "tensile",
      "Modulus, strengths, toughness and Ramberg-Osgood constants from tensile tests.",
      {fit_files("Machine exports, one a specimen; - is standard input"),
       {"Fit",
        {Option{"--offset", "X", "Offset of the yield point for kassapoglou (default 0.2%)"}.within(
             {Dimension::fraction, 1e-5, 0.01}),
         modulus_option(request, "A known modulus, as 70GPa; strains are corrected to it"),
         Option{"--elongation", "X", "Elongation measured on the broken specimen, as 12%"}.within(
             {Dimension::fraction, 1e-4, 0.99}),
         Option{"--reduction-of-area", "X", "Reduction of area, as 35%"}.within(
             {Dimension::fraction, 1e-4, 0.999})}},
       fit_output_options(request),
       record_options(request),
       table_options(request)},
      {"fatlife fit tensile examples/tensile.csv --family aluminium -o alloy.json",
       "fatlife fit tensile examples/tensile.csv --offset 0.15% --plot fit.svg"},
      run_fit_tensile};
}

}  // namespace fatlife::cli
