#pragma once

// Far from the origin, what was drawn to touch lies a rounding apart: a zone along a rim, or two
// parcels side by side. The seam would have to be guarded, so it is closed before anything else.

#include <cordon/geometry/detail/kernel/snapping.hpp>
#include <cordon/geometry/rules.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Lone points stay put, so the vertices near them move.
inline void pull_to_points(Path& path, const SegmentTree& points, double slack) {
  Path pulled = path;
  for (Point& p : pulled) {
    if (const auto near = points.nearest(p, slack); near.index != no_index) p = near.point;
  }
  pulled.erase(std::unique(pulled.begin(), pulled.end()), pulled.end());
  if (pulled.size() > 1) path = std::move(pulled);
}

/// All is in local coordinates, and `rounding` is the step between the caller's values there.
inline void weld(Shape& site, Rules& rules, Shape& obstacles, double rounding) {
  const double slack = 3 * rounding;
  if (slack <= touch_distance({})) return;
  std::vector<Shape*> shapes{&site, &obstacles, &rules.skip, &rules.keep_out};
  if (rules.allowed) shapes.push_back(&*rules.allowed);
  for (Priority& priority : rules.priorities) shapes.push_back(&priority.zone);
  std::vector<Path*> paths;
  std::vector<Point> points;
  std::size_t parts = 0;
  for (Shape* shape : shapes) {
    append_paths(paths, *shape);
    parts += shape->polygons.size() + shape->lines.size();
    points.insert(points.end(), shape->points.begin(), shape->points.end());
  }
  if (parts == 0 || parts + points.size() == 1) return;
  std::vector<Path> specks;  // they cut the curves that pass through them
  specks.reserve(points.size());
  std::vector<Path*> all = paths;
  for (const Point p : points) all.push_back(&specks.emplace_back(2, p));
  snap_together(all, slack);
  if (points.empty()) return;
  const SegmentTree tree{points};
  for (Path* path : paths) pull_to_points(*path, tree, 2 * slack);
}

}  // namespace cordon::detail
