#pragma once

// What polygons and loose lines enclose.

#include <cordon/geometry/detail/kernel/plane.hpp>
#include <cordon/geometry/detail/kernel/predicates.hpp>
#include <cordon/geometry/shape.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace cordon::detail {

/// It must be valid. Its rings may be open or closed.
inline double area_within(const Polygon& polygon) {
  double area = std::abs(signed_area(polygon.outer));
  for (const auto& hole : polygon.holes) area -= std::abs(signed_area(hole));
  return area;
}

inline double area_within(std::span<const Polygon> polygons) {
  double area = 0;
  for (const Polygon& polygon : polygons) area += area_within(polygon);
  return area;
}

/// Andrew's monotone chain. The ring is closed and runs anticlockwise.
inline std::vector<Point> hull_of(std::span<const std::vector<Point>> lines) {
  std::vector<Point> points;
  for (const auto& line : lines) points.insert(points.end(), line.begin(), line.end());
  sort_unique(points);
  std::vector<Point> hull;
  for (int side = 0; side < 2 && !points.empty(); ++side, std::ranges::reverse(points)) {
    const std::size_t start = hull.size();
    for (const Point p : points) {
      while (hull.size() >= start + 2 && !turns_left(hull[hull.size() - 2], hull.back(), p))
        hull.pop_back();
      hull.push_back(p);
    }
    if (side == 0) hull.pop_back();
  }
  return hull;
}

}  // namespace cordon::detail
