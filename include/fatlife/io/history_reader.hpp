// Load histories of any length, from text tables and RPC III files, as a stream of turning points.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "fatlife/analysis/damage.hpp"
#include "fatlife/io/input.hpp"
#include "fatlife/io/table_layout.hpp"

namespace fatlife {

struct HistoryOptions {
  TableOptions table;
  std::optional<std::string> column;  ///< a name, or a number from 1
  /// With this, the samples are the energy parameter of `column` (stress) and this column.
  std::optional<std::string> strain_column;
  std::optional<std::string> time_column;
  std::optional<Control> quantity;  ///< helps to choose among several columns
  bool allow_gaps = false;
  unsigned threads = 0;
};

struct Channel {
  std::string description;  ///< for a report
  std::string unit_text;    ///< as the file states it, known or not
  std::optional<Unit> unit;
  bool is_named_strain = false;
  bool is_named_otherwise = false;  ///< as a force, or another quantity that needs a scale
  /// Units that the lines above the table mention.
  std::optional<Unit> mentioned_stress_unit;
  std::optional<Unit> mentioned_strain_unit;
};

struct HistoryExtent {
  std::int64_t samples = 0;  ///< gaps included
  std::int64_t gaps = 0;
  std::optional<double> duration;  ///< of one pass in seconds: the samples times their mean spacing
  std::optional<MeasuredPeaks> measured;  ///< with a strain column
};

/// Called on any thread with the cycles that close within a piece, whose indices count from the
/// piece's start. What it returns is called in the piece's turn, with the index of that start.
using InnerCycleSink =
    std::function<std::function<void(std::int64_t)>(std::span<const ClosedCycle>)>;

class HistoryReader {
 public:
  virtual ~HistoryReader() = default;

  [[nodiscard]] const Channel& channel() const { return channel_; }
  [[nodiscard]] const std::optional<Channel>& strain_channel() const { return strain_channel_; }

  /// Passes on the turning points, with a few other samples among them, in the file's own unit and
  /// in order. Can be called once. Throws InputError for a gap, unless gaps are allowed.
  /// With `inner`, some cycles may go there, and their turning points then not to `sink`.
  HistoryExtent read(const SampleSink& sink, const InnerCycleSink& inner = {}) {
    return read_pieces(sink, inner);
  }

 protected:
  virtual HistoryExtent read_pieces(const SampleSink& sink, const InnerCycleSink& inner) = 0;

  Channel channel_;
  std::optional<Channel> strain_channel_;
};

/// Tells the kind of file from its content, and chooses the channel. Throws InputError.
std::unique_ptr<HistoryReader> open_history(Input input, const HistoryOptions& options);

}  // namespace fatlife
