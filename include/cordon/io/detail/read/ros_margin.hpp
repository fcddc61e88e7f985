#pragma once

// Tells the paper round a drawn plan from the free space of a robot's map.

#include <cordon/floor/detail/raster/blobs.hpp>
#include <cordon/floor/detail/raster/ink.hpp>
#include <cordon/geometry/detail/kernel/free_cells.hpp>

#include <cmath>

namespace cordon::io::detail {

/// Whether a free piece follows most of the map's rim. A margin does, and a robot's map hardly
/// ever.
inline bool runs_along_rim(const Polygon& largest, const cordon::detail::GridLayout& layout) {
  constexpr double least_rim = 0.5;
  const Point along = cordon::detail::direction(layout.yaw);
  const Point size{static_cast<double>(layout.width), static_cast<double>(layout.height)};
  const auto in_cells = [&](Point p) {
    const Point from_origin = (1 / layout.resolution) * (p - layout.origin);
    return Point{std::round(cordon::detail::dot(along, from_origin)),
                 std::round(cordon::detail::cross(along, from_origin))};
  };
  double rim = 0;
  Point a = in_cells(largest.outer.back());
  for (const Point corner : largest.outer) {
    const Point b = in_cells(corner);
    const bool on_rim = a.x == b.x ? a.x == 0 || a.x == size.x : a.y == 0 || a.y == size.y;
    if (on_rim) rim += cordon::detail::distance(a, b);
    a = b;
  }
  return rim > least_rim * 2 * (size.x + size.y);
}

/// Whether `walls` would part a fair share of the map from its rim if their doors were shut. The
/// obstacles in an open field would not.
inline bool has_rooms(const cordon::detail::raster::BitMask& walls, double resolution) {
  namespace raster = cordon::detail::raster;
  constexpr double widest_door = 2;  // metres
  constexpr double least_share = 0.05;
  const int reach = raster::Scale{resolution}.whole(widest_door / 2);
  const raster::BitMask middles = raster::Blobs{~grown(walls, reach)}.where(
      [&](const auto& space) { return !space.touches_border_of(walls); });
  return grown(middles, reach).area() > least_share * walls.width() * walls.height();
}

}  // namespace cordon::io::detail
