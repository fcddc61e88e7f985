#pragma once

#include <cordon/geometry/cover.hpp>
#include <cordon/geometry/target.hpp>
#include <cordon/search/detail/count_search.hpp>
#include <cordon/search/options.hpp>

namespace cordon {

/// Covers the target with as few sensors of at most `radius` as can be found within the budget.
/// Throws `NoCover` if a point is out of reach, and `InvalidInput` if over `max_sensors` are
/// needed.
template <PlanarPoint P>
[[nodiscard]] CountedCover<P> min_count(const Target<P>& target, double radius,
                                        const SearchOptions& options = {}) {
  return detail::in_callers_type<P>(detail::min_count(detail::problem_of(target), radius, options));
}

}  // namespace cordon
