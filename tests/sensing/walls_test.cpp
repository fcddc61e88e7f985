// Sensors that hang on walls.

#include "sensing/rays.hpp"
#include "support/catch.hpp"
#include "support/motion.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace rays {
namespace {

const Shape room = truth::rectangle(0, 0, 10, 10);
const std::vector<sites::Motion> room_motions{{}, {31, 1, {5e5, 5e6}}, {200, 1, {-3, 7}}};

TEST_CASE("a wedge on a wall sees along that wall, and not through it") {
  for (const sites::Motion& move : room_motions) {
    CAPTURE(move.degrees);
    const auto rim = cordon::perimeter(move(room), {.line_of_sight = true});
    const auto missed = [&](double fov, Point place, double heading) {
      return cordon::audit(rim, Sensor{20, fov}, {{move(place), heading + move.degrees}})
          .uncovered_share;
    };
    CHECK(missed(180, {5, 0}, 90) == Approx(0).margin(1e-6));
    CHECK(missed(90, {0, 0}, 45) == Approx(0).margin(1e-6));
    CHECK(missed(90, {5, 0}, 45) == Approx(0.5).margin(1e-4));
    CHECK(missed(89, {0, 0}, 45) > 0.5);

    const auto halves = cordon::region(
        move(room),
        move(cordon::Rules{.line_of_sight = true, .obstacles = {.lines = {{{4, 0}, {4, 10}}}}}));
    for (const auto& [heading, share] : {std::pair{0.0, 0.4}, {180.0, 0.6}}) {
      CHECK(cordon::audit(halves, Sensor{20, 180}, {{move(Point{4, 5}), heading + move.degrees}})
                .uncovered_share == Approx(share).margin(1e-6));
    }
  }
}

TEST_CASE("brackets and rails on walls take sensors") {
  for (const sites::Motion& move : room_motions) {
    for (const Shape& allowed : {Shape{.points = {{0, 0}, {10, 0}, {10, 10}}},
                                 Shape{.lines = {{{2, 0}, {10, 0}, {10, 6}}}}}) {
      CAPTURE(move.degrees, allowed.points.size());
      const auto floor =
          cordon::region(move(room), {.allowed = move(allowed), .line_of_sight = true});
      const auto found = cordon::place(floor, Sensor{20, 100}, {}, {.effort = 0.05});
      REQUIRE(found.poses.size() == 1);
      CHECK(truth::distance_to_edges(allowed, move.back(found.poses[0].position)) < 1e-6);
      CHECK(floor.allows(found.poses[0].position));
      CHECK(cordon::audit(floor, Sensor{20, 100}, found.poses).uncovered_share == 0);
    }
  }
}

TEST_CASE("a wedge on a bracket is turned to fit its corner exactly") {
  for (const sites::Motion& move : room_motions) {
    for (const auto& [bracket, fov] : {std::pair{Point{0, 0}, 90.0}, {Point{5, 0}, 180.0}}) {
      CAPTURE(move.degrees, fov);
      const auto floor = cordon::region(
          move(room), {.allowed = move(Shape{.points = {bracket}}), .line_of_sight = true});
      CHECK(cordon::place(floor, Sensor{20, fov}, {}, {.effort = 0.05}).poses.size() == 1);
    }
  }
}

TEST_CASE("a bracket watches its own wall from the inside") {
  const Shape brackets{.points = {{5, 0}, {10, 5}, {5, 10}, {0, 5}}};
  for (const bool inside : {true, false}) {
    const auto rim =
        cordon::perimeter(room, {.inside = inside, .allowed = brackets, .line_of_sight = true});
    const auto found = cordon::place(rim, Sensor{5.01}, {}, {.effort = 0.05});
    CHECK(found.poses.size() == 4);
    for (const Pose& pose : found.poses) CHECK(rim.on_site(pose.position));
  }
}

TEST_CASE("a fixed camera in a corner needs no other") {
  const auto floor = cordon::region(room, {.line_of_sight = true});
  CHECK(cordon::place(floor, Sensor{20, 90}, {.fixed = {{{0, 0}, 45}}}).poses.size() == 1);
}

TEST_CASE("shelves and zones that are spared take no sensor") {
  const Shape shelf = truth::rectangle(4.5, 4.5, 5.5, 5.5);
  const auto floor = cordon::region(room, {.line_of_sight = true, .obstacles = shelf});
  const auto nearest_to = [&](const Shape& shape, const Shape& spared) {
    double nearest = truth::huge;
    for (const Pose& pose :
         cordon::place(floor, Sensor{6.5}, {.on_walls = true, .no_mount = spared}, {.effort = 0.05})
             .poses)
      nearest = std::min(nearest, truth::distance_to_edges(shape, pose.position));
    return nearest;
  };
  CHECK(nearest_to(shelf, shelf) > 4);
  CHECK(nearest_to(room, {.lines = {{{0, 0}, {10, 0}, {10, 10}, {0, 10}, {0, 0}}}}) > 4);
  CHECK_THROWS_AS(nearest_to(room, truth::rectangle(-1, -1, 11, 11)), cordon::NoCover);
  CHECK_THROWS_AS(cordon::place(floor, Sensor{}, {.no_mount = shelf}), cordon::InvalidInput);
}

TEST_CASE("a sensor sees from as far away as it is admitted") {
  const auto field = cordon::region(room);
  for (const double away : {1e3, 1e4, 7e4}) {
    CAPTURE(away);
    CHECK(cordon::audit(field, Sensor{2 * away}, {{{away, 5}}}).uncovered_share == 0);
    CHECK(cordon::audit(field, Sensor{away - 5}, {{{away, 5}}}).uncovered_share ==
          Approx(0.5).margin(1e-3));
    const auto from_mast = cordon::region(room, {.allowed = Shape{.points = {{away, 5}}}});
    CHECK(cordon::place(from_mast, Sensor{2 * away, 10}).poses.size() == 1);
  }
  CHECK_THROWS_AS(cordon::audit(field, Sensor{.fov = 90}, {{{1e7, 5}}}), cordon::InvalidInput);
  Shape near_and_far = truth::rectangle(-5, 0, -4, 1);
  near_and_far.polygons.push_back(truth::rectangle(1e6, 0, 1e6 + 5, 5).polygons[0]);
  CHECK_THROWS_AS(cordon::place(cordon::region(room, {.allowed = near_and_far}), Sensor{}),
                  cordon::InvalidInput);
  const auto vast = cordon::region(room, {.allowed = truth::rectangle(-1e6, -1e6, 1e6, 1e6)});
  CHECK(cordon::place(vast, Sensor{}).poses.size() == 1);
}

}  // namespace
}  // namespace rays
