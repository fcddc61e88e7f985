#pragma once

#include <cordon/errors.hpp>
#include <cordon/geometry/detail/problem.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>

namespace cordon::detail {

/// Whether a sensor at `world` obeys the rules beyond doubt: clear of an area's rim, or on a line.
inline bool surely_allowed(const Problem& problem, Point world) {
  const Places& places = problem.places;
  const Point p = problem.frame.to_local(world);
  const double slack = line_slack(problem, world);
  bool on_area_rim = false;
  bool on_line = false;
  places.rim_tree().for_each_in(box_around(p, slack), [&](Index i, const Segment& edge) {
    if (distance(p, edge.nearest(p)) > slack) return;
    (places.bounds_area(i) ? on_area_rim : on_line) = true;
  });
  if (on_area_rim && problem.precision.is_whole()) return true;  // exactly on it
  return on_line || (!on_area_rim && places.in_area(p));
}

/// An allowed place near `local` that the caller's type can hold, in world coordinates, and no
/// farther from the centre of `leash` (in local coordinates) than its radius.
inline Point rounded_place(const Problem& problem, Point local, const Disc& leash) {
  const Frame& frame = problem.frame;
  const Point wanted = frame.to_world(problem.places.nearest(local));
  const auto fits = [&](Point world) {
    return distance(frame.to_local(world), leash.center) <= leash.radius &&
           surely_allowed(problem, world);
  };
  const Point rounded = problem.precision.round(wanted);
  if (fits(rounded)) return rounded;

  std::optional<Point> best;
  const auto offer = [&](Point world) {
    world = problem.precision.round(world);
    if ((!best || distance2(world, wanted) < distance2(*best, wanted)) && fits(world)) best = world;
  };
  // Ever wider rings. Between the allowed places nearest to two stops lies even a sharp corner's
  // inside.
  constexpr int stops = 24;
  const double finest =
      std::max(problem.precision.spacing(wanted), frame.to_world(line_slack(problem, wanted)));
  const double widest = std::max(frame.to_world(4.0), 4 * finest);
  for (double reach = finest; !best && reach <= widest;) {
    Point last = wanted;
    for (int stop = 0; stop <= stops; ++stop) {
      const Point probe = wanted + reach * direction(2 * std::numbers::pi * stop / stops);
      const Point near = frame.to_world(problem.places.nearest(frame.to_local(probe)));
      for (const Point candidate : {probe, near, lerp(last, near, 0.5)}) offer(candidate);
      last = near;
    }
    reach += std::max(finest, reach / 4);
  }
  if (!best && leash.radius < infinity) offer(frame.to_world(leash.center));
  for (std::size_t i = 0; !best && i < problem.places.rim().size(); ++i) {
    offer(frame.to_world(problem.places.rim()[i].a));
  }
  if (best) return *best;
  // The allowed place may be thinner than the margin that `surely_allowed` asks for.
  const Point back = frame.to_local(rounded);
  if (problem.places.contains(back) && distance(back, leash.center) <= leash.radius) return rounded;
  throw NoCover{"no allowed place near " + text_of(wanted) +
                " has coordinates that the site's point type can hold"};
}

}  // namespace cordon::detail
