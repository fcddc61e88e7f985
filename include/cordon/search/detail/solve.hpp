#pragma once

#include <cordon/detail/flat.hpp>
#include <cordon/errors.hpp>
#include <cordon/geometry/detail/conclude.hpp>
#include <cordon/search/detail/allowance.hpp>
#include <cordon/search/detail/search.hpp>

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
  Flat<bool> seen(problem.fixed.size(), false);
  std::vector<Point> warm;
  for (const Point p : problem.frame.admit(world, "the start")) {
    const Index same = fixed.nearest(p, touch_distance({p, p})).index;
    if (same == no_index || std::exchange(seen[same], true)) warm.push_back(p);
  }
  return warm;
}

inline Flat<Disc> leashes_for(const Task& task, std::span<const Point> robots, double max_move) {
  const Problem& problem = task.problem;
  if (robots.size() > task.free_count()) {
    throw InvalidInput{"with max_move, each of the start's " + std::to_string(robots.size()) +
                       " robots is placed, but k leaves room for " +
                       std::to_string(task.free_count())};
  }
  Flat<Disc> leashes;
  for (const Point robot : robots) {
    leashes.push_back({robot, problem.frame.to_local(max_move)});
    const double away = distance(robot, problem.places.nearest(robot));
    if (away <= leashes.back().radius + touch_distance({robot, robot})) continue;
    throw NoCover{"robot " + std::to_string(leashes.size()) + " is " +
                  text_of(problem.frame.to_world(away)) +
                  " from the nearest allowed place, and may move only " + text_of(max_move)};
  }
  return leashes;
}

/// Searches with `share` of the allowance, and rounds and measures what it finds.
inline Cover<Point> solve(const Task& task, std::span<const Point> warm, Allowance& allowance,
                          double share) {
  const Problem& problem = task.problem;
  if (task.free_count() == 0) {
    const Witness worst = worst_witness(problem.demand, problem.fixed);
    return conclude(problem, problem.fixed,
                    {std::sqrt(worst.need2), {{worst.point, worst.weight, 1}}});
  }
  Outcome outcome = Search::run(task, warm, allowance, share);
  std::vector<Point>& centers = outcome.layout.centers;
  if (task.leashes.empty()) {  // two sensors in one place are one too many
    std::vector<Point> free{centers.begin() + static_cast<std::ptrdiff_t>(task.fixed_count()),
                            centers.end()};
    sort_unique(free);
    centers = problem.fixed;
    const SegmentTree fixed{problem.fixed};
    for (const Point p : free) {
      if (!fixed.has_within(p, touch_distance({p, p}))) centers.push_back(p);
    }
  }
  return conclude(problem, centers, outcome.bound, task.leashes);
}

template <int = 0>  // a template only so that cmake/precompiled.cpp can compile it once
Cover<Point> min_radius(const Problem& problem, std::size_t k, const SearchOptions& options) {
  Allowance allowance{options};
  check_count(problem, k);
  allowance.add_work_for(k);
  Task task{.problem = problem, .k = k, .accepted_gap = options.accepted_gap};
  // A robot may well stand at a fixed sensor, and must then keep its leash.
  const bool all_robots = options.max_move && options.start.size() <= task.free_count();
  const std::vector<Point> warm = all_robots ? problem.frame.admit(options.start, "the start")
                                             : warm_start(problem, options.start);
  if (options.max_move) task.leashes = leashes_for(task, warm, *options.max_move);
  return solve(task, warm, allowance, 1);
}

#ifdef CORDON_PRECOMPILED
extern template Cover<Point> min_radius<>(const Problem&, std::size_t, const SearchOptions&);
#endif

}  // namespace cordon::detail
