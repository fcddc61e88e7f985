#pragma once

// Measures what given sensors miss, and checks their places.

#include <cordon/geometry/covering_radius.hpp>
#include <cordon/sensing/audit.hpp>
#include <cordon/sensing/detail/measure/lone_view.hpp>
#include <cordon/sensing/detail/schedule/auditing.hpp>
#include <cordon/sensing/detail/schedule/task_setup.hpp>
#include <cordon/sensing/detail/sight/wall_faces.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace cordon::detail {

CORDON_SENSING_ENTRY Audit audit_poses(const Problem& problem, std::span<const Sensor> catalogue,
                                       std::span<const Pose> poses, std::size_t views) {
  check_goal({.views = views});
  return audit_of(problem, catalogue, installed_poses(problem, catalogue, poses), views);
}

CORDON_SENSING_ENTRY double range_needed(const Problem& problem, const Sensor& sensor,
                                         std::span<const Pose> poses, const Goal& goal) {
  check_goal(goal);
  if (are_open_discs(problem, {&sensor, 1}, poses, goal.views) && goal.share == 1 && !poses.empty())
    return coverage_of(problem, positions_of(poses)).radius * (1 + 1e-10);
  const Sensor of_unit_range{problem.scaling.to_world(1.0), sensor.fov};
  const Scene scene{problem,
                    {&of_unit_range, 1},
                    installed_poses(problem, {&of_unit_range, 1}, poses),
                    {spacing_for(problem.demand, poses.size() + 1), 1, true}};
  ExactCoverage exact = coverage_by(scene, goal.views, scene.fixed);
  Budget unlimited;
  if (own_ranges_suffice(scene, goal)) return 0;
  const double ample = scene.longest_sight * problem.demand.greatest_priority();
  exact.set_scale(ample);
  exact.update(unlimited);
  if (!exact.sees(goal.share)) return infinity;
  Solution least{.scale = ample};
  shrink(least, exact, goal.share, 1e-7, unlimited);
  return problem.scaling.to_world(least.scale);
}

/// How far a sensor may be moved, in local units.
inline double depth_of(const Problem& problem, const WallOptions& options) {
  constexpr double thick_wall = 0.4;  // metres
  // Without a unit, nothing but the site's size says what a few centimetres are.
  const double most_of_site = options.unit ? 0.05 : 0.01;
  if (options.depth && !(*options.depth >= 0 && *options.depth < infinity))
    throw InvalidInput{"the depth must be a finite length of at least 0, not " +
                       text_of(*options.depth)};
  if (options.unit && !(*options.unit > 0 && *options.unit < infinity))
    throw InvalidInput{"the unit must be positive and finite, not " + text_of(*options.unit)};
  if (options.depth) return problem.scaling.to_local(*options.depth);
  const double unit = options.unit.value_or(1);  // a guess could move a sensor by many metres
  return std::min(problem.scaling.to_local(thick_wall / unit),
                  most_of_site * problem.site.edges.box().extent());
}

/// What is wrong with a sensor that stays where it is.
inline PoseFault fault_of(const Problem& problem, const Footprint& footprint,
                          const LocalPose& given, LoneView& view) {
  if (!box_around({}, farthest_pose).contains(given.point)) return PoseFault::too_far;
  const std::optional<LocalPose> local = mounted(problem, footprint, given);
  if (!local) return PoseFault::on_both_sides;
  const Point eye = local->eye().point;
  if (is_walled_off(problem, eye))
    return is_outdoors(problem, eye) ? PoseFault::outdoors : PoseFault::in_wall;
  return view.sees_any(*local, footprint) ? PoseFault::none : PoseFault::sees_nothing;
}

CORDON_SENSING_ENTRY std::vector<CheckedPose> check_poses(const Problem& problem,
                                                          std::span<const Sensor> catalogue,
                                                          std::span<const Pose> poses,
                                                          const WallOptions& options) {
  const double deepest = depth_of(problem, options);
  const SegmentTree mounts =
      options.on_walls ? mounts_of(problem, options.no_mount) : SegmentTree{};
  const double off_mount =
      farthest_from_mount(problem.places) + depth_of(problem, {.unit = options.unit});
  std::vector<CheckedPose> checked;
  if (poses.empty()) return checked;
  footprints_of(catalogue, problem.scaling);  // so that a fault of a type is blamed on the type
  LoneView view{problem, poses};
  for (const Pose& pose : poses) {
    CheckedPose& found = checked.emplace_back(CheckedPose{pose});
    if (!std::isfinite(pose.position.x) || !std::isfinite(pose.position.y))
      throw InvalidInput{"pose " + std::to_string(checked.size()) +
                         " has a position that is not finite"};
    const Footprint footprint = footprint_at(pose, catalogue, problem.scaling);
    if (const auto face =
            face_looked_out_of(problem, footprint, local_pose(problem, pose), deepest)) {
      found.pose.position = problem.scaling.to_world(*face);
      found.moved = distance(pose.position, found.pose.position);
    }
    const LocalPose local = local_pose(problem, found.pose);
    found.fault = fault_of(problem, footprint, local, view);
    if (found.fault == PoseFault::none && options.on_walls &&
        !mounts.has_within(local.point, off_mount))
      found.fault = PoseFault::off_walls;
  }
  return checked;
}

}  // namespace cordon::detail
