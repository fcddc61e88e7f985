#pragma once

// The most that so many sensors can see.

#include <cordon/sensing/detail/schedule/disc_engine.hpp>
#include <cordon/sensing/detail/schedule/placement.hpp>

#include <cstddef>

namespace cordon::detail {

/// Discs that can cover it all are placed far better by their own engine, which gets more time if
/// they nearly do.
inline Cover<Point> discs_toward_range(PlannerCall& call, std::size_t k) {
  const double range = call.state.catalogue[0].range;
  const Cover<Point> cover = least_discs(call, k, 0.3);
  const bool may_do = cover.lower_bound <= range && cover.radius < 1.02 * range;
  return cover.radius > range && may_do ? least_discs(call, k, 0.7) : cover;
}

inline Placement most_seen(PlannerCall& call, std::size_t k) {
  constexpr double nearly_covered = 1.15;  // ranges
  PlannerState& state = call.state;
  if (state.goal.share < 1)
    throw InvalidInput{
        "k sensors of a given size see as much as they can, so a share does not go with that"};
  const std::size_t free = state.free_count(k);
  std::vector<Pose> poses = call.start;
  if (suits_discs(state, k) && poses.empty() && state.catalogue[0].range < infinity) {
    const Cover<Point> cover = discs_toward_range(call, k);
    if (cover.radius <= state.catalogue[0].range) return placement_of(state, {cover});
    if (cover.radius < nearly_covered * state.catalogue[0].range) poses = poses_at(cover.centers);
  }
  PoseWorkspace& workspace = state.placing_within(call.options);
  PoseTask& task = workspace.task;
  task.ask(Aim::most_seen, to_double(free));
  call.add_work_for(k);
  const PoseTeam::Start start{start_poses(task.scene, poses), 1, k};
  return placement_of(state, task.scene,
                      PoseTeam::run(task, start, workspace.workers, call.budget, 1));
}

}  // namespace cordon::detail
