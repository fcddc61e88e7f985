#pragma once

// Checks a caller's terrain, matches robots by the lengths of their ways, and routes them.

#include <cordon/fleet/detail/matching.hpp>
#include <cordon/fleet/detail/roadmap.hpp>
#include <cordon/fleet/routes.hpp>
#include <cordon/geometry/detail/problem/scaling.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace cordon::detail {

inline FreeSpace free_space_of(const Terrain& terrain, const Scaling& scaling) {
  if (!(terrain.clearance >= 0 && terrain.clearance < infinity)) {
    throw InvalidInput{"the clearance must be a finite length of at least 0, not " +
                       text_of(terrain.clearance)};
  }
  std::vector<Shape> fences;
  for (const Shape& fence : terrain.fences) {
    fences.push_back(scaling.admit(fence, "fence " + std::to_string(fences.size() + 1)));
  }
  return {fences, scaling.admit(terrain.obstacles, "the obstacles"),
          scaling.to_local(terrain.clearance)};
}

inline std::vector<std::optional<std::size_t>> match_by_ways(std::span<const Point> robots,
                                                             std::span<const Point> positions,
                                                             Roadmap& roadmap) {
  constexpr double most_routed_pairs = 4e6;
  if (to_double(robots.size()) * to_double(positions.size()) > most_routed_pairs)
    return match_straight(robots, positions);
  return match(robots, positions, [&](auto few, auto many) {
    LengthTable table;
    double longest = 1;
    for (const Point from : few) {
      for (const double length : table.rows.emplace_back(roadmap.lengths(from, many))) {
        if (length < infinity) longest = std::max(longest, length);
      }
    }
    for (std::size_t i = 0; i < few.size() && roadmap.is_hurried(); ++i)
      std::ranges::transform(many, table.rows[i].begin(),
                             [&](Point p) { return distance(few[i], p); });
    // A pair without a way is the longest of all, and so is chosen only if it must be.
    for (auto& row : table.rows) std::ranges::replace(row, infinity, 2 * longest);
    return table;
  });
}

CORDON_ENTRY RoutedAssignment least_routes(const std::vector<Point>& world_robots,
                                           const std::vector<Point>& world_positions,
                                           const Terrain& terrain, const RouteOptions& options) {
  check_pair_count(world_robots.size(), world_positions.size());
  if (options.time_limit && !(options.time_limit->count() >= 0)) {
    throw InvalidInput{"the time limit must be at least 0 seconds, not " +
                       text_of(options.time_limit->count())};
  }
  Budget budget{Budget::unlimited, options.time_limit, options.stop};
  budget.set_grace(true);
  Shape everything = terrain.obstacles;
  everything.lines.insert(everything.lines.end(), {world_robots, world_positions});
  const Scaling scaling = Scaling::around(everything);
  const FreeSpace space = free_space_of(terrain, scaling);
  std::vector<Point> robots = scaling.admit(world_robots, "the robots");
  std::vector<Point> positions = scaling.admit(world_positions, "the positions");
  for (std::size_t i = 0; i < robots.size(); ++i) {
    const std::optional<Point> start = space.foothold(robots[i]);
    if (!start)
      throw NoRoute{i,
                    space.in_fences(robots[i]) ? "starts inside a keep-out or an obstacle"
                                               : "starts outside the fence",
                    true};
    robots[i] = *start;
  }
  for (Point& p : positions) p = space.foothold(p).value_or(p);

  Roadmap roadmap{space, budget};
  const bool open = space.walls().empty();
  RoutedAssignment routed{
      {open ? match_straight(robots, positions) : match_by_ways(robots, positions, roadmap)}};
  routed.routes.resize(robots.size());
  for (std::size_t i = 0; i < robots.size(); ++i) {
    const std::optional<std::size_t> post = routed.position_of[i];
    if (!post) continue;
    std::vector<Point>& route = routed.routes[i];
    if (space.contains(positions[*post])) route = roadmap.way(robots[i], positions[*post]);
    if (route.empty())
      throw NoRoute{i, "has no way to a post that keeps the clearance from all that is in between"};
    double trip = 0;
    for (std::size_t j = 1; j < route.size(); ++j)
      trip += scaling.to_world(distance(route[j - 1], route[j]));
    routed.longest_trip = std::max(routed.longest_trip, trip);
    routed.total_trip += trip;
    for (Point& p : route) p = scaling.to_world(p);
    route.front() = world_robots[i];
    route.back() = world_positions[*post];
  }
  routed.hurried = roadmap.is_hurried();
  return routed;
}

}  // namespace cordon::detail
