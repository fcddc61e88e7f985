#include "sensing/rays.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"

#include <cordon/cordon.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <stop_token>
#include <string>
#include <utility>
#include <vector>

namespace rays {
namespace {

const cordon::SearchOptions brief{.effort = 0.03};

/// Points all over the target, and just inside each corner between two walls.
std::vector<cordon::WeightedPoint> demand_of(const Floor& floor, bool filled) {
  cordon::Rules rules = floor.rules;
  rules.skip.polygons.insert(rules.skip.polygons.end(), rules.obstacles.polygons.begin(),
                             rules.obstacles.polygons.end());
  auto demand = oracle::demand(floor.site, filled, rules, 0.15);
  for (std::size_t i = 0; filled && i < floor.walls.size(); ++i) {
    for (const Point p : oracle::around(floor.walls[i].first)) {
      if (floor.is_free(p) && oracle::priority_at(rules, p) > 0)
        demand.push_back({p, oracle::priority_at(rules, p)});
    }
  }
  return demand;
}

void check_places(const Floor& floor, const cordon::Goal& goal, const std::vector<Pose>& poses) {
  for (std::size_t i = goal.fixed.size(); i < poses.size(); ++i) {
    const Point p = poses[i].position;
    const double to_wall = std::min(truth::distance_to_edges(floor.site, p),
                                    truth::distance_to_edges(floor.rules.obstacles, p));
    REQUIRE(floor.is_free(p));
    REQUIRE_FALSE(truth::in_polygons(floor.rules.keep_out, p));
    REQUIRE(to_wall > floor.rules.clearance * (1 - 1e-9));
    if (goal.on_walls) REQUIRE(to_wall <= 1.01 * floor.rules.clearance + 1e-3);
    for (std::size_t j = 0; j < i; ++j)
      REQUIRE(truth::distance(p, poses[j].position) >= goal.spacing);
  }
}

TEST_CASE("every mix of walls, sensors and rules gives a true cover and a true bound") {
  std::size_t solved = 0;
  const std::vector<std::size_t> seeds = case_seeds(60);
  for (const std::size_t seed : seeds) {
    sites::Random random{seed};
    Floor floor = random_floor(random);
    if (random.chance(0.2)) floor.rules.clearance = 0.1;
    if (random.chance(0.2)) floor.rules.keep_out = truth::rectangle(3, 3, 4.5, 4.5);
    if (random.chance(0.2)) floor.rules.skip = truth::rectangle(0, 0, 3, 2);
    if (random.chance(0.2)) floor.rules.priorities = {{truth::rectangle(4, 4, 8, 6), 1.5}};
    std::vector catalogue{random_sensor(random)};
    if (random.chance(0.2)) catalogue.push_back({.range = 4, .cost = 2.5});
    cordon::Goal goal{random.chance(0.25) ? 0.9 : 1, random.chance(0.2) ? 2U : 1U,
                      random.chance(0.15) ? 0.1 : 0, random.chance(0.15)};
    if (random.chance(0.2)) goal.fixed = {{floor.free_point(random), 30}};
    const bool filled = random.chance(0.7);
    const auto target = filled ? cordon::region(floor.site, floor.rules)
                               : cordon::perimeter(floor.site, floor.rules);
    CAPTURE(seed, filled);
    cordon::Placement found;
    try {
      found = cordon::place(target, catalogue, goal, {.effort = 0.01, .seed = seed});
    } catch (const cordon::NoCover&) {
      continue;  // such as a closed nook that is narrower than the clearance
    }
    ++solved;
    check_places(floor, goal, found.poses);
    const cordon::Placement rival =
        cordon::place(target, catalogue, goal, {.effort = 0.01, .seed = seed + 1000});
    REQUIRE(found.cost_lower_bound <= rival.cost);
    REQUIRE(rival.cost_lower_bound <= found.cost);
    REQUIRE(found.uncovered_share <= 1 - goal.share);
    REQUIRE(cordon::audit(target, catalogue, found.poses, goal.views).uncovered_share ==
            Approx(found.uncovered_share).margin(1e-9));
    if (goal.share < 1) continue;
    for (const auto& [p, priority] : demand_of(floor, filled)) {
      CAPTURE(p.x, p.y);
      REQUIRE(floor.views_of(found.poses, catalogue, p, priority) >= goal.views);
    }
    if (catalogue.size() > 1 || found.certificate.empty()) continue;
    REQUIRE(cordon::proves_too_few(target, catalogue[0], found.k_lower_bound - 1, found.certificate,
                                   goal));
    REQUIRE_FALSE(
        cordon::proves_too_few(target, catalogue[0], found.poses.size(), found.certificate, goal));
    for (int probe = 0; probe < 200 && floor.rules.clearance == 0 && floor.rules.keep_out.empty();
         ++probe) {
      const Pose pose{floor.free_point(random) + 1e-6 * Point{random.unit(), random.unit()},
                      random.between(0, 360)};
      double seen = 0;
      double total = 0;
      for (const auto& [p, weight] : found.certificate) {
        total += weight;
        if (floor.sees(pose, catalogue[0], p, oracle::priority_on(floor.rules, p))) seen += weight;
      }
      REQUIRE(static_cast<double>(found.k_lower_bound - 1 - goal.fixed.size()) * seen <
              static_cast<double>(goal.views) * total);
    }
  }
  CHECK(4 * solved >= 3 * seeds.size());
}

Shape comb(int teeth) {
  std::vector<Point> ring{{3.0 * teeth - 1, 0}};
  for (int tooth = teeth - 1; tooth >= 0; --tooth) {
    ring.insert(ring.end(), {{3.0 * tooth + 2, 1}, {3.0 * tooth + 1, 10}, {3.0 * tooth, 1}});
  }
  ring.push_back({0, 0});
  return {{{ring}}};
}

TEST_CASE("known galleries get their fewest guards, with a proof") {
  const auto gallery = cordon::region(comb(6), {.line_of_sight = true});
  for (const std::size_t views : {1U, 2U}) {
    const auto found = cordon::place(gallery, Sensor{}, {.views = views});
    CHECK(found.poses.size() == 6 * views);
    CHECK(found.k_lower_bound == 6 * views);
  }
  CHECK_THROWS_WITH(cordon::min_range(gallery, Sensor{}, 5),
                    "at no range can k = 5 sensors see it all, which is proved; 6 are enough");
  CHECK_THROWS_AS(cordon::min_radius(gallery, 6), cordon::InvalidInput);
}

TEST_CASE("the least range and the most seen reach their known optima") {
  const Shape ell{{{{{0, 0}, {10, 0}, {10, 4}, {4, 4}, {4, 10}, {0, 10}}}}};
  const auto least = cordon::min_range(cordon::region(ell, {.line_of_sight = true}), Sensor{}, 1);
  CHECK(least.range == Approx(std::hypot(6, 4)).epsilon(1e-3));
  CHECK(least.range_lower_bound <= std::hypot(6, 4));
  CHECK(least.range_lower_bound >= 0.99 * least.range);

  const auto square = cordon::region(truth::rectangle(0, 0, 100, 100));
  CHECK(cordon::min_range(square, Sensor{.fov = 90}, 1, {}, {.effort = 0.3}).range ==
        Approx(100 * std::sqrt(2.0)).epsilon(5e-3));
  CHECK(cordon::min_range(square, Sensor{}, 1, {.share = 0.5}, brief).range ==
        Approx(std::sqrt(5000 / std::numbers::pi)).epsilon(1e-3));
  CHECK(cordon::min_range(square, Sensor{.footprint = cordon::rectangle(2, 1)}, 2, {},
                          {.effort = 0.3})
            .scale == Approx(50).epsilon(0.02));
  CHECK(cordon::max_coverage(square, Sensor{50}, 1, {}, brief).uncovered_share ==
        Approx(1 - std::numbers::pi / 4).margin(5e-3));
  CHECK(cordon::max_coverage(square, Sensor{10, 90}, 4, {}, brief).uncovered_share ==
        Approx(1 - std::numbers::pi / 100));
}

TEST_CASE("frames tile a field, and a catalogue gives its cheapest mix") {
  const auto frames = cordon::place(cordon::region(truth::rectangle(0, 0, 100, 100)),
                                    Sensor{.footprint = cordon::rectangle(50.1, 25.1)});
  CHECK(frames.poses.size() == 8);
  CHECK(frames.k_lower_bound == 8);

  const auto fence = cordon::perimeter(Shape{.lines = {{{0, 0}, {47, 0}}}});
  std::vector<Sensor> catalogue{{.range = 2.5}, {.range = 10, .cost = 3}};
  const auto mix = cordon::place(fence, catalogue, {}, {.effort = 0.3});
  CHECK(mix.cost == 8);
  CHECK(mix.cost_lower_bound == 8);
  catalogue[1].count = 1;
  CHECK(cordon::place(fence, catalogue, {}, {.effort = 0.3}).cost == 9);
  catalogue[0].count = 3;
  CHECK_THROWS_AS(cordon::place(fence, catalogue, {}, brief), cordon::NoCover);
}

TEST_CASE("sensors make room for each other, and stand only at given places") {
  const Shape square = truth::rectangle(0, 0, 100, 100);
  CHECK(
      cordon::place(cordon::region(square), Sensor{80}, {.views = 2, .spacing = 20}).poses.size() ==
      2);
  const Shape masts{.points = {{10, 10}, {90, 10}, {10, 90}, {50, 95}}};
  const auto found = cordon::place(
      cordon::region(square, {.allowed = masts, .obstacles = {.lines = {{{-1, 50}, {101, 50}}}}}),
      Sensor{}, {}, brief);
  CHECK(found.k_lower_bound == 2);
  REQUIRE(found.poses.size() == 2);
  for (const Pose& pose : found.poses)
    CHECK(truth::nearest_distance(pose.position, masts.points) == 0);
}

TEST_CASE("a nook that no allowed place sees is named, and a share leaves it out") {
  const Shape closet{.lines = {{{0, 0.5}, {0.5, 0.5}, {0.5, 0}}}};
  const auto floor = cordon::region(truth::rectangle(0, 0, 8, 8),
                                    {.clearance = 0.3, .line_of_sight = true, .obstacles = closet});
  try {
    static_cast<void>(cordon::place(floor, Sensor{}));
    FAIL("it found a cover");
  } catch (const cordon::NoCover& error) {
    REQUIRE(error.out_of_reach());
    CHECK(std::max(error.out_of_reach()->point.x, error.out_of_reach()->point.y) <= 0.5);
  }
  CHECK(cordon::place(floor, Sensor{}, {.share = 0.99}, brief).poses.size() == 1);
  CHECK_THROWS_AS(cordon::place(floor, Sensor{}, {.share = 0.999}, brief), cordon::NoCover);
}

TEST_CASE("bad sensors and goals are refused by name") {
  const auto square = cordon::region(truth::rectangle(0, 0, 8, 8));
  const auto says = [&](const Sensor& sensor, const cordon::Goal& goal, const std::string& word) {
    try {
      static_cast<void>(cordon::place(square, sensor, goal));
    } catch (const cordon::InvalidInput& error) {
      return std::string{error.what()}.find(word) != std::string::npos;
    }
    return false;
  };
  CHECK(says({.range = 0}, {}, "range"));
  CHECK(says({.range = 1e-4}, {}, "limit"));
  CHECK(says({.fov = 0}, {}, "field of view"));
  CHECK(says({.footprint = {{0, 0}, {4, 0}, {1, 1}, {0, 4}}}, {}, "convex"));
  CHECK(says({.cost = -1}, {}, "cost"));
  CHECK(says({}, {.share = 1.5}, "share"));
  CHECK(says({}, {.views = 0}, "views"));
  CHECK(says({}, {.fixed = {{{1, 1}, 0, 3}}}, "type"));
}

TEST_CASE("one seed gives one placement on any number of threads", "[threads]") {
  sites::Random random{4};
  const Floor floor = random_floor(random);
  const auto target = cordon::region(floor.site, floor.rules);
  const auto positions = [&](unsigned threads) {
    std::vector<Point> found;
    for (const Pose& pose :
         cordon::place(target, Sensor{2, 120}, {}, {.effort = 0.01, .threads = threads}).poses)
      found.push_back(pose.position);
    return found;
  };
  CHECK(positions(1) == positions(3));
  CHECK(cordon::place(target, Sensor{2}, {},
                      {.time_limit = std::chrono::milliseconds{100}, .threads = 3})
            .uncovered_share == 0);
}

TEST_CASE("under a time limit, a longer search follows the path of a shorter one", "[threads]") {
  const auto gallery = cordon::region(comb(30), {.line_of_sight = true});
  const auto path = [&](std::chrono::seconds limit) {
    std::stop_source stop;
    std::vector<std::size_t> counts;
    const auto note = [&](const cordon::Progress& progress) {
      counts.push_back(progress.k);
      if (counts.size() == 5) stop.request_stop();
    };
    const auto found = cordon::place(
        gallery, Sensor{1.5, 90}, {.share = 0.99},
        {.time_limit = limit, .threads = 3, .stop = stop.get_token(), .on_progress = note});
    REQUIRE(counts.size() == 5);
    std::vector<Point> positions;
    for (const Pose& pose : found.poses) positions.push_back(pose.position);
    return std::pair{counts, positions};
  };
  CHECK(path(std::chrono::seconds{100}) == path(std::chrono::seconds{1000}));
}

TEST_CASE("a stop request still gives a cover, and a warm start is never made worse") {
  const auto gallery = cordon::region(comb(6), {.line_of_sight = true});
  const auto best = cordon::place(gallery, Sensor{4}, {}, brief);
  std::stop_source stop;
  stop.request_stop();
  const auto hurried = cordon::place(gallery, Sensor{4}, {}, {.stop = stop.get_token()});
  CHECK(cordon::audit(gallery, Sensor{4}, hurried.poses).blind_spots[0].empty());
  CHECK(cordon::place(gallery, Sensor{4}, {.start = best.poses}, {.stop = stop.get_token()})
            .poses.size() == best.poses.size());
}

}  // namespace
}  // namespace rays
