#pragma once

// Sensors that hang on a wall. Such a sensor's footprint starts at the wall itself, so that a wedge
// sees along it. Its eye is a hair in front of the wall, so that it sees one side only.

#include <cordon/geometry/detail/kernel/rims.hpp>
#include <cordon/geometry/detail/measure/rounding.hpp>
#include <cordon/sensing/detail/sight/local_pose.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <numbers>
#include <optional>
#include <span>
#include <vector>

namespace cordon::detail {

/// A place this near to a wall is on neither side of it.
inline double wall_rounding(const Problem& problem) { return 1e-9 + 4 * world_rounding(problem); }

/// One side of the walls that meet in a point.
struct WallSide {
  Wedge wedge;
  Point eye;

  /// How far a direction is turned out of it, in radians; negative within.
  [[nodiscard]] double misses(Point way) const {
    return std::abs(angle_between(direction(wedge.from + wedge.width / 2), way)) - wedge.width / 2;
  }
};

/// False inside an obstacle, and outside the walls around an area that is to be seen.
inline bool can_see_target(const Problem& problem, Point eye) {
  return !problem.walls.solid.contains(eye) &&
         (!problem.walls.enclose_site || problem.part != Part::region ||
          problem.site.area.contains(eye));
}

/// Drops the sides for which `holds` is false, unless that leaves none.
template <std::predicate<const WallSide&> Holds>
void prefer(std::vector<WallSide>& sides, Holds holds) {
  if (std::ranges::any_of(sides, holds))
    std::erase_if(sides, [&](const WallSide& side) { return !holds(side); });
}

/// The sides of the `edges` at `foot` that a sensor there may be meant to watch. Beside the
/// problem's own obstacles, those that are `added` are solid.
inline std::vector<WallSide> sides_at(const Problem& problem, Point foot, const SegmentTree& edges,
                                      const Area& added) {
  const double rounding = wall_rounding(problem);
  std::vector<WallSide> sides;
  for (const Wedge wedge : wedges_around(foot, edges, rounding)) {
    const double hair = 4 * rounding / std::sin(std::min(wedge.width, std::numbers::pi) / 2);
    const Point eye = foot + hair * direction(wedge.from + wedge.width / 2);
    if (hair < wall_margin / 2 && !edges.has_within(eye, 2 * rounding))
      sides.push_back({wedge, eye});
  }
  prefer(sides, [&](const WallSide& side) {
    return !problem.walls.solid.contains(side.eye) && !added.contains(side.eye);
  });
  prefer(sides, [&](const WallSide& side) { return can_see_target(problem, side.eye); });
  return sides;
}

inline std::vector<WallSide> sides_at(const Problem& problem, Point foot) {
  return sides_at(problem, foot, problem.walls.edges, {});
}

/// Only the edges of both that may concern a sensor at `p`.
inline Walls walls_around(Point p, const Walls& own, const Walls& added) {
  std::vector<Segment> near;
  for (const Walls* walls : {&own, &added}) {
    walls->edges.for_each_in(box_around(p, 2 * wall_margin),
                             [&](Index, const Segment& edge) { near.push_back(edge); });
  }
  return {.edges = SegmentTree{near}};
}

/// `local` with its `lift` and `standoff`, or nothing if it is on a wall and could watch either
/// side. Of two free sides it takes that of its heading, or else the one on the site.
inline std::optional<LocalPose> mounted(const Problem& problem, const Footprint& footprint,
                                        LocalPose local, const Walls& added = {}) {
  std::optional<Walls> both;
  if (added.edges.has_within(local.point, wall_margin))
    both = walls_around(local.point, problem.walls, added);
  const Walls& walls = both ? *both : problem.walls;
  const std::optional<Point> foot = walls.foot_of(local.point);
  local.lift = {};
  local.standoff = foot ? distance(local.point, *foot) : 0;
  if (!foot || (!walls.edges.has_within(local.point, wall_rounding(problem)) &&
                can_see_target(problem, local.point) && !added.solid.contains(local.point)))
    return local;
  std::vector<WallSide> sides = sides_at(problem, *foot, walls.edges, added.solid);
  const Point facing = footprint.facing(local.ahead);
  prefer(sides,
         [&](const WallSide& side) { return facing != Point{} && side.misses(facing) < -1e-9; });
  prefer(sides, [&](const WallSide& side) { return problem.site.area.contains(side.eye); });
  if (sides.size() != 1) return {};
  local.lift = sides[0].eye - local.point;
  return local;
}

/// As it is given, before any wall is looked at.
inline LocalPose local_pose(const Problem& problem, const Pose& pose) {
  if (!std::isfinite(pose.heading))
    throw InvalidInput{name_of(pose) + " has a heading that is not finite"};
  LocalPose local{problem.scaling.to_local(pose.position), 0, to_index(pose.type)};
  local.turn_to(pose.heading);
  return local;
}

inline Footprint footprint_at(const Pose& pose, std::span<const Sensor> catalogue,
                              const Scaling& scaling) {
  if (pose.type >= catalogue.size())
    throw InvalidInput{name_of(pose) + " has a type that the catalogue lacks"};
  return {pose.applied_to(catalogue[pose.type]), scaling, name_of(pose)};
}

/// The pose of a sensor that is installed already.
inline LocalPose installed_pose(const Problem& problem, const Mesh& mesh,
                                const Footprint& footprint, const Pose& pose,
                                const Walls& added = {}) {
  const auto refuse = [&](const char* why) { throw InvalidInput{name_of(pose) + why}; };
  const LocalPose given = local_pose(problem, pose);
  if (!mesh.contains(given.point)) refuse(" is too far from the site");
  std::optional<LocalPose> local = mounted(problem, footprint, given, added);
  if (!local) refuse(" lies exactly on a wall; move it a little to the side that it watches");
  local->triangle = mesh.triangle_at(local->eye().point);
  return *local;
}

}  // namespace cordon::detail
