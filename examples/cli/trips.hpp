#pragma once

// Sends robots to the posts of a result.

#include <cordon/fleet/routes.hpp>
#include <cordon/io/detail/write/sensors.hpp>

#include "job.hpp"
#include "wall_sides.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <string>
#include <vector>

namespace cli {

namespace words = cordon::io::detail;

inline cordon::Terrain terrain_of(const cordon::io::Site& site) {
  // An autopilot's fence is known to a few millimetres in the plane.
  const double least_clearance = site.geofence.empty() ? 0 : 0.02;
  cordon::Terrain terrain{site.fences, site.rules.keep_out,
                          std::max(site.rules.clearance, least_clearance)};
  words::append(terrain.obstacles, site.rules.obstacles);
  if (!site.rules.line_of_sight) return terrain;
  words::append(terrain.obstacles.lines, site.shape.lines);
  for (const cordon::Polygon& polygon : site.shape.polygons) {
    words::for_each_ring(polygon, [&](const words::Path& ring) {
      terrain.obstacles.lines.emplace_back(ring).push_back(ring.front());
    });
  }
  return terrain;
}

/// `chosen` are the robots' places in `robots`.
inline cordon::RoutedAssignment routes_to(const std::vector<cordon::Point>& posts,
                                          const Input& input,
                                          const std::vector<std::size_t>& chosen,
                                          const cordon::RouteOptions& options = {}) {
  const WallSides sides{input.site};
  std::vector<cordon::Point> starts;
  starts.reserve(chosen.size());
  for (const std::size_t i : chosen)
    starts.push_back(sides.beside(input.robots[i].point, input.robots[i].heading));
  try {
    return cordon::route_robots(starts, posts, terrain_of(input.site), options);
  } catch (const cordon::NoRoute& error) {
    const std::string why = error.what();
    const std::size_t i = chosen[error.robot()];
    throw cordon::detail::no_cover("robot " + std::to_string(i + 1) + ", " +
                                       words::quote(input.robots[i].name) + "," +
                                       why.substr(why.find(' ', why.find(' ') + 1)),
                                   error.proved());
  }
}

inline void refuse_strays(const Input& input) {
  std::vector<std::size_t> all(input.robots.size());
  std::iota(all.begin(), all.end(), 0U);
  routes_to({}, input, all);
}

/// Of a time limit, what the search leaves for the ways. Among few corners they take no time.
inline double routing_share(const Input& input) {
  constexpr std::size_t many_corners = 300;
  if (input.robots.empty()) return 0;
  cordon::Terrain terrain = terrain_of(input.site);
  for (const cordon::Shape& fence : terrain.fences) words::append(terrain.obstacles, fence);
  std::size_t corners = 0;
  words::for_each_vertex(terrain.obstacles, [&](cordon::Point) { ++corners; });
  return corners > many_corners ? 0.3 : 0;
}

/// The search has made sure that ways within --max-move exist, but hurried ones may be longer.
inline cordon::RoutedAssignment routes_within_moves(const Job& job, const Deadline& deadline,
                                                    const std::vector<cordon::Point>& posts,
                                                    const std::vector<std::size_t>& robots) {
  const double limit = job.request.max_move.value_or(cordon::detail::infinity) +
                       1e-7 * words::bounds(job.input.site.shape).extent();
  cordon::RoutedAssignment found =
      routes_to(posts, job.input, robots, {deadline.time_left(), job.options.stop});
  if (found.hurried && found.longest_trip > limit) found = routes_to(posts, job.input, robots);
  if (found.longest_trip <= limit) return found;
  throw cordon::detail::no_cover("no posts were found whose ways are within --max-move", false);
}

/// A robot goes only to a post of its own type.
inline void send_robots(const Job& job, const Deadline& deadline, cordon::io::Result& result,
                        cordon::io::Remarks& remarks) {
  const Input& input = job.input;
  for (const cordon::io::Position& robot : input.robots)
    result.trips.push_back({robot.name, robot.point});
  const WallSides sides{input.site};
  bool hurried = false;
  std::size_t unmanned = 0;
  for (std::size_t type = 0; type < std::max<std::size_t>(job.request.catalogue.size(), 1);
       ++type) {
    std::vector<std::size_t> robots;
    for (std::size_t i = 0; i < input.robots.size(); ++i) {
      if (type_of(input.robots[i], job.request) == type) robots.push_back(i);
    }
    std::vector<std::size_t> centers;
    std::vector<cordon::Point> posts;
    for (std::size_t i = input.fixed.size(); i < result.cover.centers.size(); ++i) {
      if (result.equipment && result.equipment->poses[i].type != type) continue;
      centers.push_back(i);
      posts.push_back(result.equipment ? sides.beside(result.cover.centers[i],
                                                      result.equipment->poses[i].heading)
                                       : result.cover.centers[i]);
    }
    const cordon::RoutedAssignment assignment = routes_within_moves(job, deadline, posts, robots);
    hurried = hurried || assignment.hurried;
    for (std::size_t i = 0; i < robots.size(); ++i) {
      if (!assignment.position_of[i]) continue;
      cordon::io::Trip& trip = result.trips[robots[i]];
      trip.center = centers[*assignment.position_of[i]];
      trip.via.assign(assignment.routes[i].begin() + 1, assignment.routes[i].end() - 1);
    }
    unmanned += posts.size() - std::min(posts.size(), robots.size());
  }
  if (hurried)
    remarks.notes.emplace_back(
        "there was no time for the shortest ways, so the trips are safe but may be longer");
  if (unmanned > 0)
    remarks.warnings.push_back("no robot is left for " + words::counted(unmanned, "centre") +
                               ", so these robots do not make the cover");
}

}  // namespace cli
