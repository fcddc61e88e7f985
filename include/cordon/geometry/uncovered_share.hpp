#pragma once

#include <cordon/errors.hpp>
#include <cordon/geometry/adapt.hpp>
#include <cordon/geometry/covering_radius.hpp>
#include <cordon/geometry/detail/covered_measure.hpp>
#include <cordon/geometry/target.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace cordon {
namespace detail {

inline double share_out_of_range(const Problem& problem, std::span<const Point> centers,
                                 double range) {
  if (!(range >= 0)) throw InvalidInput{"the range must be at least 0, not " + text_of(range)};
  const Demand& demand = problem.demand;
  const double reach = problem.frame.to_local(range);
  Cells cells;
  const std::vector<Point> sensors = admit_sensors(problem, centers);
  if (std::sqrt(worst_witness(demand, sensors, cells).need2) <= reach) return 0;

  double covered = 0;
  if (demand.has_area() && demand.area() > 0) {
    covered = covered_area(demand, cells, sensors.size(), reach) / demand.area();
  } else if (!demand.is_finite()) {
    covered = covered_length(demand, cells, reach) / demand.length();
  } else {
    covered = to_double(covered_points(demand, cells, reach)) / to_double(demand.chains().size());
  }
  return std::clamp(1 - covered, 0.0, 1.0);
}

}  // namespace detail

/// The exact share of the target, from 0 to 1, that `centers` and the target's fixed sensors miss
/// if each sees as far as `range`. A point of priority w must lie within `range` / w. It is a share
/// of the area; where there is none, of the length; and where there is none, of the points.
template <PlanarPoint P, PointRange Centers>
[[nodiscard]] double uncovered_share(const Target<P>& target, const Centers& centers,
                                     double range) {
  return detail::share_out_of_range(detail::problem_of(target), to_points(centers), range);
}

}  // namespace cordon
