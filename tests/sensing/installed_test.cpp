// Installed sensors with optics of their own, and those that were drawn inside a wall.

#include "sensing/rays.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace rays::installed {
namespace {

using cordon::PoseFault;

Pose random_pose(const Floor& floor, sites::Random& random) {
  Pose pose{floor.free_point(random), random.between(0, 360)};
  if (random.chance(0.7)) pose.range = random.between(0.5, 9);
  if (random.chance(0.5)) pose.fov = random.chance(0.3) ? 360 : random.between(30, 300);
  return pose;
}

bool is_seen(const Floor& floor, const std::vector<Pose>& poses, const Sensor& kind, Point p) {
  return std::ranges::any_of(poses, [&](const Pose& pose) {
    const Sensor own{pose.range.value_or(kind.range), pose.fov.value_or(kind.fov),
                     pose.range ? std::vector<Point>{} : kind.footprint};
    return floor.sees(pose, own, p);
  });
}

TEST_CASE("an audit gives each sensor its own range and field of view, as rays do") {
  for (const std::size_t seed : case_seeds(60)) {
    sites::Random random{seed};
    const Floor floor = random_floor(random);
    const Sensor kind = random_sensor(random);
    std::vector<Pose> poses(1 + random.below(5));
    for (Pose& pose : poses) pose = random_pose(floor, random);
    double free = 0;
    double missed = 0;
    for (int i = 0; i < 2000; ++i) {
      const Point p{random.between(0, 8), random.between(0, 8)};
      if (!floor.is_free(p)) continue;
      free += 1;
      missed += is_seen(floor, poses, kind, p) ? 0 : 1;
    }
    CAPTURE(seed);
    REQUIRE(cordon::audit(cordon::region(floor.site, floor.rules), kind, poses).uncovered_share ==
            Approx(missed / free).margin(2.5 / std::sqrt(free)));
  }
}

TEST_CASE("covers and bounds hold beside fixed sensors with optics of their own") {
  for (const std::size_t seed : case_seeds(40)) {
    sites::Random random{seed};
    const Floor floor = random_floor(random);
    const Sensor kind{random.between(1, 3)};
    const cordon::Goal goal{.fixed = {random_pose(floor, random), random_pose(floor, random)}};
    std::vector<Pose> planted = goal.fixed;
    planted.push_back({floor.free_point(random)});
    Shape seen{.points = {planted.back().position + Point{1e-4, 0}}};
    for (int i = 0; i < 150; ++i) {
      const Point p{random.between(0, 8), random.between(0, 8)};
      if (floor.is_free(p) && is_seen(floor, planted, kind, p)) seen.points.push_back(p);
    }
    cordon::Rules rules;
    for (const auto& [from, to] : floor.walls) rules.obstacles.lines.push_back({from, to});
    const auto target = cordon::perimeter(seen, rules);
    const auto covers = [&](const std::vector<Pose>& poses, const Sensor& sensor) {
      return std::ranges::all_of(seen.points,
                                 [&](Point p) { return is_seen(floor, poses, sensor, p); });
    };
    CAPTURE(seed);
    const cordon::Placement fewest = cordon::place(target, kind, goal, {.effort = 0.02});
    REQUIRE(covers(fewest.poses, kind));
    REQUIRE(fewest.k_lower_bound <= planted.size());
    if (covers(goal.fixed, Sensor{1e-9})) continue;
    const cordon::Placement least = cordon::min_range(target, kind, 3, goal, {.effort = 0.02});
    REQUIRE(covers(least.poses, {least.range}));
    REQUIRE(least.range_lower_bound <= kind.range);
  }
}

TEST_CASE("a fixed sensor's long range counts in the bound of an area") {
  const auto strip = cordon::region(truth::rectangle(0, 0, 100, 1));
  const cordon::Goal goal{.fixed = {{.position = {0, 0.5}, .range = 97}}};
  const cordon::Placement fewest = cordon::place(strip, Sensor{2}, goal, {.effort = 0.05});
  CHECK(fewest.poses.size() == 2);
  CHECK(fewest.k_lower_bound == 2);
  CHECK(fewest.poses[0].range == 97.0);
  CHECK_FALSE(cordon::proves_too_few(strip, Sensor{2}, 2, fewest.certificate, goal));
  const cordon::Placement least = cordon::min_range(strip, Sensor{}, 2, goal, {.effort = 0.05});
  const double best = std::hypot((100 - std::sqrt(97 * 97 - 0.25)) / 2, 0.5);
  CHECK(least.range == Approx(best).epsilon(0.02));
  CHECK(least.range_lower_bound <= best);
}

TEST_CASE("the range that is needed is that of the sensors without their own") {
  const auto fence = cordon::perimeter(Shape{.lines = {{{0, 0}, {100, 0}}}});
  const auto needed = [&](double own) {
    return cordon::needed_range(fence, {}, {{.position = {0, 0}, .range = own}, {{100, 0}}});
  };
  CHECK(needed(70) == Approx(30));
  CHECK(needed(10) == Approx(90));
  CHECK(needed(101) == 0);
  CHECK_THROWS_WITH(
      cordon::min_range(fence, Sensor{}, 2, {.fixed = {{.position = {0, 0}, .range = 101}}}),
      Catch::Contains("no least range"));
  CHECK_THROWS_WITH(needed(-1), Catch::Contains("the sensor at (0, 0): the range"));
}

TEST_CASE("a pose unpacks into its position, heading and type") {
  Pose pose{{1, 2}, 30, 4, 12.0};
  const auto [position, heading, type] = pose;
  CHECK((position == Point{1, 2} && heading == 30 && type == 4));
  auto& [place, turn, kind] = pose;
  turn = 60;
  CHECK(pose.heading == 60);
}

TEST_CASE("a camera in a wall goes to the face that it looks out of") {
  const double unit = GENERATE(1.0, 0.001);
  const auto box = [&](double left, double low, double right, double high) {
    return truth::rectangle(left / unit, low / unit, right / unit, high / unit);
  };
  const auto rooms = cordon::region(box(0, 0, 20, 10),
                                    {.line_of_sight = true, .obstacles = box(9.9, 0, 10.1, 10)});
  const Sensor camera{.fov = 180};
  const auto check = [&](Point drawn, double heading, Point face, PoseFault fault) {
    const auto found =
        cordon::move_out_of_walls(rooms, camera, {{(1 / unit) * drawn, heading}}, {.unit = unit});
    CAPTURE(drawn.x, drawn.y, heading);
    CHECK(truth::distance(unit * found[0].pose.position, face) < 1e-9);
    CHECK(unit * found[0].moved == Approx(truth::distance(drawn, face)).margin(1e-9));
    CHECK(found[0].fault == fault);
    return cordon::audit(rooms, camera, {found[0].pose}).uncovered_share;
  };
  CHECK(check({9.92, 5}, 180, {9.9, 5}, PoseFault::none) == Approx(0.5));
  CHECK(check({9.92, 5}, 0, {10.1, 5}, PoseFault::none) == Approx(0.5));
  CHECK(check({5, -0.02}, 90, {5, 0}, PoseFault::none) == Approx(0.5));
  check({-0.03, -0.04}, 45, {0, 0}, PoseFault::none);
  check({5, 0.02}, 90, {5, 0.02}, PoseFault::none);
  CHECK(check({5, -0.02}, 270, {5, -0.02}, PoseFault::outdoors) == 1);
  CHECK(check({5, -1}, 90, {5, -1}, PoseFault::outdoors) == 1);
}

TEST_CASE("what stays wrong with a pose is said") {
  Shape obstacles = truth::rectangle(2, 2, 6, 6);
  obstacles.lines = {{{10, 2}, {10, 8}}};
  const auto hall = cordon::region(truth::rectangle(0, 0, 20, 10), {.obstacles = obstacles});
  const auto fault = [&](const Pose& pose, const cordon::WallOptions& options = {}) {
    return cordon::move_out_of_walls(hall, Sensor{5}, {pose}, options)[0].fault;
  };
  CHECK(fault({{4, 4}}) == PoseFault::in_wall);
  CHECK(fault({{4, 3}}, {.depth = 1.5}) == PoseFault::none);
  CHECK(fault({{4, 2.1}}, {.depth = 0}) == PoseFault::in_wall);
  CHECK(fault({{4, 2.3}}, {.unit = 1}) == PoseFault::none);
  CHECK(fault({{4, 2.3}}) == PoseFault::in_wall);  // without a unit, 0.3 need not be little
  CHECK(fault({{4, 2.1}}) == PoseFault::none);
  CHECK(fault({{10, 5}}) == PoseFault::on_both_sides);
  CHECK(fault({{26, 5}}) == PoseFault::sees_nothing);
  CHECK(fault({.position = {26, 5}, .range = 7}) == PoseFault::none);
  CHECK(fault({{1e9, 5}}) == PoseFault::too_far);
  CHECK_THROWS_AS(fault({{std::nan(""), 5}}), cordon::InvalidInput);
  CHECK_THROWS_AS(fault({{4, 4}}, {.depth = -1}), cordon::InvalidInput);
}

}  // namespace
}  // namespace rays::installed
