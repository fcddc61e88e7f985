#pragma once

// Takes a case from its lattice to where users have it: turned, scaled and far from the origin.
// What coincided there then differs by roundings.

#include <cordon/geometry/rules.hpp>

#include "support/sites.hpp"

#include <array>
#include <cmath>
#include <numbers>
#include <vector>

namespace sites {

struct Motion {
  double degrees = 0;
  double scale = 1;
  Point shift{};

  Point operator()(Point p) const {
    const double c = std::cos(degrees * std::numbers::pi / 180);
    const double s = std::sin(degrees * std::numbers::pi / 180);
    return shift + scale * Point{c * p.x - s * p.y, s * p.x + c * p.y};
  }

  std::vector<Point> operator()(std::vector<Point> points) const {
    for (Point& p : points) p = (*this)(p);
    return points;
  }

  Shape operator()(Shape shape) const {
    for (auto& [outer, holes] : shape.polygons) {
      outer = (*this)(outer);
      for (auto& hole : holes) hole = (*this)(hole);
    }
    for (auto& line : shape.lines) line = (*this)(line);
    shape.points = (*this)(shape.points);
    return shape;
  }

  cordon::Rules operator()(cordon::Rules rules) const {
    if (rules.allowed) rules.allowed = (*this)(*rules.allowed);
    for (Shape* shape : {&rules.keep_out, &rules.skip, &rules.obstacles}) *shape = (*this)(*shape);
    for (auto& [zone, weight] : rules.priorities) zone = (*this)(zone);
    rules.fixed = (*this)(rules.fixed);
    rules.clearance *= scale;
    return rules;
  }

  [[nodiscard]] Point back(Point p) const { return Motion{-degrees, 1 / scale}(p - shift); }
};

/// Half of them go to UTM coordinates.
inline Motion random_motion(Random& random) {
  constexpr std::array<Motion, 4> frames{
      {{0, 1, {}}, {0, 1e-3, {1, 1}}, {0, 3, {5e5, 5e6}}, {0, 37.5, {412345.678, 6123456.789}}}};
  Motion motion = frames[random.below(frames.size())];
  if (random.chance(0.7)) motion.degrees = random.between(0, 360);
  return motion;
}

}  // namespace sites
