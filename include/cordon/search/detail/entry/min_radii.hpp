#pragma once

// Solves a range of k, each from the cover before.

#include <cordon/search/detail/schedule/count_range.hpp>
#include <cordon/search/detail/schedule/solve.hpp>
#include <cordon/search/min_radii.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace cordon::detail {

CORDON_ENTRY std::vector<Cover<Point>> min_radii(const Problem& problem, std::size_t first,
                                                 std::size_t last, const SearchOptions& options) {
  constexpr double warm_work = 0.3;  // of a cold search's, for each k after the first
  CallBudget call_budget{options};
  check_range(problem, first, last, options);

  std::vector<Cover<Point>> covers;
  for (std::size_t k = first; k <= last; ++k) {
    if (k > first && call_budget.is_interrupted()) {  // the last cover does for more sensors too
      const Cover<Point>& last_found = covers.back();
      const double by_area = problem.scaling.to_world(area_bound(problem.demand, k).radius);
      covers.push_back({last_found.centers,
                        last_found.radius,
                        last_found.farthest,
                        by_area,
                        {},
                        by_area > 0 ? BoundReason::disc_area : BoundReason::none});
      continue;
    }
    call_budget.add_work_for(k, k == first ? 1 : warm_work);
    const double share = call_budget.is_timed() ? share_in_range(k, last) : 1;
    const Task task{.problem = problem, .k = k, .accepted_gap = options.accepted_gap};
    const auto warm = warm_start(problem, k == first ? options.start : covers.back().centers);
    Cover<Point> cover = solve(task, warm, call_budget, share);
    if (k > first) take_better_centers(problem, cover, covers.back());
    covers.push_back(std::move(cover));
  }
  for (std::size_t i = covers.size() - 1; i-- > 0;)
    take_better_bound(problem, covers[i], covers[i + 1]);
  return covers;
}

}  // namespace cordon::detail
