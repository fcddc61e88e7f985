#pragma once

// The way in and out that all methods share, so that they keep the same promises.

#include <cordon/errors.hpp>
#include <cordon/geometry/cover.hpp>
#include <cordon/geometry/covering_radius.hpp>
#include <cordon/geometry/detail/measure/rounding.hpp>
#include <cordon/geometry/detail/proof/bound.hpp>
#include <cordon/geometry/detail/result/checked_bound.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cordon::detail {

/// `more_fixed` are those beside the problem's own.
inline void check_count(const Problem& problem, std::size_t k, std::size_t more_fixed = 0) {
  if (k == 0) throw InvalidInput{"k must be at least 1"};
  if (k > max_sensors) {
    throw InvalidInput{"k must be at least 1 and at most the limit of " +
                       std::to_string(max_sensors) + " sensors, not " +
                       std::to_string(static_cast<std::ptrdiff_t>(k))};
  }
  if (const std::size_t fixed = problem.fixed.size() + more_fixed; k < fixed) {
    throw InvalidInput{"k is " + std::to_string(k) + ", but the " + std::to_string(fixed) +
                       " fixed sensors count toward it"};
  }
}

inline std::vector<WeightedPoint> world_certificate(const Problem& problem,
                                                    std::span<const Sample> samples) {
  std::vector<WeightedPoint> certificate;
  certificate.reserve(samples.size());
  for (const Sample& sample : samples)
    certificate.push_back({problem.scaling.to_world(sample.point), sample.weight});
  return certificate;
}

/// For a radius and its bound in world units. A centre may be rounded off an allowed line, and so
/// do a little better than any on it.
inline double checked_radius_bound(const Problem& problem, double bound, double radius) {
  const double off_line = 2 * touch_distance({}) + 2 * world_rounding(problem, problem.precision);
  return checked_bound(bound, radius,
                       problem.scaling.to_world(off_line) * problem.demand.greatest_priority());
}

/// `other` has a bound that holds for `cover` too, as that for more sensors does.
inline void take_better_bound(const Problem& problem, Cover<Point>& cover,
                              const Cover<Point>& other) {
  if (other.lower_bound <= cover.lower_bound) return;
  cover.lower_bound = checked_radius_bound(problem, other.lower_bound, cover.radius);
  cover.certificate = other.certificate;
  cover.bound_reason = other.bound_reason;
}

/// `other` is the start of the search for `cover`. Rounding can undo a small gain.
inline void take_better_centers(const Problem& problem, Cover<Point>& cover,
                                const Cover<Point>& other) {
  if (other.radius >= cover.radius) return;
  cover.centers = other.centers;
  cover.radius = other.radius;
  cover.farthest = other.farthest;
  cover.lower_bound = checked_radius_bound(problem, cover.lower_bound, cover.radius);
}

/// Rounds local `centers`, which start with the fixed sensors, to allowed places that the caller's
/// type can hold, and measures their exact radius. `move_limits` has a disc for the first few
/// others.
inline Cover<Point> conclude(const Problem& problem, std::span<const Point> centers,
                             const Bound& bound, std::span<const Disc> move_limits = {}) {
  Cover<Point> cover{.centers = problem.world_fixed};
  for (std::size_t i = 0; i + problem.fixed.size() < centers.size(); ++i) {
    const Disc move_limit = i < move_limits.size() ? move_limits[i] : Disc{{}, infinity};
    cover.centers.push_back(rounded_place(problem, centers[i + problem.fixed.size()], move_limit));
  }
  const Coverage coverage = coverage_of(problem, cover.centers);
  cover.radius = coverage.radius;
  cover.farthest = coverage.farthest;
  // A check of the certificate resolves nothing finer, and its points are rounded.
  constexpr double unresolved = 8e-15;
  const double margin = unresolved + 2 * world_rounding(problem);
  const double rounding =
      bound.certificate.empty() ? 0 : margin * problem.demand.greatest_priority();
  cover.lower_bound = checked_radius_bound(
      problem, problem.scaling.to_world(std::max(bound.radius - rounding, 0.0)), cover.radius);
  if (cover.lower_bound > 0) {
    cover.certificate = world_certificate(problem, bound.certificate);
    cover.bound_reason = bound.reason;
  }
  return cover;
}

}  // namespace cordon::detail
