#pragma once

// Sends robots to the posts of a result.

#include <cordon/fleet/routes.hpp>
#include <cordon/io/detail/shape/measures.hpp>
#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/sensing/detail/sight/mounting.hpp>

#include "job.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

namespace cli {

inline cordon::Terrain terrain_of(const cordon::io::Site& site) {
  const double least_clearance = site.geofence.empty() ? 0 : least_in_flight;
  cordon::Terrain terrain{site.fences, site.rules.keep_out,
                          std::max(site.rules.clearance, least_clearance)};
  words::append(terrain.obstacles, site.rules.obstacles);
  if (site.rules.line_of_sight)
    words::append(terrain.obstacles.lines, words::lines_and_rings(site.shape));
  return terrain;
}

/// A way that began or ended exactly on a wall could do so on its wrong side.
inline cordon::Point off_walls(const Job& job, const cordon::io::Result& result,
                               const cordon::Pose& pose) {
  using namespace cordon::detail;
  if (!result.equipment) return pose.position;
  const Problem& problem = *TargetAccess::shared(job.target);
  cordon::Sensor kind = result.equipment->catalogue[pose.type];
  kind.range = infinity;  // a least range may be 0, and only the direction matters
  const auto hung = mounted(problem, {kind, problem.scaling, ""}, local_pose(problem, pose));
  return hung && hung->is_on_wall() ? problem.scaling.to_world(hung->eye().point) : pose.position;
}

/// `starts` are those of the robots that have the `chosen` places in the input.
inline cordon::RoutedAssignment routes_to(const std::vector<cordon::Point>& posts,
                                          const std::vector<cordon::Point>& starts,
                                          const Input& input,
                                          const std::vector<std::size_t>& chosen,
                                          const cordon::RouteOptions& options = {}) {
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
  routes_to({}, points_of(input.robots), input, all);
}

/// Of a time limit, what the search leaves for the ways. Among few corners they take no time.
inline double routing_share(const Input& input) {
  constexpr std::size_t many_corners = 300;
  if (input.robots.empty()) return 0;
  cordon::Terrain terrain = terrain_of(input.site);
  for (const cordon::Shape& fence : terrain.fences) words::append(terrain.obstacles, fence);
  return words::vertex_count(terrain.obstacles) > many_corners ? 0.3 : 0;
}

/// Nothing if hurried ways, or pairs, break --max-move.
inline std::optional<cordon::RoutedAssignment> routes_in_time(
    const Job& job, const Deadline& deadline, const std::vector<cordon::Point>& posts,
    const std::vector<cordon::Point>& starts, const std::vector<std::size_t>& robots) {
  const std::optional<double> limit = job.request.max_move;
  try {
    auto found =
        routes_to(posts, starts, job.input, robots, {deadline.time_left(), job.options.stop});
    if (!limit || found.longest_trip <= *limit) return found;
  } catch (const cordon::NoCover& error) {
    if (!limit || error.proved()) throw;
  }
  return {};
}

/// The planner's own ways, which are within --max-move.
inline void take_routes(const Answer& answer, std::size_t fixed_count,
                        const std::vector<std::size_t>& robots, cordon::io::Result& result) {
  for (const std::size_t i : robots) {
    const std::vector<cordon::Point>& route = answer.routes.at(i);
    result.trips[i].center = fixed_count + i;
    result.trips[i].via.assign(route.begin() + 1, route.end() - 1);
  }
}

/// A robot goes only to a post of its own type.
inline void send_robots(const Job& job, const Deadline& deadline, Answer& answer) {
  const Input& input = job.input;
  cordon::io::Result& result = answer.results.front();
  for (const cordon::io::Position& robot : input.robots)
    result.trips.push_back({robot.name, robot.point});
  bool hurried = false;
  std::size_t unmanned = 0;
  for (std::size_t type = 0; type < std::max<std::size_t>(job.request.catalogue.size(), 1);
       ++type) {
    std::vector<std::size_t> robots;
    std::vector<cordon::Point> starts;
    for (std::size_t i = 0; i < input.robots.size(); ++i) {
      const cordon::io::Position& robot = input.robots[i];
      if (type_of(robot, job.request) != type) continue;
      robots.push_back(i);
      starts.push_back(off_walls(job, result, {robot.point, robot.heading.value_or(0), type}));
    }
    std::vector<std::size_t> centers;
    std::vector<cordon::Point> posts;
    for (std::size_t i = input.fixed.size(); i < result.cover.centers.size(); ++i) {
      if (result.equipment && result.equipment->poses[i].type != type) continue;
      centers.push_back(i);
      posts.push_back(result.equipment ? off_walls(job, result, result.equipment->poses[i])
                                       : result.cover.centers[i]);
    }
    unmanned += posts.size() - std::min(posts.size(), robots.size());
    const auto assignment = routes_in_time(job, deadline, posts, starts, robots);
    if (!assignment) {
      take_routes(answer, input.fixed.size(), robots, result);
      continue;
    }
    hurried = hurried || assignment->hurried;
    for (std::size_t i = 0; i < robots.size(); ++i) {
      if (!assignment->position_of[i]) continue;
      cordon::io::Trip& trip = result.trips[robots[i]];
      trip.center = centers[*assignment->position_of[i]];
      trip.via.assign(assignment->routes[i].begin() + 1, assignment->routes[i].end() - 1);
    }
  }
  if (hurried)
    answer.remarks.notes.emplace_back(
        "there was no time for the shortest ways, so the trips are safe but may be longer");
  if (unmanned > 0)
    answer.remarks.warnings.push_back("no robot is left for " + words::counted(unmanned, "centre") +
                                      ", so these robots do not make the cover");
}

}  // namespace cli
