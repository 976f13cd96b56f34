#include "fatlife/io/mesh_reader.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

#include "io/mesh/formats.hpp"
#include "io/table/columns.hpp"
#include "support/os.hpp"

namespace fatlife {
namespace {

enum class MeshFormat { frd, vtu, pvd, listing, table };

MeshFormat mesh_format_of(Input& input) {
  std::string head(input.peek(8192));
  const auto starts = [&](std::string_view mark) { return trim(head).starts_with(mark); };
  if (starts("PK\x03\x04") || starts("\xD0\xCF\x11\xE0")) return MeshFormat::table;
  // What is left of UTF-16 or of a byte-order mark is plain text.
  std::erase_if(head, [](char byte) { return byte == '\0' || (byte & 0x80) != 0; });
  if (starts("# vtk DataFile"))
    throw InputError(input.name() + ": this is VTK's legacy format; save it as .vtu");
  const std::string name = lower_case(input.name());
  for (const std::string_view extension : {".odb", ".rst", ".op2", ".med", ".rmed", ".inp"}) {
    if (!name.ends_with(extension)) continue;
    throw InputError(fmt::format(
        "{}: a solver's own {} file cannot be read; give a .frd or a .vtu, or export the nodal "
        "stresses as a table",
        input.name(), extension));
  }
  if (starts("<") && head.find("<VTKFile") != std::string::npos)
    return head.find("<Collection") != std::string::npos ? MeshFormat::pvd : MeshFormat::vtu;
  if (name.ends_with(".vtu")) return MeshFormat::vtu;
  if (starts("1C") || name.ends_with(".frd")) return MeshFormat::frd;
  return is_stress_listing(head) ? MeshFormat::listing : MeshFormat::table;
}

std::vector<std::string> collected_files(const std::string& path, Input input) {
  const std::string name = input.name();
  std::vector<std::string> files = about(name, [&] { return read_pvd(std::move(input)); });
  for (std::string& file : files)
    file = os::to_text(os::to_path(path).parent_path() / os::to_path(replace_all(file, "\\", "/")));
  return files;
}

void append_results(MeshResults& whole, MeshResults more) {
  std::vector<NodeIndex>& nodes = more.site_nodes;
  if (more.mesh.node_numbers != whole.mesh.node_numbers) {
    NodeFinder finder;
    for (NodeIndex i = 0; i < whole.mesh.size(); ++i) finder.add(whole.mesh.node_numbers[i], i);
    for (NodeIndex& node : nodes) {
      const auto same = finder.find(more.mesh.node_numbers[node]);
      if (!same) {
        throw InputError(
            fmt::format("its node {} is not in the first file; give results of one mesh",
                        more.mesh.node_numbers[node]));
      }
      node = *same;
    }
  }
  for (LoadCase& load_case : more.cases) add_load_case(whole, std::move(load_case), nodes);
  for (std::string& choice : more.choices) {
    if (std::ranges::count(whole.choices, choice) == 0) whole.choices.push_back(std::move(choice));
  }
  whole.warnings.insert(whole.warnings.end(), more.warnings.begin(), more.warnings.end());
}

void keep_chosen_cases(MeshResults& results, const std::vector<std::string>& chosen) {
  if (chosen.empty()) return;
  const auto names = mapped(results.cases, &LoadCase::name);
  std::vector<LoadCase> kept;
  for (const std::string& choice : chosen) {
    const auto place = match_choice(names, choice);
    if (!place) {
      throw InputError(fmt::format("`cases` names {}, which is no single one of {}",
                                   in_quotes(choice), list_names(names)));
    }
    kept.push_back(results.cases[*place]);
  }
  results.cases = std::move(kept);
}

}  // namespace

MeshResults read_mesh_file(Input input, const MeshOptions& options) {
  const MeshFormat format = mesh_format_of(input);
  if (format == MeshFormat::table) return read_node_table(std::move(input), options);
  return about(std::string(input.name()), [&] {
    if (format == MeshFormat::pvd) throw InputError("a collection may list only .vtu files");
    if (format == MeshFormat::frd && options.stress_column)
      throw InputError("it holds whole tensors, so leave out `stress_column`");
    return format == MeshFormat::frd   ? read_frd(std::move(input))
           : format == MeshFormat::vtu ? read_vtu(std::move(input), options)
                                       : read_listing(std::move(input), options);
  });
}

std::vector<std::string> mesh_input_files(std::span<const std::string> paths) {
  std::vector<std::string> files(paths.begin(), paths.end());
  for (const std::string& path : paths) {
    // A pipe can be read only once.
    if (std::error_code error; !is_regular_file(os::to_path(path), error)) continue;
    Input input = Input::open(path);
    if (mesh_format_of(input) != MeshFormat::pvd) continue;
    for (std::string& file : collected_files(path, std::move(input)))
      files.push_back(std::move(file));
  }
  return files;
}

MeshResults read_mesh_results(std::span<const std::string> paths, const MeshOptions& options) {
  if (paths.empty()) throw UsageError("a map needs a file of results");
  MeshResults whole;
  const auto add = [&](Input input, bool is_one_of_several) {
    const std::string name = input.name();
    MeshResults more = read_mesh_file(std::move(input), options);
    for (LoadCase& load_case : more.cases) {
      if (is_one_of_several) load_case.name += " of " + os::to_text(os::to_path(name).filename());
    }
    for (Warning& warning : more.warnings) warning.text.insert(0, name + ": ");
    if (whole.cases.empty()) {
      whole = std::move(more);
    } else {
      about(name, [&] { append_results(whole, std::move(more)); });
    }
  };
  for (const std::string& path : paths) {
    Input input = Input::open(path);
    if (mesh_format_of(input) != MeshFormat::pvd) {
      add(std::move(input), paths.size() > 1);
      continue;
    }
    for (const std::string& file : collected_files(path, std::move(input)))
      add(Input::open(file), true);
  }
  keep_chosen_cases(whole, options.cases);
  return whole;
}

}  // namespace fatlife
