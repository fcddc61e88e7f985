#include <cordon/fleet/routes.hpp>

#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/rule_oracle.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <stop_token>
#include <vector>

namespace routes {
namespace {

using cordon::Point;
using Points = std::vector<Point>;

/// The least distance from the way to a wall of `shape`, or -1 if it enters a polygon.
double room_along(const Points& way, const cordon::Shape& shape) {
  double room = truth::huge;
  for (std::size_t i = 1; i < way.size(); ++i) {
    for (int step = 0; step <= 300; ++step) {
      const Point p = way[i - 1] + step / 300.0 * (way[i] - way[i - 1]);
      room = std::min(room, truth::in_polygons(shape, p) ? -1 : truth::distance_to_edges(shape, p));
    }
  }
  return room;
}

/// Floyd and Warshall's algorithm on the corners of the obstacles. The first two are the ends.
double plain_shortest_way(Points corners, const cordon::Shape& obstacles) {
  for (const auto& edge : truth::edges_of(obstacles)) corners.push_back(edge.first);
  const auto side = [](Point a, Point b, Point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  };
  std::vector<std::vector<double>> length;
  for (const Point a : corners) {
    auto& row = length.emplace_back();
    for (const Point b : corners) {
      bool blocked = oracle::surrounded_by(obstacles, 0.5 * (a + b));
      for (const auto& [c, d] : truth::edges_of(obstacles)) {
        blocked = blocked || (side(a, b, c) * side(a, b, d) < -1e-20 &&
                              side(c, d, a) * side(c, d, b) < -1e-20);
      }
      row.push_back(blocked ? truth::huge : truth::distance(a, b));
    }
  }
  for (std::size_t via = 0; via < corners.size(); ++via) {
    for (auto& row : length) {
      for (std::size_t to = 0; to < row.size(); ++to)
        row[to] = std::min(row[to], row[via] + length[via][to]);
    }
  }
  return length[0][1];
}

TEST_CASE("a route is the shortest way round random obstacles") {
  for (const std::size_t seed : case_seeds(60)) {
    sites::Random random{seed};
    cordon::Shape obstacles;
    for (int i = 0; i < 4; ++i)
      obstacles.polygons.push_back(
          {sites::star(random, 5, {random.between(2, 6), random.between(2, 6)}, 0.3, 1.5)});
    const Points ends{{0, random.between(0, 8)}, {8, random.between(0, 8)}};
    const double clearance = seed % 2 == 0 ? 0 : 0.2;
    const auto found = cordon::route_robots(Points{ends[0]}, Points{ends[1]},
                                            {.obstacles = obstacles, .clearance = clearance});
    CAPTURE(seed);
    const double shortest = plain_shortest_way(ends, obstacles);
    REQUIRE(room_along(found.routes[0], obstacles) >= clearance * (1 - 1e-9));
    REQUIRE(found.longest_trip >= shortest - 1e-6);
    if (clearance == 0) REQUIRE(found.longest_trip <= 1.0031 * shortest);
  }
}

TEST_CASE("a route keeps its clearance round a point, on few legs") {
  const auto found = cordon::route_robots(Points{{-2, 0}}, Points{{2, 0}},
                                          {.obstacles = {.points = {{0, 0}}}, .clearance = 1});
  CHECK(found.longest_trip == Approx(2 * std::sqrt(3.0) + std::numbers::pi / 3).epsilon(0.005));
  CHECK(found.routes[0].size() <= 6);
}

TEST_CASE("robots are paired by the lengths of their ways, and not as the crow flies") {
  const cordon::Shape wall{.lines = {{{0, -50}, {0, 50}}}};
  const Points robots{{-1, 0}, {1, 9}};
  const Points posts{{1, 0}, {-1, 9}};
  CHECK(cordon::assign_robots(robots, posts).position_of[0] == 0U);
  const auto found = cordon::route_robots(robots, posts, {.obstacles = wall});
  CHECK(found.position_of[0] == 1U);
  CHECK(found.total_trip == Approx(18));
}

TEST_CASE("a route stays inside the fence, and slips through no point where walls touch") {
  const cordon::Shape ell{.polygons = {{{{0, 0}, {10, 0}, {10, 2}, {2, 2}, {2, 10}, {0, 10}}}}};
  CHECK(cordon::route_robots(Points{{9, 1}}, Points{{1, 9}}, {.fences = {ell}}).longest_trip ==
        Approx(2 * std::hypot(7, 1)));
  cordon::Shape blocks = truth::rectangle(0, 0, 1, 1);
  blocks.polygons.push_back(truth::rectangle(1, 1, 2, 2).polygons[0]);
  CHECK(cordon::route_robots(Points{{0, 2}}, Points{{2, 0}}, {.obstacles = blocks}).longest_trip ==
        Approx(4).epsilon(0.004));
  CHECK(cordon::route_robots(Points{{0, 0.5}}, Points{{0.5, 0}}, {.obstacles = blocks})
            .longest_trip == Approx(1));
}

TEST_CASE("after a stop request the ways through a town are safe, and not much longer") {
  sites::Random random{1};
  cordon::Shape houses;
  for (int row = 0; row < 24; ++row) {
    for (int column = 0; column < 24; ++column) {
      houses.polygons.push_back(
          {sites::star(random, 5, {4.0 * column + 2, 4.0 * row + 2}, 0.8, 1.6)});
    }
  }
  Points robots;
  Points posts;
  for (int i = 0; i < 20; ++i) {
    robots.push_back({4.0 * i, 0});
    posts.push_back({4.0 * i + 8, 96});
  }
  std::stop_source stop;
  stop.request_stop();
  const auto found = cordon::route_robots(robots, posts, {.obstacles = houses, .clearance = 0.2},
                                          {.stop = stop.get_token()});
  CHECK(found.hurried);
  CHECK(found.longest_trip < 1.25 * 96);
  CHECK(room_along(found.routes[7], houses) >= 0.2 * (1 - 1e-9));
  CHECK_FALSE(cordon::route_robots(robots, posts, {.obstacles = {{houses.polygons[0]}}},
                                   {.stop = stop.get_token()})
                  .hurried);
}

TEST_CASE("a robot without a way is named") {
  const auto stranded = [](const Points& robots, const cordon::Terrain& terrain) -> std::size_t {
    try {
      return cordon::route_robots(robots, Points{{1, 1}, {2, 1}}, terrain).routes.size();
    } catch (const cordon::NoRoute& error) {
      return error.robot();
    }
  };
  const cordon::Shape yard = truth::rectangle(0, 0, 9, 9);
  CHECK(stranded({{3, 3}, {12, 3}}, {.fences = {yard}}) == 1);
  CHECK(stranded({{5, 5}, {3, 3}}, {.obstacles = truth::rectangle(4, 4, 6, 6)}) == 0);
  CHECK(stranded({{3, 3}, {8, 3}}, {{yard}, truth::rectangle(4, -1, 6, 10)}) == 1);
  CHECK(stranded({{3, 3}, {8, 3}}, {{yard}, truth::rectangle(4, -1, 6, 8), 0.6}) == 1);
  CHECK(stranded({{3, 3}, {8, 3}}, {{yard}, truth::rectangle(4, -1, 6, 8), 0.4}) == 2);
}

}  // namespace
}  // namespace routes
