#pragma once

// `floor_plan` in terms of `find_floor`.

#include <cordon/errors.hpp>
#include <cordon/floor/detail/open_sketch.hpp>
#include <cordon/floor/find_floor.hpp>
#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/sensing/floor_plan.hpp>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace cordon {

CORDON_SENSING_ENTRY FloorPlan floor_plan(const std::vector<std::vector<Point>>& lines,
                                          std::optional<double> wall_thickness) {
  WallDrawing drawing{{.lines = lines}};
  detail::Box box;
  for (const auto& line : lines) {
    for (const Point p : line) box.add(p);
  }
  const double extent = std::max(0.0, box.extent());
  const FloorOptions options{
      .wall_thickness = wall_thickness.value_or(std::min(extent / 100, extent > 2000 ? 600 : 0.6))};
  Floor floor = find_floor(drawing, options);
  const bool needs_hull = detail::lies_open(floor, lines);
  if (needs_hull) {
    drawing.walls.lines.push_back(detail::hull_of(lines));
    floor = find_floor(drawing, options);
  }
  if (floor.area == 0) throw InvalidInput{"the drawing's lines enclose no floor"};

  Polygon all = std::move(floor.site.polygons.back());
  floor.site.polygons.pop_back();
  for (Polygon& piece : floor.site.polygons) {
    all.holes.push_back(std::move(piece.outer));
    all.holes.insert(all.holes.end(), piece.holes.begin(), piece.holes.end());
  }
  return {{{std::move(all)}, std::move(floor.site.lines)},
          floor.obstacles.polygons.size(),
          floor.wall_thickness,
          needs_hull || !floor.closures.empty()};
}

}  // namespace cordon
