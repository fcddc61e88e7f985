#include "sensing/rays.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"

#include <cordon/cordon.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <utility>
#include <vector>

namespace planning {
namespace {

using cordon::Placement;
using cordon::Planner;
using cordon::Point;
using cordon::Pose;
using cordon::Sensor;
using cordon::Shape;

const cordon::SearchOptions brief{.effort = 0.01};

std::vector<Point> positions_of(const std::vector<Pose>& poses) {
  std::vector<Point> positions(poses.size());
  std::ranges::transform(poses, positions.begin(), &Pose::position);
  return positions;
}

/// Closed rooms in a row, which are 10 deep and have these widths.
cordon::Target<> closed_rooms(const std::vector<double>& widths) {
  cordon::Rules rules{.line_of_sight = true};
  double x = 0;
  for (const double width : widths) {
    if (x > 0) rules.obstacles.lines.push_back({{x, 0}, {x, 10}});
    x += width;
  }
  return cordon::region(truth::rectangle(0, 0, x, 10), rules);
}

/// On the lattice, so that it runs along walls and through corners, or anywhere.
Shape random_obstacles(sites::Random& random) {
  Shape obstacles;
  for (std::size_t count = 1 + random.below(3); count > 0; --count) {
    const Point p = random.chance(0.5) ? sites::lattice_point(random)
                                       : Point{random.between(-1, 8), random.between(-1, 8)};
    if (random.chance(0.3)) {
      obstacles.lines.push_back({p, p + Point{2, static_cast<double>(random.below(3))}});
    } else {
      obstacles.polygons.push_back(truth::rectangle(p.x, p.y, p.x + 2, p.y + 1).polygons[0]);
    }
  }
  return obstacles;
}

cordon::Rules with_obstacles(cordon::Rules rules, const Shape& more) {
  Shape& all = rules.obstacles;
  all.polygons.insert(all.polygons.end(), more.polygons.begin(), more.polygons.end());
  all.lines.insert(all.lines.end(), more.lines.begin(), more.lines.end());
  return rules;
}

TEST_CASE("equal discs in the open get the answers of min_radius and min_count") {
  const auto target = cordon::region(truth::rectangle(0, 0, 30, 17), {.inside = true});
  const auto least = cordon::min_radius(target, 7, brief);
  const Placement ranged = cordon::min_range(target, Sensor{}, 7, {.views = 1}, brief);
  CHECK(positions_of(ranged.poses) == least.centers);
  CHECK(ranged.range == Approx(least.radius).epsilon(1e-9));
  CHECK(ranged.range_lower_bound == Approx(least.lower_bound).epsilon(1e-7));
  CHECK(ranged.discs.value().radius == least.radius);
  CHECK(cordon::audit(target, Sensor{ranged.range}, ranged.poses).uncovered_share == 0);

  const auto fewest = cordon::min_count(target, 5, brief);
  const Placement placed = cordon::place(target, Sensor{5}, {}, brief);
  CHECK(positions_of(placed.poses) == fewest.centers);
  CHECK(placed.k_lower_bound == fewest.k_lower_bound);
  CHECK(cordon::proves_too_few(target, Sensor{5}, placed.k_lower_bound - 1, placed.certificate));
  CHECK(cordon::max_coverage(target, Sensor{1.02 * least.radius}, 7, {}, {.effort = 0.1})
            .uncovered_share == 0);
}

TEST_CASE("a planner's answers are true in any order, and never get worse") {
  for (const std::size_t seed : case_seeds(15)) {
    CAPTURE(seed);
    sites::Random random{seed};
    const rays::Floor floor = rays::random_floor(random);
    const auto target = cordon::region(floor.site, floor.rules);
    const Sensor sensor = rays::random_sensor(random);
    Planner planner{target, sensor};
    std::vector<double> best(6, 1.0);
    for (int call = 0; call < 8; ++call) {
      const std::size_t k = 1 + random.below(5);
      const Placement found = planner.max_coverage(k, {.effort = 0.002});
      REQUIRE(found.poses.size() <= k);
      REQUIRE(found.uncovered_share <= best[k]);
      best[k] = found.uncovered_share;
      REQUIRE(cordon::audit(target, sensor, found.poses).uncovered_share ==
              Approx(found.uncovered_share).margin(1e-9));
      REQUIRE(planner.audit(found.poses).uncovered_share ==
              Approx(found.uncovered_share).margin(1e-9));
    }
  }
}

TEST_CASE("obstacles that come and go count as those of a new target do") {
  for (const std::size_t seed : case_seeds(40)) {
    sites::Random random{seed};
    const rays::Floor floor = rays::random_floor(random);
    const auto make = [filled = random.chance(0.7), &floor](const cordon::Rules& rules) {
      return filled ? cordon::region(floor.site, rules) : cordon::perimeter(floor.site, rules);
    };
    const Sensor sensor = rays::random_sensor(random);
    Planner planner{make(floor.rules), sensor};
    for (int change = 0; change < 5; ++change) {
      CAPTURE(seed, change);
      const Shape added = change % 4 == 0 ? Shape{} : random_obstacles(random);
      const auto rebuilt = make(with_obstacles(floor.rules, added));
      planner.set_obstacles(added);
      const Placement found = planner.max_coverage(3, {.effort = 0.002});
      for (const Pose& pose : found.poses) REQUIRE(rebuilt.allows(pose.position));
      REQUIRE(cordon::audit(rebuilt, sensor, found.poses).uncovered_share ==
              Approx(found.uncovered_share).margin(1e-8));
      REQUIRE(planner.audit(found.poses).uncovered_share ==
              Approx(found.uncovered_share).margin(1e-8));
    }
  }
}

TEST_CASE("a new wall costs a sensor until it goes") {
  Planner planner{closed_rooms({10, 10}), Sensor{}};
  CHECK(planner.place(brief).poses.size() == 2);
  planner.set_obstacles({.lines = {{{15, 0}, {15, 10}}}});
  const Placement parted = planner.place(brief);
  CHECK(parted.poses.size() == 3);
  CHECK(parted.k_lower_bound == 3);
  CHECK(planner.max_coverage(2, brief).uncovered_share == Approx(0.25));
  planner.set_obstacles({});
  CHECK(planner.place(brief).poses.size() == 2);
}

void check_route(const std::vector<Point>& route, Point from, Point to, double limit) {
  REQUIRE((route.front() == from && route.back() == to));
  CHECK(truth::total_length({route}) <= limit * (1 + 1e-7));
}

void check_clear(const std::vector<Point>& route, const Shape& walls) {
  const auto side = [](Point a, Point b, Point p) {
    return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
  };
  for (std::size_t i = 1; i < route.size(); ++i) {
    const Point p = route[i - 1];
    const Point q = route[i];
    for (const auto& [a, b] : truth::edges_of(walls))
      CHECK_FALSE((side(a, b, p) * side(a, b, q) < 0 && side(p, q, a) * side(p, q, b) < 0));
  }
}

TEST_CASE("a route goes round a wall, and is not kept for a call without max_move") {
  const Shape wall{.lines = {{{5, 0}, {5, 9}}}};
  Planner planner{cordon::region(truth::rectangle(0, 0, 30, 10),
                                 {.clearance = 0.2, .line_of_sight = true, .obstacles = wall}),
                  Sensor{8}};
  const Placement found =
      planner.max_coverage(1, {.effort = 0.05, .start = {{4, 1}}, .max_move = 20});
  REQUIRE(found.routes.size() == 1);
  CHECK(found.poses[0].position.x > 10);
  check_route(found.routes[0], {4, 1}, found.poses[0].position, 20);
  check_clear(found.routes[0], wall);
  CHECK(planner.max_coverage(1, {.effort = 0}).routes.empty());
}

TEST_CASE("robots whose time is over stay, at a range that covers") {
  const auto target = closed_rooms({10, 10});
  Planner planner{target, Sensor{}};
  const std::vector<Point> robots{{2, 2}, {15, 5}};
  const Placement found =
      planner.min_range(2, {.time_limit = std::chrono::seconds{0}, .start = robots, .max_move = 3});
  CHECK(positions_of(found.poses) == robots);
  CHECK(cordon::audit(target, Sensor{found.range}, found.poses).uncovered_share == 0);
  CHECK(found.range == Approx(std::hypot(8, 8)).epsilon(1e-3));
}

TEST_CASE("robots that needed no range for long can need one again") {
  const Shape masts{.points = {{0, 0}, {10, 0}}};
  Planner planner{cordon::perimeter(masts, {.obstacles = {.lines = {{{5, 5}, {5, 6}}}}}), Sensor{}};
  for (int cycle = 0; cycle < 40; ++cycle)
    CHECK(planner.min_range(2, {.effort = 0, .start = masts.points, .max_move = 0}).range < 1e-3);
  CHECK(planner.min_range(1, {.effort = 0, .start = {{0, 0}}, .max_move = 0}).range ==
        Approx(10).epsilon(1e-3));
}

TEST_CASE("a large fleet's positions keep their headings in a short call") {
  std::vector<Pose> robots(150);
  for (double x = 0; Pose & robot : robots) {
    robot = {{1 + x, 5}, 2 * x};
    ++x;
  }
  Planner planner{closed_rooms({160}), Sensor{1, 90}, {.start = robots}};
  const cordon::SearchOptions staying{.time_limit = std::chrono::seconds{0}, .max_move = 0};
  const std::vector<Pose> first = planner.max_coverage(robots.size(), staying).poses;
  cordon::SearchOptions reversed = staying;
  reversed.start = positions_of({first.rbegin(), first.rend()});
  const std::vector<Pose> second = planner.max_coverage(robots.size(), reversed).poses;
  for (std::size_t i = 0; i < first.size(); ++i)
    CHECK(second.at(i).heading == first[first.size() - 1 - i].heading);
}

TEST_CASE("max_move holds along the way round a wall") {
  // The larger room is 2 away through the wall, and 9.2 away round its end.
  const auto target =
      cordon::region(truth::rectangle(0, 0, 30, 10),
                     {.line_of_sight = true, .obstacles = {.lines = {{{5, 0}, {5, 9.9}}}}});
  const auto share_after = [&](double limit) {
    Planner planner{target, Sensor{}};
    return 1 - planner.max_coverage(1, {.effort = 0.05, .start = {{4, 1}}, .max_move = limit})
                   .uncovered_share;
  };
  CHECK(share_after(6) < 0.25);
  CHECK(share_after(10) > 0.83);
}

TEST_CASE("every robot keeps its type, and has a way within max_move") {
  for (const std::size_t seed : case_seeds(40)) {
    CAPTURE(seed);
    sites::Random random{seed};
    const rays::Floor floor = rays::random_floor(random);
    const std::vector<Sensor> catalogue{{3}, {5, 90}};
    std::vector<Pose> robots;
    for (std::size_t i = 0; i < 4; ++i)
      robots.push_back({floor.free_point(random), random.between(0, 360), random.below(2)});
    Shape added = random.chance(0.5) ? random_obstacles(random) : Shape{};
    const auto is_hit = [&](const Pose& robot) {
      return truth::in_polygons(added, robot.position) ||
             truth::distance_to_edges(added, robot.position) < 1e-3;
    };
    if (std::ranges::any_of(robots, is_hit)) added = {};
    const double limit = random.between(0.5, 4);
    Planner planner{cordon::region(floor.site, floor.rules), catalogue, {.start = robots}};
    planner.set_obstacles(added);
    const Placement found = planner.max_coverage(4, {.effort = 0.004, .max_move = limit});
    REQUIRE(found.poses.size() == 4);
    CHECK(found.uncovered_share <= planner.audit(robots).uncovered_share + 1e-9);
    const cordon::Terrain terrain{{floor.site}, with_obstacles(floor.rules, added).obstacles};
    for (std::size_t i = 0; i < robots.size(); ++i) {
      REQUIRE(found.poses[i].type == robots[i].type);
      check_route(found.routes.at(i), robots[i].position, found.poses[i].position, limit);
      REQUIRE(cordon::route_robots(std::vector{robots[i].position},
                                   std::vector{found.poses[i].position}, terrain)
                  .longest_trip <= limit * (1 + 1e-9));
      check_clear(found.routes[i], floor.site);
      check_clear(found.routes[i], terrain.obstacles);
    }
  }
}

TEST_CASE("discs in the open go round a keep-out and a barrier") {
  const Shape wall = truth::rectangle(9, -8, 10, 8);
  const Shape fence{.lines = {{{20, 0}, {30, 0}}}};
  const cordon::SearchOptions options{.effort = 0.05, .start = {{8, 0}}, .max_move = 5};
  CHECK(cordon::min_range(cordon::perimeter(fence), Sensor{}, 1, {}, options).range == Approx(17));
  for (const Placement& found :
       {cordon::min_range(cordon::perimeter(fence, {.keep_out = wall}), Sensor{}, 1, {}, options),
        cordon::min_range(cordon::perimeter(fence), Sensor{}, 1, {.barriers = wall}, options)}) {
    CHECK(found.poses.at(0).position.x <= 9);
    CHECK(found.range == Approx(21).margin(0.3));
    check_route(found.routes.at(0), {8, 0}, found.poses[0].position, 5);
  }
}

TEST_CASE("a robot on a wall stays on the side that it watches") {
  const auto target = closed_rooms({10, 30});
  const Sensor camera{20, 120};
  const auto moved = [&](const Pose& robot) {
    return cordon::max_coverage(target, camera, 1, {.start = {robot}},
                                {.effort = 0.03, .max_move = 3})
        .poses.at(0)
        .position;
  };
  CHECK(moved({{10, 5}, 180}).x < 10);
  CHECK(moved({{10, 5}, 0}).x > 10);
  for (const Pose& robot : {Pose{{0, 5}, 0}, {{40, 5}, 180}, {{20, 0}, 90}, {{40, 10}, 225}})
    CHECK(target.allows(moved(robot)));
  CHECK_THROWS_AS(
      cordon::max_coverage(target, Sensor{}, 1, {}, {.start = {{10, 5}}, .max_move = 3}),
      cordon::InvalidInput);
}

TEST_CASE("a robot may start far off, on a fence or in a keep-out") {
  const Shape yard = truth::rectangle(0, 0, 40, 10);
  const auto move = [](const cordon::Target<>& target, const cordon::Goal& goal, Point from) {
    return cordon::max_coverage(target, Sensor{6}, 1, goal,
                                {.effort = 0.02, .start = {from}, .max_move = 4})
        .poses.at(0)
        .position;
  };
  CHECK(truth::distance(move(cordon::region(yard), {}, {200, 5}), {200, 5}) <= 4);
  CHECK(move(cordon::region(yard, {.inside = true}), {.barriers = yard}, {40, 5}).x < 37);
  const Point out =
      move(cordon::region(yard, {.keep_out = truth::rectangle(10, -5, 20, 15)}), {}, {19, 5});
  CHECK((out.x >= 20 && out.x <= 23 + 1e-9));
}

TEST_CASE("a robot leaves a keep-out on its own side of a wall or a fence") {
  const Shape hall = truth::rectangle(0, 0, 30, 20);
  const Shape wall{.lines = {{{10, 0}, {10, 20}}}};
  const Shape zone = truth::rectangle(6, 5, 10, 15);
  const int kind = GENERATE(0, 1, 2);
  Planner planner{
      cordon::region(
          hall, {.keep_out = zone, .line_of_sight = true, .obstacles = kind == 0 ? wall : Shape{}}),
      Sensor{8},
      {.barriers = kind == 1 ? wall : Shape{}}};
  if (kind == 2) planner.set_obstacles(wall);
  const Placement found =
      planner.max_coverage(1, {.effort = 0.02, .start = {{9, 10}}, .max_move = 10});
  CHECK(found.poses.at(0).position.x <= 10);
  check_route(found.routes.at(0), {9, 10}, found.poses[0].position, 10);
  CHECK(truth::distance(found.routes[0].at(1), {6, 10}) < 1e-6);
}

TEST_CASE("a robot that leaves a keep-out passes through no other") {
  // The pen opens only toward the far zone, behind a strip that it must not cross.
  const Shape pen{.lines = {{{6, 5.5}, {6, 4}, {4, 4}, {4, 6}, {5.5, 6}}}};
  const Shape zones{.polygons = {truth::rectangle(2, 2, 8, 8).polygons[0],
                                 truth::rectangle(9, 0, 10, 30).polygons[0],
                                 truth::rectangle(13.5, 13.5, 15, 15).polygons[0]}};
  const Shape post{.points = {{20, 20}}};
  CHECK_THROWS_AS(
      cordon::max_coverage(
          cordon::region(truth::rectangle(0, 0, 30, 30), {.allowed = post, .keep_out = zones}),
          Sensor{8}, 1, {.barriers = pen}, {.effort = 0.01, .start = {{5, 5}}, .max_move = 25}),
      cordon::NoCover);
}

TEST_CASE("a ring within another is a barrier too, and none is passed in two moves") {
  const Shape yard = truth::rectangle(0, 0, 30, 20);
  const Shape rings{.polygons = {yard.polygons[0], truth::rectangle(1, 1, 5, 5).polygons[0]}};
  CHECK(cordon::min_range(cordon::region(yard), Sensor{}, 1, {.barriers = rings},
                          {.effort = 0.02, .start = {{3, 3}}, .max_move = 30})
            .poses.at(0)
            .position.x <= 5);

  Shape posts;
  for (int x = 0; x <= 30; ++x) posts.points.push_back({1.0 * x, 10});
  for (const auto& [from, fence] : {std::pair{3.0, 10.0}, {27.0, 20.0}}) {
    Planner planner{cordon::region(yard, {.allowed = posts}),
                    Sensor{14},
                    {.barriers = {.lines = {{{fence, -500}, {fence, 500}}}}}};
    Point robot{from, 10};
    for (int move = 0; move < 3; ++move)
      robot = planner.max_coverage(1, {.effort = 0.02, .start = {robot}, .max_move = 20})
                  .poses.at(0)
                  .position;
    CHECK((robot.x - fence) * (from - fence) >= 0);
  }
}

TEST_CASE("an added wall has the sides that the target's own would have") {
  const auto hall = cordon::region(truth::rectangle(0, 0, 30, 20), {.line_of_sight = true});
  for (const double heading : {0.0, 180.0}) {
    Planner planner{hall, Sensor{8, 90}, {.start = {{{10, 10}, heading}}}};
    planner.set_obstacles({.lines = {{{10, 0}, {10, 20}}}});
    const Point post =
        planner.max_coverage(1, {.effort = 0.02, .max_move = 5}).poses.at(0).position;
    CHECK((post.x > 10) == (heading == 0));
  }
  const Shape pallet = truth::rectangle(10, 8, 14, 12);
  Planner planner{hall, Sensor{8}, {.fixed = {{{10 + 1e-5, 10}}}}};
  planner.set_obstacles(pallet);
  CHECK(1 - planner.audit({}).uncovered_share == Approx(32 * std::numbers::pi / 584).epsilon(1e-4));
}

TEST_CASE("an obstacle may have its edge at a fixed camera") {
  const Shape pallet = truth::rectangle(5, 0, 7, 1);
  const cordon::Goal goal{.fixed = {{{5, 0}, 120}}};
  const Sensor camera{20, 100};
  const Shape room = truth::rectangle(0, 0, 10, 10);
  Planner planner{cordon::region(room, {.line_of_sight = true}), camera, goal};
  for (const Shape& added : {pallet, Shape{}}) {
    planner.set_obstacles(added);
    const auto rebuilt = cordon::region(room, {.line_of_sight = true, .obstacles = added});
    CHECK(planner.max_coverage(1, brief).uncovered_share ==
          Approx(cordon::audit(rebuilt, camera, goal.fixed).uncovered_share));
  }
}

TEST_CASE("a start is for one call, even if that is refused") {
  Planner planner{closed_rooms({10}), Sensor{3}};
  planner.set_start({{{1, 1}}});
  CHECK_THROWS_AS(planner.max_coverage(0), cordon::InvalidInput);
  CHECK(planner.max_coverage(1, {.effort = 0.01, .start = {{8, 8}}, .max_move = 0})
            .poses.at(0)
            .position == Point{8, 8});
}

TEST_CASE("a robot that cannot be placed is named") {
  Planner planner{closed_rooms({10}), Sensor{3}};
  planner.set_obstacles(truth::rectangle(4, 4, 6, 6));
  CHECK_THROWS_WITH(planner.max_coverage(2, {.start = {{1, 1}, {5, 5}}, .max_move = 3}),
                    "robot 2 starts inside an obstacle, though a cover is not proved impossible");
  CHECK_THROWS_WITH(
      planner.max_coverage(1, {.start = {{1, 1}, {2, 2}}, .max_move = 3}),
      "with max_move, each of the start's 2 robots is placed, but k leaves room for 1");
  CHECK_THROWS_AS(planner.place({.start = {{1, 1}}, .max_move = 3}), cordon::InvalidInput);
}

TEST_CASE("a least range among walls names the proof of its bound") {
  const auto room = closed_rooms({10});
  const cordon::SearchOptions at_once{.effort = 0};
  CHECK(cordon::min_range(room, Sensor{}, 9, {}, at_once).bound_reason ==
        cordon::BoundReason::hexagon_area);
  CHECK(cordon::min_range(room, Sensor{}, 9, {.share = 0.9}, at_once).bound_reason ==
        cordon::BoundReason::disc_area);
  const Placement proved = cordon::min_range(room, Sensor{}, 1, {}, {.effort = 0.2});
  CHECK(proved.bound_reason == cordon::BoundReason::certificate);
  CHECK(cordon::proves_too_few(room, Sensor{proved.range_lower_bound}, 1, proved.certificate));
}

TEST_CASE("a range of counts gives the share or the range for each") {
  const auto target = closed_rooms({20, 10, 6, 4});
  const std::vector<Placement> shares = cordon::max_coverages(target, Sensor{}, 1, 5, {}, brief);
  const std::vector<double> missed{0.5, 0.25, 0.1, 0, 0};
  REQUIRE(shares.size() == missed.size());
  for (std::size_t i = 0; i < missed.size(); ++i)
    CHECK(shares[i].uncovered_share == Approx(missed[i]).margin(1e-9));

  const std::vector<Placement> ranges =
      cordon::min_ranges(target, Sensor{}, 3, 5, {}, {.effort = 0.1});
  REQUIRE(ranges.size() == 3);
  CHECK((std::isinf(ranges[0].range) && ranges[0].poses.empty()));
  CHECK(ranges[1].range == Approx(std::hypot(10, 5)).epsilon(0.01));
  CHECK(ranges[2].range == Approx(std::hypot(5, 5)).epsilon(0.01));
  CHECK(ranges[1].range_lower_bound <= std::hypot(10, 5));
  CHECK(ranges[2].range_lower_bound <= std::hypot(5, 5));
  CHECK_THROWS_AS(cordon::min_ranges(target, Sensor{}, 1, 3, {}, brief), cordon::NoCover);
}

TEST_CASE("a budget buys the mix that sees the most, beside what is installed") {
  // The cheap type sees all of a narrow room, and about a quarter of the wide one.
  const auto target = closed_rooms({40, 6, 6, 6});
  const std::vector<Sensor> catalogue{{.range = 6.2, .cost = 0.1}, {.cost = 0.3}};
  const auto within = [&](double budget, const cordon::Goal& goal = {}) {
    return cordon::max_coverage_within(target, catalogue, budget, goal, {.effort = 0.05});
  };
  CHECK(within(0.05).poses.empty());
  CHECK(within(0.05).uncovered_share == Approx(1));
  CHECK(within(0.4).uncovered_share == Approx(12.0 / 58));
  CHECK(within(0.4).cost == Approx(0.4));
  CHECK(within(100).uncovered_share == 0);
  CHECK(within(100).cost == Approx(0.6));
  const Placement extended = within(0.2, {.fixed = {{{20, 5}, 0, 1}}});
  CHECK(extended.uncovered_share == Approx(6.0 / 58));
  CHECK(extended.fixed_cost == Approx(0.3));
  CHECK(extended.cost == Approx(0.5));
  CHECK_THROWS_AS(within(-1), cordon::InvalidInput);
}

}  // namespace
}  // namespace planning
