#pragma once

// Checks what a caller asks of real sensors, and brings it into local coordinates.

#include <cordon/geometry/cover.hpp>
#include <cordon/sensing/detail/measure/exact_coverage.hpp>
#include <cordon/sensing/detail/sight/pose_task.hpp>
#include <cordon/sensing/goal.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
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

/// The sensors of `Rules::fixed`, and then those `given` as poses.
inline std::vector<Pose> installed_poses(const Problem& problem, std::span<const Sensor> catalogue,
                                         std::span<const Pose> given) {
  if (!problem.fixed.empty() && !catalogue.empty() && !catalogue[0].is_round()) {
    throw InvalidInput{
        "a fixed sensor that is not round needs a heading: give it as a pose, and not in the "
        "rules"};
  }
  std::vector<Pose> poses;
  for (const Point p : problem.world_fixed) poses.push_back({p});
  poses.insert(poses.end(), given.begin(), given.end());
  return poses;
}

inline std::vector<Point> local_positions(const Problem& problem, std::span<const Pose> poses,
                                          const std::string& what) {
  std::vector<Point> positions;
  positions.reserve(poses.size());
  for (const Pose& pose : poses) positions.push_back(pose.position);
  return problem.scaling.admit(positions, what, farthest_sensor);
}

/// The median of the ranges that poses have of their own, or else infinity.
inline double typical_own_range(std::span<const Pose> poses) {
  std::vector<double> ranges;
  for (const Pose& pose : poses) {
    if (pose.range > 0.0) ranges.push_back(*pose.range);
  }
  if (ranges.empty()) return infinity;
  std::ranges::sort(ranges);
  return ranges[ranges.size() / 2];
}

/// In `sizing`, footprints are scaled, and own ranges stay. Elsewhere a scale is only the margin of
/// a proof, which all sensors need.
enum class Use { placing, sizing, judging };

/// A scene with its installed sensors.
struct Setting {
  Setting(const Problem& problem, std::span<const Sensor> catalogue, std::span<const Pose> given,
          double typical_scale = 1, double greatest_scale = 1, Use use = Use::placing)
      : installed{installed_poses(problem, catalogue, given)},
        scene{problem,
              footprints_of(catalogue, problem.scaling),
              typical_scale,
              greatest_scale,
              local_positions(problem, installed, "the installed sensors"),
              use == Use::judging ? problem.scaling.to_local(typical_own_range(given)) : infinity} {
    for (const Pose& pose : installed) {
      Footprint footprint = footprint_at(pose, catalogue, problem.scaling);
      posts.push_back(installed_pose(problem, scene.mesh, footprint, pose));
      if (!pose.has_own_optics()) continue;
      if (pose.range && use == Use::sizing) footprint.keep_unscaled();
      posts.back().own =
          own_footprints.emplace_back(std::make_unique<Footprint>(std::move(footprint))).get();
    }
  }

  std::vector<Pose> installed;
  Scene scene;
  std::vector<LocalPose> posts;
  std::vector<std::unique_ptr<const Footprint>> own_footprints;
};

/// Whether the installed sensors that hold their scale meet the goal by themselves.
inline bool own_ranges_suffice(const Setting& setting, const Goal& goal) {
  std::vector<LocalPose> held = setting.posts;
  std::erase_if(held,
                [&](const LocalPose& post) { return !setting.scene.footprint_of(post).is_unscaled(); });
  if (held.empty()) return false;
  ExactCoverage exact = coverage_by(setting.scene, goal.views, held);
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
    if (box_around({}, farthest_sensor).contains(p) || norm(p) > scene.greatest_reach + 8) return;
    throw InvalidInput{"the allowed place " + text_of(scene.problem.scaling.to_world(p)) +
                       " is over " + text_of(farthest_sensor) +
                       " times the site's size away from it"};
  };
  check(places.nearest({}));
  if (places.in_area({1e13, 0})) return;  // the rim is only that of keep-outs
  for (Index i = 0; i < places.rim().size(); ++i) {
    // An area that reaches out from nearer places is no place of its own.
    const Point p = places.rim()[i].nearest({});
    if (!places.bounds_area(i) || (norm(p) > farthest_sensor && !places.in_area(0.999 * p))) check(p);
  }
}

/// Unless the aim is the cheapest, every sensor has the price 1.
inline PoseTask task_for(const Setting& setting, std::span<const Sensor> catalogue,
                           const Goal& goal, bool by_cost) {
  const Problem& problem = setting.scene.problem;
  PoseTask task{.scene = setting.scene,
                  .fixed = setting.posts,
                  .share = goal.share,
                  .views = goal.views,
                  .spacing = problem.scaling.to_local(goal.spacing),
                  .on_walls = goal.on_walls,
                  .mounts = goal.on_walls ? mounts_of(problem, goal.no_mount) : SegmentTree{}};
  refuse_far_places(setting.scene);
  for (std::size_t type = 0; type < catalogue.size(); ++type) {
    const Sensor& sensor = catalogue[type];
    if (!(sensor.cost >= 1e-9 && sensor.cost <= 1e12))
      throw InvalidInput{name_of(catalogue, type) +
                         ": the cost must lie between 1e-9 and 1e12, not " + text_of(sensor.cost)};
    const auto fixed =
        static_cast<std::size_t>(std::ranges::count(setting.installed, type, &Pose::type));
    const std::size_t count = std::min(sensor.count.value_or(2 * max_sensors), 2 * max_sensors);
    if (fixed > count)
      throw InvalidInput{name_of(catalogue, type) + ": its count is " + std::to_string(count) +
                         ", but " + std::to_string(fixed) + " are fixed"};
    task.prices.push_back(by_cost ? sensor.cost : 1);
    task.stock.push_back(count - fixed);
  }
  return task;
}

/// The caller's start without the fixed sensors, which an earlier answer lists as well.
inline std::vector<LocalPose> start_poses(const Setting& setting, const Goal& goal,
                                     std::span<const Point> positions) {
  std::vector<Pose> poses = goal.start;
  for (const Point p : positions) poses.push_back({p});
  const std::vector<Point> local = local_positions(setting.scene.problem, poses, "the start");
  std::multiset<std::pair<double, double>> fixed;
  for (const Pose& pose : setting.installed) fixed.emplace(pose.position.x, pose.position.y);
  std::vector<LocalPose> posts;
  for (std::size_t i = 0; i < poses.size(); ++i) {
    if (poses[i].type >= setting.scene.footprints.size() || !std::isfinite(poses[i].heading)) {
      throw InvalidInput{"the start, pose " + std::to_string(i + 1) +
                         ": its type is not in the catalogue, or its heading is not finite"};
    }
    if (!fixed.extract({poses[i].position.x, poses[i].position.y}).empty()) continue;
    posts.push_back({local[i], 0, to_index(poses[i].type)});
    posts.back().turn_to(poses[i].heading);
  }
  return posts;
}

}  // namespace cordon::detail
