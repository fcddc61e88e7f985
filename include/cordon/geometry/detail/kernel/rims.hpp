#pragma once

// What lies around a point or along a ring, where polygons may overlap and touch.

#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/geometry/detail/kernel/snapping.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The rings of a shape without the parts that have its area on both sides.
inline std::vector<std::vector<Point>> rims_of(const Shape& given) {
  Shape shape{given.polygons};
  std::vector<Path*> paths;
  append_paths(paths, shape);
  snap_together(paths);
  std::vector<Curve> rings;
  append_rings(rings, shape, Role::outer_ring, Role::hole);
  const Area area{shape.polygons};
  std::vector<std::vector<Point>> rims;
  for (NodedLine& piece : Noder{rings}.pieces()) {
    const Probes probes = probes_of(piece.points);
    if (area.contains(probes.left) && area.contains(probes.right)) continue;
    rims.push_back(std::move(piece.points));
  }
  return rims;
}

/// The angle between two edges that leave one point, anticlockwise from the first.
struct Wedge {
  double from;
  double width;
};

/// The wedges into which the `edges` that touch `p`, or come within `slack` of it, cut the plane
/// around it. None if none does.
inline std::vector<Wedge> wedges_around(Point p, const SegmentTree& edges, double slack = 0) {
  const double touch = std::max(slack, touch_distance({p, p}));
  std::vector<double> angles;
  edges.for_each_in(box_around(p, touch), [&](Index, const Segment& edge) {
    if (distance(p, edge.nearest(p)) > touch) return;
    for (const Point end : {edge.a, edge.b}) {
      if (distance(p, end) > touch) angles.push_back(std::atan2(end.y - p.y, end.x - p.x));
    }
  });
  std::ranges::sort(angles);
  std::vector<Wedge> wedges;
  for (std::size_t i = 0; i < angles.size(); ++i) {
    const double to = i + 1 < angles.size() ? angles[i + 1] : angles[0] + 2 * std::numbers::pi;
    // Edges that coincide differ by a rounding at most.
    if (to - angles[i] > 1e-9) wedges.push_back({angles[i], to - angles[i]});
  }
  return wedges;
}

/// A point just beside `p` in each of its wedges, or `p` itself if no edge touches it.
inline std::vector<Point> points_around(Point p, const SegmentTree& edges) {
  std::vector<Point> points;
  for (const auto [from, width] : wedges_around(p, edges)) {
    // Far enough that the point is clear of both edges, however narrow the wedge.
    const double reach = 2 * touch_distance({p, p}) / std::sin(std::min(width / 2, 1.5));
    points.push_back(p + reach * direction(from + width / 2));
  }
  if (points.empty()) points.push_back(p);
  return points;
}

}  // namespace cordon::detail
