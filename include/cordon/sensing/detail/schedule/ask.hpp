#pragma once

// Hands a planner's call to its question, with a start, and keeps the answer.

#include <cordon/fleet/assignment.hpp>
#include <cordon/search/detail/schedule/count_range.hpp>
#include <cordon/search/min_radii.hpp>
#include <cordon/sensing/detail/schedule/least_range.hpp>
#include <cordon/sensing/detail/schedule/most_seen.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The start's positions get the headings and the types of the nearest poses of the last answer:
/// one to one, unless that matching, which cannot be interrupted, could take a tenth of the time.
inline std::vector<Pose> poses_for(const PlannerState& state, const SearchOptions& options) {
  constexpr double pairs_per_second = 1e7;
  std::vector<Pose> poses = poses_at(options.start);
  const std::vector<Pose>& last = state.answers.last_poses();
  const bool are_alike = state.catalogue.size() == 1 && state.catalogue[0].is_round();
  if (are_alike || poses.empty() || last.empty()) return poses;
  const double seconds = options.time_limit.value_or(CallBudget::Seconds{infinity}).count();
  std::vector<std::optional<std::size_t>> source(poses.size());
  if (to_double(poses.size() * last.size()) <=
      pairs_per_second * std::clamp(seconds / 10, 1e-3, 0.4)) {
    source = assign_robots(options.start, positions_of(last)).position_of;
  } else {
    const SegmentTree known{positions_of(last)};
    std::ranges::transform(options.start, source.begin(),
                           [&](Point p) { return known.nearest(p).index; });
  }
  for (std::size_t i = 0; i < poses.size(); ++i) {
    if (const auto j = source[i]) poses[i] = {poses[i].position, last[*j].heading, last[*j].type};
  }
  return poses;
}

/// The goal's `start` and that of the options together.
inline std::vector<Pose> whole_start(const PlannerState& state, std::vector<Pose> start,
                                     const SearchOptions& options) {
  static_cast<void>(state.problem->scaling.admit(options.start, "the start"));
  for (const Pose& pose : poses_for(state, options)) start.push_back(pose);
  static_cast<void>(state.problem->scaling.admit(positions_of(start), "the start"));
  for (std::size_t i = 0; i < start.size(); ++i) {
    if (start[i].type < state.catalogue.size() && std::isfinite(start[i].heading)) continue;
    throw InvalidInput{"the start, pose " + std::to_string(i + 1) +
                       ": its type is not in the catalogue, or its heading is not finite"};
  }
  return start;
}

/// `amount` is k or the money.
inline Placement answer(PlannerCall& call, Question question, double amount) {
  const auto k = [&] { return static_cast<std::size_t>(amount); };
  if (question == Question::max_coverage) return most_seen(call, k());
  if (question == Question::min_range) return least_range(call, k());
  if (call.options.max_move)
    throw InvalidInput{"max_move needs a given k, not a given radius or budget"};
  return question == Question::place ? cheapest(call) : most_seen_within(call, amount);
}

inline void add_fixed_cost(const PlannerState& state, Placement& placement) {
  for (const Pose& pose : state.installed())
    placement.fixed_cost += state.catalogue[pose.type].cost;
}

inline Placement ask_once(PlannerState& state, Question question, double amount,
                          std::vector<Pose> start, SearchOptions options) {
  start = whole_start(state, std::move(start), options);
  options.start = positions_of(start);
  PlannerCall call{state, options, std::move(start)};
  const Answers::Key key{question, question == Question::place ? options.range_margin : amount};
  // What is left of an answer's fleet is no better a start than that answer without its idlest.
  const std::vector<Pose>& known = state.answers.nearest_poses(key);
  call.warm = without_fixed(call.start, known).empty() && call.start.size() < known.size()
                  ? known
                  : call.start;
  Placement found = answer(call, question, amount);
  add_fixed_cost(state, found);
  state.answers.merge(key, found, options.max_move.has_value());
  return found;
}

/// Each search starts from the one before, and gets a share of the time that grows with k.
inline std::vector<Placement> ask_for_each(PlannerState& state, Question question,
                                           std::size_t first, std::size_t last,
                                           std::vector<Pose> start, const SearchOptions& options) {
  constexpr double warm_effort = 0.4;
  const CallBudget budget{options};
  check_range(*state.problem, first, last, options);
  std::vector<Placement> found;
  if (question == Question::min_range && suits_discs(state, last) && state.goal.share == 1) {
    PlannerCall call{state, options, whole_start(state, start, options)};
    for (const Cover<Point>& cover :
         min_radii(*state.disc_problem, first, last, disc_options(call, 1)))
      add_fixed_cost(state, found.emplace_back(scaled_placement(state, cover)));
    return found;
  }
  SearchOptions own = options;
  for (std::size_t k = first; k <= last; ++k) {
    const bool has_answer = k > first && !found.back().poses.empty();
    if (const auto end = budget.moment(share_in_range(k, last)))
      own.time_limit = std::max(*end - budget.elapsed(), CallBudget::Seconds{0});
    if (budget.is_interrupted() && k > first && (has_answer || k < last)) {
      // The last answer does for more sensors too, but its bound does not.
      Placement& same = found.emplace_back(Placement{found.back()});
      same.range_lower_bound = 0;
      same.bound_reason = BoundReason::none;
      same.certificate.clear();
      continue;
    }
    try {
      found.push_back(ask_once(state, question, to_double(k), std::exchange(start, {}), own));
    } catch (const NoCover&) {
      if (k == last && !has_answer) throw;
      found.push_back({.uncovered_share = 1, .scale = infinity, .range = infinity});
    }
    if (has_answer) take_better_poses(question, found.back(), found[found.size() - 2]);
    own.effort = warm_effort * options.effort;
    own.start.clear();
  }
  for (std::size_t i = found.size() - 1; i-- > 0;) take_better_bounds(found[i], found[i + 1]);
  return found;
}

}  // namespace cordon::detail
