#pragma once

#include <cordon/detail/flat.hpp>
#include <cordon/geometry/detail/plane.hpp>
#include <cordon/geometry/detail/problem.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace cordon::detail {

/// Centres in local coordinates, the fixed sensors first, that obey the rules.
struct Layout {
  std::vector<Point> centers{};
  double radius = infinity;
  /// Whether the centres are refined as far as they can be.
  bool polished = false;
};

/// One search for the least radius, in local coordinates.
struct Task {
  const Problem& problem;
  std::size_t k;
  /// Where each of the first few free centres must stay. Each holds an allowed place.
  Flat<Disc> leashes{};
  /// The search may end at this radius, or at this gap.
  double enough = 0;
  double accepted_gap = 0;
  bool wants_bound = true;

  [[nodiscard]] std::size_t fixed_count() const { return problem.fixed.size(); }
  [[nodiscard]] std::size_t free_count() const { return k - fixed_count(); }
};

/// An allowed place near `wanted` within `leash`, and a hair inside it to leave room for rounding.
inline Point place_on_leash(const Places& places, Point wanted, const Disc& leash) {
  const double reach = leash.radius * (1 - 1e-9);
  const auto within = [&](Point p) { return distance(p, leash.center) <= reach; };
  if (!within(wanted)) {
    wanted = lerp(leash.center, wanted, reach * (1 - 1e-12) / distance(wanted, leash.center));
  }
  Point place = places.nearest(wanted);
  if (within(place)) return place;
  place = places.nearest(leash.center);
  for (Point inner = place; distance(inner, wanted) > 1e-12;) {
    const Point middle = lerp(inner, wanted, 0.5);
    const Point candidate = places.nearest(middle);
    if (within(candidate)) place = candidate;
    (within(candidate) ? inner : wanted) = middle;
  }
  return place;
}

/// Moves each free centre to a nearby place that obeys the rules.
inline void obey_rules(const Task& task, std::span<Point> centers) {
  const Places& places = task.problem.places;
  const auto free = centers.subspan(task.fixed_count());
  for (std::size_t i = 0; i < free.size(); ++i) {
    free[i] = i < task.leashes.size() ? place_on_leash(places, free[i], task.leashes[i])
                                      : places.nearest(free[i]);
  }
}

}  // namespace cordon::detail
