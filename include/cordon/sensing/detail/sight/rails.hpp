#pragma once

// Poses on brackets and rails, which are allowed points and lines that lie on a wall.

#include <cordon/sensing/detail/sight/scene.hpp>

#include <algorithm>
#include <optional>
#include <vector>

namespace cordon::detail {

/// Between the values of the caller's type.
inline double step_at(const Problem& problem, Point p) {
  return problem.scaling.to_local(problem.precision.spacing(problem.scaling.to_world(p)));
}

inline Point rounded_locally(const Problem& problem, Point p) {
  return problem.scaling.to_local(problem.precision.round(problem.scaling.to_world(p)));
}

/// The point of a bracket or a rail that `wanted` counts as, if a sensor may hang there.
inline std::optional<Point> foot_on_rail(const Scene& scene, Point wanted) {
  const Problem& problem = scene.problem;
  if (problem.walls.rails.empty()) return {};
  const double rounding = wall_rounding(problem);
  const std::optional<Point> foot = problem.walls.foot_of(wanted);
  const bool is_allowed = foot && problem.walls.rails.has_within(*foot, rounding) &&
                          problem.places.rim_tree().has_within(*foot, rounding);
  return is_allowed ? foot : std::nullopt;
}

/// The eye on the side that has `toward` in view. Along the wall both do, and the site's wins.
inline std::optional<Point> eye_toward(const Scene& scene, Point foot, Point toward) {
  std::vector<WallSide> sides = sides_at(scene.problem, foot);
  std::erase_if(sides, [&](const WallSide& side) {
    return !scene.mesh.contains(side.eye) || !scene.is_open(scene.mesh.triangle_at(side.eye));
  });
  if (sides.empty()) return {};
  const auto misses = [&](const WallSide& side) { return side.misses(toward - foot); };
  const double least = std::max(misses(std::ranges::min(sides, {}, misses)), 0.0);
  prefer(sides, [&](const WallSide& side) { return misses(side) <= least + 1e-6; });
  prefer(sides, [&](const WallSide& side) { return scene.problem.site.area.contains(side.eye); });
  return sides[0].eye;
}

/// `pose` at `place` on a wall, as an audit would take it.
inline std::optional<LocalPose> hung_at(const Scene& scene, LocalPose pose, Point place) {
  pose.point = rounded_locally(scene.problem, place);
  std::optional<LocalPose> hung = mounted(scene.problem, scene.footprints[pose.type], pose);
  if (!hung || !hung->is_on_wall() || !scene.mesh.contains(hung->eye().point)) return {};
  hung->triangle = scene.mesh.triangle_at(hung->eye().point);
  return scene.is_open(hung->triangle) ? hung : std::nullopt;
}

/// For a place on a bracket or a rail. The pose is exactly there if an audit would then know
/// which side it watches, and else a hair to that side.
inline std::optional<LocalPose> on_rail(const Scene& scene, const LocalPose& pose, Point foot,
                                        Point toward) {
  const std::optional<Point> eye = eye_toward(scene, foot, toward);
  if (!eye) return {};
  const std::optional<LocalPose> exact = hung_at(scene, pose, foot);
  if (exact && distance(exact->eye().point, *eye) <= wall_rounding(scene.problem)) return exact;
  return hung_at(
      scene, pose,
      *eye + std::min(2 * step_at(scene.problem, *eye), wall_margin / 4) * unit(*eye - foot));
}

}  // namespace cordon::detail
