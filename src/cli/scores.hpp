// What the two halves of `validate` share: columns of scores, plots and the verdict.
#pragma once

#include "fatlife/analysis/gate.hpp"
#include "fatlife/report/figures.hpp"

#include "cli/output.hpp"

namespace fatlife::cli {

inline constexpr std::string_view error_meaning =
    "Errors are log10(predicted/known) in decades; positive is unsafe.";

std::vector<Column> scored(std::vector<Column> columns);
Row scored(Row row, const Score& score);

std::vector<Plot> comparison_plots(const std::string& title, std::string_view known,
                                   std::span<const ComparedSet> sets);

/// Ends the output with the verdict. `held` says what a pass has shown, one limit each.
ExitCode conclude_gate(const std::vector<std::string>& misses, std::vector<std::string> held,
                       const GateOptions& options, Output& output, bool is_doubtful = false);

/// A material against --tests or --figure.
ExitCode validate_material(Invocation& request);

}  // namespace fatlife::cli
