// From the channels of a history to its tensors: which channels, in which units, and how they add
// up.
#pragma once

#include "fatlife/analysis/assessment.hpp"

#include "loading/tensors/component_names.hpp"
#include "loading/tensors/plasticity.hpp"
#include "planes/tensor_series.hpp"

namespace fatlife {

/// What each channel is, where its name leaves no doubt.
std::vector<std::optional<NamedComponent>> components_of(std::span<const Channel> channels);

/// The positions of the channels that are the components of one tensor; none if they are no tensor.
/// A shear that is the only channel counts as one. Throws InputError if there are several tensors.
std::vector<std::size_t> pick_components(std::span<const Channel> channels,
                                         std::optional<Control> quantity);

/// The positions of a rosette's gauges, in order. Throws InputError unless three stand out.
std::vector<std::size_t> pick_gauges(std::span<const Channel> channels, TensorChannels rosette);

/// The positions of the channels with these names. Throws InputError for a name that none has.
std::vector<std::size_t> pick_named(std::span<const Channel> channels,
                                    std::span<const std::string_view> names);

/// Whether the tensor is a stress or a strain.
Control tensor_quantity(std::span<const Channel> channels, const DamageOptions& options);

/// A whole history in the library's units, before any scale.
class TensorRecord {
 public:
  /// Sets the assessment's control, extent and readings.
  TensorRecord(History& history, const DamageOptions& options, Assessment& assessment);

  /// The index of the sample at a place of the series. They differ after a gap.
  [[nodiscard]] std::int64_t index_at(std::int64_t place) const;

  TensorSeries series;
  Prescribed prescribed = Prescribed::stress;
  double largest = 0;  ///< magnitude of any component

 private:
  struct Run {
    std::int64_t place;
    std::int64_t index;
  };
  std::vector<Run> runs_{{0, 0}};
};

}  // namespace fatlife
