#pragma once

// Checks an indoor map, and makes the edges that nearly coincide in it do so exactly.

#include <cordon/floor/indoor_map.hpp>
#include <cordon/geometry/detail/kernel/snapping.hpp>
#include <cordon/geometry/detail/problem/scaling.hpp>

#include <algorithm>
#include <span>
#include <string>
#include <vector>

namespace cordon::detail::indoor {

/// All its rings and lines.
inline std::vector<Path*> paths_of(IndoorMap& map) {
  std::vector<Path*> paths;
  for (IndoorMap::Room& room : map.rooms) append_paths(paths, room);
  append_paths(paths, map.open_areas);
  append_paths(paths, map.solids);
  for (Path& wall : map.walls) paths.push_back(&wall);
  for (Path& opening : map.openings) paths.push_back(&opening);
  return paths;
}

/// Moves each vertex to the first one within `reach` that has not moved itself. Snapping alone
/// would pull a finely drawn curve into one point, vertex by vertex.
inline void gather_vertices(std::span<Path* const> paths, double reach) {
  Path vertices;
  for (const Path* path : paths) vertices.insert(vertices.end(), path->begin(), path->end());
  const SegmentTree tree{vertices};
  std::vector<Index> moved_to(vertices.size(), no_index);
  Index i = 0;
  for (Path* path : paths) {
    for (Point& p : *path) {
      if (moved_to[i] == no_index) {
        tree.for_each_in(box_around(p, reach), [&](Index j, const Segment&) {
          if (moved_to[j] == no_index) moved_to[j] = i;
        });
      }
      p = vertices[moved_to[i++]];
    }
    path->erase(std::unique(path->begin(), path->end()), path->end());
  }
}

/// The spaces and walls of `map` in local coordinates, with closed rings. `tolerance` is local.
inline IndoorMap snapped_map(const IndoorMap& map, const Scaling& scaling, double tolerance) {
  IndoorMap local{
      .open_areas = scaling.admit(Shape{map.open_areas}, "the open areas").polygons,
      .solids = scaling.admit(Shape{map.solids}, "the solids").polygons,
      .walls = scaling.admit(Shape{.lines = map.walls}, "the walls").lines,
  };
  for (const IndoorMap::Room& room : map.rooms) {
    const std::string name = "room " + std::to_string(local.rooms.size() + 1);
    local.rooms.push_back(scaling.admit(Shape{room}, name).polygons);
  }
  const std::vector<Path*> paths = paths_of(local);
  gather_vertices(paths, tolerance);
  snap_together(paths, tolerance);
  return local;
}

}  // namespace cordon::detail::indoor
