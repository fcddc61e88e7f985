#pragma once

// Checks a planner's calls, and hands each to its question.

#include <cordon/sensing/detail/schedule/least_range.hpp>
#include <cordon/sensing/detail/schedule/most_seen.hpp>
#include <cordon/sensing/planner.hpp>

#include <cmath>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace cordon::detail {

CORDON_SENSING_ENTRY std::shared_ptr<PlannerState> make_planner(
    std::shared_ptr<const Problem> problem, std::vector<Sensor> catalogue, Goal goal) {
  check_goal(goal);
  footprints_of(catalogue, problem->scaling);
  check_costs(catalogue);
  auto state = std::make_shared<PlannerState>();
  state->disc_problem = disc_problem_for(problem, catalogue, goal);
  state->problem = std::move(problem);
  state->catalogue = std::move(catalogue);
  state->goal = std::move(goal);
  return state;
}

/// The goal's start is for one call.
inline std::vector<Pose> take_start(PlannerState& state, const SearchOptions& options) {
  std::vector<Pose> start = std::exchange(state.goal.start, {});
  for (const Point p : options.start) start.push_back({p});
  for (std::size_t i = 0; i < start.size(); ++i) {
    if (start[i].type < state.catalogue.size() && std::isfinite(start[i].heading)) continue;
    throw InvalidInput{"the start, pose " + std::to_string(i + 1) +
                       ": its type is not in the catalogue, or its heading is not finite"};
  }
  return start;
}

CORDON_SENSING_ENTRY Placement ask(PlannerState& state, Question question, std::size_t k,
                                   const SearchOptions& options) {
  PlannerCall call{state, options, take_start(state, options)};
  if (options.max_move &&
      !(question == Question::min_range && suits_discs(state, k) && state.goal.share == 1))
    throw InvalidInput{"max_move works only with plain discs that see through walls"};
  return question == Question::place          ? cheapest(call)
         : question == Question::max_coverage ? most_seen(call, k)
                                              : least_range(call, k);
}

}  // namespace cordon::detail
