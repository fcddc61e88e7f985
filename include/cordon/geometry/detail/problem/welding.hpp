#pragma once

// Far from the origin, what was drawn to touch lies a rounding apart: a zone along a rim, or two
// parcels side by side. The seam would have to be guarded, so it is closed before anything else.

#include <cordon/geometry/detail/kernel/snapping.hpp>
#include <cordon/geometry/rules.hpp>

#include <cstddef>
#include <vector>

namespace cordon::detail {

/// All is in local coordinates, and `rounding` is the step between the caller's values there.
inline void weld(Shape& site, Rules& rules, Shape& obstacles, double rounding) {
  const double slack = 3 * rounding;
  if (slack <= touch_distance({})) return;
  std::vector<Shape*> shapes{&site, &obstacles, &rules.skip, &rules.keep_out};
  if (rules.allowed) shapes.push_back(&*rules.allowed);
  for (Priority& priority : rules.priorities) shapes.push_back(&priority.zone);
  std::vector<Path*> paths;
  std::vector<Path> points;
  std::size_t parts = 0;
  for (Shape* shape : shapes) {
    append_paths(paths, *shape);
    parts += shape->polygons.size() + shape->lines.size();
    for (const Point p : shape->points) points.push_back({p, p});
  }
  if (parts == 0 || parts + points.size() == 1) return;
  for (Path& point : points) paths.push_back(&point);  // they stay put, and curves bend to them
  snap_together(paths, slack);
}

}  // namespace cordon::detail
