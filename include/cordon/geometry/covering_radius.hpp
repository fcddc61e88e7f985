#pragma once

#include <cordon/errors.hpp>
#include <cordon/geometry/adapt.hpp>
#include <cordon/geometry/detail/witnesses.hpp>
#include <cordon/geometry/target.hpp>

#include <cmath>
#include <span>
#include <vector>

namespace cordon {

struct Coverage {
  /// The exact greatest (weighted) distance from the target to the nearest sensor.
  double radius = 0;
  /// A point of the target that needs the whole radius.
  Point farthest{};
};

namespace detail {

/// A caller's sensors in local coordinates, after the fixed ones.
inline std::vector<Point> admit_sensors(const Problem& problem, std::span<const Point> centers) {
  std::vector<Point> all = problem.fixed;
  for (const Point p : problem.frame.admit(centers, "the centres")) all.push_back(p);
  if (all.empty()) throw InvalidInput{"there are no centres: at least one is needed"};
  return all;
}

inline Coverage coverage_of(const Problem& problem, std::span<const Point> centers) {
  const Witness worst = worst_witness(problem.demand, admit_sensors(problem, centers));
  return {problem.frame.to_world(std::sqrt(worst.need2)), problem.frame.to_world(worst.point)};
}

}  // namespace detail

/// The least radius at which `centers` and the target's fixed sensors cover the continuous target,
/// in time near-linear in vertices plus centres. It does not ask whether they may stand there.
template <PlanarPoint P, PointRange Centers>
[[nodiscard]] Coverage covering_radius(const Target<P>& target, const Centers& centers) {
  return detail::coverage_of(detail::problem_of(target), to_points(centers));
}

}  // namespace cordon
