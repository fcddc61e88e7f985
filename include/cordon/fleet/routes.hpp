#pragma once

// Which robot goes to which position, and by which way round what is in between.

#include <cordon/errors.hpp>
#include <cordon/fleet/assignment.hpp>
#include <cordon/geometry/adapt.hpp>
#include <cordon/geometry/shape.hpp>

#include <chrono>
#include <cstddef>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace cordon {

/// What a trip must keep to.
struct Terrain {
  /// A trip stays inside the polygons of every one of these.
  std::vector<Shape> fences{};
  /// A trip enters none of these polygons, and crosses none of these lines.
  Shape obstacles{};
  /// A trip keeps this far from fences and obstacles. Where it starts or ends nearer to one, it
  /// comes no nearer than that.
  double clearance = 0;
};

/// Among thousands of corners the shortest ways take seconds. Soon after either of these, the
/// robots are paired by straight distance and get ways that are safe but may be longer.
struct RouteOptions {
  std::optional<std::chrono::duration<double>> time_limit{};
  std::stop_token stop{};
};

/// Its trips are as long as its routes.
struct RoutedAssignment : Assignment {
  /// For each robot, the corners of its way from where it is to its position. Empty if it is spare.
  std::vector<std::vector<Point>> routes{};
  /// Whether the time limit or a stop request cut the search for the shortest ways short.
  bool hurried = false;
};

/// A robot stands where it may not be, or has no way to a position. Only the first is `proved`,
/// since no other positions would mend it.
class NoRoute : public NoCover {
 public:
  NoRoute(std::size_t robot, const std::string& why, bool proved = false)
      : NoCover{"robot " + std::to_string(robot + 1) + " " + why, {}, proved}, robot_{robot} {}

  /// Its index, from 0.
  [[nodiscard]] std::size_t robot() const { return robot_; }

 private:
  std::size_t robot_;
};

namespace detail {
CORDON_ENTRY RoutedAssignment least_routes(const std::vector<Point>& world_robots,
                                           const std::vector<Point>& world_positions,
                                           const Terrain& terrain, const RouteOptions& options);
}  // namespace detail

/// As `assign_robots`, by the lengths of the shortest ways through `terrain`. A route is at most
/// 0.3% longer than the shortest, which saves most corners of a curve. Past four million pairs the
/// robots are paired by straight distance, and then routed. Throws `NoRoute`, or `InvalidInput`.
template <PointRange Robots, PointRange Positions>
[[nodiscard]] RoutedAssignment route_robots(const Robots& robots, const Positions& positions,
                                            const Terrain& terrain,
                                            const RouteOptions& options = {}) {
  return detail::least_routes(to_points(robots), to_points(positions), terrain, options);
}

}  // namespace cordon

#ifndef CORDON_PRECOMPILED
#include <cordon/fleet/detail/entry/routes.hpp>
#endif
