#pragma once

// Seeded sites within about ten units of the origin, with the degeneracies that real ones have.

#include <cordon/detail/random.hpp>
#include <cordon/geometry/shape.hpp>

#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

namespace sites {

using cordon::Point;
using cordon::Shape;
using cordon::detail::Random;

inline Point lattice_point(Random& random) {
  return {static_cast<double>(random.below(9)), static_cast<double>(random.below(9))};
}

/// Scattered, on a lattice, collinear, cocircular, or in pairs that all but coincide.
inline std::vector<Point> awkward_points(Random& random, std::size_t count) {
  const std::size_t kind = random.below(5);
  std::vector<Point> points;
  while (points.size() < count) {
    const Point any{random.between(0, 8), random.between(0, 8)};
    const double angle = std::numbers::pi / 6 * static_cast<double>(random.below(12));
    if (kind == 0) points.push_back(any);
    if (kind == 1) points.push_back(lattice_point(random));
    if (kind == 2) points.push_back({any.x, 1 + 0.3 * any.x});
    if (kind == 3) points.push_back({4 + 3 * std::cos(angle), 4 + 3 * std::sin(angle)});
    if (kind == 4) points.push_back(points.size() % 2 == 0 ? any : points.back() + 1e-15 * any);
  }
  return points;
}

/// A simple ring whose vertices lie between `inner` and `outer` from `center`.
inline std::vector<Point> star(Random& random, std::size_t vertices, Point center, double inner,
                               double outer) {
  std::vector<Point> ring;
  for (std::size_t i = 0; i < vertices; ++i) {
    const double turn =
        (static_cast<double>(i) + random.between(0, 0.8)) / static_cast<double>(vertices);
    const double angle = 2 * std::numbers::pi * turn;
    ring.push_back(center + random.between(inner, outer) * Point{std::cos(angle), std::sin(angle)});
  }
  return ring;
}

inline Shape awkward(Random& random) {
  const double thin = std::pow(10.0, -random.between(1, 8));
  const std::vector<Point> square{{0, 0}, {0, 8}, {8, 8}, {8, 8}, {8, 0}, {4, 0}};
  switch (random.below(10)) {
    case 0:
      return {.polygons = {{star(random, 3 + random.below(20), {4, 4}, 0.5, 4)}}};
    case 1:  // a hole
      return {.polygons = {{star(random, 12, {4, 4}, 3, 4), {star(random, 5, {4, 4}, 1, 2)}}}};
    case 2:  // a sliver
      return {.polygons = {{{{0, 0}, {8, 3}, {5, 15.0 / 8 + thin}}}}};
    case 3:  // a thin spike, and one of no width
      return {.polygons = {{{{0, 0},
                             {3, 0},
                             {3, 1},
                             {9, 1 + thin},
                             {3, 1 + thin},
                             {3, 3},
                             {1, 3},
                             {1, 8},
                             {1, 3},
                             {0, 3}}}}};
    case 4:  // holes that touch each other and the outer ring
      return {.polygons = {{square, {{{0, 4}, {2, 2}, {4, 4}, {2, 6}}, {{4, 4}, {7, 2}, {7, 6}}}}}};
    case 5:  // two pieces
      return {.polygons = {{star(random, 6, {2, 2}, 1, 2)}, {star(random, 4, {7, 6}, 0.1, 2)}}};
    case 6:
      return {.lines = {awkward_points(random, 2 + random.below(5)), awkward_points(random, 2)}};
    case 7:
      return {.points = awkward_points(random, 1 + random.below(20))};
    case 8:  // a ring on a lattice, which may cross itself or have no area
      return {.polygons = {{{lattice_point(random), lattice_point(random), lattice_point(random),
                             lattice_point(random)}}}};
    default:
      return {.polygons = {{square}}};
  }
}

}  // namespace sites
