#pragma once

// Finds windows in an image: thin strokes that go straight on from a wall's end to another wall.

#include <cordon/floor/detail/raster/ink.hpp>
#include <cordon/geometry/shape.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

namespace cordon::detail::raster {

class WindowFinder {
 public:
  /// `strokes` should be a pixel wider than drawn, as a wall's direction is not known exactly.
  WindowFinder(const BitMask& walls, const BitMask& strokes, Scale scale)
      : walls_{walls}, strokes_{strokes}, scale_{scale}, found_{walls.width(), walls.height()} {}

  /// `ring` has a wall to its left. Returns whether a window leaves it.
  bool look_from(const std::vector<Point>& ring) {
    bool any = false;
    for (std::size_t i = 0, n = ring.size(); i < n; ++i) {
      const Segment end{ring[(i + 1) % n], ring[(i + 2) % n]};
      const Point in = end.a - ring[i];
      const Point out = ring[(i + 3) % n] - end.b;
      const bool juts_out = cross(in, end.b - end.a) > 0 && cross(end.b - end.a, out) > 0;
      if (!juts_out || end.length() > scale_(thickest_wall)) continue;
      const Point face = norm2(in) > norm2(out) ? in : -1.0 * out;
      any |= look_ahead(end, (1 / norm(face)) * face);
    }
    return any;
  }

  [[nodiscard]] const std::vector<std::vector<Point>>& windows() const { return windows_; }

 private:
  static constexpr double thickest_wall = 1;  // these are in metres
  static constexpr double narrowest = 0.3;
  static constexpr double widest = 20;
  /// Pixels: for a break in a stroke, and for how far an outline strays from its wall.
  static constexpr int slack = 3;

  /// Of the strokes that leave this end, takes the nearest to its middle.
  bool look_ahead(const Segment& end, Point ahead) {
    for (int i = 0; i <= end.length(); ++i) {
      const double aside = (i % 2 == 0 ? i : -1 - i) / 2.0;
      const Point from = end.at(0.5 + aside / std::max(end.length(), 1.0));
      const std::optional<int> length = bridge(from, ahead);
      if (!length) continue;
      const Point to = from + *length * ahead;
      const Point middle = 0.5 * (from + to);
      if (found_.at(middle)) return true;  // from its other end, or by another of its lines
      windows_.push_back({from, to});
      remember(middle, std::max(static_cast<int>(end.length()), scale_.whole(narrowest)));
      return true;
    }
    return false;
  }

  [[nodiscard]] std::optional<int> bridge(Point from, Point ahead) const {
    for (int step = slack, blank = 0; step < scale_(widest) && blank <= slack; ++step) {
      const Point p = from + step * ahead;
      if (walls_.at(p))
        return step >= scale_(narrowest) && step > 2 * slack ? std::optional{step} : std::nullopt;
      if (!strokes_.at(p)) ++blank;
    }
    return {};
  }

  void remember(Point p, int reach) {
    const auto x = static_cast<int>(p.x);
    const auto y = static_cast<int>(p.y);
    for (int row = std::max(y - reach, 0); row <= std::min(y + reach, found_.height() - 1); ++row)
      found_.add({row, std::max(x - reach, 0), std::min(x + reach + 1, found_.width())});
  }

  const BitMask& walls_;
  const BitMask& strokes_;
  Scale scale_;
  /// Round the middles of `windows_`.
  BitMask found_;
  std::vector<std::vector<Point>> windows_;
};

}  // namespace cordon::detail::raster
