#pragma once

// The steps from an indoor map to its floor.

#include <cordon/errors.hpp>
#include <cordon/floor/building.hpp>
#include <cordon/floor/detail/doorways.hpp>
#include <cordon/floor/detail/partitions.hpp>
#include <cordon/floor/detail/room_layout.hpp>
#include <cordon/floor/detail/room_snapping.hpp>
#include <cordon/floor/detail/sizes.hpp>
#include <cordon/floor/detail/unit_guess.hpp>
#include <cordon/floor/indoor_map.hpp>
#include <cordon/geometry/detail/kernel/enclosure.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cordon::detail::indoor {

/// In metres. Seven decimals of a degree put a vertex up to 1.6 cm from the edge that it was on.
inline constexpr double usual_tolerance = 0.02;
/// In metres, as `IndoorMap` promises.
inline constexpr double usual_door = 0.9;

/// In local coordinates.
struct Sizes : BuildingSizes {
  double tolerance;

  /// Snapping bends a wall by a tolerance to either side, and a doorway must hold all of it.
  [[nodiscard]] double margin() const { return 2.5 * std::max(tolerance, usual_tolerance * metre); }
};

struct Doors {
  std::vector<Polygon> passages{};
  std::vector<Path> shut{};
  /// How many lead from floor to floor, whether open or shut.
  std::size_t inner = 0;
};

struct JoinedRooms {
  Floor floor{};
  std::size_t inner_doors = 0;
  /// Of the spaces that were too narrow to be floor.
  double narrow_area = 0;
};

inline double checked_length(double length, const std::string& what, bool may_be_zero = false) {
  if (std::isfinite(length) && (length > 0 || (may_be_zero && length == 0))) return length;
  throw InvalidInput{what + " must be " + (may_be_zero ? "at least" : "over") + " 0, and is " +
                     text_of(length)};
}

inline std::vector<Path> outlines_of(const IndoorMap& map) {
  std::vector<Path> outlines;
  for (const IndoorMap::Room& room : map.rooms) {
    for (const Polygon& part : room) outlines.push_back(part.outer);
  }
  for (const Polygon& area : map.open_areas) outlines.push_back(area.outer);
  return outlines;
}

/// In metres. Rooms side by side may look like the faces of walls, so metres need only be
/// plausible.
inline double unit_of_rooms(const std::vector<Path>& outlines) {
  constexpr double large_room = 30;
  const auto small = std::ranges::count_if(
      outlines, [](const Path& ring) { return std::abs(signed_area(ring)) < square(large_room); });
  return 2 * small >= std::ssize(outlines) ? 1 : likely_unit(outlines);
}

inline void add_partitions(IndoorMap& local, const IndoorMap& map, const Scaling& scaling,
                           const Sizes& sizes) {
  Path middles;
  for (const IndoorMap::Door& door : map.doors) {
    if (door.has_leaf) middles.push_back(door.at);  // a mere gap may be the foot of open stairs
  }
  for (const Path& line : map.openings) {
    if (!line.empty()) middles.push_back(0.5 * (line.front() + line.back()));
  }
  if (middles.empty()) return;
  const Seams seams{local.open_areas};
  for (Path& wall : seams.with_doors(scaling.admit(middles, "the doors"), sizes.margin()))
    local.walls.push_back(std::move(wall));
}

inline RoomLayout lay_out(const IndoorMap& local, const Sizes& sizes) {
  const SpaceLocator spaces{local};
  RoomLayout layout{local, spaces};
  const std::vector<Path> dividers = layout.slot_ends(sizes.wall_thickness, sizes.tolerance);
  if (!dividers.empty()) layout = RoomLayout{local, spaces, dividers};
  return layout;
}

inline Doors fit_doors(const IndoorMap& map, const Shape& floor, const Scaling& scaling,
                       const Sizes& sizes, bool closed) {
  const double margin = sizes.margin();
  const DoorFitter fitter{floor, std::max(sizes.wall_thickness, margin), margin};
  // A door of just the widest size is one, however its ends were rounded.
  const double shut_up_to = closed ? sizes.door() + sizes.tolerance : 0;
  Doors doors;
  const auto add = [&](std::optional<Doorway> way, bool is_shut) {
    if (way && is_shut) doors.shut.push_back({way->leaf.a, way->leaf.b});
    if (way && !is_shut) doors.passages.push_back(std::move(way->passage));
    return way.has_value();
  };
  for (std::size_t i = 0; i < map.doors.size(); ++i) {
    const auto& [at, given, has_leaf] = map.doors[i];
    const std::string name = "door " + std::to_string(i + 1);
    const double width = given ? scaling.to_local(checked_length(*given, "the width of " + name))
                               : usual_door * sizes.metre;
    if (add(fitter.fit(scaling.admit(Path{at}, name)[0], width), has_leaf && width <= shut_up_to))
      ++doors.inner;
  }
  for (const Path& line : scaling.admit(Shape{.lines = map.openings}, "the openings").lines) {
    double width = 0;
    for (std::size_t i = 1; i < line.size(); ++i) width += distance(line[i - 1], line[i]);
    bool is_inner = false;
    for (std::size_t i = 1; i < line.size(); ++i) {
      // The parts overlap, so that no stub of wall is left between two.
      const Point way = along({line[i - 1], line[i]});
      const Segment part{line[i - 1] - (i > 1 ? margin : 0) * way,
                         line[i] + (i + 1 < line.size() ? margin : 0) * way};
      is_inner |= add(fitter.fit(part.at(0.5), part.length(), way), width <= shut_up_to);
    }
    if (is_inner) ++doors.inner;
  }
  return doors;
}

inline void move_to_world(Floor& floor, const Scaling& scaling) {
  std::vector<Path*> paths;
  append_paths(paths, floor.site);
  for (Path* path : paths) {
    for (Point& p : *path) p = scaling.to_world(p);
    floor.obstacles.lines.push_back(*path);
  }
  for (Path& closure : floor.closures) {
    for (Point& p : closure) p = scaling.to_world(p);
  }
  for (Polygon& polygon : floor.site.polygons) {  // open, as a repaired site has them
    polygon.outer.pop_back();
    for (Path& hole : polygon.holes) hole.pop_back();
  }
}

inline JoinedRooms joined_rooms(const IndoorMap& map, const FloorOptions& options) {
  const Shape outlines{.lines = outlines_of(map)};
  if (outlines.empty()) throw InvalidInput{"the map has no rooms and no open areas"};
  const Scaling scaling = Scaling::around(outlines);
  Floor floor;
  floor.unit =
      options.unit ? checked_length(*options.unit, "the unit") : unit_of_rooms(outlines.lines);
  floor.wall_thickness = checked_length(
      options.wall_thickness.value_or(BuildingSizes::usual_wall_thickness / floor.unit),
      "the wall thickness", true);
  const double tolerance =
      checked_length(map.tolerance.value_or(usual_tolerance / floor.unit), "the tolerance", true);
  const Sizes sizes{{.metre = scaling.to_local(1 / floor.unit),
                     .wall_thickness = scaling.to_local(floor.wall_thickness)},
                    scaling.to_local(tolerance)};

  IndoorMap local = snapped_map(map, scaling, sizes.tolerance);
  add_partitions(local, map, scaling, sizes);
  RoomLayout layout = lay_out(local, sizes);
  const double narrow = layout.fill_narrow_spaces(std::max(sizes.wall_thickness, sizes.tolerance));
  const Shape all_shut = layout.floor();
  if (all_shut.empty()) {
    throw InvalidInput{"no floor is left, since all is solid or narrower than a wall of " +
                       text_of(std::max(floor.wall_thickness, tolerance)) + "; is the unit right?"};
  }
  Doors doors = fit_doors(map, all_shut, scaling, sizes, options.closed_doors);
  floor.site = cut_through(all_shut, doors.passages);
  floor.closures = std::move(doors.shut);
  floor.rooms = layout.room_count();
  move_to_world(floor, scaling);
  floor.area = area_within(floor.site.polygons);
  return {std::move(floor), doors.inner, scaling.to_world(scaling.to_world(narrow))};
}

}  // namespace cordon::detail::indoor
