#pragma once

// The cheapest sensors that meet a goal.

#include <cordon/sensing/detail/prove/hexagons.hpp>
#include <cordon/sensing/detail/schedule/disc_engine.hpp>
#include <cordon/sensing/detail/schedule/placement.hpp>
#include <cordon/sensing/detail/schedule/refusals.hpp>
#include <cordon/sensing/detail/start/lattice_start.hpp>
#include <cordon/sensing/detail/start/rectangle_start.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace cordon::detail {

/// Where a pattern or the disc engine gives a better start than a greedy one.
inline std::vector<LocalPose> first_poses(PlannerCall& call, const PoseTask& task) {
  constexpr double disc_share = 0.3;
  std::vector<LocalPose> poses;
  if (call.state.has_plain_discs() && call.state.catalogue[0].range < infinity) {
    try {
      return start_poses(task.scene, poses_at(fewest_discs(call, disc_share).centers));
    } catch (const NoCover&) {
      // A share may still be within reach.
    }
  }
  if (!task.scene.mesh.has_walls()) poses = rectangle_start(task);
  Budget laying = call.budget.until_deadline(true);
  return poses.empty() ? lattice_start(task, laying) : poses;
}

/// At one `scale`, with `share` of the budget. Its bound holds for all smaller scales too. A task
/// with a price that is good enough is a step of another search, which has added its work.
inline PoseOutcome cheapest_cover(PlannerCall& call, PoseWorkspace& workspace, double scale,
                                  double share) {
  constexpr double measuring_work = 1e8;  // for how much of a line one sensor can see
  const PoseTask& task = workspace.task;
  PoseTeam::Start start{start_poses(task.scene, call.warm), scale};
  Budget measuring =
      call.budget.budget(measuring_work, call.budget.moment(share / 5), call.options.stop);
  start.bound = price_by_measure(task, scale * (1 + task.range_margin), measuring);
  const double count = start.bound / *std::ranges::max_element(task.prices);
  if (count > to_double(max_sensors)) {
    if (task.good_enough > 0 || (count == infinity && has_limited_stock(call.state.catalogue)))
      return {.bound = {start.bound}};
    refuse_sensor_count();
  }
  // Walls take sensors that no area tells of.
  start.count = static_cast<std::size_t>(1.5 * count) +
                std::min<std::size_t>(task.scene.problem.walls.edges.size() / 16, 100) + 1;
  if (task.good_enough == 0) call.add_work_for(start.count);
  if (start.poses.empty() && scale == 1) start.poses = first_poses(call, task);
  return PoseTeam::run(task, start, workspace.workers, call.budget, share);
}

/// By area alone, before a mesh is made for so many.
inline void refuse_too_many(const PlannerState& state) {
  const Demand& demand = state.problem->demand;
  const auto footprints = footprints_of(state.catalogue, state.problem->scaling);
  const double largest = std::ranges::max(footprints, {}, &Footprint::swept_area).swept_area() /
                         square(demand.least_priority());
  if (!has_limited_stock(state.catalogue) && state.obstacles.empty() &&
      std::ranges::none_of(state.goal.fixed, &Pose::has_own_optics) &&
      state.goal.share * demand.area() > to_double(max_sensors) * largest)
    refuse_sensor_count();
}

inline Placement cheapest(PlannerCall& call) {
  PlannerState& state = call.state;
  const Goal& goal = state.goal;
  if (suits_discs(state, max_sensors) && goal.share == 1 && state.catalogue[0].range < infinity)
    return placement_of(state, fewest_discs(call, 1));
  refuse_too_many(state);
  PoseWorkspace& workspace = state.placing_within(call.options);
  PoseTask& task = workspace.task;
  task.ask(Aim::cheapest);
  std::ranges::transform(state.catalogue, task.prices.begin(), &Sensor::cost);
  task.range_margin = call.options.range_margin;
  const std::size_t fewest = call.budget.is_interrupted() ? 0 : count_by_hexagons(task);
  const double for_advice = call.budget.is_timed() && goal.share == 1 ? 0.02 : 0;
  PoseOutcome outcome = cheapest_cover(call, workspace, 1, call.share_before_return() - for_advice);
  if (!outcome.solution.exists()) throw refusal_of(outcome, task, goal, state.catalogue);
  const double by_hexagons =
      (to_double(fewest) - to_double(task.fixed.size())) * *std::ranges::min_element(task.prices);
  if (by_hexagons > outcome.bound.objective * (1 + 1e-9)) outcome.bound = {by_hexagons};

  Placement placement = placement_of(state, task, outcome);
  const double price = outcome.solution.objective;
  const double bound = checked_bound(outcome.bound.objective, price);
  placement.cost_lower_bound = placement.cost - (bound < price * (1 - 1e-9) ? price - bound : 0);
  placement.k_lower_bound =
      task.fixed.size() + static_cast<std::size_t>(std::ceil(
                              bound / *std::ranges::max_element(task.prices) * (1 - 1e-9)));
  if (goal.share == 1)
    placement.sensors_for_last_percent = sensors_for_last_percent(call, task, outcome.solution);
  workspace.return_to(outcome.solution, call.budget);
  return placement;
}

}  // namespace cordon::detail
