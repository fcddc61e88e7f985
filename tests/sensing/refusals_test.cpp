// What is refused or bounded, held against covers that are known to exist.

#include "sensing/rays.hpp"
#include "support/catch.hpp"

#include <cordon/cordon.hpp>
#include <cordon/geometry/detail/result/checked_bound.hpp>

#include <cmath>
#include <concepts>
#include <numbers>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <vector>

namespace rays {
namespace {

const cordon::SearchOptions quick{.effort = 0.05};

/// Its words must agree with its `proved`.
template <std::invocable Call>
cordon::NoCover refusal_by(Call call) {
  try {
    static_cast<void>(call());
  } catch (const cordon::NoCover& error) {
    const std::string why = error.what();
    CAPTURE(why);
    CHECK((why.find("which is proved") != std::string::npos) == error.proved());
    CHECK((why.find("not proved") != std::string::npos) == !error.proved());
    return error;
  }
  throw std::logic_error{"nothing was refused"};
}

TEST_CASE("a bound above its answer is a fault, and is not hidden") {
  CHECK(cordon::detail::checked_bound(3, 4) == 3);
  CHECK(cordon::detail::checked_bound(4 + 1e-12, 4) == 4);
  CHECK_THROWS_AS(cordon::detail::checked_bound(4.001, 4), std::logic_error);
}

TEST_CASE("a fixed sensor is credited with what no allowed place could see") {
  const cordon::Goal installed{.fixed = {{{44.5, 0}}}};
  const auto fence = cordon::perimeter(Shape{.lines = {{{0, 0}, {100, 0}}}},
                                       {.allowed = Shape{.points = {{95, 44}}}});
  CHECK(cordon::place(fence, Sensor{.range = 45, .count = 2}, installed).poses.size() == 2);

  // From the road each sees 18.87 of the 110.5 that are left.
  const auto beside_road = cordon::perimeter(Shape{.lines = {{{0, 0}, {200, 0}}}},
                                             {.allowed = Shape{.lines = {{{80, 44}, {200, 44}}}}});
  const auto found = cordon::place(beside_road, Sensor{45}, installed, quick);
  CHECK(found.poses.size() == 7);
  CHECK(found.k_lower_bound == 7);
}

TEST_CASE("two narrow cameras cover a square room from one corner") {
  const auto hall = cordon::region(truth::rectangle(0, 0, 31, 31), {.line_of_sight = true});
  const auto found = cordon::min_range(hall, Sensor{.fov = 50}, 2, {}, {.effort = 0.3});
  CHECK(found.range <= 31 * std::numbers::sqrt2 * 1.002);
}

TEST_CASE("a footprint that does not hold its sensor can be too large") {
  const Sensor tilted{.footprint = {{4, -2}, {8, -4}, {8, 4}, {4, 2}}};
  const auto floor = cordon::region(truth::rectangle(0, 0, 10, 10), {.line_of_sight = true});
  const std::size_t enough = cordon::place(floor, tilted, {}, quick).poses.size();
  const auto least = cordon::min_range(floor, tilted, enough + 4, {}, quick);
  CHECK(least.scale <= 1);

  // The priority halves the footprint, which then starts at 2 and not at 4.
  const auto spots = cordon::perimeter(
      Shape{.points = {{3, 0}, {7, 0}}},
      {.allowed = Shape{.points = {{0, 0}}}, .priorities = {{truth::rectangle(2, -1, 4, 1), 2}}});
  const auto found = cordon::place(spots, tilted, {}, quick);
  CHECK(found.poses.size() == 1);
  CHECK(found.k_lower_bound == 1);
}

TEST_CASE("a footprint reaches with its corners") {
  const auto marks = cordon::perimeter(Shape{.points = {{11.17, 0}, {0, 11.17}, {-11.17, 0}}},
                                       {.allowed = Shape{.points = {{0, 0}}}});
  CHECK(cordon::place(marks, Sensor{.footprint = cordon::rectangle(20, 10)}, {}, quick)
            .poses.size() == 2);
  const auto strip = cordon::perimeter(truth::rectangle(0, 0, 20, 4),
                                       {.allowed = Shape{.points = {{5, 2}, {15, 2}}}});
  CHECK(cordon::place(strip, Sensor{.footprint = cordon::rectangle(10.02, 4.02)}).poses.size() ==
        2);
}

TEST_CASE("a share that is out of reach is refused with the most that can be seen") {
  const auto field = cordon::region(truth::rectangle(0, 0, 30, 20),
                                    {.allowed = Shape{.points = {{5, 5}, {25, 15}}}});
  const cordon::NoCover by_range =
      refusal_by([&] { return cordon::place(field, Sensor{1}, {.share = 0.5}, quick); });
  CHECK(by_range.proved());
  CHECK(by_range.share_bound().value_or(0) >= 2 * std::numbers::pi / 600);
  CHECK(by_range.share_bound().value_or(1) <= 2.1 * std::numbers::pi / 600);

  // From the origin, the screen hides a trapezium of 24 out of 100.
  const auto yard = cordon::region(
      truth::rectangle(0, -5, 10, 5),
      {.allowed = Shape{.points = {{0, 0}}}, .obstacles = {.lines = {{{2, -0.5}, {2, 0.5}}}}});
  const cordon::NoCover by_walls =
      refusal_by([&] { return cordon::place(yard, Sensor{}, {.share = 0.9}, quick); });
  CHECK(by_walls.share_bound().value_or(0) >= 0.76);
  CHECK(by_walls.share_bound().value_or(1) <= 0.77);
  CHECK(cordon::place(yard, Sensor{}, {.share = 0.759}, quick).poses.size() == 1);
  CHECK(refusal_by([&] { return cordon::place(yard, Sensor{}, {}, quick); }).proved());
}

TEST_CASE("a share just under the most that can be seen is reached") {
  // Sensors on the walls miss only the middle, which is 12 by 2.
  const auto floor = cordon::region(truth::rectangle(0, 0, 20, 10), {.line_of_sight = true});
  CHECK(cordon::place(floor, Sensor{4}, {.share = 0.879, .on_walls = true}).uncovered_share <=
        0.121);
}

TEST_CASE("a refusal says whether it is proved") {
  const Shape site = truth::rectangle(0, 0, 10, 10);
  const auto from_mast = cordon::region(site, {.allowed = Shape{.points = {{0, 0}}}});
  CHECK(refusal_by([&] { return cordon::min_count(from_mast, 5); }).proved());
  CHECK(refusal_by([&] { return cordon::place(from_mast, Sensor{5}); }).proved());
  CHECK(refusal_by([&] {
          return cordon::place(cordon::region(site), Sensor{.range = 1, .count = 3});
        }).proved());
  const cordon::NoCover crowded = refusal_by([&] {
    return cordon::place(cordon::region(site, {.inside = true}), Sensor{20},
                         {.views = 2, .spacing = 15}, quick);
  });
  CHECK_FALSE(crowded.proved());
  CHECK(std::string{crowded.what()}.find("spacing of 15") != std::string::npos);
}

TEST_CASE("a stop request ends a first cover that would take long") {
  std::stop_source stop;
  stop.request_stop();
  const auto hall = cordon::region(truth::rectangle(0, 0, 100, 100), {.line_of_sight = true});
  const cordon::NoCover stopped = refusal_by([&] {
    return cordon::place(hall, Sensor{0.8, 30}, {}, {.stop = stop.get_token()});
  });
  CHECK_FALSE(stopped.proved());
  CHECK(std::string{stopped.what()}.find("stop request") != std::string::npos);
}

}  // namespace
}  // namespace rays
