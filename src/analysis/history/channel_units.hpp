// What a channel measures and in which unit, from what its file says and what the user says.
#pragma once

#include "fatlife/analysis/damage_job.hpp"

namespace fatlife {

Control quantity_of(const Channel& channel, const DamageOptions& options);

/// The factor from a channel's numbers to MPa or a fraction. Adds a line to `choices`. Throws
/// InputError where the unit is in doubt.
double unit_factor(const Channel& channel, Control control, const DamageOptions& options,
                   std::vector<std::string>& choices);

/// Once a history is read: warns of a unit that overrides the file's own, and throws InputError
/// for bare numbers that were taken as MPa but are of the size of a strain.
void check_channels(std::span<const Channel> channels, const DamageOptions& options,
                    DamageStudy& study);

}  // namespace fatlife
