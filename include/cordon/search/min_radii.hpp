#pragma once

#include <cordon/errors.hpp>
#include <cordon/geometry/cover.hpp>
#include <cordon/geometry/target.hpp>
#include <cordon/search/detail/solve.hpp>
#include <cordon/search/options.hpp>

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace cordon {
namespace detail {

template <int = 0>  // a template only so that cmake/precompiled.cpp can compile it once
std::vector<Cover<Point>> min_radii(const Problem& problem, std::size_t first, std::size_t last,
                                    const SearchOptions& options) {
  constexpr std::size_t longest_range = 1000;
  constexpr double warm_work = 0.3;  // of a cold search's, for each k after the first
  Allowance allowance{options};
  check_count(problem, first);
  check_count(problem, last);
  if (last < first || last - first >= longest_range) {
    throw InvalidInput{"a range of k must ascend and hold at most 1000 values, not " +
                       std::to_string(first) + ".." + std::to_string(last)};
  }
  if (options.max_move) throw InvalidInput{"max_move needs one given k, not a range"};

  std::vector<Cover<Point>> covers;
  for (std::size_t k = first; k <= last; ++k) {
    if (k > first && allowance.is_interrupted()) {  // the last cover does for more sensors too
      const Cover<Point>& last_found = covers.back();
      const double by_area = problem.frame.to_world(area_bound(problem.demand, k).radius);
      covers.push_back({last_found.centers, last_found.radius, last_found.farthest, by_area});
      continue;
    }
    allowance.add_work_for(k, k == first ? 1 : warm_work);
    const double share =
        allowance.is_timed() ? 2 * to_double(k) / to_double((k + last) * (last - k + 1)) : 1;
    const Task task{.problem = problem, .k = k, .accepted_gap = options.accepted_gap};
    const auto warm = warm_start(problem, k == first ? options.start : covers.back().centers);
    Cover<Point> cover = solve(task, warm, allowance, share);
    if (k > first && cover.radius > covers.back().radius) {  // rounding can undo a small gain
      cover.centers = covers.back().centers;
      cover.radius = covers.back().radius;
      cover.farthest = covers.back().farthest;
    }
    covers.push_back(std::move(cover));
  }
  // What more sensors cannot do, fewer cannot.
  for (std::size_t i = covers.size() - 1; i-- > 0;) {
    if (covers[i].lower_bound >= covers[i + 1].lower_bound) continue;
    covers[i].lower_bound = covers[i + 1].lower_bound;
    covers[i].certificate = covers[i + 1].certificate;
  }
  return covers;
}

#ifdef CORDON_PRECOMPILED
extern template std::vector<Cover<Point>> min_radii<>(const Problem&, std::size_t, std::size_t,
                                                      const SearchOptions&);
#endif

}  // namespace detail

/// A cover for each k from `first` to `last`, to size a fleet by. Each search starts from the one
/// before, and the radius never grows with k. A time limit is for the whole range; once it is
/// over, the last cover stands for every greater k.
template <PlanarPoint P>
[[nodiscard]] std::vector<Cover<P>> min_radii(const Target<P>& target, std::size_t first,
                                              std::size_t last, const SearchOptions& options = {}) {
  std::vector<Cover<P>> covers;
  for (Cover<Point>& cover : detail::min_radii(detail::problem_of(target), first, last, options)) {
    covers.push_back(detail::in_callers_type<P>(std::move(cover)));
  }
  return covers;
}

}  // namespace cordon
