#pragma once

// What weighted points of the target prove. If the sensors that are free to move number m, and none
// can hold 1/m of the points' mass while the fixed sensors hold none, then some point is uncovered.

#include <cordon/detail/budget.hpp>
#include <cordon/detail/flat.hpp>
#include <cordon/geometry/detail/heavy_disc.hpp>
#include <cordon/geometry/detail/problem.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <utility>

namespace cordon::detail {

/// In local coordinates.
struct Bound {
  double radius = 0;
  Flat<Load> certificate{};
};

/// Sums of masses are rounded, so a proof keeps this share in hand.
inline constexpr double mass_margin = 1e-10;

/// Needs no certificate: k discs must add up to the area.
inline Bound area_bound(const Demand& demand, std::size_t k) {
  constexpr double area_rounding = 1e-13;
  const double area = demand.needed_area() - area_rounding * square(demand.greatest_weight());
  return {std::sqrt(std::max(0.0, area) / (to_double(k) * std::numbers::pi))};
}

inline double total_mass(std::span<const Load> loads) {
  double total = 0;
  for (const Load& load : loads) total += load.mass;
  return total;
}

/// The least radius at which a fixed sensor holds one of `loads`.
inline double fixed_reach(const Problem& problem, std::span<const Load> loads) {
  const SegmentTree fixed{problem.fixed};
  double least = infinity;
  for (const Load& load : loads) {
    if (load.mass == 0) continue;
    least = std::min(least, load.weight * std::sqrt(fixed.nearest(load.point).distance2));
  }
  return least;
}

/// The bound that `loads` prove for k sensors, fixed ones included, under the problem's rules. It
/// is at most `upper`, within a relative `tolerance` of their best, and 0 if the budget runs out.
inline Bound proved_bound(const Problem& problem, Flat<Load> loads, std::size_t k, double upper,
                          double tolerance, Budget& budget) {
  loads.erase_if([](const Load& load) { return load.mass <= 0; });
  double radius = std::min(upper, fixed_reach(problem, loads));
  if (loads.empty() || radius <= 0) return {};
  if (k > problem.fixed.size()) {
    const double share =
        total_mass(loads) / to_double(k - problem.fixed.size()) * (1 - mass_margin);
    // The rounded corners of a clearance are not known more closely.
    if (problem.places.has_clearance()) {
      tolerance = std::max(tolerance, 1e-4);
      radius *= 1 - tolerance;
    }
    radius = HeavyDiscs{problem.places, loads, budget}.lightest_radius(share, radius, tolerance);
  }
  return radius > 0 ? Bound{radius, std::move(loads)} : Bound{};
}

}  // namespace cordon::detail
