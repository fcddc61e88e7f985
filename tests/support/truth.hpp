#pragma once

// Slow, plain answers that share no code with the library.

#include <cordon/geometry/point.hpp>
#include <cordon/geometry/shape.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace truth {

using cordon::Point;
using cordon::Shape;
using Edge = std::pair<Point, Point>;
inline constexpr double huge = std::numeric_limits<double>::infinity();

inline double distance(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

inline double total_length(const std::vector<std::vector<Point>>& lines) {
  double length = 0;
  for (const auto& one : lines) {
    for (std::size_t i = 1; i < one.size(); ++i) length += distance(one[i - 1], one[i]);
  }
  return length;
}

inline double nearest_distance(Point p, const std::vector<Point>& centers) {
  double least = huge;
  for (const Point c : centers) least = std::min(least, distance(p, c));
  return least;
}

inline Shape rectangle(double x0, double y0, double x1, double y1) {
  return {.polygons = {{{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}}}};
}

/// Rings, lines, and points as edges of no length.
inline std::vector<Edge> edges_of(const Shape& shape) {
  std::vector<Edge> edges;
  const auto add_ring = [&](const std::vector<Point>& ring) {
    for (std::size_t i = 0; i < ring.size(); ++i)
      edges.emplace_back(ring[i], ring[(i + 1) % ring.size()]);
  };
  for (const auto& polygon : shape.polygons) {
    add_ring(polygon.outer);
    for (const auto& hole : polygon.holes) add_ring(hole);
  }
  for (const auto& line : shape.lines) {
    for (std::size_t i = 1; i < line.size(); ++i) edges.emplace_back(line[i - 1], line[i]);
  }
  for (const Point p : shape.points) edges.emplace_back(p, p);
  return edges;
}

inline bool in_polygons(const Shape& shape, Point p) {
  return std::any_of(shape.polygons.begin(), shape.polygons.end(), [&](const auto& polygon) {
    bool odd = false;
    for (const auto& [a, b] : edges_of({.polygons = {polygon}})) {
      if ((a.y > p.y) != (b.y > p.y) && p.x - a.x < (p.y - a.y) / (b.y - a.y) * (b.x - a.x))
        odd = !odd;
    }
    return odd;
  });
}

inline double distance_to_edges(const Shape& shape, Point p) {
  double least = huge;
  for (const auto& [a, b] : edges_of(shape)) {
    const Point u = b - a;
    const Point v = p - a;
    const double t = a == b ? 0 : (u.x * v.x + u.y * v.y) / (u.x * u.x + u.y * u.y);
    least = std::min(least, distance(v, std::clamp(t, 0.0, 1.0) * u));
  }
  return least;
}

/// Tries every vertex, every crossing of an edge with a bisector and, if `filled`, the circumcentre
/// of every three centres. For a perimeter the polygons may not overlap.
inline double covering_radius(const Shape& site, bool filled, const std::vector<Point>& centers) {
  double radius = 0;
  const auto offer = [&](Point p) { radius = std::max(radius, nearest_distance(p, centers)); };
  const auto dot = [](Point a, Point b) { return a.x * b.x + a.y * b.y; };
  const std::vector<Edge> edges = edges_of(site);
  for (const auto& [a, b] : edges) {
    offer(a);
    offer(b);
  }
  for (std::size_t i = 0; i < centers.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Point u = centers[j] - centers[i];
      for (const auto& [a, b] : edges) {
        const double t = dot(u, (centers[i] - a) + 0.5 * u) / dot(u, b - a);
        if (t > 0 && t < 1) offer(a + t * (b - a));
      }
      for (std::size_t l = 0; filled && l < j; ++l) {
        const Point v = centers[l] - centers[i];
        const double twice = 2 * (u.x * v.y - u.y * v.x);
        const Point p = centers[i] + Point{(v.y * dot(u, u) - u.y * dot(v, v)) / twice,
                                           (u.x * dot(v, v) - v.x * dot(u, u)) / twice};
        if (twice != 0 && nearest_distance(p, centers) > radius && in_polygons(site, p)) offer(p);
      }
    }
  }
  return radius;
}

/// The most weight in any disc: some best disc has two points on its rim, or one at its centre.
inline double heaviest_disc(const std::vector<cordon::WeightedPoint>& points, double radius) {
  double most = 0;
  for (const auto& first : points) {
    std::vector<cordon::WeightedPoint> near;
    for (const auto& [p, weight] : points) {
      if (distance(p, first.point) <= 2 * radius) near.push_back({p - first.point, weight});
    }
    for (const auto& second : near) {
      const Point u = second.point;
      const double apart = distance(u, {});
      const double aside = apart > 0 ? std::sqrt(radius * radius - apart * apart / 4) / apart : 0;
      const Point center = 0.5 * u + aside * Point{-u.y, u.x};
      double held = 0;
      for (const auto& [p, weight] : near) {
        const Point d = p - center;
        if (d.x * d.x + d.y * d.y <= radius * radius * (1 + 1e-12)) held += weight;
      }
      most = std::max(most, held);
    }
  }
  return most;
}

inline bool proves(const std::vector<cordon::WeightedPoint>& points, std::size_t k, double radius) {
  double total = 0;
  for (const auto& point : points) total += point.weight;
  return static_cast<double>(k) * heaviest_disc(points, radius) < total;
}

}  // namespace truth
