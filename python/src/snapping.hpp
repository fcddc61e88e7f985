#pragma once

// A point that went to longitude and latitude and back has left the line that it lay on. These
// forgive that.

#include "values.hpp"

#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/geometry/detail/problem/problem.hpp>

#include <vector>

namespace binding {

/// Moves each point to a vertex of the target's outline, or else onto an edge, if one is so near.
inline Points snap_to_outline(const Target<>& target, Points points, double tolerance) {
  const Shape outline = target.outline();
  Points vertices = outline.points;
  for (const Points& line : outline.lines)
    vertices.insert(vertices.end(), line.begin(), line.end());
  const detail::SegmentTree vertex_tree{vertices};
  const detail::SegmentTree edge_tree = detail::thin_parts_of({.lines = outline.lines});
  for (Point& p : points) {
    auto nearest = vertex_tree.nearest(p, tolerance);
    if (nearest.index == detail::no_index) nearest = edge_tree.nearest(p, tolerance);
    if (nearest.index != detail::no_index) p = nearest.point;
  }
  return points;
}

inline bool allows_within(const Target<>& target, double x, double y, double tolerance) {
  const detail::Problem& problem = detail::TargetAccess::problem(target);
  return target.allows(Point{x, y}) || (tolerance > 0 && problem.places.rim_tree().has_within(
                                                             problem.scaling.to_local(Point{x, y}),
                                                             problem.scaling.to_local(tolerance)));
}

inline bool on_site_within(const Target<>& target, double x, double y, double tolerance) {
  const detail::Problem& problem = detail::TargetAccess::problem(target);
  return target.on_site(Point{x, y}) ||
         (tolerance > 0 && problem.site.edges.has_within(problem.scaling.to_local(Point{x, y}),
                                                         problem.scaling.to_local(tolerance)));
}

}  // namespace binding
