// What a channel measures and in which unit, from what its file says and what the user says.
#pragma once

#include "fatlife/analysis/assessment.hpp"

namespace fatlife {

std::optional<Control> quantity_by_unit(const Channel& channel);
Control quantity_of(const Channel& channel, const DamageOptions& options);

struct UnitEvidence {
  std::string what;  ///< for a message
  std::optional<Unit> given;
  std::optional<Unit> stated;
  std::optional<Unit> mentioned;  ///< in the lines above
  bool is_solved = false;         ///< it comes from a solver, where Pa is as likely as MPa
};

/// The one rule for the unit of a history, of blocks and of a solver's results. Empty for bare
/// numbers, which are MPa or a fraction. Throws InputError where that would be a guess.
std::optional<Unit> load_unit(const UnitEvidence& evidence, Control control);

/// Throws InputError for bare numbers that are of the size of a strain, and doubts small ones.
std::optional<std::string> doubt_of_bare_stress(std::string_view what, double largest);

/// The factor from a channel's numbers to MPa or a fraction. Adds a line to `choices`. Throws
/// InputError where the unit is in doubt.
double unit_factor(const Channel& channel, Control control, const DamageOptions& options,
                   std::vector<std::string>& choices);

/// Once a history is read: warns of a unit that overrides the file's own, and checks the size of
/// bare numbers.
void check_channels(std::span<const Channel> channels, const DamageOptions& options,
                    Assessment& assessment);

}  // namespace fatlife
