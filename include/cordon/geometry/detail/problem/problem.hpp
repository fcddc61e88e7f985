#pragma once

// A site and its rules, checked and brought into the one form that every method takes.

#include <cordon/detail/precision.hpp>
#include <cordon/errors.hpp>
#include <cordon/geometry/detail/problem/demand.hpp>
#include <cordon/geometry/detail/problem/places.hpp>
#include <cordon/geometry/detail/problem/scaling.hpp>
#include <cordon/geometry/detail/problem/walls.hpp>
#include <cordon/geometry/detail/problem/welding.hpp>
#include <cordon/geometry/rules.hpp>

#include <cmath>
#include <span>
#include <string>
#include <vector>

namespace cordon::detail {

/// A site and its rules as every method sees them. All but `world_fixed` is in local coordinates.
struct Problem {
  Scaling scaling;
  Precision precision;
  Part part;
  /// The site as given, before any rule.
  IndexedShape site;
  Demand demand;
  Places places;
  /// Every list of centres inside the library starts with these.
  std::vector<Point> fixed;
  std::vector<Point> world_fixed;
  Walls walls;
  /// With the obstacles, for the robots' ways.
  Shape keep_out;
};

/// How far from a line, in local units, a point near `world` still counts as on it. Whole numbers
/// must be on it; no other type need have a value that is.
inline double line_slack(const Problem& problem, Point world) {
  const Point local = problem.scaling.to_local(world);
  const Precision precision =
      problem.precision.is_whole() ? Precision::of<double>() : problem.precision;
  return touch_distance({local, local}) + problem.scaling.to_local(precision.spacing(world));
}

/// A caller's sensors in local coordinates, after the fixed ones.
inline std::vector<Point> admit_sensors(const Problem& problem, std::span<const Point> centers) {
  std::vector<Point> all = problem.fixed;
  for (const Point p : problem.scaling.admit(centers, "the centres")) all.push_back(p);
  if (all.empty()) throw InvalidInput{"there are no centres: at least one is needed"};
  return all;
}

inline Rules local_rules(const Rules& rules, const Scaling& scaling) {
  constexpr double greatest_priority = 1e6;
  if (!(rules.clearance >= 0 && scaling.to_local(rules.clearance) < 1e12)) {
    throw InvalidInput{"the clearance must be a finite length of at least 0, not " +
                       text_of(rules.clearance)};
  }
  Rules local{.inside = rules.inside,
              .keep_out = scaling.admit(rules.keep_out, "the keep-out"),
              .clearance = scaling.to_local(rules.clearance),
              .outer_only = rules.outer_only,
              .skip = scaling.admit(rules.skip, "the skipped part")};
  if (local.clearance == 0 && !(local.keep_out.lines.empty() && local.keep_out.points.empty())) {
    throw InvalidInput{"a keep-out line or point keeps nothing out without a clearance"};
  }
  if (rules.allowed) local.allowed = scaling.admit(*rules.allowed, "the allowed places");
  for (const Priority& priority : rules.priorities) {
    const std::string name = "priority zone " + std::to_string(local.priorities.size() + 1);
    if (!(priority.weight >= 1 / greatest_priority && priority.weight <= greatest_priority)) {
      throw InvalidInput{name + ": the weight must lie between 1e-6 and 1e6, not " +
                         text_of(priority.weight)};
    }
    const Shape& zone =
        local.priorities.emplace_back(Priority{scaling.admit(priority.zone, name), priority.weight})
            .zone;
    if (zone.polygons.empty() || !zone.lines.empty() || !zone.points.empty()) {
      throw InvalidInput{name + " must consist of polygons"};
    }
  }
  return local;
}

/// Refuses rules that leave no place. A clearance rounds corners a little widely, so that is proved
/// only if a slightly smaller one leaves none either.
inline Places places_for(const Shape& site, Rules rules) {
  Places places{site, rules};
  if (!places.nowhere()) return places;
  rules.clearance -= places.rim_excess();
  if (rules.clearance == 0 || Places{site, rules}.nowhere())
    throw no_cover("the rules leave no place where a sensor may stand", true);
  throw no_cover("no place was found where a sensor may stand", false,
                 "lower the clearance a little");
}

inline Problem make_problem(const Shape& site, Part part, const Rules& rules, Precision precision) {
  const Scaling scaling = Scaling::around(site);
  Shape local_site = scaling.admit(site, "the site");
  if (local_site.empty()) throw InvalidInput{"the site is empty: there is nothing to cover"};
  Rules local = local_rules(rules, scaling);
  Shape obstacles = scaling.admit(rules.obstacles, "the obstacles");
  weld(local_site, local, obstacles,
       scaling.to_local(Precision::of<double>().spacing(scaling.to_world(Point{}))));
  Walls walls = raise_walls(local_site, rules.line_of_sight, obstacles, local);
  std::vector<Point> fixed = scaling.admit(rules.fixed, "the fixed sensors");
  for (const Point p : rules.fixed) {
    if (precision.round(p) == p) continue;
    throw InvalidInput{"the fixed sensor at " + text_of(p) +
                       " would move: the site's point type cannot hold its coordinates"};
  }
  IndexedShape ground{local_site};
  Demand demand{local_site, ground.area, part, local};
  Places places = places_for(local_site, local);
  return {scaling,
          precision,
          part,
          std::move(ground),
          std::move(demand),
          std::move(places),
          std::move(fixed),
          rules.fixed,
          std::move(walls),
          std::move(local.keep_out)};
}

}  // namespace cordon::detail
