#pragma once

// The most that so many sensors, or so much money, can see.

#include <cordon/sensing/detail/schedule/cheapest.hpp>
#include <cordon/sensing/detail/schedule/robots.hpp>

#include <algorithm>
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

inline void refuse_share(const Goal& goal) {
  if (goal.share == 1) return;
  throw InvalidInput{
      "k sensors of a given size see as much as they can, so a share does not go with that"};
}

/// `count` is k, or about how many sensors the money buys.
inline Placement search_most_seen(PlannerCall& call, PoseWorkspace& workspace, std::size_t count) {
  PoseTask& task = workspace.task;
  call.add_work_for(count);
  const PoseTeam::Start start{
      call.options.max_move ? enlist_robots(call, count, task) : start_poses(task.scene, call.warm),
      1, count};
  const PoseOutcome outcome =
      PoseTeam::run(task, start, workspace.workers, call.budget, call.share_before_return());
  workspace.return_to(outcome.solution, call.budget);
  return placement_of(call.state, task, outcome);
}

inline Placement most_seen(PlannerCall& call, std::size_t k) {
  constexpr double nearly_covered = 1.15;  // ranges
  PlannerState& state = call.state;
  refuse_share(state.goal);
  const std::size_t free = state.free_count(k);
  if (suits_discs(state, k) && call.start.empty() && state.catalogue[0].range < infinity) {
    const Cover<Point> cover = discs_toward_range(call, k);
    if (cover.radius <= state.catalogue[0].range) return placement_of(state, {cover});
    if (cover.radius < nearly_covered * state.catalogue[0].range)
      call.warm = poses_at(cover.centers);
  }
  PoseWorkspace& workspace = state.placing_within(call.options);
  workspace.task.ask(Aim::most_seen, to_double(free));
  return search_most_seen(call, workspace, k);
}

/// Once all is seen, the rest of the call goes to saving money.
inline Placement most_seen_within(PlannerCall& call, double money) {
  PlannerState& state = call.state;
  refuse_share(state.goal);
  if (!(money >= 0 && money < infinity))
    throw InvalidInput{"the budget must be finite and at least 0, not " + text_of(money)};
  PoseWorkspace& workspace = state.placing_within(call.options);
  PoseTask& task = workspace.task;
  const double least_cost = std::ranges::min(state.catalogue, {}, &Sensor::cost).cost;
  const double at_most = money * (1 + 1e-12);  // a sum of costs is rounded
  task.ask(Aim::most_seen, at_most < least_cost ? 0 : at_most);
  std::ranges::transform(state.catalogue, task.prices.begin(), &Sensor::cost);
  // Witnesses for far more sensors than the site has room for would only slow the search.
  const double count =
      std::min({at_most / least_cost, to_double(task.scene.cells.size()), to_double(max_sensors)});
  Placement found = search_most_seen(call, workspace, static_cast<std::size_t>(count) + 1);
  if (found.uncovered_share > 0 || call.budget.is_interrupted()) return found;
  call.warm = found.poses;
  try {
    take_better_poses(Question::max_coverage_within, found, cheapest(call));
  } catch (const NoCover&) {
    // What has no share is out of sight, or the time is over.
  }
  return found;
}

}  // namespace cordon::detail
