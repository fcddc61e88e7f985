// Plants sensors, and asks for what rays say that they see. No bound may then pass them, and no
// refusal may claim a proof.

#include "sensing/rays.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/motion.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace rays {
namespace {

enum class Kind { points, perimeter, region };

/// A question on the lattice, and an answer to it whose first poses are the goal's fixed ones.
struct Planted {
  Floor floor;
  Sensor sensor;
  Kind kind = Kind::points;
  std::vector<Pose> poses{};
  cordon::Goal goal{};
  std::vector<Point> samples{};
};

/// A hair in front of a wall, on a side that is free; none if there are two, or none.
std::optional<Point> eye_at(const Floor& floor, const truth::Edge& wall, Point foot) {
  const Point way = (1e-7 / truth::distance(wall.first, wall.second)) * (wall.second - wall.first);
  const Point left = foot + Point{-way.y, way.x};
  const Point right = foot - Point{-way.y, way.x};
  if (floor.is_free(left) == floor.is_free(right)) return {};
  return floor.is_free(left) ? left : right;
}

/// Its position is where rays start, and `bracket` where the library is told that it hangs.
Pose pose_on_wall(const Floor& floor, sites::Random& random, Point& bracket) {
  for (;;) {
    const truth::Edge& wall = floor.walls[random.below(floor.walls.size())];
    bracket = wall.first + random.between(0.1, 0.9) * (wall.second - wall.first);
    if (const auto eye = eye_at(floor, wall, bracket)) return {*eye, random.between(0, 360)};
  }
}

double seen_share(const Planted& planted, const std::vector<Pose>& poses, const Sensor& sensor) {
  const auto seen = std::ranges::count_if(
      planted.samples, [&](Point p) { return planted.floor.views_of(poses, {sensor}, p) > 0; });
  return static_cast<double>(seen) / static_cast<double>(planted.samples.size());
}

Planted plant(sites::Random& random) {
  Planted planted{random_floor(random), random_sensor(random), static_cast<Kind>(random.below(3))};
  Floor& floor = planted.floor;
  if (random.chance(0.3)) planted.sensor = {.footprint = {{1, -1}, {4, -2}, {4, 2}, {1, 1}}};
  if (planted.sensor.footprint.empty()) planted.sensor.range = std::min(planted.sensor.range, 12.0);

  const std::size_t fixed = random.below(3);
  const std::size_t count = fixed + 1 + random.below(4);
  const bool restricted = random.chance(0.7);
  // A perimeter may be watched from either side of its wall, and these rays know only the inner.
  const bool on_walls = restricted && random.chance(0.5) && planted.kind != Kind::perimeter;
  Shape allowed;
  while (planted.poses.size() < count) {
    const Point nudge = 1e-4 * Point{random.unit(), random.unit()};  // off the lines of walls
    Pose pose{floor.free_point(random) + nudge, random.between(0, 360)};
    Point place = pose.position;
    if (on_walls) pose = pose_on_wall(floor, random, place);
    if (planted.poses.size() < fixed) {
      planted.goal.fixed.push_back({place, pose.heading});
    } else if (!on_walls && random.chance(0.3)) {
      allowed.lines.push_back({place, place + Point{0.3, 0.1}});
    } else {
      allowed.points.push_back(place);
    }
    planted.poses.push_back(pose);
  }
  if (restricted) floor.rules.allowed = allowed;

  const cordon::Rules outside_obstacles{.skip = {floor.rules.obstacles.polygons}};
  const bool filled = planted.kind != Kind::perimeter;
  for (const auto& [p, priority] :
       oracle::demand(floor.site, filled, outside_obstacles, filled ? 0.11 : 0.02))
    planted.samples.push_back(p);
  if (planted.kind != Kind::points) {
    planted.goal.share = seen_share(planted, planted.poses, planted.sensor) - 0.02;
    return planted;
  }
  std::erase_if(planted.samples, [&](Point p) {
    return !random.chance(0.02) || floor.views_of(planted.poses, {planted.sensor}, p) == 0;
  });
  return planted;
}

cordon::Target<> target_of(const Planted& planted, const sites::Motion& move) {
  const Floor& floor = planted.floor;
  if (planted.kind == Kind::region) return cordon::region(move(floor.site), move(floor.rules));
  if (planted.kind == Kind::perimeter)
    return cordon::perimeter(move(floor.site), move(floor.rules));
  // The site's walls become solid ground around the points.
  cordon::Rules rules = floor.rules;
  const cordon::Polygon& site = floor.site.polygons[0];
  rules.line_of_sight = false;
  rules.obstacles.polygons.push_back(
      {truth::rectangle(-9, -9, 17, 17).polygons[0].outer, {site.outer}});
  for (const auto& hole : site.holes) rules.obstacles.polygons.push_back({hole});
  return cordon::perimeter(move(Shape{.points = planted.samples}), move(rules));
}

Sensor scaled(Sensor sensor, double factor) {
  sensor.range *= factor;
  sensor.footprint = sites::Motion{0, factor}(sensor.footprint);
  return sensor;
}

/// By rays on the lattice. A pose on a wall is lifted off it.
void check_cover(const Planted& planted, const sites::Motion& move,
                 const cordon::Placement& found) {
  std::vector<Pose> poses;
  for (const Pose& pose : found.poses) {
    Point eye = move.back(pose.position);
    for (const truth::Edge& wall : planted.floor.walls) {
      if (truth::distance_to_edges({.lines = {{wall.first, wall.second}}}, eye) < 1e-8)
        eye = eye_at(planted.floor, wall, eye).value_or(eye);
    }
    poses.push_back({eye, pose.heading - move.degrees});
  }
  const Sensor sensor = scaled(planted.sensor, found.scale);
  const auto seen = std::ranges::count_if(planted.samples, [&](Point p) {
    return std::ranges::any_of(
        poses, [&](const Pose& pose) { return planted.floor.sees(pose, sensor, p, 1, 1e-5); });
  });
  REQUIRE(static_cast<double>(seen) / static_cast<double>(planted.samples.size()) >=
          planted.goal.share - (planted.kind == Kind::points ? 0 : 0.02));
}

TEST_CASE("no bound passes a planted cover, and no refusal of one is proved") {
  std::size_t asked = 0;
  std::size_t refused = 0;
  for (const std::size_t seed : case_seeds(60)) {
    sites::Random random{seed};
    const Planted planted = plant(random);
    if (planted.samples.size() < 2 || planted.goal.share <= 0) continue;
    const sites::Motion move = sites::random_motion(random);
    const auto target = target_of(planted, move);
    const Sensor sensor = scaled(planted.sensor, move.scale);
    cordon::Goal goal = planted.goal;
    for (Pose& pose : goal.fixed) pose = {move(pose.position), pose.heading + move.degrees};
    const cordon::SearchOptions options{.effort = 0.01, .seed = seed};
    const std::size_t k = planted.poses.size();
    const bool asks_range = random.chance(0.4);
    CAPTURE(seed, planted.kind, asks_range, k, goal.share);
    ++asked;
    try {
      const cordon::Placement found = asks_range
                                          ? cordon::min_range(target, sensor, k, goal, options)
                                          : cordon::place(target, sensor, goal, options);
      check_cover(planted, move, found);
      REQUIRE(found.k_lower_bound <= k);
      REQUIRE(found.range_lower_bound <= found.range / found.scale * (1 + 1e-6));
      if (!asks_range)
        REQUIRE_FALSE(cordon::proves_too_few(target, sensor, k, found.certificate, goal));
    } catch (const cordon::NoCover& error) {
      CAPTURE(error.what());
      REQUIRE_FALSE(error.proved());
      ++refused;
    }
  }
  CAPTURE(asked, refused);
  CHECK(20 * refused <= asked);
}

}  // namespace
}  // namespace rays
