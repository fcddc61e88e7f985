#pragma once

// Keeps the covers, the bounds and the workspace of a series of searches on one target.

#include <cordon/search/detail/schedule/solve.hpp>
#include <cordon/search/replanner.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

struct Plans {
  struct Plan {
    Cover<Point> cover{.radius = infinity};
    Bound bound{};
  };

  explicit Plans(std::shared_ptr<const Problem> given) : problem{std::move(given)} {}

  std::shared_ptr<const Problem> problem;
  Task task{.problem = *problem, .k = 0};
  Workspace workspace{};
  std::map<std::size_t, Plan> by_count{};
  std::uint64_t calls = 0;

  /// Of two that are as near, the larger, since dropping a sensor disturbs less than adding one.
  [[nodiscard]] std::span<const Point> nearest_cover(std::size_t k) const {
    std::span<const Point> nearest;
    std::size_t least = std::numeric_limits<std::size_t>::max();
    for (const auto& [count, plan] : by_count) {
      const std::size_t apart = std::max(count, k) - std::min(count, k);
      if (apart > least || plan.cover.centers.empty()) continue;
      least = apart;
      nearest = plan.cover.centers;
    }
    return nearest;
  }

  /// What more sensors cannot do, fewer cannot. A bound by area is quickly found anew.
  [[nodiscard]] Bound best_bound(std::size_t k) const {
    const Bound* best = nullptr;
    for (auto entry = by_count.lower_bound(k); entry != by_count.end(); ++entry) {
      const Bound& bound = entry->second.bound;
      if (!bound.certificate.empty() && (best == nullptr || bound.radius > best->radius))
        best = &bound;
    }
    return best != nullptr ? *best : Bound{};
  }
};

CORDON_ENTRY std::shared_ptr<Plans> make_plans(std::shared_ptr<const Problem> problem) {
  refuse_walls(*problem);
  return std::make_shared<Plans>(std::move(problem));
}

CORDON_ENTRY Cover<Point> replan(Plans& plans, std::size_t k, const SearchOptions& given,
                                 const MoveHints& hints) {
  const Problem& problem = *plans.problem;
  SearchOptions options = given;
  options.seed += plans.calls++;  // lest a call repeat the one before
  CallBudget call_budget{options};
  const std::vector<Point> robots = pose_task(plans.task, k, call_budget);
  std::vector<Disc>& limits = plans.task.move_limits;
  for (std::size_t i = 0; i < std::min(limits.size(), hints.move_limits.size()); ++i) {
    const double least = distance(limits[i].center, problem.places.nearest(limits[i].center));
    limits[i].radius = std::min(limits[i].radius, std::max(hints.move_limits[i], 1.001 * least));
  }
  const std::span<const Point> known = plans.nearest_cover(k);
  const bool from_known = !options.max_move && !known.empty();
  plans.workspace.bound = plans.best_bound(k);
  plans.workspace.other_start = from_known ? robots : hints.start;
  Cover<Point> cover = solve(plans.task, from_known ? warm_start(problem, known) : robots,
                             call_budget, 1, &plans.workspace);

  Plans::Plan& plan = plans.by_count[k];
  plan.bound = plans.workspace.bound;
  if (!options.max_move) take_better_centers(problem, cover, plan.cover);
  if (cover.radius <= plan.cover.radius) plan.cover = {cover.centers, cover.radius, cover.farthest};
  return cover;
}

}  // namespace cordon::detail
