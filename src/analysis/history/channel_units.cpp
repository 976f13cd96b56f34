#include "analysis/history/channel_units.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "fatlife/support/error.hpp"
#include "fatlife/support/text.hpp"

namespace fatlife {

std::optional<Control> quantity_by_unit(const Channel& channel) {
  if (!channel.unit || channel.unit_text == "-") return std::nullopt;
  if (channel.unit->dimension == Dimension::stress) return Control::stress;
  return channel.unit->dimension == Dimension::fraction ? std::optional(Control::strain)
                                                        : std::nullopt;
}

Control quantity_of(const Channel& channel, const DamageOptions& options) {
  const bool is_strain =
      channel.unit ? quantity_by_unit(channel) == Control::strain : channel.is_named_strain;
  return options.quantity.value_or(is_strain || options.strain_unit ? Control::strain
                                                                    : Control::stress);
}

std::optional<Unit> load_unit(const UnitEvidence& evidence, Control control) {
  const std::string_view quantity = name_of(control_names, control);
  const auto& [what, given, stated, mentioned, is_solved] = evidence;
  if (given &&
      given->dimension != (control == Control::stress ? Dimension::stress : Dimension::fraction))
    throw UsageError(
        fmt::format("`{0}_unit` is {1}, which is no unit of {0}", quantity, given->symbol));
  if (given || stated) return given ? given : stated;
  if (!mentioned && !is_solved) return std::nullopt;
  throw InputError(
      mentioned
          ? fmt::format("{} states no unit, and the lines above it mention {}; give "
                        "`{}_unit`, which any `scale` then multiplies",
                        what, mentioned->symbol, quantity)
          : fmt::format(
                "{} states no unit; give `stress_unit`, which is MPa for a model in N and mm, "
                "Pa for N and m, and psi for lbf and inches",
                what));
}

std::optional<std::string> doubt_of_bare_stress(std::string_view what, double largest) {
  if (largest == 0 || largest > 3) return std::nullopt;
  const std::string doubt = fmt::format(
      "{} states no unit and never exceeds {:.3g}, which as MPa is next to no load", what, largest);
  if (largest < 0.1)
    throw InputError(
        doubt + "; give `quantity` strain if it is a strain, or else `stress_unit` or `scale`");
  return doubt + "; if it is something else, give `strain_unit`, `stress_unit` or `scale`";
}

// A unit of another kind, such as a force, needs a scale, which then is the whole conversion.
double unit_factor(const Channel& channel, Control control, const DamageOptions& options,
                   std::vector<std::string>& choices) {
  const bool is_stress = control == Control::stress;
  const Dimension dimension = is_stress ? Dimension::stress : Dimension::fraction;
  const std::string_view quantity = name_of(control_names, control);
  const bool fits = channel.unit && channel.unit->dimension == dimension;
  const auto unit =
      load_unit({channel.description, is_stress ? options.stress_unit : options.strain_unit,
                 fits ? channel.unit : std::nullopt,
                 channel.unit_text.empty() || options.scale || options.target_repeats
                     ? is_stress ? channel.mentioned_stress_unit : channel.mentioned_strain_unit
                     : std::nullopt},
                control);
  const bool is_scaled = options.scale || options.target_repeats;
  const bool is_other_kind = channel.unit && !fits && channel.unit_text != "-";
  if (is_other_kind && !is_scaled &&
      (channel.unit->factor != 1 || channel.unit->dimension != Dimension::fraction || !unit)) {
    throw InputError(fmt::format(
        "{} is in {}, which is {}; give `scale`, the {} that one {} causes", channel.description,
        in_quotes(channel.unit_text),
        channel.unit->dimension == Dimension::force ? "a force"
                                                    : fmt::format("no unit of {}", quantity),
        is_stress ? "stress in MPa" : "strain", channel.unit_text));
  }
  if (!unit && !channel.unit_text.empty() && !is_scaled) {
    throw InputError(
        fmt::format("{0} is in {1}, which is no known unit of {2}; give `scale` to convert it, or "
                    "`{2}_unit` if "
                    "it is one",
                    channel.description, in_quotes(channel.unit_text), quantity));
  }
  const auto& other = channel.mentioned_strain_unit;
  if (!unit && is_stress && !options.quantity && !is_scaled && other && other->factor < 0.01) {
    throw InputError(
        fmt::format("{} states no unit, and the lines above it mention {}; give "
                    "`strain_unit`, or `stress_unit` if it is a stress",
                    channel.description, other->symbol));
  }
  if (!unit && channel.is_named_otherwise && !is_scaled) {
    throw InputError(
        fmt::format("{} states no unit, and is not named as a {}; give `scale` to convert it",
                    channel.description, quantity));
  }
  const std::string_view bare = is_stress ? "MPa" : "a fraction";
  choices.push_back(fmt::format("{} from {}, {}", quantity, channel.description,
                                unit ? fmt::format("in {}", unit->symbol)
                                : is_scaled
                                    ? fmt::format("as {} after scaling", bare)
                                    : fmt::format("taken as {} (no unit is stated)", bare)));
  return unit ? unit->factor : 1;
}

void check_channels(std::span<const Channel> channels, const DamageOptions& options,
                    Assessment& assessment) {
  const auto warn = [&](std::string text) {
    assessment.warnings.push_back({Warning::Kind::doubtful_input, std::move(text)});
  };
  const bool is_scaled = options.scale || options.target_repeats;
  for (const Channel& channel : channels) {
    for (const auto& [given, name] :
         {std::pair{options.stress_unit, "stress"}, {options.strain_unit, "strain"}}) {
      if (!given) continue;
      const bool differs = channel.unit ? channel.unit->dimension == given->dimension &&
                                              channel.unit->factor != given->factor
                                        : channel.is_named_otherwise && !is_scaled;
      if (differs) {
        warn(
            fmt::format("{} {}, but was read as a {} in {}, as `{}_unit` says", channel.description,
                        channel.unit ? "states " + channel.unit_text : "is named as something else",
                        name, given->symbol, name));
      }
    }
  }
  const std::vector<double>& sizes = assessment.extent->largest;
  const auto has_unit = [](const Channel& channel) { return !channel.unit_text.empty(); };
  if (sizes.empty() || assessment.control != Control::stress || options.quantity ||
      options.stress_unit || is_scaled || std::ranges::any_of(channels, has_unit))
    return;
  if (auto doubt = doubt_of_bare_stress(channels[0].description, std::ranges::max(sizes)))
    warn(std::move(*doubt));
}

}  // namespace fatlife
