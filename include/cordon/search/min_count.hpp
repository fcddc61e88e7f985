#pragma once

#include <cordon/geometry/cover.hpp>
#include <cordon/geometry/target.hpp>
#include <cordon/search/detail/count_search.hpp>
#include <cordon/search/options.hpp>

#include <cstddef>
#include <vector>

namespace cordon {

/// A cover whose k is `centers.size()`, and the proof of how few sensors could do.
template <PlanarPoint P = Point>
struct CountedCover : Cover<P> {
  /// No fewer sensors of the radius asked for cover the target, fixed ones included.
  std::size_t count_lower_bound = 0;
  /// With it, `proves_bound` holds for `count_lower_bound - 1` sensors and the radius asked for.
  std::vector<WeightedPoint> count_certificate{};
};

/// Covers the target with as few sensors of at most `radius` as can be found within the budget.
/// Throws `NoCover` if a point is out of reach, and `InvalidInput` if over `max_sensors` are needed.
template <PlanarPoint P>
[[nodiscard]] CountedCover<P> min_count(const Target<P>& target, double radius,
                                        const Options& options = {}) {
  const detail::CountSearch search{detail::problem_of(target), radius, options};
  return {detail::in_callers_type<P>(search.cover()), search.least_count(), search.certificate()};
}

}  // namespace cordon
