#pragma once

// Hands a call to the engine for equal discs in the open, if its values allow that.

#include <cordon/search/min_count.hpp>
#include <cordon/sensing/detail/schedule/planner_state.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The problem with the goal's fixed sensors, or null unless the sensors are equal discs in the
/// open.
inline std::shared_ptr<const Problem> disc_problem_for(std::shared_ptr<const Problem> problem,
                                                       std::span<const Sensor> catalogue,
                                                       const Goal& goal) {
  const auto is_exact = [&](const Pose& pose) {
    return problem->precision.round(pose.position) == pose.position;
  };
  if (!are_open_discs(*problem, catalogue, goal.fixed, goal.views) || goal.spacing > 0 ||
      goal.on_walls || !std::ranges::all_of(goal.fixed, is_exact))
    return nullptr;
  if (goal.fixed.empty()) return problem;
  auto with_fixed = std::make_shared<Problem>(*problem);
  for (const Pose& pose : goal.fixed) with_fixed->world_fixed.push_back(pose.position);
  with_fixed->fixed = problem->scaling.admit(with_fixed->world_fixed, "the installed sensors");
  return with_fixed;
}

/// The disc engine knows no stock.
inline bool suits_discs(const PlannerState& state, std::size_t k) {
  return state.has_plain_discs() && k <= state.catalogue[0].count.value_or(max_sensors);
}

/// For a search that may take `share` of the call's budget.
inline SearchOptions disc_options(const PlannerCall& call, double share) {
  SearchOptions options = call.options;
  options.effort *= share;
  options.start = positions_of(call.start);
  if (share < 1) options.on_progress = {};  // it would report on another question
  if (const auto end = call.budget.moment(share))
    options.time_limit = std::max(*end - call.budget.elapsed(), CallBudget::Seconds{0});
  return options;
}

inline Plans& disc_plans_of(PlannerState& state) {
  if (!state.disc_plans) state.disc_plans = make_plans(state.disc_problem);
  return *state.disc_plans;
}

inline Cover<Point> least_discs(PlannerCall& call, std::size_t k, double share) {
  return replan(disc_plans_of(call.state), k, disc_options(call, share));
}

inline CountedCover<Point> fewest_discs(const PlannerCall& call, double share) {
  SearchOptions options = disc_options(call, share);
  options.start = positions_of(call.warm);
  return min_count(*call.state.disc_problem, call.state.catalogue[0].range, options);
}

inline std::vector<Pose> poses_at(std::span<const Point> centers) {
  std::vector<Pose> poses;
  for (const Point center : centers) poses.push_back({center});
  return poses;
}

/// For a full cover at the given range.
inline Placement placement_of(const PlannerState& state, CountedCover<Point> cover) {
  const Sensor& sensor = state.catalogue[0];
  Placement placement{.poses = poses_at(cover.centers),
                      .cost = to_double(cover.centers.size()) * sensor.cost,
                      .cost_lower_bound = to_double(cover.k_lower_bound) * sensor.cost,
                      .k_lower_bound = cover.k_lower_bound,
                      .range = sensor.range,
                      .certificate = cover.k_certificate};
  std::ranges::copy(state.goal.fixed,
                    std::span{placement.poses}.subspan(state.problem->fixed.size()).begin());
  placement.discs = std::move(cover);
  return placement;
}

}  // namespace cordon::detail
