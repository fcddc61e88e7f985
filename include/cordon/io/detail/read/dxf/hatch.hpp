#pragma once

// Reads the rings of a hatch, and sorts them into areas and islands.

#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/io/detail/read/dxf/polylines.hpp>
#include <cordon/io/detail/shape/measures.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace cordon::io::detail::dxf {

inline Curve read_polyline_ring(Cursor& cursor, const Transform& plane) {
  std::vector<Vertex> vertices;
  while (cursor.sees(72) || cursor.sees(73)) cursor.take(cursor.sees(72) ? 72 : 73);
  cursor.take(93);
  while (cursor.sees(10)) vertices.push_back({take_point(cursor, 10), cursor.take_or(42, 0)});
  return std::move(polyline_of(std::move(vertices), true, plane).curves[0]);
}

/// The angles are true ones, even on an ellipse, and are counted clockwise if the edge runs so.
inline Arc read_arc_edge(Cursor& cursor, const Transform& plane, bool elliptic) {
  const Point center = take_point(cursor, 10);
  const Point major = elliptic ? take_point(cursor, 11) : Point{cursor.take(40), 0};
  const double ratio = elliptic ? cursor.take(40) : 1;
  const double from = cursor.take(50);
  const double to = cursor.take(51);
  const double sign = cursor.take_or(73, 1) != 0 ? 1 : -1;
  const auto parameter = [&](double angle) {
    const Point p = direction_at(angle);
    return elliptic ? std::atan2(p.y, ratio * p.x) / degree : angle;
  };
  const double sweep =
      sweep_between(from, to) == 360 ? 360 : sweep_between(parameter(from), parameter(to));
  return {plane(center), plane.vector({major.x, major.y}),
          sign * ratio * plane.vector({-major.y, major.x}), parameter(from), sweep};
}

inline Spline read_spline_edge(Cursor& cursor, const Transform& plane, const Place& place) {
  SplineData data{.degree = cursor.take(94)};
  for (const int code : {73, 74, 95, 96}) cursor.take_or(code, 0);
  while (cursor.sees(40)) data.spline.knots.push_back(cursor.take(40));
  while (cursor.sees(10) || cursor.sees(42)) {
    if (cursor.sees(10)) data.spline.controls.push_back(plane(take_point(cursor, 10)));
    if (cursor.sees(42)) data.spline.weights.push_back(cursor.take(42));
  }
  cursor.take_or(97, 0);
  while (cursor.sees(11)) data.fit_points.push_back(plane(take_point(cursor, 11)));
  if (cursor.sees(12)) data.start_tangent = plane.vector(take_xyz(cursor, 12));
  if (cursor.sees(13)) data.end_tangent = plane.vector(take_xyz(cursor, 13));
  return checked_spline(std::move(data), place);
}

inline Curve read_edge_ring(Cursor& cursor, const Transform& plane, const Place& place) {
  Curve ring;
  cursor.take(93);
  while (cursor.sees(72)) {
    const double type = cursor.take(72);
    if (type == 1) {
      ring.emplace_back(Corners{plane(take_point(cursor, 10)), plane(take_point(cursor, 11))});
    } else if (type == 2 || type == 3) {
      ring.emplace_back(read_arc_edge(cursor, plane, type == 3));
    } else if (type == 4) {
      ring.emplace_back(read_spline_edge(cursor, plane, place));
    } else {
      place.fail("this HATCH has an edge of the unknown type " + exact(type));
    }
  }
  return ring;
}

inline Entity read_hatch(const Record& record) {
  constexpr int is_polyline = 2;
  constexpr int is_around_text = 8;
  const int style = record.whole(75);
  Entity entity{.kind = Kind::hatch, .deepest_island = style == 1 ? 1 : style == 2 ? 0 : no_index};
  const Transform plane = plane_of(record, record.number(30));
  Cursor cursor{record};
  cursor.skip_to(91);
  while (cursor.skip_to(92)) {
    const auto flags = static_cast<int>(std::fmod(cursor.take(92), 2 * is_around_text));
    Curve ring = (flags & is_polyline) != 0 ? read_polyline_ring(cursor, plane)
                                            : read_edge_ring(cursor, plane, record.place);
    if ((flags & is_around_text) == 0) entity.curves.push_back(std::move(ring));
  }
  return entity;
}

/// Rings may touch, so three edges vote, each by a point just inside it.
inline bool lies_within(const Path& inner, const Path& outer) {
  constexpr double hair = 1e-4;
  const auto holds = [](const Path& ring, Point p) {
    bool odd = false;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[(i + 1) % ring.size()];
      if ((a.y > p.y) != (b.y > p.y) && (cross(b - a, p - a) > 0) == (b.y > a.y)) odd = !odd;
    }
    return odd;
  };
  int votes = 0;
  for (std::size_t third = 0; third < 3; ++third) {
    const std::size_t i = third * inner.size() / 3;
    const Segment edge{inner[i], inner[(i + 1) % inner.size()]};
    const Point aside = hair * left_of(edge.b - edge.a);
    const Point left = edge.at(0.5) + aside;
    votes += holds(outer, holds(inner, left) ? left : edge.at(0.5) - aside) ? 1 : 0;
  }
  return votes >= 2;
}

/// Rings within an odd number of others are holes. Each ring needs three vertices.
inline std::vector<Polygon> nest_rings(std::vector<Path> rings, Index deepest) {
  constexpr std::size_t most_steps = 20'000'000;
  std::vector<double> areas;
  std::vector<Segment> diagonals;
  for (const Path& ring : rings) {
    const Box box = cordon::detail::box_of(ring);
    diagonals.push_back({box.low, box.high});
    areas.push_back(std::abs(signed_area(ring)));
  }
  std::vector<Index> order(rings.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](Index a, Index b) { return areas[a] > areas[b]; });
  const cordon::detail::SegmentTree boxes{diagonals};
  std::vector<Index> depths(rings.size());
  std::vector<std::size_t> polygon_of(rings.size());
  std::vector<Polygon> polygons;
  std::size_t steps = 0;
  for (const Index ring : order) {
    Index parent = no_index;
    const Point middle = diagonals[ring].at(0.5);
    boxes.for_each_in({middle, middle}, [&](Index other, const Segment&) {
      ++steps;
      if (areas[other] <= areas[ring] || (parent != no_index && areas[other] >= areas[parent]))
        return;
      steps += rings[other].size() + rings[ring].size();
      if (steps <= most_steps && lies_within(rings[ring], rings[other])) parent = other;
    });
    // The even-odd rule gives the same area without sorting.
    if (steps > most_steps) return {{rings[0], {rings.begin() + 1, rings.end()}}};
    depths[ring] = parent == no_index ? 0 : depths[parent] + 1;
    polygon_of[ring] = polygons.size();
    if (depths[ring] > deepest) continue;
    if (depths[ring] % 2 == 0) {
      polygons.push_back({rings[ring]});
    } else {
      polygons[polygon_of[parent]].holes.push_back(rings[ring]);
    }
  }
  return polygons;
}

}  // namespace cordon::io::detail::dxf
