#pragma once

// A quick guess at where a building is, for the choice of its walls.

#include <cordon/floor/detail/raster/ink.hpp>

#include <algorithm>

namespace cordon::detail::raster {

/// In pixels. What is this near to a wall lies along it.
inline int alongside_reach(Scale scale) {
  constexpr double metres = 0.15;
  return scale.whole(metres, 2);
}

/// Roughly what some walls enclose: the places with one to the left, the right, above and below.
class Indoors {
 public:
  Indoors(const BitMask& walls, Scale scale) : cell_{scale.whole(cell_size, 2)} {
    const BitMask coarse = coarsened(walls, cell_);
    const auto widened = [&](int dx, int dy) {  // sideways, so that no window lets a ray out
      BitMask wide = coarse;
      for (int i = 0; i < reach; ++i)
        wide = wide.seen_from(dx, dy) | wide.seen_from(-dx, -dy) | wide;
      return wide;
    };
    const auto between = [](const BitMask& mask, int dx, int dy) {
      BitMask ahead = mask;
      BitMask behind = mask;
      for (int step = 1; step < std::max(mask.width(), mask.height()); step *= 2) {
        ahead = ahead.seen_from(step * dx, step * dy) | ahead;
        behind = behind.seen_from(-step * dx, -step * dy) | behind;
      }
      return ahead & behind;
    };
    cells_ = between(widened(0, 1), 1, 0) & between(widened(1, 0), 0, 1);
  }

  /// In pixels.
  [[nodiscard]] double area() const { return cells_.area() * square(cell_); }
  [[nodiscard]] bool holds(Point p) const { return cells_.at((1.0 / cell_) * p); }

 private:
  static constexpr double cell_size = 0.25;  // metres
  static constexpr int reach = 4;            // cells

  int cell_;
  BitMask cells_{0, 0};
};

}  // namespace cordon::detail::raster
