#pragma once

// The least scale of the footprints at which so many sensors meet a goal.

#include <cordon/sensing/detail/schedule/cheapest.hpp>
#include <cordon/sensing/detail/schedule/discs_round_barriers.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// A footprint that does not hold its sensor can be too large as well as too small. These are the
/// scale as given, and scales ever farther from that at which `k` might just do.
inline std::vector<double> scales_to_try(const Scene& scene, std::size_t k) {
  constexpr int steps_each_way = 6;
  const double likely = 2 * spread_spacing(scene.problem.demand, k) / scene.longest_reach;
  std::vector<double> scales{1, likely};
  for (int step = 1; step <= steps_each_way; ++step)
    scales.insert(scales.end(), {likely * std::pow(1.5, step), likely / std::pow(1.5, step)});
  return scales;
}

/// A first cover at each scale, and then longer searches at the given scale and the likeliest two.
inline Solution cover_among_scales(PlannerCall& call, PoseWorkspace& workspace, std::size_t k) {
  std::vector<Solution> tried;
  const double work = call.budget.work_left();
  const auto settles = [&](double scale, double share) {
    workspace.workers.deployments
        .clear();  // the witnesses of another scale would only be in the way
    tried.push_back(cheapest_cover(call, workspace, scale, share).solution);
    return tried.back().objective <= workspace.task.good_enough || call.budget.is_interrupted();
  };
  if (std::ranges::none_of(scales_to_try(workspace.scene, k),
                           [&](double scale) { return settles(scale, 0.02); })) {
    call.budget.set_work_left(work);  // first covers run past any share, and may have taken all
    std::ranges::stable_sort(tried.begin() + 1, tried.end(), {}, &Solution::objective);
    for (std::size_t i = 0; i < 3; ++i) {
      if (tried[i].exists() && settles(tried[i].scale, 0.4)) break;
    }
  }
  return std::ranges::min(tried, {}, &Solution::objective);
}

/// At most `k` sensors that meet the goal. It throws if it finds none.
inline Solution cover_at_some_scale(PlannerCall& call, PoseWorkspace& workspace, std::size_t k,
                                    double ample) {
  PoseTask& task = workspace.task;
  task.ask(Aim::cheapest);
  task.good_enough = to_double(call.state.free_count(k));
  const bool nested = std::ranges::all_of(task.scene.footprints, &Footprint::is_nested);
  Solution best;
  if (!nested) best = cover_among_scales(call, workspace, k);
  if (best.objective <= task.good_enough) return best;
  // Only a proof for this scale holds for all.
  PoseOutcome outcome = cheapest_cover(call, workspace, ample, 0.95);
  outcome.solution = std::ranges::min(outcome.solution, best, {}, &Solution::objective);
  if (!outcome.solution.exists())
    throw refusal_of(outcome, task, call.state.goal, call.state.catalogue,
                     nested || task.fixed.empty());
  checked_bound(outcome.bound.objective, outcome.solution.objective);
  if (outcome.solution.objective > task.good_enough) throw too_few_at_any_range(k, outcome, task);
  return outcome.solution;
}

/// A sensor without a size gets that of the site, to be scaled.
inline std::vector<Sensor> scalable_catalogue(const PlannerState& state) {
  std::vector<Sensor> catalogue = state.catalogue;
  for (Sensor& sensor : catalogue) {
    if (sensor.range < infinity || !sensor.footprint.empty()) continue;
    if (catalogue.size() > 1)
      throw InvalidInput{
          "to find the least size of a catalogue, each type needs a range or a footprint"};
    sensor.range = state.problem->scaling.to_world(1.0);
  }
  return catalogue;
}

/// From it on, every footprint reaches all of the target from every place.
inline double ample_scale(const PlannerState& state, double shortest) {
  const Problem& problem = *state.problem;
  const std::vector<Point> installed =
      local_positions(problem, state.installed(), "the installed sensors");
  return 4 * farthest_place(problem, installed) * problem.demand.greatest_priority() / shortest;
}

/// The margins let every other function take the range and the bound as they are.
inline Placement scaled_placement(const PlannerState& state, const Cover<Point>& cover) {
  Placement placement = placement_of(state, {cover});
  placement.range =
      cover.radius + std::max(1e-10 * cover.radius, state.problem->scaling.to_world(4 * sliver));
  placement.range_lower_bound = cover.lower_bound * (1 - 1e-8);
  placement.scale = placement.range / scalable_catalogue(state)[0].range;
  placement.certificate = cover.certificate;
  placement.bound_reason = cover.bound_reason;
  return placement;
}

inline PoseWorkspace& scaling_for(const PlannerCall& call, std::size_t k, double shortest) {
  PlannerState& state = call.state;
  const double typical = spread_spacing(state.problem->demand, 2 * k) / shortest;
  PoseWorkspace& workspace =
      state.scaling.get(*state.problem, scalable_catalogue(state), state.goal,
                        {.typical_scale = typical,
                         .greatest_scale = ample_scale(state, shortest),
                         .keeps_own_ranges = true,
                         .more = state.robots_in(call.options)},
                        state.added);
  if (own_ranges_suffice(workspace.scene, state.goal)) {
    throw InvalidInput{
        "the fixed sensors with a range of their own meet the goal, so there is no least range to "
        "find; audit them instead"};
  }
  return workspace;
}

/// Searches from `start`, and falls back on `first`, if that exists.
inline Placement search_least_scale(PlannerCall& call, PoseWorkspace& workspace,
                                    const PoseTeam::Start& start, const Solution& first) {
  const PoseTask& task = workspace.task;
  const Bound by_hexagons = scale_by_hexagons(task, start.count);
  PoseOutcome outcome{.bound = {start.bound}};
  if (start.needs_cover || !call.budget.is_interrupted())
    outcome = PoseTeam::run(task, start, workspace.workers, call.budget, 0.95);
  if (!outcome.solution.exists()) outcome.solution = first;
  if (!outcome.solution.exists())
    throw no_cover(call.budget.is_interrupted()
                       ? "the time was over before poses within max_move met the goal"
                       : "at no range were poses found within max_move that meet the goal",
                   false);
  BoundReason reason =
      outcome.bound.certificate.empty() ? BoundReason::disc_area : BoundReason::certificate;
  if (by_hexagons.radius > outcome.bound.objective) {
    outcome.bound = {by_hexagons.radius};
    reason = by_hexagons.reason;
  }

  ExactCoverage exact = coverage_by(task.scene, task.views, outcome.solution.poses, task.fixed);
  const bool is_replanning = task.moves && call.state.last_scale;  // and so began near the answer
  const bool are_few = outcome.solution.poses.size() < 2000;
  Budget rest = call.budget.until_deadline(are_few && !is_replanning);
  shrink(outcome.solution, exact, task.share, call.budget.is_interrupted() ? 1e-4 : 1e-7, rest);
  Placement placement = placement_of(call.state, task, outcome);
  placement.range_lower_bound =
      placement.range *
      (checked_bound(outcome.bound.objective, outcome.solution.scale) / outcome.solution.scale);
  if (placement.range_lower_bound > 0) placement.bound_reason = reason;
  return placement;
}

/// The robots as they stand, at a scale at which they meet the goal. At the `ample` one every
/// sensor sees far, which is slow to measure, so it goes up from the last answer's in growing
/// steps.
inline Solution cover_by_staying(const PlannerCall& call, const PoseTask& task,
                                 const std::vector<LocalPose>& robots, double ample) {
  constexpr double first_step = 0.1;
  constexpr double longest_step = 1;
  const double likely =
      spread_spacing(task.scene.problem.demand, robots.size() + 1) / task.scene.longest_reach;
  ExactCoverage exact = coverage_by(task.scene, task.views, robots, task.fixed);
  Budget budget = call.budget.until_deadline(true);
  // Among lone points the last may be next to nothing.
  double scale = std::min(std::max(call.state.last_scale.value_or(likely), likely / 64), ample);
  double missed = infinity;
  for (double step = call.state.last_scale ? first_step : longest_step;; step *= 3) {
    exact.set_scale(scale);
    exact.update(budget);
    if (exact.sees(task.share)) return {robots, scale, scale, exact.uncovered_share()};
    const bool gains = exact.uncovered_share() < 0.999 * missed;
    if (scale == ample || (!gains && scale > 4 * likely) || budget.overdue())
      return {.scale = ample};
    missed = exact.uncovered_share();
    scale = std::min(scale * (1 + std::min(step, longest_step)), ample);
  }
}

inline Placement least_range_of_poses(PlannerCall& call, std::size_t k) {
  PlannerState& state = call.state;
  const Scaling& scaling = state.problem->scaling;
  const double shortest = shortest_reach(scalable_catalogue(state), scaling);
  const double ample = ample_scale(state, shortest);
  PoseWorkspace& workspace = scaling_for(call, k, shortest);
  PoseTask& task = workspace.task;
  call.add_work_for(k);
  Solution first =
      call.options.max_move ? Solution{} : cover_at_some_scale(call, workspace, k, ample);
  task.ask(Aim::least_scale, to_double(state.free_count(k)));
  PoseTeam::Start start{first.poses, first.scale, k, scale_by_area(task)};
  if (call.options.max_move) {
    start.poses = enlist_robots(call, k, task);
    if (std::ranges::all_of(task.scene.footprints, &Footprint::is_nested))
      first = cover_by_staying(call, task, start.poses, ample);
    start.scale = first.scale;
    start.needs_cover = !first.exists();
  }
  task.good_enough = 1e-12 * first.scale;
  if (!call.options.max_move && suits_discs(state, k) && call.start.empty()) {
    const Cover<Point> cover = least_discs(call, k, 0.3);
    start.poses = start_poses(task.scene, poses_at(cover.centers));
    start.scale = std::clamp(1.001 * scaling.to_local(cover.radius) / shortest, task.good_enough,
                             first.scale);
  }
  Placement placement = search_least_scale(call, workspace, start, first);
  state.last_scale = placement.scale;
  return placement;
}

inline Placement least_range(PlannerCall& call, std::size_t k) {
  PlannerState& state = call.state;
  static_cast<void>(state.free_count(k));  // refuses a k that is out of range
  if (!suits_discs(state, k) || state.goal.share < 1) return least_range_of_poses(call, k);
  if (!call.options.max_move) return scaled_placement(state, least_discs(call, k, 1));
  DiscsRoundBarriers robots{call, k};
  const std::optional<Cover<Point>> cover = robots.run();
  if (!cover) return least_range_of_poses(call, k);
  Placement placement = scaled_placement(state, *cover);
  placement.routes = robots.routes_to(*cover);
  return placement;
}

}  // namespace cordon::detail
