// Draws triangles and dots with a depth buffer, so that a picture of a part has the same size
// whatever the size of its mesh.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "fatlife/analysis/field.hpp"

#include "report/map/encodings.hpp"

namespace fatlife {

/// Points are in pixels from the top left, and the third coordinate grows towards the viewer.
class Canvas {
 public:
  Canvas(std::size_t width, std::size_t height)
      : width_(width),
        height_(height),
        pixels_(width * height, {255, 255, 255}),
        depths_(width * height, -HUGE_VAL) {}

  /// `colour_at` takes the weights of the three corners.
  template <class ColourAt>
  void triangle(const Position& a, const Position& b, const Position& c,
                const ColourAt& colour_at) {
    const auto area = [](const Position& p, const Position& q, double x, double y) {
      return (q[0] - p[0]) * (y - p[1]) - (q[1] - p[1]) * (x - p[0]);
    };
    const double whole = area(a, b, c[0], c[1]);
    if (whole == 0) return;
    cover(std::minmax({a[0], b[0], c[0]}), std::minmax({a[1], b[1], c[1]}),
          [&](std::size_t pixel, double x, double y) {
            const Position weights{area(b, c, x, y) / whole, area(c, a, x, y) / whole,
                                   area(a, b, x, y) / whole};
            const double depth = weights[0] * a[2] + weights[1] * b[2] + weights[2] * c[2];
            if (!(std::ranges::min(weights) >= -1e-9 && depth > depths_[pixel])) return;
            depths_[pixel] = depth;
            pixels_[pixel] = colour_at(weights);
          });
  }

  void dot(const Position& at, double radius, Colour colour) {
    cover({at[0] - radius, at[0] + radius}, {at[1] - radius, at[1] + radius},
          [&](std::size_t pixel, double x, double y) {
            const double out = std::hypot(x - at[0], y - at[1]) / radius;
            if (out > 1 || at[2] <= depths_[pixel]) return;
            depths_[pixel] = at[2];
            for (std::size_t i = 0; i < colour.size(); ++i)
              pixels_[pixel][i] = static_cast<std::uint8_t>(colour[i] * (out > 0.8 ? 0.75 : 1));
          });
  }

  /// Whether nothing lies more than `margin` in front of a point.
  [[nodiscard]] bool shows(const Position& at, double margin) const {
    bool is_seen = false;
    cover({at[0] - 1, at[0] + 1}, {at[1] - 1, at[1] + 1},
          [&](std::size_t pixel, double, double) { is_seen |= depths_[pixel] <= at[2] + margin; });
    return is_seen;
  }

  [[nodiscard]] double covered_share() const {
    return 1 - static_cast<double>(std::ranges::count(depths_, -HUGE_VAL)) /
                   static_cast<double>(depths_.size());
  }

  [[nodiscard]] std::string png() const { return png_of(pixels_, width_); }

 private:
  using Ends = std::pair<double, double>;

  template <class Visit>
  void cover(Ends xs, Ends ys, const Visit& visit) const {
    const auto pixel_at = [](double place, std::size_t size) {
      return place > 0 ? static_cast<std::size_t>(std::min(place + 0.5, static_cast<double>(size)))
                       : 0;
    };
    for (std::size_t y = pixel_at(ys.first, height_); y < pixel_at(ys.second, height_); ++y) {
      for (std::size_t x = pixel_at(xs.first, width_); x < pixel_at(xs.second, width_); ++x)
        visit(y * width_ + x, static_cast<double>(x) + 0.5, static_cast<double>(y) + 0.5);
    }
  }

  std::size_t width_;
  std::size_t height_;
  std::vector<Colour> pixels_;
  std::vector<double> depths_;
};

}  // namespace fatlife
