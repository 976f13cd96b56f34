// Stresses as solvers print them for people: the field output report of Abaqus and the PRNSOL
// listing of Ansys APDL. Their rows are broken up by page headers and summaries.
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "io/mesh/site_rows.hpp"
#include "io/mesh/stress_names.hpp"

namespace fatlife {
namespace {

std::vector<std::string> blank_separated(std::string_view line, std::string_view gap) {
  const std::string marked = replace_all(replace_all(line, "\t", "  "), gap, "\n");
  std::vector<std::string> words;
  for (const std::string_view word : split(marked, '\n')) {
    if (!trim(word).empty()) words.push_back(as_utf8(trim(word)));
  }
  return words;
}

// Fields run together at a minus sign. Returns what is left where the numbers stop.
std::string_view listed_numbers(std::string_view line, std::vector<double>& values) {
  values.clear();
  while (!(line = trim(line)).empty()) {
    double value = 0;
    const auto [end, error] = fast_float::from_chars(line.data(), line.data() + line.size(), value);
    const std::string_view rest = line.substr(static_cast<std::size_t>(end - line.data()));
    if (error != std::errc() || !std::isfinite(value) ||
        (!rest.empty() && rest.find_first_of(" \t-") != 0))
      break;
    values.push_back(value);
    line = rest;
  }
  return line;
}

// A node and six numbers such as 0.2012E+07, as Fortran prints them for APDL.
bool is_bare_apdl_row(std::string_view line) {
  std::vector<double> values;
  if (!listed_numbers(line, values).empty() || values.size() != 7) return false;
  const std::vector<std::string> words = blank_separated(replace_all(line, "-0.", " 0."), " ");
  return std::ranges::count_if(words, [](const std::string& word) {
           return word.starts_with("0.") && word.find('E') != std::string::npos;
         }) == 6;
}

class ListingReader {
 public:
  explicit ListingReader(const MeshOptions& options) : options_(options) {}

  MeshResults read(Input input) {
    TextStream stream(std::move(input));
    for (std::string block; stream.next_block(block);) {
      const bool has_line_feeds = block.find('\n') != std::string::npos;
      std::vector<std::string_view> lines = split(block, has_line_feeds ? '\n' : '\r');
      const bool is_ended = lines.back().empty();
      if (is_ended) lines.pop_back();
      for (const std::string_view& line : lines) {
        ++line_;
        try {
          read_line(line, is_ended || &line != &lines.back());
        } catch (const InputError& error) {
          throw InputError(fmt::format("line {}: {}", line_, error.what()));
        }
      }
    }
    if (!has_stresses_ && !lack_.empty()) throw InputError(lack_);
    rows_.finish(results_);
    for (LoadCase& load_case : results_.cases) {
      for (const auto& [frame, strain] : plastic_strains_) {
        if (load_case.name.ends_with(frame))
          load_case.facts.plastic_strain = std::max(load_case.facts.plastic_strain, strain);
      }
    }
    if (is_abaqus_ && last_row_ == line_) {
      results_.warnings.push_back({Warning::Kind::unsafe_result,
                                   "the report ends in the middle of a table, with no blank line "
                                   "after it, so it may be cut short"});
    }
    return std::move(results_);
  }

 private:
  using Solution = detail::CaseFacts::Solution;

  void read_line(std::string_view whole, bool is_ended) {
    const std::string_view line = trim(whole);
    if (line.empty() || line.starts_with("---")) return;
    const std::string_view rest = listed_numbers(line, values_);
    // The banner of a page has lines that start with numbers.
    const bool is_banner = is_in_banner_ && (!rest.empty() || values_.size() != names_.size());
    if (values_.empty() || is_banner || (values_.size() == 1 && names_.empty()))
      return read_text(line);
    is_in_banner_ = false;
    if (names_.empty() && is_bare_apdl_row(line)) {
      names_ = {"NODE", "SX", "SY", "SZ", "SXY", "SYZ", "SXZ"};
      is_new_header_ = true;
      results_.choices.emplace_back(
          "an APDL listing without names, so its order is taken as SX, SY, SZ, SXY, SYZ, SXZ");
    }
    if (names_.empty()) return;
    if (std::exchange(is_new_header_, false)) take_header();
    // APDL leaves a row empty at a node that has no stress, such as one between two corners.
    if (values_.size() == 1 && rest.empty() && !is_abaqus_ && is_ended) return;
    if (tensors_.empty() && plastic_columns_.empty()) return;
    if (!rest.empty()) throw InputError(fmt::format("{} is not a number", in_quotes(rest)));
    const std::size_t width = static_cast<std::size_t>(line.end() - whole.begin());
    if (values_.size() != names_.size() || (!is_ended && width < row_width_)) {
      throw InputError(fmt::format("the row does not hold {} whole values; is the file cut short?",
                                   names_.size()));
    }
    row_width_ = width;
    last_row_ = line_;
    take_row();
  }

  void read_text(std::string_view line) {
    const auto after = [&](std::string_view label) {
      return join(blank_separated(line.substr(line.find(label) + label.size()), " "), " ");
    };
    const bool follows_header = std::exchange(header_line_, 0) + 1 == line_;
    if (line.find("ENGINEERING ANALYSIS SYSTEM") != std::string_view::npos) {
      is_in_banner_ = true;
    } else if (line.starts_with("ODB:")) {
      job_ = after(":");
      if (first_job_.empty()) first_job_ = job_;
    } else if (line.starts_with("Step:")) {
      whole_step_ = step_ = after(":");
    } else if (line.starts_with("Frame:")) {
      frame_ = after(":");

      location_.clear();
    } else if (line.starts_with("LOAD STEP=")) {
      step_ = "step " + replace_all(after("="), " SUBSTEP= ", ".");
      whole_step_ = step_.substr(0, step_.find('.'));
      solution_ = Solution::loaded;
      location_.clear();
    } else if (line.starts_with("FREQ=") || line.starts_with("FACT=")) {
      solution_ = line[1] == 'R' ? Solution::mode_shape : Solution::buckling_mode;
    } else if (line.starts_with("Loc ") || line.find("RESULTS ARE") != std::string_view::npos) {
      // What stands before the last colon may hold the names of materials and sets.
      location_ += line.substr(line.rfind(':') + 1);

    } else if (line.starts_with("Field Output reported")) {
      is_abaqus_ = true;
      region_ = line;
      part_ = line.find(':') == std::string_view::npos ? "" : after(":");
      part_.resize(std::min(part_.find('.'), part_.size()));
    } else if (follows_header && is_abaqus_) {
      add_second_header(line);
    } else if (is_abaqus_ ? line.starts_with("Node ") || line.starts_with("Element ")
                          : line.starts_with("NODE ")) {
      names_ = blank_separated(line, is_abaqus_ ? "  " : " ");
      is_new_header_ = true;
      is_in_banner_ = false;
      header_line_ = line_;
    }
  }

  // "Label" and "@Loc 1" stand under the names that they complete, from the right.
  void add_second_header(std::string_view line) {
    const std::vector<std::string> second = blank_separated(line, "  ");
    if (second.size() > names_.size()) throw InputError("the two lines of the header do not match");
    const std::size_t first = names_.size() - second.size();
    for (std::size_t i = 0; i < second.size(); ++i) names_[first + i] += " " + second[i];
  }

  void take_header() {
    const auto column = [&](std::string_view word) -> std::optional<std::size_t> {
      const auto found = std::ranges::find_if(
          names_, [&](const std::string& name) { return lower_case(name).starts_with(word); });
      return found == names_.end() ? std::nullopt : std::optional(found - names_.begin());
    };
    node_ = column("node");
    element_ = column("element");
    tensors_.clear();
    plastic_columns_ = plastic_strain_columns(names_);
    is_first_row_ = true;
    try {
      tensors_ = choose_stress_columns(names_, options_.stress_column);
    } catch (const InputError& error) {
      // A table of something else may stand beside that of the stresses, but no part of a tensor
      // may.
      if (!options_.stress_column) find_stress_columns(names_);
      if (lack_.empty()) lack_ = error.what();
      return;
    }
    if (!node_) {
      throw InputError(
          "the stresses are those of elements, which understates them at the surface; report them "
          "at the position Unique Nodal or Element Nodal");
    }
    has_stresses_ = true;
    if (results_.choices.empty())
      results_.choices.emplace_back(is_abaqus_ ? "an Abaqus report" : "an APDL listing");
    for (const StressColumns& tensor : tensors_) tensor.explain(results_);
  }

  void take_row() {
    const auto label = [&](std::size_t column) {
      if (!is_whole_label(values_[column]))
        throw InputError(fmt::format("{:g} is not a whole number", values_[column]));
      return static_cast<std::int64_t>(values_[column]);
    };
    for (const std::size_t column : plastic_columns_) {
      double& largest = plastic_strains_[frame_name()];
      largest = std::max(largest, std::abs(values_[column]));
    }
    if (tensors_.empty()) return;
    const NodeIndex node = rows_.node(part_, label(*node_), std::nullopt);
    if (element_) rows_.join(label(*element_), node);
    if (std::exchange(is_first_row_, false)) begin_table({node, element_ ? label(*element_) : 0});
    for (const StressColumns& tensor : tensors_) {
      const bool is_plain = tensor.case_name == "stress" && !table_name_.empty();
      detail::CaseFacts& facts =
          rows_
              .add(is_plain ? table_name_ : std::string(trim(tensor.case_name + " " + table_name_)),
                   node, tensor, [&](std::size_t column) { return values_[column]; })
              .facts;
      facts.faces |= faces_;
      facts.solution = solution_;
      if (is_plain) facts.step = table_step_;
    }
  }

  [[nodiscard]] std::string of_job() const { return job_ == first_job_ ? "" : " of " + job_; }
  [[nodiscard]] std::string frame_name() const {
    return (frame_.empty() ? step_ : step_ + ", " + frame_) + of_job();
  }

  // A table that starts again where one of the same place began is that of another job.
  void begin_table(std::pair<NodeIndex, std::int64_t> first_row) {
    const auto [start, is_new] =
        starts_.try_emplace(frame_name() + region_ + location_ + join(names_), first_row, 1);
    if (!is_new && start->second.first == first_row) ++start->second.second;
    const std::string again =
        start->second.second > 1 ? fmt::format(" (job {})", start->second.second) : "";
    table_name_ = std::string(trim(frame_name() + again));
    table_step_ = whole_step_ + of_job() + again;
    faces_ = faces_in(location_);
  }

  const MeshOptions& options_;
  MeshResults results_;
  SiteRows rows_;
  bool is_abaqus_ = false;
  std::size_t line_ = 0;
  std::size_t header_line_ = 0;
  std::size_t row_width_ = 0;
  std::size_t last_row_ = 0;
  bool is_in_banner_ = false;
  bool is_new_header_ = false;
  bool is_first_row_ = false;
  bool has_stresses_ = false;
  std::string lack_;  // why a table was passed over

  // What the lines above the present table say.
  std::string first_job_;
  std::string job_;
  std::string whole_step_;
  std::string location_;
  std::string region_;
  Solution solution_ = Solution::loaded;
  std::string step_;
  std::string frame_;
  std::string part_;
  std::vector<std::string> names_;
  std::vector<StressColumns> tensors_;
  std::optional<std::size_t> node_;
  std::optional<std::size_t> element_;
  std::vector<std::size_t> plastic_columns_;
  std::string table_name_;
  std::string table_step_;
  unsigned faces_ = 0;

  // The first node and element of each kind of table, and how many jobs have had it.
  std::map<std::string, std::pair<std::pair<NodeIndex, std::int64_t>, int>> starts_;
  std::map<std::string, double> plastic_strains_;  // by frame
  std::vector<double> values_;
};

}  // namespace

bool is_stress_listing(std::string_view head) {
  for (const std::string_view mark : {"Field Output Report", "Field Output reported",
                                      "STRESS LISTING", "NODAL SOLUTION PER NODE"}) {
    if (head.find(mark) != std::string_view::npos) return true;
  }
  head = trim(head);
  return is_bare_apdl_row(head.substr(0, head.find_first_of("\r\n")));
}

MeshResults read_listing(Input input, const MeshOptions& options) {
  return ListingReader(options).read(std::move(input));
}

}  // namespace fatlife
