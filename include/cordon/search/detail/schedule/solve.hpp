#pragma once

// Runs one search for the least radius, from a caller's start to a finished cover.

#include <cordon/errors.hpp>
#include <cordon/geometry/detail/result/conclude.hpp>
#include <cordon/geometry/detail/result/walking_order.hpp>
#include <cordon/search/detail/schedule/call_budget.hpp>
#include <cordon/search/detail/schedule/search.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The free sensors among `world`, in local coordinates: so a cover's centres make a warm start.
inline std::vector<Point> warm_start(const Problem& problem, std::span<const Point> world) {
  const SegmentTree fixed{problem.fixed};
  std::vector<char> seen(problem.fixed.size(), false);
  std::vector<Point> warm;
  for (const Point p : problem.scaling.admit(world, "the start")) {
    const Index same = fixed.nearest(p, touch_distance({p, p})).index;
    if (same == no_index || std::exchange(seen[same], true)) warm.push_back(p);
  }
  return warm;
}

inline std::vector<Disc> move_limits_for(const Task& task, std::span<const Point> robots,
                                         double max_move) {
  const Problem& problem = task.problem;
  if (robots.size() > task.free_count()) {
    throw InvalidInput{"with max_move, each of the start's " + std::to_string(robots.size()) +
                       " robots is placed, but k leaves room for " +
                       std::to_string(task.free_count())};
  }
  std::vector<Disc> move_limits;
  for (const Point robot : robots) {
    move_limits.push_back({robot, problem.scaling.to_local(max_move)});
    const double away = distance(robot, problem.places.nearest(robot));
    if (away <= move_limits.back().radius + touch_distance({robot, robot})) continue;
    throw no_cover("robot " + std::to_string(move_limits.size()) + " is " +
                       text_of(problem.scaling.to_world(away)) +
                       " from the nearest allowed place, and may move only " + text_of(max_move),
                   true);
  }
  return move_limits;
}

/// Makes `task` that of a call for `k` sensors, and returns the call's warm start.
inline std::vector<Point> pose_task(Task& task, std::size_t k, CallBudget& call_budget) {
  const Problem& problem = task.problem;
  const SearchOptions& options = call_budget.options();
  check_count(problem, k);
  call_budget.add_work_for(k);
  task.k = k;
  task.accepted_gap = options.accepted_gap;
  task.proves_last = call_budget.is_timed() && options.accepted_gap == 0;
  task.move_limits.clear();
  // A robot may well stand at a fixed sensor, and must then keep its move limit.
  const bool all_robots = options.max_move && options.start.size() <= task.free_count();
  std::vector<Point> warm = all_robots ? problem.scaling.admit(options.start, "the start")
                                       : warm_start(problem, options.start);
  if (options.max_move) task.move_limits = move_limits_for(task, warm, *options.max_move);
  return warm;
}

/// Searches with `share` of the call's budget, and rounds and measures what it finds. A `workspace`
/// must always be given the same `task` object.
inline Cover<Point> solve(const Task& task, std::span<const Point> warm, CallBudget& call_budget,
                          double share, Workspace* workspace = nullptr) {
  const Problem& problem = task.problem;
  if (task.free_count() == 0) {
    const Witness worst = worst_witness(problem.demand, problem.fixed);
    return conclude(problem, problem.fixed,
                    {std::sqrt(worst.need2), {{worst.point, worst.priority, 1}}});
  }
  Workspace fresh;
  Workspace& kept = workspace != nullptr ? *workspace : fresh;
  std::vector<Point> centers = Search::run(task, warm, call_budget, share, kept).centers;
  if (task.move_limits.empty()) {  // two sensors in one place are one too many
    std::vector<Point> free{centers.begin() + static_cast<std::ptrdiff_t>(task.fixed_count()),
                            centers.end()};
    sort_unique(free);
    if (!problem.demand.has_area() && !problem.demand.is_finite()) sort_along(problem.demand, free);
    centers = problem.fixed;
    const SegmentTree fixed{problem.fixed};
    for (const Point p : free) {
      if (!fixed.has_within(p, touch_distance({p, p}))) centers.push_back(p);
    }
  }
  return conclude(problem, centers, kept.bound, task.move_limits);
}

}  // namespace cordon::detail
