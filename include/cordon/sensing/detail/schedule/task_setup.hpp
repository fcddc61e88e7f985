#pragma once

// Checks what a caller asks of real sensors, and brings it into local coordinates.

#include <cordon/geometry/cover.hpp>
#include <cordon/sensing/detail/measure/exact_coverage.hpp>
#include <cordon/sensing/detail/sight/pose_task.hpp>
#include <cordon/sensing/goal.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cordon::detail {

inline void check_goal(const Goal& goal) {
  constexpr std::size_t most_views = 100;
  if (!(goal.share > 0 && goal.share <= 1))
    throw InvalidInput{"the share must be above 0 and at most 1, not " + text_of(goal.share)};
  if (goal.views < 1 || goal.views > most_views)
    throw InvalidInput{"the number of views must lie between 1 and 100, not " +
                       std::to_string(goal.views)};
  if (!(goal.spacing >= 0 && goal.spacing < infinity))
    throw InvalidInput{"the spacing must be a finite length of at least 0, not " +
                       text_of(goal.spacing)};
  if (!goal.no_mount.empty() && !goal.on_walls)
    throw InvalidInput{"no_mount spares walls from on_walls, and needs that to be set"};
  if (!goal.no_mount.points.empty())
    throw InvalidInput{"what takes no mount must be polygons or lines: a point spares nothing"};
}

/// Whether these are equal discs that see through everything, of which one view is enough.
inline bool are_open_discs(const Problem& problem, std::span<const Sensor> catalogue,
                           std::span<const Pose> poses, std::size_t views) {
  const auto is_plain = [](const Pose& pose) {
    return pose.type == 0 && !pose.has_own_optics() && std::isfinite(pose.heading);
  };
  return catalogue.size() == 1 && catalogue[0].fov == 360 && catalogue[0].footprint.empty() &&
         views == 1 && problem.walls.lines.empty() && std::ranges::all_of(poses, is_plain);
}

/// Whether the installed sensors that are not scaled meet the goal by themselves.
inline bool own_ranges_suffice(const Scene& scene, const Goal& goal) {
  std::vector<LocalPose> held = scene.fixed;
  std::erase_if(held,
                [&](const LocalPose& pose) { return !scene.footprint_of(pose).is_unscaled(); });
  if (held.empty()) return false;
  ExactCoverage exact = coverage_by(scene, goal.views, held);
  Budget unlimited;
  exact.update(unlimited);
  return exact.sees(goal.share);
}

/// The walls that take sensors. They are cut just as a perimeter is by what it skips.
inline SegmentTree mounts_of(const Problem& problem, const Shape& spared) {
  const SegmentTree& all = problem.walls.lines.empty() ? problem.site.edges : problem.walls.edges;
  if (spared.empty()) return all;
  Shape walls;
  all.for_each_in(all.box(), [&](Index, const Segment& wall) {
    if (wall.a == wall.b) {
      walls.points.push_back(wall.a);
    } else {
      walls.lines.push_back({wall.a, wall.b});
    }
  });
  Rules rules{.skip = problem.scaling.admit(spared, "what takes no mount")};
  // A ring that was read apart from its wall may lie a rounding beside it.
  for (auto& rim : rims_of(rules.skip)) rules.skip.lines.push_back(std::move(rim));
  std::vector<Segment> mounts;
  for (const Chain& chain : target_chains(std::move(walls), Part::perimeter, std::move(rules)))
    append_segments(mounts, chain.points);
  if (mounts.empty()) throw no_cover("no wall is left to mount a sensor on", true);
  return SegmentTree{mounts};
}

/// A place that no sensor is put on would be dropped silently, and a bound would overlook it.
inline void refuse_far_places(const Scene& scene) {
  const Places& places = scene.problem.places;
  const auto check = [&](Point p) {
    if (box_around({}, farthest_pose).contains(p) || norm(p) > scene.longest_scaled_reach + 8)
      return;
    throw InvalidInput{"the allowed place " + text_of(scene.problem.scaling.to_world(p)) +
                       " is over " + text_of(farthest_pose) +
                       " times the site's size away from it"};
  };
  check(places.nearest({}));
  if (places.in_area({1e13, 0})) return;  // the rim is only that of keep-outs
  for (Index i = 0; i < places.rim().size(); ++i) {
    // An area that reaches out from nearer places is no place of its own.
    const Point p = places.rim()[i].nearest({});
    if (!places.bounds_area(i) || (norm(p) > farthest_pose && !places.in_area(0.999 * p))) check(p);
  }
}

inline void check_costs(std::span<const Sensor> catalogue) {
  for (std::size_t type = 0; type < catalogue.size(); ++type) {
    if (catalogue[type].cost >= 1e-9 && catalogue[type].cost <= 1e12) continue;
    throw InvalidInput{name_of(catalogue, type) +
                       ": the cost must lie between 1e-9 and 1e12, not " +
                       text_of(catalogue[type].cost)};
  }
}

/// Every sensor has the price 1.
inline PoseTask task_for(const Scene& scene, std::span<const Sensor> catalogue, const Goal& goal) {
  const Problem& problem = scene.problem;
  PoseTask task{.scene = scene,
                .prices = std::vector<double>(catalogue.size(), 1),
                .share = goal.share,
                .views = goal.views,
                .spacing = problem.scaling.to_local(goal.spacing),
                .on_walls = goal.on_walls,
                .mounts = goal.on_walls ? mounts_of(problem, goal.no_mount) : SegmentTree{}};
  refuse_far_places(scene);
  for (std::size_t type = 0; type < catalogue.size(); ++type) {
    const auto fixed =
        static_cast<std::size_t>(std::ranges::count(scene.installed, type, &Pose::type));
    const std::size_t count =
        std::min(catalogue[type].count.value_or(2 * max_sensors), 2 * max_sensors);
    if (fixed > count)
      throw InvalidInput{name_of(catalogue, type) + ": its count is " + std::to_string(count) +
                         ", but " + std::to_string(fixed) + " are fixed"};
    task.stock.push_back(count - fixed);
  }
  return task;
}

/// An earlier answer lists the fixed sensors as well.
inline std::vector<Pose> without_fixed(std::vector<Pose> poses, std::span<const Pose> installed) {
  std::multiset<std::pair<double, double>> fixed;
  for (const Pose& pose : installed) fixed.emplace(pose.position.x, pose.position.y);
  std::erase_if(poses, [&](const Pose& pose) {
    return !fixed.extract({pose.position.x, pose.position.y}).empty();
  });
  return poses;
}

inline std::vector<LocalPose> start_poses(const Scene& scene, const std::vector<Pose>& start) {
  local_positions(scene.problem, start, "the start");  // refuses what is too far
  std::vector<LocalPose> poses;
  for (const Pose& pose : without_fixed(start, scene.installed))
    poses.push_back(local_pose(scene.problem, pose));
  return poses;
}

}  // namespace cordon::detail
