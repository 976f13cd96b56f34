// One cycle of stress and strain tensors, and its amplitudes on any plane. The amplitude of shear
// is the radius of the smallest circle round the path that the shear vector draws in the plane.
#pragma once

#include <span>
#include <vector>

#include "planes/orientation.hpp"

namespace fatlife {

class PeriodicPath {
 public:
  /// The instants of one cycle, at least one. `strains` may be empty if `reading` needs none.
  PeriodicPath(std::span<const Tensor> stresses, std::span<const Tensor> strains,
               PlaneReading reading);

  /// Not for two threads at once: it works in the object's own storage.
  PlaneCycle on(const Orientation& plane);

 private:
  // A series as its mean plus a few fixed tensors times a signal each. Tension with torsion needs
  // two or three of them, whatever the frame, and so a plane costs far less than with six.
  struct Series {
    explicit Series(std::span<const Tensor> tensors);
    /// Fills `out` with the resolved series less its mean, and returns that mean.
    double resolve(const Tensor& weights, std::span<double> out) const;

    Tensor mean;
    std::vector<Tensor> shapes;
    std::vector<double> signals;  // one after another
  };

  double swing_on(const Orientation& plane);

  PlaneReading reading_;
  Series stress_;
  Series strain_;
  double mean_ = 0;
  std::vector<double> first_;
  std::vector<double> second_;
};

}  // namespace fatlife
