// What the pictures of a load history need, noted while a job reads it, in memory that does not
// grow with its length: its outline, its spectrum and its largest cycles.
#pragma once

#include <map>

#include "fatlife/analysis/history.hpp"
#include "fatlife/loading/local_path.hpp"
#include "fatlife/loading/rainflow.hpp"

namespace fatlife {

/// The cycles of about one range, within 1 %.
struct SpectrumStep {
  double range = 0;  ///< the largest of them
  double cycles = 0;
};

/// Of one channel, in its own unit.
class LoadSketch {
 public:
  void add(std::span<const double> values, std::int64_t first_index);
  void finish(Residue residue);

  /// The lowest and the highest sample of each of up to 1024 equal stretches, in their order.
  [[nodiscard]] std::vector<Sample> outline() const;
  /// From the largest range down.
  [[nodiscard]] std::vector<SpectrumStep> spectrum() const;
  /// The turning points of the largest cycles, in their order. A closed cycle leaves no trace in
  /// the material, so these alone give the same loops as the whole history.
  [[nodiscard]] std::vector<Sample> largest_reversals() const;

  /// The local stress and strain through those: the first loading, and then the loops.
  [[nodiscard]] std::array<std::vector<CurvePoint>, 2> largest_loops(const Response& response,
                                                                     Control control,
                                                                     Residue residue,
                                                                     double scale) const;

  static constexpr std::size_t most_cycles = 8;

 private:
  struct Extremes {
    Sample low{HUGE_VAL, -1};
    Sample high{-HUGE_VAL, -1};

    void cover(const Extremes& other);
    [[nodiscard]] double range() const { return high.value - low.value; }
  };

  void record(const Sample& from, const Sample& to, double count);

  std::vector<Extremes> stretches_;
  unsigned shift_ = 0;  // a stretch has 2^shift samples
  RainflowCounter<Sample> counter_;
  std::map<std::uint64_t, SpectrumStep, std::greater<>> steps_;
  std::vector<Extremes> largest_;  // from the largest range down
};

/// Passes a history on unchanged, and sketches each of its channels on the way.
class SketchedHistory final : public History {
 public:
  /// `source` must outlive it.
  SketchedHistory(History& source, Residue residue);

  HistoryExtent read(const BlockSink& sink) override;

  [[nodiscard]] std::span<const LoadSketch> sketches() const { return sketches_; }
  [[nodiscard]] Residue residue() const { return residue_; }

 private:
  History& source_;
  Residue residue_;
  std::vector<LoadSketch> sketches_;
};

}  // namespace fatlife
