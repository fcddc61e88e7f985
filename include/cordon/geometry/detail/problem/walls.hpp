#pragma once

// What blocks sight, and what that implies for the other rules.

#include <cordon/errors.hpp>
#include <cordon/geometry/detail/kernel/rims.hpp>
#include <cordon/geometry/rules.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

namespace cordon::detail {

/// A place this near to a wall, in local units, is on it. Sensors that are not mounted on a wall
/// keep farther off, since a rounding would swing their shadows.
inline constexpr double wall_margin = 1e-5;

struct Walls {
  std::vector<std::vector<Point>> lines{};
  Area solid{};
  /// Sensors stand on the site only, and its rings are among the lines.
  bool enclose_places = false;
  /// The site's rings are among the lines, so nothing outside sees its area.
  bool enclose_site = false;
  SegmentTree edges{};
  /// The allowed points and lines, of which those on a wall are brackets and rails; and those of
  /// their vertices that are on one.
  SegmentTree rails{};
  SegmentTree brackets{};

  [[nodiscard]] double length() const {
    double sum = 0;
    for (const auto& line : lines) {
      for (std::size_t i = 1; i < line.size(); ++i) sum += distance(line[i - 1], line[i]);
    }
    return sum;
  }

  /// The point of a wall that `p` counts as, if any. A corner goes before the wall beside it.
  [[nodiscard]] std::optional<Point> foot_of(Point p) const {
    const SegmentTree::Nearest wall = edges.nearest(p, wall_margin);
    if (wall.index == no_index) return {};
    Point foot = wall.point;
    double nearest = wall_margin;
    edges.for_each_in(box_around(p, wall_margin), [&](Index, const Segment& edge) {
      for (const Point end : {edge.a, edge.b}) {
        if (distance(p, end) < nearest) nearest = distance(p, foot = end);
      }
    });
    return foot;
  }
};

/// Moves the vertices of allowed lines and points that are on a wall exactly onto it. A rounding
/// could leave them in the wall, or behind it.
inline void hang_on_walls(Shape& allowed, Walls& walls) {
  std::vector<Point> brackets;
  const auto hang = [&](std::vector<Point>& points) {
    for (Point& p : points) {
      if (const auto foot = walls.foot_of(p)) brackets.push_back(p = *foot);
    }
  };
  hang(allowed.points);
  for (auto& line : allowed.lines) {
    hang(line);
    line.erase(std::unique(line.begin(), line.end()), line.end());
    if (line.size() == 1) allowed.points.push_back(line[0]);
  }
  std::erase_if(allowed.lines, [](const auto& line) { return line.size() == 1; });
  walls.rails = thin_parts_of(allowed);
  walls.brackets = SegmentTree{brackets};
}

/// Adds to the other `rules` what walls imply for them. All is in local coordinates.
inline Walls raise_walls(const Shape& site, bool site_blocks, const Shape& obstacles,
                         Rules& rules) {
  if (!obstacles.points.empty())
    throw InvalidInput{"an obstacle must be a polygon or a line: a point blocks nothing"};
  const auto append = [](auto& to, const auto& more) {
    to.insert(to.end(), more.begin(), more.end());
  };
  Walls walls{rims_of(obstacles), Area{obstacles.polygons}};
  append(walls.lines, obstacles.lines);
  append(rules.skip.polygons, obstacles.polygons);
  append(rules.keep_out.polygons, obstacles.polygons);
  if (rules.clearance > 0) append(rules.keep_out.lines, obstacles.lines);
  if (site_blocks) {
    const auto rings = rims_of(site);
    append(walls.lines, rings);
    append(walls.lines, site.lines);
    rules.inside = rules.inside || (!rules.allowed && !rings.empty());
    if (rules.clearance > 0) append(rules.keep_out.lines, site.lines);
    if (rules.clearance > 0 && !rules.inside) append(rules.keep_out.lines, rings);
    walls.enclose_places = rules.inside && site.points.empty();
    walls.enclose_site = !rings.empty();
  }
  walls.edges = thin_parts_of({.lines = walls.lines});
  if (rules.allowed && rules.clearance == 0 && !walls.lines.empty())
    hang_on_walls(*rules.allowed, walls);
  return walls;
}

}  // namespace cordon::detail
