// Where a command's results go: the format, the file, the plot and the report.
#pragma once

#include <memory>

#include "fatlife/io/output_file.hpp"
#include "fatlife/models/model.hpp"
#include "fatlife/report/plot.hpp"
#include "fatlife/report/writers.hpp"
#include "fatlife/support/text.hpp"
#include "fatlife/support/warning.hpp"

#include "analysis/jobs.hpp"
#include "cli/command.hpp"
#include "support/require.hpp"

namespace fatlife::cli {

OptionGroup output_options(Request& request, bool has_plot);
Option title_option();

/// Now, or the time that SOURCE_DATE_EPOCH gives. Throws UsageError if that is no time.
std::string report_date();
/// The files that have been read, with their checksums.
Section input_files_section();

/// On standard output.
ExitCode print(std::string_view text);

/// On standard error.
void report_error(std::string_view message);
void report_warning(std::string_view message);
void report_text(std::string_view text);

/// The format that a file's extension stands for, if any.
std::optional<Format> format_of_file(std::string_view path);

/// To be called before anything is read. Throws UsageError if -o, --plot or --path would overwrite
/// one of `inputs`, or each other. For a report, it has the checksums of all inputs taken from here
/// on.
void protect_inputs(const Invocation& request, std::span<const std::string> inputs);

/// Nothing is written before the first result, and files appear only on `commit`.
class Output {
 public:
  /// To -o in --format. `columns` are those of the records.
  Output(const Invocation& request, std::string title, std::vector<Column> columns);
  Output(const Invocation& request, std::string title, std::vector<Column> columns,
         const std::string& path, Format format);

  [[nodiscard]] bool for_people() const { return is_for_people(format_); }
  [[nodiscard]] bool is_report() const { return format_ == Format::html; }
  [[nodiscard]] bool wants_plots() const { return plot_file_ || is_report(); }
  [[nodiscard]] UnitSystem units() const { return units_; }

  /// These two may be called from any thread; `write` then takes the text.
  void render(std::string& out, const Row& record) const;
  void render(std::string& out, Section section) const;
  void write(std::string_view rendered);

  /// For programs only.
  void record(const Row& row);
  /// For people only.
  void show(const Section& section);
  /// For people, and in the summary of JSON. A report leads with a verdict, and with the first such
  /// section unless it is given a conclusion.
  void summarise(const Section& section);
  /// What was read and how: shown to people, and on standard error beside records.
  void describe_input(std::string title, std::vector<std::string> choices);

  /// For the report only.
  void conclude(const Section& section);
  void add_method(const Plan& plan, bool sums_damage = false);
  /// Each sentence stands once, however often it is added.
  void add_limit(std::string_view sentence);
  void add_basis(const Section& section);
  void add_basis(const Material& material, std::string_view origin);
  void add_basis(const ModelInfo& model);

  void add_plots(std::vector<Plot> plots);
  /// A finished SVG document, which serves as the plot where there is no other.
  void add_figure(std::string svg) { report_.figures.push_back(std::move(svg)); }
  void warn(std::string_view message);
  /// Each with the name of the file that it concerns in front, if one is given.
  void warn(std::span<const Warning> warnings, std::string_view file = {});
  /// Those about a material, each with the name of its file.
  void warn(const Material& material, const MaterialLocation& location);
  /// An error that does not end the run. The report and JSON list it among the warnings.
  void refuse(std::string_view message);
  void commit();

 private:
  void keep(std::string_view message);
  void finish_report();

  Format format_;
  UnitSystem units_;
  RecordWriter records_;
  OutputFile file_;
  std::unique_ptr<OutputFile> plot_file_;
  bool has_started_ = false;
  std::string scratch_;
  std::vector<Section> summary_;
  std::string verdicts_;
  std::string lead_;         // the first summary, which is kept out of the results
  std::size_t lead_at_ = 0;  // where it would stand in them
  std::string constants_;
  Section limits_;
  std::vector<Plot> plots_;
  ReportParts report_;
};

/// Passes on what a reader chose and warned of, and returns what it read.
template <class Content>
Content reported(LabFile<Content> file, const std::string& name, Output& output) {
  output.describe_input(name, std::move(file.choices));
  for (const std::string& warning : file.warnings)
    output.warn(std::string(name).append(": ").append(warning));
  return std::move(file.content);
}

/// Runs `job`, and names in any InputError the file that it is about: `file`, or else the
/// material's.
template <class Job>
auto about_file(const std::string& file, const Job& job, const MaterialLocation& material = {}) {
  try {
    return job();
  } catch (const MaterialError& error) {
    throw InputError(printable(material.path) + ": " + error.what());
  } catch (const InputError&) {
    if (!file.empty()) about(file == "-" ? "standard input" : printable(file), [] { throw; });
    throw;
  }
}

}  // namespace fatlife::cli
