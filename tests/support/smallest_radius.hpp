#pragma once

#include "support/truth.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

namespace truth {

/// Of the smallest disc around three points.
inline double smallest_radius(Point a, Point b, Point c) {
  const double u = distance(a, b);
  const double v = distance(b, c);
  const double w = distance(c, a);
  const double longest = std::max({u, v, w});
  if (2 * longest * longest * (1 + 1e-9) >= u * u + v * v + w * w) return longest / 2;
  return u * v * w / (2 * std::abs((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)));
}

/// By Helly's theorem, some three of the points need as large a disc as all of them.
inline double smallest_radius(const std::vector<Point>& points) {
  double radius = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      for (std::size_t l = 0; l <= j; ++l) {
        radius = std::max(radius, smallest_radius(points[i], points[j], points[l]));
      }
    }
  }
  return radius;
}

}  // namespace truth
