#pragma once

// What the rules mean, point by point, in code that shares nothing with the library; and random
// rules on a lattice, so that their zones and lines touch, cross and coincide.

#include <cordon/geometry/rules.hpp>

#include "support/sites.hpp"
#include "support/truth.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

namespace oracle {

using cordon::Point;
using cordon::Rules;
using cordon::Shape;
using cordon::WeightedPoint;

/// Far below the distance between any two things on the lattice, and far above rounding.
inline constexpr double hair = 1e-7;

/// Points all around `p`, in directions that no lattice line has.
inline std::vector<Point> around(Point p) {
  std::vector<Point> points(48);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double angle = 0.01 + std::numbers::pi / 24 * static_cast<double>(i);
    points[i] = p + hair * Point{std::cos(angle), std::sin(angle)};
  }
  return points;
}

inline bool surrounded_by(const Shape& shape, Point p) {
  return std::ranges::all_of(around(p), [&](Point q) { return truth::in_polygons(shape, q); });
}

inline bool touches(const Shape& shape, Point p) {
  return truth::in_polygons(shape, p) || truth::distance_to_edges(shape, p) < hair;
}

/// Of a point off every ring.
inline double priority_at(const Rules& rules, Point p) {
  if (truth::in_polygons(rules.skip, p)) return 0;
  double priority = 0;
  for (const auto& [zone, weight] : rules.priorities) {
    if (truth::in_polygons(zone, p)) priority = std::max(priority, weight);
  }
  return priority > 0 ? priority : 1;
}

/// Of a point on a line, or a lone one. A skipped zone includes its rim.
inline double priority_on(const Rules& rules, Point p) {
  if (touches(rules.skip, p)) return 0;
  double priority = 0;
  for (const Point q : around(p)) priority = std::max(priority, priority_at(rules, q));
  return priority;
}

/// Points all over the target, at most `pitch` apart, with their priorities.
inline std::vector<WeightedPoint> demand(const Shape& site, bool filled, const Rules& rules,
                                         double pitch) {
  std::vector<WeightedPoint> points;
  const auto add = [&](Point p, double priority) {
    if (priority > 0) points.push_back({p, priority});
  };
  const auto along = [&](const Shape& shape, bool is_rim) {
    for (const auto& [a, b] : truth::edges_of(shape)) {
      const double steps = std::max(1.0, std::ceil(truth::distance(a, b) / pitch));
      for (int i = 0; i < steps; ++i) {
        const Point p = a + (i + 0.4142135) / steps * (b - a);
        if (!is_rim || !surrounded_by(site, p)) add(p, priority_on(rules, p));
      }
    }
  };
  along({.lines = site.lines, .points = site.points}, false);
  if (!filled) along({site.polygons}, true);
  for (int row = 0; filled && row * pitch < 8; ++row) {
    for (int column = 0; column * pitch < 8; ++column) {
      const Point p = pitch * Point{column + 0.4142135, row + 0.7320508};
      if (truth::in_polygons(site, p)) add(p, priority_at(rules, p));
    }
  }
  return points;
}

/// Whether a rim of the union of the shape's polygons is nearer than `reach`.
inline bool near_rim(const Shape& shape, Point p, double reach) {
  for (const auto& [a, b] : truth::edges_of({shape.polygons})) {
    if (truth::distance_to_edges({.lines = {{a, b}}}, p) >= reach) continue;
    for (int i = 0; i < 400; ++i) {
      const Point q = a + (i + 0.4142135) / 400 * (b - a);
      if (truth::distance(p, q) < reach && !surrounded_by(shape, q)) return true;
    }
  }
  return false;
}

/// The clearance counts `strictness` times, since rims are only sampled here.
inline bool may_stand(const Shape& site, const Rules& rules, Point p, double strictness) {
  const double clearance = rules.clearance * strictness;
  if (rules.inside && !touches(site, p)) return false;
  if (rules.allowed && (!touches(*rules.allowed, p) || near_rim(*rules.allowed, p, clearance)))
    return false;
  if ((rules.inside || !rules.allowed) && near_rim(site, p, clearance)) return false;
  const Shape thin{.lines = rules.keep_out.lines, .points = rules.keep_out.points};
  return !surrounded_by(rules.keep_out, p) && !near_rim(rules.keep_out, p, clearance) &&
         truth::distance_to_edges(thin, p) >= clearance;
}

/// Boxes and triangles, lines and points, as many of each as asked.
inline Shape lattice_shape(sites::Random& random, std::size_t polygons, std::size_t lines = 0,
                           std::size_t points = 0) {
  Shape shape;
  while (shape.polygons.size() < polygons) {
    const Point a = sites::lattice_point(random);
    const Point b = sites::lattice_point(random);
    if (a.x == b.x || a.y == b.y) continue;
    shape.polygons.push_back({{a, {b.x, a.y}, b}});
    if (random.chance(0.6)) shape.polygons.back().outer.push_back({a.x, b.y});
  }
  while (shape.lines.size() < lines) {
    const Point a = sites::lattice_point(random);
    Point b = sites::lattice_point(random);
    if (random.chance(0.7)) (random.chance(0.5) ? b.x = a.x : b.y = a.y);
    if (a != b) shape.lines.push_back({a, b});
  }
  while (shape.points.size() < points) shape.points.push_back(sites::lattice_point(random));
  return shape;
}

inline Shape lattice_site(sites::Random& random) {
  const std::size_t polygons = random.below(3);
  const std::size_t points = random.below(2);
  return lattice_shape(random, polygons, random.below(2) + (polygons == 0 ? 1 : 0), points);
}

inline Rules lattice_rules(sites::Random& random, const Shape& site) {
  Rules rules{.inside = random.chance(0.3)};
  if (random.chance(0.3))
    rules.allowed = lattice_shape(random, random.below(3), random.below(3), 1 + random.below(3));
  if (random.chance(0.25)) rules.clearance = 0.5;
  if (random.chance(0.4))
    rules.keep_out =
        lattice_shape(random, 1 + random.below(2), rules.clearance > 0 ? random.below(2) : 0);
  if (random.chance(0.3)) rules.fixed = {sites::lattice_point(random)};
  if (random.chance(0.6))
    rules.skip = lattice_shape(random, random.below(2), random.below(4), random.below(2));
  // Gates: stretches of the site's own edges, and paths across them.
  for (const auto& [a, b] : truth::edges_of(site)) {
    if (a == b || !random.chance(0.15)) continue;
    const auto at = [&, a = a, b = b](double t) { return a + t * (b - a); };
    rules.skip.lines.push_back({at(0.125), at(0.25)});
    rules.skip.lines.push_back({at(0.75), at(0.875)});
    rules.skip.lines.push_back({at(0.5) - Point{0.25, 0.5}, at(0.5) + Point{0.25, 0.5}});
  }
  for (std::size_t zones = random.below(3); zones > 0; --zones) {
    rules.priorities.push_back({lattice_shape(random, 1), random.chance(0.7) ? 2.0 : 0.5});
  }
  return rules;
}

}  // namespace oracle
