#pragma once

// Brings what a search for poses has found into the caller's terms.

#include <cordon/geometry/detail/result/walking_order.hpp>
#include <cordon/sensing/detail/schedule/planner_state.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace cordon::detail {

/// To a `place` that the robot was allowed, which for the caller is `post`.
inline std::vector<Point> route_of(const Moves& moves, Index robot, Point place, Point post,
                                   const Scaling& scaling) {
  std::vector<Point> route{moves.robots()[robot].given};
  for (const Point turn : moves.turns_to(robot, place)) route.push_back(scaling.to_world(turn));
  route.push_back(post);
  return route;
}

inline Placement placement_of(const PlannerState& state, const PoseTask& task,
                              const PoseOutcome& outcome) {
  const Scene& scene = task.scene;
  const Scaling& scaling = scene.problem.scaling;
  std::vector<LocalPose> poses = outcome.solution.poses;
  std::ranges::stable_sort(poses, reads_before, &LocalPose::point);
  if (scene.dimension == 1) sort_along(scene.problem.demand, poses, &LocalPose::point);
  std::ranges::stable_sort(poses, {}, &LocalPose::robot);
  Placement placement{.poses = scene.installed,
                      .uncovered_share = outcome.solution.uncovered_share,
                      .scale = outcome.solution.scale};
  for (const LocalPose& pose : poses) {
    const Point post = scaling.to_world(pose.point);
    placement.poses.push_back(
        {post, state.catalogue[pose.type].is_round() ? 0 : pose.heading, pose.type});
    if (pose.robot != no_index)
      placement.routes.push_back(
          route_of(*task.moves, pose.robot, pose.eye().point, post, scaling));
  }
  for (const Pose& pose : placement.poses) placement.cost += state.catalogue[pose.type].cost;
  placement.range = scaling.to_world(scene.footprints[0].reach()) * placement.scale;
  for (const auto& [target, weight] : outcome.bound.certificate)
    placement.certificate.push_back({scaling.to_world(target.point), weight});
  return placement;
}

/// Takes sensors away, the least needed first, while 99% stays seen. It is advice, and so gets
/// little work.
inline std::size_t sensors_for_last_percent(const PlannerCall& call, const PoseTask& task,
                                            const Solution& solution) {
  const SearchOptions& options = call.options;
  const double work = options.time_limit ? std::min(2e7 * options.time_limit->count(), 4e8)
                                         : 2e8 * std::min(options.effort, 2.0);
  Budget budget{static_cast<std::uint64_t>(work), call.budget.time_left(), options.stop};
  if (to_double(task.scene.cells.size()) * 300 > work) return 0;
  ExactCoverage exact = coverage_by(task.scene, task.views, solution.poses, task.fixed);
  std::vector<std::pair<double, Index>> losses;
  const auto share_without = [&](Index slot) {
    exact.set(slot, {});
    exact.update(budget);
    return exact.is_current() ? exact.uncovered_share() : 1;
  };
  for (Index slot = 0; slot < solution.poses.size() &&
                       static_cast<double>(budget.spent()) < work / 2 && !budget.exhausted();
       ++slot) {
    losses.emplace_back(share_without(slot), slot);
    exact.set(slot, solution.poses[slot]);
  }
  std::ranges::sort(losses);
  std::size_t count = 0;
  while (count < losses.size() && !budget.exhausted() &&
         share_without(losses[count].second) <= 0.01)
    ++count;
  return count;
}

}  // namespace cordon::detail
