#pragma once

// Finds the face of a wall for a sensor that was drawn inside the wall.

#include <cordon/sensing/detail/sight/mounting.hpp>

#include <algorithm>
#include <optional>
#include <utility>

namespace cordon::detail {

/// In an obstacle, or beyond the walls that sensors are meant to be within.
inline bool is_walled_off(const Problem& problem, Point p) {
  return !can_see_target(problem, p) ||
         (problem.walls.enclose_site && problem.walls.enclose_places &&
          !problem.site.area.contains(p));
}

/// For a place that is walled off. One in a hole of the site has the site's edges on all sides.
inline bool is_outdoors(const Problem& problem, Point p) {
  constexpr double far = 2 * farthest_pose;
  const auto meets_site = [&](Point way) {
    bool meets = false;
    problem.site.edges.for_each_in(box_of(Segment{p, p + far * way}),
                                   [&](Index, const Segment&) { meets = true; });
    return meets;
  };
  return !problem.walls.solid.contains(p) &&
         !(meets_site({1, 0}) && meets_site({-1, 0}) && meets_site({0, 1}) && meets_site({0, -1}));
}

/// How far in radians `facing` is turned away from the free side of the wall at `foot`.
inline double turn_from_face(const Problem& problem, Point foot, Point facing) {
  double least = infinity;
  for (const WallSide& side : sides_at(problem, foot)) {
    if (!is_walled_off(problem, side.eye))
      least = std::min(least, facing == Point{} ? 0 : side.misses(facing));
  }
  return least;
}

/// For a sensor that is walled off: the nearest point within `depth` of a face that it looks out
/// of, or else of one that it looks along.
inline std::optional<Point> face_looked_out_of(const Problem& problem, const Footprint& footprint,
                                               const LocalPose& pose, double depth) {
  // A camera that watches a corridor is drawn along its wall, but only by eye.
  constexpr double along = 10 * radians_per_degree;
  const Point p = pose.point;
  if (!is_walled_off(problem, p) || problem.walls.foot_of(p)) return {};
  std::optional<Point> best;
  std::pair<bool, double> best_rank{true, infinity};
  problem.walls.edges.for_each_in(box_around(p, depth), [&](Index, const Segment& edge) {
    const Point foot = edge.nearest(p);
    const double way = distance(p, foot);
    const auto is_solid_at = [&](double t) { return is_walled_off(problem, lerp(p, foot, t)); };
    if (way > depth * (1 + 1e-9) || !is_solid_at(0.5) || !is_solid_at(0.99)) return;
    const double turn = turn_from_face(problem, foot, footprint.facing(pose.ahead));
    const std::pair rank{turn > 1e-9, way};
    if (turn < std::min(along, footprint.half_angle()) && rank < best_rank) {
      best = foot;
      best_rank = rank;
    }
  });
  return best;
}

}  // namespace cordon::detail
