#pragma once

#include <cordon/detail/flat.hpp>
#include <cordon/geometry/cover.hpp>
#include <cordon/geometry/detail/bound.hpp>
#include <cordon/geometry/detail/conclude.hpp>
#include <cordon/geometry/target.hpp>

#include <cmath>
#include <cstddef>
#include <span>

namespace cordon {
namespace detail {

inline bool proves_bound(const Problem& problem, std::size_t k, double lower_bound,
                         std::span<const WeightedPoint> certificate) {
  constexpr double margin = 1e-9;
  if (k == 0 || k < problem.fixed.size()) return true;  // there is no such cover at all
  if (!std::isfinite(lower_bound)) return false;
  const double radius = problem.frame.to_local(lower_bound) * (1 - margin);
  if (radius <= area_bound(problem.demand, k).radius) return true;

  Flat<Load> loads;
  const double rounding = 2 * world_rounding(problem);
  for (const WeightedPoint& entry : certificate) {
    const Point p = problem.frame.to_local(entry.point);
    if (!problem.demand.box().grown(1).contains(p) || !(entry.weight >= 0)) return false;
    const double weight = problem.demand.weight_near(p, rounding + 2 * touch_distance({p, p}));
    if (weight == 0) return false;
    loads.push_back({p, weight, entry.weight});
  }
  const double total = total_mass(loads);
  if (total == 0 || !std::isfinite(total) || fixed_reach(problem, loads) <= radius) return false;
  if (k == problem.fixed.size()) return true;
  Budget unlimited;
  const double share = total / to_double(k - problem.fixed.size()) * (1 - mass_margin / 2);
  return HeavyDiscs{problem.places, loads, unlimited}.all_lighter(share, radius, margin / 4);
}

}  // namespace detail

/// Whether `certificate` proves, to a relative 1e-9, that no k sensors of a radius below
/// `lower_bound` cover the target under its rules.
///
/// It does if its points lie on the target, no fixed sensor reaches any, and from no allowed place
/// a sensor reaches 1/m of their weight, where m sensors are not fixed. The bound that the target's
/// area gives needs no certificate.
template <PlanarPoint P>
[[nodiscard]] bool proves_bound(const Target<P>& target, std::size_t k, double lower_bound,
                                std::span<const WeightedPoint> certificate) {
  return detail::proves_bound(detail::problem_of(target), k, lower_bound, certificate);
}

}  // namespace cordon
