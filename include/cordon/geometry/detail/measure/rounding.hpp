#pragma once

// Moves a centre to an allowed place that the caller's type can hold.

#include <cordon/errors.hpp>
#include <cordon/geometry/detail/problem/problem.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>

namespace cordon::detail {

/// How far a point of the target can move, in local units, when it is given in world coordinates.
inline double world_rounding(const Problem& problem,
                             Precision precision = Precision::of<double>()) {
  const Box box = problem.demand.box();
  const auto spacing = [&](Point p) { return precision.spacing(problem.scaling.to_world(p)); };
  return problem.scaling.to_local(std::max(spacing(box.low), spacing(box.high)));
}

/// Whether a sensor at `world` obeys the rules beyond doubt: clear of an area's rim, or on a line.
inline bool surely_allowed(const Problem& problem, Point world) {
  const Places& places = problem.places;
  const Point p = problem.scaling.to_local(world);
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
/// farther from the centre of `move_limit` (in local coordinates) than its radius.
inline Point rounded_place(const Problem& problem, Point local, const Disc& move_limit) {
  const Scaling& scaling = problem.scaling;
  const Point wanted = scaling.to_world(problem.places.nearest(local));
  const auto fits = [&](Point world) {
    return distance(scaling.to_local(world), move_limit.center) <= move_limit.radius &&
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
      std::max(problem.precision.spacing(wanted), scaling.to_world(line_slack(problem, wanted)));
  const double widest = std::max(scaling.to_world(4.0), 4 * finest);
  for (double reach = finest; !best && reach <= widest;) {
    Point last = wanted;
    for (int stop = 0; stop <= stops; ++stop) {
      const Point probe = wanted + reach * direction(2 * std::numbers::pi * stop / stops);
      const Point near = scaling.to_world(problem.places.nearest(scaling.to_local(probe)));
      for (const Point candidate : {probe, near, lerp(last, near, 0.5)}) offer(candidate);
      last = near;
    }
    reach += std::max(finest, reach / 4);
  }
  if (!best && move_limit.radius < infinity) offer(scaling.to_world(move_limit.center));
  for (std::size_t i = 0; !best && i < problem.places.rim().size(); ++i) {
    offer(scaling.to_world(problem.places.rim()[i].a));
  }
  if (best) return *best;
  // The allowed place may be thinner than the margin that `surely_allowed` asks for.
  const Point back = scaling.to_local(rounded);
  if (problem.places.contains(back) && distance(back, move_limit.center) <= move_limit.radius)
    return rounded;
  throw no_cover(
      "near " + text_of(wanted) +
          ", no allowed place was found whose coordinates the site's point type can hold",
      false);
}

}  // namespace cordon::detail
