#include "cli/output.hpp"

#include <algorithm>
#include <deque>
#include <filesystem>

#include <fmt/format.h>

#include "fatlife/material/checks.hpp"
#include "fatlife/support/text.hpp"

#include "io/input_log.hpp"
#include "report/method.hpp"
#include "support/os.hpp"

namespace fatlife::cli {
namespace {

namespace fs = std::filesystem;

// A batch of any size keeps its memory flat: standard error has every warning.
constexpr std::size_t most_kept_warnings = 1000;

// Someone who asks for US units may well think that bare numbers are in them too.
void warn_of_bare_numbers(const Invocation& request, Output& output) {
  using enum Dimension;
  for (const auto& [name, given] : request.given) {
    const Dimension dimension = given.option->range.dimension;
    const std::string& typed = given.texts[0];
    if (dimension == none || dimension == fraction || typed == "0" ||
        typed.find_first_not_of("0123456789.,:+-eE") != std::string::npos)
      continue;
    output.warn(fmt::format(
        "{0} {1} is read in {2}, since --units sets only the output; for {3} write {1}{3}", name,
        typed, output_unit(dimension, UnitSystem::si).symbol,
        output_unit(dimension, UnitSystem::us).symbol));
  }
}

bool names_options(const Cell& cell) {
  const auto* notes = std::get_if<TextList>(&cell);
  return notes &&
         std::ranges::any_of(*notes, [](auto note) { return note.find('`') != note.npos; });
}

// A list only points to its texts, so `store` holds the new ones.
void reword(Cell& cell, std::deque<std::string>& store) {
  if (!names_options(cell)) return;
  for (std::string_view& note : std::get<TextList>(cell)) note = store.emplace_back(worded(note));
}

void reword(Section& section, std::deque<std::string>& store) {
  for (std::string& line : section.lines) line = worded(line);
  for (std::string& note : section.notes) note = worded(note);
  for (Entry& entry : section.entries) reword(entry.value, store);
  // Findings and reasons are the library's own messages.
  const std::vector<Column>& columns = section.table.columns;
  if (columns.empty() || (columns.back().key != "text" && columns.back().key != "reason")) return;
  for (Row& row : section.table.rows) {
    if (auto* text = std::get_if<std::string>(&row.back())) *text = worded(*text);
  }
}

Format chosen_format(const Invocation& request) {
  if (const auto format = request.choice("--format", format_names)) return *format;
  const std::string path = request.text("--output").value_or("-");
  if (const auto format = format_of_file(path)) return *format;
  if (!os::to_path(path).has_extension()) return Format::table;
  throw UsageError(fmt::format(
      "the extension of {} names no format; use .csv, .json, .md, .html or .txt, or give --format",
      in_quotes(path)));
}

}  // namespace

Option title_option() {
  return {"--title", "TEXT", "The name of the part, to head an .html report"};
}

OptionGroup output_options(Request& request, bool has_plot) {
  OptionGroup group{
      "Output",
      {{"--format", "NAME", "Format of the result", all_names(format_names)},
       {.name = "--output",
        .value = "FILE",
        .help = "Write to a file; its extension picks the format, and .html is a full report",
        .short_name = "-o"},
       bound(request.units,
             {"--units", "SYSTEM", "Units of the result; bare input numbers stay SI"},
             unit_system_names),
       title_option()}};
  if (has_plot) group.options.push_back({"--plot", "F.svg", "Also draw the result"});
  return group;
}

ExitCode print(std::string_view text) {
  OutputFile out("-");
  out.write(text);
  out.commit();
  return ExitCode::done;
}

void report_text(std::string_view text) { os::write(os::standard_error, text); }
void report_error(std::string_view message) {
  report_text(fmt::format("fatlife: error: {}\n", worded(message)));
}
void report_warning(std::string_view message) {
  report_text(fmt::format("fatlife: warning: {}\n", printable(worded(message))));
}

std::optional<Format> format_of_file(std::string_view path) {
  constexpr Names<Format, 7> extensions{{{".csv", Format::csv},
                                         {".json", Format::json},
                                         {".md", Format::markdown},
                                         {".markdown", Format::markdown},
                                         {".html", Format::html},
                                         {".htm", Format::html},
                                         {".txt", Format::table}}};
  return find_named(extensions, lower_case(os::to_text(os::to_path(path).extension())));
}

void protect_inputs(const Invocation& request, std::span<const std::string> inputs) {
  if (request.choice("--format", format_names) == Format::html ||
      format_of_file(request.text("--output").value_or("")) == Format::html)
    input_log::start();
  std::vector<std::string> outputs;
  std::error_code error;
  for (const std::string_view option :
       {"--output", "--plot", "--path", "--report", "--write-baseline", "--worst-history"}) {
    const std::string path = request.text(option).value_or("-");
    if (path == "-" || os::is_device(path)) continue;
    if (std::any_of(outputs.begin(), outputs.end(),
                    [&](const std::string& other) { return os::is_same_file(other, path); }))
      throw UsageError(
          fmt::format("{} is named for two outputs; give each its own file", in_quotes(path)));
    outputs.push_back(path);
    if (!fs::exists(os::to_path(path), error)) continue;
    for (const std::string& input : inputs) {
      if (os::is_same_file(input == "-" ? "/dev/stdin" : input, path)) {
        throw UsageError(fmt::format("{} would overwrite the input {}; write to another file",
                                     option, in_quotes(input)));
      }
    }
  }
}

Output::Output(const Invocation& request, std::string title, std::vector<Column> columns)
    : Output(request, std::move(title), std::move(columns), request.text("--output").value_or("-"),
             chosen_format(request)) {}

Output::Output(const Invocation& request, std::string title, std::vector<Column> columns,
               const std::string& path, Format format)
    : format_(format),
      units_(request.units),
      records_(format, units_, std::move(columns)),
      file_(path),
      report_{std::move(title), request.command_line} {
  if (units_ == UnitSystem::us) warn_of_bare_numbers(request, *this);
  if (is_report()) {
    report_.subject = trim(request.text("--title").value_or(""));
    report_.date = report_date();
    input_log::start();
  } else if (request.has("--title")) {
    warn("--title changes nothing here: it heads an .html report");
  }
  const auto plot = request.text("--plot");
  if (!plot) return;
  if (!lower_case(*plot).ends_with(".svg"))
    throw UsageError("--plot writes SVG; give a file name that ends in .svg");
  plot_file_ = std::make_unique<OutputFile>(*plot);
}

void Output::render(std::string& out, const Row& record) const {
  if (std::ranges::none_of(record, names_options)) return records_.append(out, record);
  std::deque<std::string> store;
  Row copy = record;
  for (Cell& each : copy) reword(each, store);
  records_.append(out, copy);
}

void Output::render(std::string& out, Section section) const {
  std::deque<std::string> store;
  reword(section, store);
  append_section(out, section, format_, units_);
}

void Output::write(std::string_view rendered) {
  if (is_report()) {
    report_.results += rendered;
  } else if (for_people() || has_started_) {
    file_.write(rendered);
  } else if (!rendered.empty()) {
    has_started_ = true;
    file_.write(records_.header());
    file_.write(records_.first_records(rendered));
  }
}

void Output::record(const Row& row) {
  if (for_people()) return;
  scratch_.clear();
  render(scratch_, row);
  write(scratch_);
}

void Output::show(const Section& section) {
  if (!for_people()) return;
  scratch_.clear();
  render(scratch_, section);
  write(scratch_);
}

void Output::summarise(const Section& section) {
  if (!is_report()) {
    show(section);
    summary_.push_back(section);
  } else if (section.passes) {
    render(verdicts_, section);
  } else if (lead_.empty()) {
    lead_at_ = report_.results.size();
    render(lead_, section);
  } else {
    show(section);
  }
}

void Output::describe_input(std::string title, std::vector<std::string> choices) {
  if (!for_people())
    report_text(
        fmt::format("fatlife: {}: {}\n", printable(title), printable(worded(join(choices, "; ")))));
  for (std::string& choice : choices) choice.insert(0, "- ");
  const Section section{.title = std::move(title), .lines = std::move(choices)};
  is_report() ? render(report_.inputs, section) : show(section);
}

void Output::conclude(const Section& section) {
  if (is_report()) render(section.passes ? verdicts_ : report_.conclusion, section);
}

void Output::add_method(const Plan& plan, bool sums_damage) {
  if (!is_report()) return;
  for (const Section& section : method_sections(plan, sums_damage)) add_basis(section);
  for (const Section& section : used_constants(plan)) render(constants_, section);
  for (const std::string& sentence : method_limits(plan, sums_damage)) add_limit(sentence);
}

void Output::add_limit(std::string_view sentence) {
  const std::string line = fmt::format("- {}", sentence);
  if (std::ranges::count(limits_.lines, line) == 0) limits_.lines.push_back(line);
}

void Output::add_basis(const Section& section) {
  if (!is_report()) return;
  // The materials of a batch share most of their method.
  std::string text;
  render(text, section);
  if (report_.basis.find(text) == std::string::npos) report_.basis += text;
}

void Output::add_basis(const Material& material, std::string_view origin) {
  if (!is_report()) return;
  for (const Section& section : stated_constants(material, origin)) render(constants_, section);
}

void Output::add_basis(const ModelInfo& model) { add_basis(model_section(model)); }

void Output::add_plots(std::vector<Plot> plots) {
  std::move(plots.begin(), plots.end(), std::back_inserter(plots_));
}

void Output::warn(std::string_view message) {
  report_warning(message);
  keep(message);
}

void Output::warn(std::span<const Warning> warnings, std::string_view file) {
  for (const Warning& each : warnings)
    warn(file.empty() ? each.text : fmt::format("{}: {}", file, each.text));
}

void Output::warn(const Material& material, const MaterialLocation& location) {
  for (const std::string& warning : material_warnings(material))
    warn(location.path + ": " + warning);
}

void Output::refuse(std::string_view message) {
  report_error(message);
  keep(message);
}

void Output::keep(std::string_view message) {
  if (report_.warnings.size() < most_kept_warnings || is_report())
    report_.warnings.push_back(worded(message));
}

void Output::finish_report() {
  if (report_.conclusion.empty()) {
    report_.conclusion = lead_;
  } else {
    report_.results.insert(lead_at_, lead_);
  }
  report_.conclusion.insert(0, verdicts_);
  for (const Plot& plot : plots_) report_.figures.push_back(render_svg({&plot, 1}, units_));
  std::string files;
  render(files, input_files_section());
  report_.inputs = files + report_.inputs + constants_;
  if (!limits_.lines.empty()) render(report_.limits, limits_);
}

void Output::commit() {
  if (plot_file_) {
    plot_file_->write(plots_.empty() && !report_.figures.empty() ? report_.figures.front()
                                                                 : render_svg(plots_, units_));
    plot_file_->flush();
  }
  if (is_report()) {
    finish_report();
    file_.write(html_report(report_));
  } else if (!for_people()) {
    if (!has_started_) file_.write(records_.header());
    std::deque<std::string> store;
    for (Section& section : summary_) reword(section, store);
    file_.write(records_.footer(summary_, report_.warnings));
  }
  file_.commit();
  if (plot_file_) plot_file_->commit();
}

}  // namespace fatlife::cli
