#pragma once

#include <cordon/errors.hpp>
#include <cordon/fleet/detail/auction.hpp>
#include <cordon/fleet/detail/bottleneck.hpp>
#include <cordon/geometry/adapt.hpp>
#include <cordon/geometry/detail/frame.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cordon {

struct Assignment {
  /// For each robot the index of its position, or nothing if the robot is spare.
  std::vector<std::optional<std::size_t>> position_of{};
  /// Trips are straight lines.
  double longest_trip = 0;
  double total_trip = 0;
};

namespace detail {

inline Assignment least_trips(const std::vector<Point>& world_robots,
                              const std::vector<Point>& world_positions) {
  constexpr double most_pairs = 4e8;  // 20,000 of each, which can take minutes
  if (to_double(world_robots.size()) * to_double(world_positions.size()) > most_pairs) {
    throw InvalidInput{std::to_string(world_robots.size()) + " robots and " +
                       std::to_string(world_positions.size()) +
                       " positions are over the limit of 400 million pairs"};
  }
  const Frame frame = Frame::around({.lines = {world_robots, world_positions}});
  const std::vector<Point> robots = frame.admit(world_robots, "the robots");
  const std::vector<Point> positions = frame.admit(world_positions, "the positions");
  const bool robots_bid = robots.size() <= positions.size();
  const std::vector<Point>& few = robots_bid ? robots : positions;
  const std::vector<Point>& many = robots_bid ? positions : robots;

  Assignment assignment;
  assignment.position_of.resize(robots.size());
  if (few.empty()) return assignment;
  // With fused multiply-adds, two loops may round one distance differently.
  const double longest2 = BottleneckMatching{few, many}.longest2() * (1 + 1e-14);
  const Auction auction{few, many, longest2};
  for (std::size_t i = 0; i < few.size(); ++i) {
    const std::size_t partner = auction.place_of()[i];
    assignment.position_of[robots_bid ? i : partner] = robots_bid ? partner : i;
    const double trip = frame.to_world(distance(few[i], many[partner]));
    assignment.longest_trip = std::max(assignment.longest_trip, trip);
    assignment.total_trip += trip;
  }
  return assignment;
}

}  // namespace detail

/// Sends robots to positions, one each, so that the longest trip is least, and then the total. If
/// their numbers differ, as many are paired as can be. The time is about quadratic in the counts.
/// Leave a cover's fixed sensors out of `positions`. Throws InvalidInput if a point is not finite.
template <PointRange Robots, PointRange Positions>
[[nodiscard]] Assignment assign_robots(const Robots& robots, const Positions& positions) {
  return detail::least_trips(to_points(robots), to_points(positions));
}

}  // namespace cordon
