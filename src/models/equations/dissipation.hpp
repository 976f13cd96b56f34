// Kassapoglou's energy per cycle (Eq. 37) along a whole static curve, with the hold that keeps it
// from falling as the stress rises.
#pragma once

#include <optional>
#include <vector>

#include "fatlife/material/material.hpp"
#include "fatlife/material/static_curve.hpp"

namespace fatlife {

/// A stretch of the static curve from `low` to `high` stress, on which
///   plastic strain = shift + plastic (σ/high)^power.
struct CurvePiece {
  double low;
  double high;
  double shift;
  double plastic;
  double power;
};

/// Eq. 1 from zero to the yield stress.
CurvePiece piece_below_yield(const MicroYield& curve, double modulus, double yield_stress);

/// Straight pieces from the yield point along the rising part of a measured curve, up to necking.
/// The curve is shifted along the strain axis, so that it passes through that point.
std::vector<CurvePiece> pieces_from_curve(const std::vector<CurvePoint>& curve, double modulus,
                                          CurvePoint yield);

/// The power law from the yield point to the ultimate strength. It ends at `elongation` if that is
/// known, else where the area under it equals the toughness.
std::optional<CurvePiece> piece_to_ultimate(double modulus, CurvePoint yield, double ultimate,
                                            std::optional<double> elongation, double toughness);

struct Dissipation {
  double stress = 0;  ///< where it was evaluated: under the peak stress if the energy is held
  double strain = 0;
  double x = 0;
  double reloading_exponent = 0;
  double energy = 0;
};

class DissipationCurve {
 public:
  /// `exponent` is the n of Eq. 1; `pieces` follow each other from zero stress.
  DissipationCurve(double modulus, double exponent, std::vector<CurvePiece> pieces)
      : modulus_(modulus), exponent_(exponent), pieces_(std::move(pieces)) {}

  [[nodiscard]] double highest_stress() const { return pieces_.back().high; }

  /// The largest energy per cycle at any stress up to `stress`, at stress ratio `ratio` < 1.
  [[nodiscard]] Dissipation largest_up_to(double stress, double ratio) const;

 private:
  [[nodiscard]] Dissipation at(const CurvePiece& piece, double stress, double log_range) const;
  [[nodiscard]] double growth(const CurvePiece& piece, double stress, double log_range) const;

  double modulus_;
  double exponent_;
  std::vector<CurvePiece> pieces_;
};

}  // namespace fatlife
