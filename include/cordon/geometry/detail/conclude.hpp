#pragma once

// The way in and out that all methods share, so that they keep the same promises.

#include <cordon/errors.hpp>
#include <cordon/geometry/cover.hpp>
#include <cordon/geometry/covering_radius.hpp>
#include <cordon/geometry/detail/bound.hpp>
#include <cordon/geometry/detail/rounding.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cordon::detail {

inline void check_count(const Problem& problem, std::size_t k) {
  if (k == 0) throw InvalidInput{"k must be at least 1"};
  if (k > max_sensors) {
    throw InvalidInput{"k must be at least 1 and at most the limit of " +
                       std::to_string(max_sensors) + " sensors, not " +
                       std::to_string(static_cast<std::ptrdiff_t>(k))};
  }
  if (k < problem.fixed.size()) {
    throw InvalidInput{"k is " + std::to_string(k) + ", but the " +
                       std::to_string(problem.fixed.size()) + " fixed sensors count toward it"};
  }
}

/// How far a point of the target can move, in local units, when it is given in world coordinates.
inline double world_rounding(const Problem& problem,
                             Precision precision = Precision::of<double>()) {
  const Box box = problem.demand.box();
  const auto spacing = [&](Point p) { return precision.spacing(problem.frame.to_world(p)); };
  return problem.frame.to_local(std::max(spacing(box.low), spacing(box.high)));
}

inline std::vector<WeightedPoint> world_certificate(const Problem& problem,
                                                    std::span<const Load> loads) {
  std::vector<WeightedPoint> certificate;
  certificate.reserve(loads.size());
  for (const Load& load : loads)
    certificate.push_back({problem.frame.to_world(load.point), load.mass});
  return certificate;
}

/// Rounds local `centers`, which start with the fixed sensors, to allowed places that the caller's
/// type can hold, and measures their exact radius. `leashes` has a disc for the first few others.
inline Cover<Point> conclude(const Problem& problem, std::span<const Point> centers,
                             const Bound& bound, std::span<const Disc> leashes = {}) {
  Cover<Point> cover{.centers = problem.world_fixed};
  for (std::size_t i = 0; i + problem.fixed.size() < centers.size(); ++i) {
    const Disc leash = i < leashes.size() ? leashes[i] : Disc{{}, infinity};
    cover.centers.push_back(rounded_place(problem, centers[i + problem.fixed.size()], leash));
  }
  const Coverage coverage = coverage_of(problem, cover.centers);
  cover.radius = coverage.radius;
  cover.farthest = coverage.farthest;
  // A check of the certificate resolves nothing finer, and its points are rounded.
  constexpr double unresolved = 8e-15;
  const double margin = unresolved + 2 * world_rounding(problem);
  const double rounding = bound.certificate.empty() ? 0 : margin * problem.demand.greatest_weight();
  cover.lower_bound =
      std::clamp(problem.frame.to_world(bound.radius - rounding), 0.0, cover.radius);
  if (cover.lower_bound > 0) cover.certificate = world_certificate(problem, bound.certificate);
  return cover;
}

template <PlanarPoint P>
Cover<P> in_callers_type(Cover<Point> cover) {
  return {from_points<P>(cover.centers), cover.radius, cover.farthest, cover.lower_bound,
          std::move(cover.certificate)};
}

template <PlanarPoint P>
CountedCover<P> in_callers_type(CountedCover<Point> cover) {
  return {in_callers_type<P>(static_cast<const Cover<Point>&>(cover)), cover.k_lower_bound,
          std::move(cover.k_certificate)};
}

}  // namespace cordon::detail
