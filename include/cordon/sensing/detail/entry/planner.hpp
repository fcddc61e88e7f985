#pragma once

// Makes a planner, and runs its calls.

#include <cordon/sensing/detail/schedule/ask.hpp>
#include <cordon/sensing/detail/schedule/auditing.hpp>
#include <cordon/sensing/planner.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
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

/// A start is for one call, even if that is refused.
inline std::vector<Pose> take_start(PlannerState& state) {
  return std::exchange(state.goal.start, {});
}

CORDON_SENSING_ENTRY Placement ask(PlannerState& state, Question question, std::size_t k,
                                   const SearchOptions& options) {
  constexpr std::size_t exact_in_a_double = std::size_t{1} << 53;  // and far over the limit
  return ask_once(state, question, to_double(std::min(k, exact_in_a_double)), take_start(state),
                  options);
}

CORDON_SENSING_ENTRY Placement ask_within(PlannerState& state, double budget,
                                          const SearchOptions& options) {
  return ask_once(state, Question::max_coverage_within, budget, take_start(state), options);
}

CORDON_SENSING_ENTRY std::vector<Placement> ask_range(PlannerState& state, Question question,
                                                      std::size_t first, std::size_t last,
                                                      const SearchOptions& options) {
  return ask_for_each(state, question, first, last, take_start(state), options);
}

CORDON_SENSING_ENTRY Audit audit_in(const PlannerState& state, const std::vector<Pose>& poses) {
  std::vector<Pose> all = state.installed();
  const auto is_same = [](const Pose& a, const Pose& b) {
    return a.position == b.position && a.heading == b.heading && a.type == b.type;
  };
  const bool is_answer = std::ranges::mismatch(all, poses, is_same).in1 == all.end();
  all.insert(all.end(), poses.begin() + (is_answer ? std::ssize(all) : 0), poses.end());
  return audit_of(*state.problem, state.catalogue, std::move(all), state.goal.views, state.added);
}

CORDON_SENSING_ENTRY void set_start(PlannerState& state, std::vector<Pose> poses) {
  state.goal.start = std::move(poses);
}

CORDON_SENSING_ENTRY void set_obstacles(PlannerState& state, const Shape& obstacles) {
  Shape local = state.problem->scaling.admit(obstacles, "the obstacles");
  Rules unwanted;
  state.added = raise_walls({}, false, local, unwanted);
  state.obstacles = std::move(local);
  state.barriers.added.reset();
  state.placing.outdate();
  state.scaling.outdate();
  state.answers.outdate();
}

}  // namespace cordon::detail
