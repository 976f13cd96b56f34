// Tables of tension-torsion tests: a row has a normal and a shear amplitude, perhaps their means
// and a phase, and a life.
#pragma once

#include "fatlife/io/lab_files.hpp"
#include "fatlife/io/table_layout.hpp"

#include "analysis/scoring/combined_score.hpp"

namespace fatlife {

/// Whether a column gives the amplitude or the range of a shear.
bool has_shear_column(const TableLayout& layout);

/// Whether some test has a shear. A table whose load the options name is read as uniaxial.
/// The input can still be read from its start.
bool holds_combined_tests(Input& input, const TestTableOptions& options);

/// `control` chooses where both stresses and strains are given, and tells which the loads are
/// where nothing in the file does. Throws InputError.
LabFile<std::vector<CombinedTest>> read_combined_tests(Input input, const TestTableOptions& options,
                                                       std::optional<Control> control);

}  // namespace fatlife
