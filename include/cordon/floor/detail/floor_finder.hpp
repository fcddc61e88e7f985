#pragma once

// The steps from a drawing of walls to its floor.

#include <cordon/errors.hpp>
#include <cordon/floor/building.hpp>
#include <cordon/floor/detail/floor_shapes.hpp>
#include <cordon/floor/detail/open_sketch.hpp>
#include <cordon/floor/detail/reveals.hpp>
#include <cordon/floor/detail/shafts.hpp>
#include <cordon/floor/detail/unit_guess.hpp>
#include <cordon/geometry/detail/problem/scaling.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace cordon::detail {

inline void check_floor_options(const FloorOptions& options) {
  const auto is_length = [](std::optional<double> value) {
    return !value || (std::isfinite(*value) && *value >= 0);
  };
  if (!is_length(options.unit) || options.unit == 0.0)
    throw InvalidInput{"the unit must be a positive number of metres"};
  if (!is_length(options.opening)) throw InvalidInput{"the opening must be finite and at least 0"};
  if (!is_length(options.wall_thickness))
    throw InvalidInput{"the wall thickness must be finite and at least 0"};
}

inline void to_world(Floor& floor, const Scaling& scaling) {
  std::vector<Path*> paths;
  append_paths(paths, floor.site);
  append_paths(paths, floor.obstacles);
  append_paths(paths, floor.buildings);
  for (Path& closure : floor.closures) paths.push_back(&closure);
  for (Path* path : paths) {
    for (Point& p : *path) p = scaling.to_world(p);
  }
  for (double* area : {&floor.area, &floor.open_area, &floor.shaft_area})
    *area = scaling.to_world(scaling.to_world(*area));
  for (double* length : {&floor.opening, &floor.wall_thickness})
    *length = scaling.to_world(*length);
}

inline Ground ground_with(const Arrangement& plane, const BuildingSizes& sizes, Closing closing) {
  Ground ground{plane, sizes, closing};
  fill_outer_reveals(ground);
  fill_shafts(ground);
  drop_debris(ground);
  return ground;
}

/// Unless the caller has chosen the opening, it grows while the building is not found, if the floor
/// grows by half.
inline Ground ground_of(const Arrangement& plane, const BuildingSizes& sizes, double widest,
                        bool may_grow, Floor& floor) {
  constexpr double growth = 1.5;
  Ground ground = ground_with(plane, sizes, {floor.opening});
  for (double wider = floor.opening; wider < widest;) {
    wider *= 2;
    if (!ground.has_outer_gap(floor.opening, wider)) continue;
    Ground other = ground_with(plane, sizes, {wider});
    const bool is_missed = may_grow && ground.outdoor_share() > too_open;
    if (is_missed && other.floor_area() > growth * ground.floor_area()) {
      ground = std::move(other);
      floor.opening = wider;
      floor.open_area = 0;
      continue;
    }
    if (wider == 2 * floor.opening)
      floor.open_area = std::max(0.0, other.floor_area() - ground.floor_area());
    if (!is_missed) break;
  }
  return ground;
}

/// Partitions and shelves have no outer wall, and none of their gaps is closed.
inline Ground ground_of_obstacles(const Arrangement& plane, const BuildingSizes& sizes,
                                  Floor& floor) {
  Ground ground = ground_with(plane, sizes, {floor.opening, false});
  if (ground.outdoor_share() <= too_open) return ground;
  floor.opening = 0;
  return ground_with(plane, sizes, {});
}

inline Floor floor_in(const WallDrawing& drawing, const FloorOptions& options, bool is_building) {
  check_floor_options(options);
  const Scaling scaling = Scaling::around({drawing.walls.polygons, drawing.walls.lines});
  Shape walls = scaling.admit(Shape{drawing.walls.polygons, drawing.walls.lines}, "the drawing");
  if (walls.polygons.empty() && walls.lines.empty()) throw InvalidInput{"the drawing has no lines"};
  const Shape fittings = scaling.admit(Shape{.lines = drawing.fittings}, "the fittings");

  Floor floor{.unit = options.unit ? *options.unit : guessed_unit(drawing.walls)};
  const auto local = [&](std::optional<double> given, double metres) {
    return scaling.to_local(given.value_or(metres / floor.unit));
  };
  floor.opening = local(options.opening, BuildingSizes::usual_opening);
  floor.wall_thickness = local(options.wall_thickness, BuildingSizes::usual_wall_thickness);
  const BuildingSizes sizes{local({}, 1), floor.wall_thickness};
  constexpr double finest_metre = 1e-30;  // far below it, the exact predicates underflow
  if (sizes.metre < finest_metre) throw InvalidInput{"the drawing is far too large for a building"};
  const double widest = (options.opening ? 2 : 4) * floor.opening;

  const Arrangement plane{std::move(walls), fittings.lines, sizes,
                          std::max({widest, sizes.door(), sizes.wall_thickness})};
  Ground ground = is_building || options.opening
                      ? ground_of(plane, sizes, widest, !options.opening, floor)
                      : ground_of_obstacles(plane, sizes, floor);
  // Where nothing else is left, what is wider than the caller's walls is floor.
  if (is_building && options.wall_thickness && ground.floor_area() == 0)
    ground = Ground{plane, sizes, {floor.opening}};
  floor.rooms = count_rooms(ground, sizes);
  floor.shaft_area = ground.shaft_area;
  floor.outdoor_share = ground.outdoor_share();
  if (options.closed_doors) shut_doors(ground);
  floor.area = ground.floor_area();
  trace_into(floor, plane, ground);
  to_world(floor, scaling);
  return floor;
}

}  // namespace cordon::detail
