#include "support/catch.hpp"
#include "support/truth.hpp"

#include <cordon/floor/join_rooms.hpp>

#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>
#include <random>
#include <vector>

namespace join_rooms_test {

using cordon::Floor;
using cordon::IndoorMap;
using cordon::Point;
using cordon::Polygon;

Polygon box(double left, double bottom, double right, double top) {
  return {{{left, bottom}, {right, bottom}, {right, top}, {left, top}}};
}

double wall_length(const Floor& floor) { return truth::total_length(floor.site.lines); }

/// By trying every edge.
bool sees(const Floor& floor, Point p, Point q) {
  const auto left = [](Point a, Point b, Point c) {
    return (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
  };
  for (const auto& line : floor.obstacles.lines) {
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Point a = line[i - 1];
      const Point b = line[i];
      if (left(p, q, a) != left(p, q, b) && left(a, b, p) != left(a, b, q)) return false;
    }
  }
  return true;
}

const IndoorMap two_rooms{.rooms = {{box(0, 0, 5, 4)}, {box(5, 0, 10, 4)}}};

TEST_CASE("an edge is a wall between rooms, and none within a room or between open areas") {
  const Floor floor = cordon::join_rooms(two_rooms);
  CHECK(floor.site.polygons.size() == 1);
  CHECK(floor.area == Approx(40));
  CHECK(floor.rooms == 2);
  CHECK(wall_length(floor) == Approx(4));

  CHECK(cordon::join_rooms({.rooms = {{box(0, 0, 5, 4), box(5, 0, 10, 4)}}}).site.lines.empty());
  const Floor hall = cordon::join_rooms({.open_areas = {box(0, 0, 5, 4), box(5.01, 0, 10, 4)}});
  CHECK(hall.rooms == 1);
  CHECK(sees(hall, {1, 1}, {9, 3}));
}

TEST_CASE("a room within an area has walls, and a column is no floor") {
  const Floor floor = cordon::join_rooms({.rooms = {{box(2, 2, 5, 6)}},
                                          .open_areas = {box(0, 0, 20, 10)},
                                          .solids = {box(10, 4, 11, 5), box(15, 2, 15.005, 8)},
                                          .walls = {{{18, -3}, {18, 3}}}});
  CHECK(floor.area == Approx(199));
  CHECK(floor.rooms == 2);
  CHECK(wall_length(floor) == Approx(14 + 6 + 3));
}

TEST_CASE("rooms that overlap, or are there twice, leave no sliver") {
  const Floor floor =
      cordon::join_rooms({.rooms = {{box(0, 0, 5.2, 4)}, {box(5, 0, 10, 4)}, {box(5, 0, 10, 4)}}});
  CHECK(floor.rooms == 2);
  CHECK(floor.area == Approx(40));
  CHECK(wall_length(floor) == Approx(4));
}

TEST_CASE("a door opens its width of an inner wall, and nothing of the outer one") {
  IndoorMap map = two_rooms;
  map.doors = {{{5.1, 2}}, {{0, 2}}, {{2.5, 2}}};
  const Floor floor = cordon::join_rooms(map);
  CHECK(wall_length(floor) == Approx(4 - 0.9));
  CHECK(floor.area == Approx(40));
  CHECK(floor.rooms == 2);
  CHECK(sees(floor, {1, 2.4}, {9, 2.4}));
  CHECK_FALSE(sees(floor, {1, 2.5}, {9, 2.5}));

  map.doors.clear();
  map.openings = {{{5, 0.5}, {5, 1.5}, {5, 3}}};
  CHECK(wall_length(cordon::join_rooms(map)) == Approx(4 - 2.5));
}

TEST_CASE("a door beside a corner does not open the next room") {
  const Floor floor = cordon::join_rooms(
      {.rooms = two_rooms.rooms, .open_areas = {box(0, 4, 10, 6)}, .doors = {{{4.8, 4}}}});
  CHECK(sees(floor, {4.6, 5}, {4.6, 1}));
  CHECK_FALSE(sees(floor, {5.1, 5}, {5.1, 1}));
  CHECK_FALSE(sees(floor, {4, 3.98}, {6, 3.98}));
}

TEST_CASE("a door between two corridors has a wall around it") {
  IndoorMap map{.rooms = {{box(0, 3, 15, 6)}},
                .open_areas = {box(0, 0, 5, 3), box(5, 0, 10, 3), box(10, 0, 15, 3)},
                .doors = {{{5, 1.5}}}};
  CHECK(wall_length(cordon::join_rooms(map)) == Approx(15 + 3 - 0.9));
  CHECK(wall_length(cordon::join_rooms(map, {.closed_doors = true})) == Approx(15 + 3));
  map.doors = {{{5, 3}}};
  CHECK(wall_length(cordon::join_rooms(map)) == Approx(15 - 0.9));
}

TEST_CASE("a door leads through a thick wall") {
  const double door = GENERATE(5.0, 5.15, 5.3);
  IndoorMap map{.rooms = {{box(0, 0, 5, 4)}, {box(5.3, 0, 10.3, 4)}}, .doors = {{{door, 2}, 1}}};
  if (GENERATE(false, true)) map.open_areas = {box(-0.3, -0.3, 10.6, 4.3)};
  const Floor floor = cordon::join_rooms(map);
  CHECK(floor.site.polygons.size() == 1);
  CHECK(floor.site.lines.empty());
  CHECK(floor.area == Approx(40.3));
  CHECK(sees(floor, {1, 2.4}, {9, 2.4}));
}

TEST_CASE("the slots that rooms leave in an area are solid") {
  const Floor floor = cordon::join_rooms({.rooms = {{box(0, 0, 5, 4)}, {box(5.3, 0, 10.3, 4)}},
                                          .open_areas = {box(-0.3, -0.3, 10.6, 6)}});
  CHECK(floor.rooms == 3);
  CHECK(floor.area == Approx(40 + 10.9 * 2));
}

TEST_CASE("closed doors stay shut, unless they are wide or have no leaf") {
  IndoorMap map{.rooms = {{box(0, 0, 5000, 9000)}, {box(5000, 0, 10000, 9000)}},
                .doors = {{{5000, 1000}}, {{5000, 4000}, 2000}, {{5000, 6000}, 500, false}},
                .openings = {{{5000, 7000}, {5000, 8200}}}};
  const Floor floor = cordon::join_rooms(map, {.unit = 0.001, .closed_doors = true});
  CHECK(floor.closures.size() == 2);
  CHECK(wall_length(floor) == Approx(9000 - 2500));
}

TEST_CASE("a turned and rounded building has the rooms, walls and doors that were planted") {
  std::mt19937 random{GENERATE(range(0U, 40U))};
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(random()) / std::mt19937::max();
  };
  const double angle = between(0, 2 * std::numbers::pi);
  const auto placed = [&](Point p) {
    constexpr double step = 0.0111;  // the seventh decimal of a latitude
    return Point{step * std::round((p.x * std::cos(angle) - p.y * std::sin(angle)) / step) + 5e5,
                 step * std::round((p.x * std::sin(angle) + p.y * std::cos(angle)) / step)};
  };
  const auto placed_box = [&](double left, double bottom, double right, double top) {
    Polygon polygon = box(left, bottom, right, top);
    for (Point& p : polygon.outer) p = placed(p);
    return polygon;
  };
  IndoorMap map{.open_areas = {placed_box(0, 0, 40, 2)}};
  std::vector<double> doors;
  for (double left = 0; left < 40;) {
    const double right = left > 33 ? 40 : left + between(2, 5);
    map.rooms.push_back({placed_box(left, 2, right, 7)});
    doors.push_back(between(left + 0.6, right - 0.6));
    map.doors.push_back({placed({doors.back(), 2})});
    left = right;
  }
  const Floor floor = cordon::join_rooms(map);
  const auto rooms = static_cast<double>(map.rooms.size());
  REQUIRE(floor.site.polygons.size() == 1);
  CHECK(floor.site.polygons[0].holes.empty());
  CHECK(floor.rooms == map.rooms.size() + 1);
  CHECK(floor.area == Approx(280).margin(0.5));
  CHECK(wall_length(floor) == Approx(40 + 5 * (rooms - 1) - 0.9 * rooms).margin(0.15));
  for (const double x : doors) {
    CHECK(sees(floor, placed({x + 0.4, 1}), placed({x + 0.4, 6})));
    CHECK_FALSE(sees(floor, placed({x + 0.5, 1}), placed({x + 0.5, 6})));
  }
}

TEST_CASE("narrow rooms are in metres, and those thousands wide in millimetres") {
  const auto unit_of = [](double scale) {
    IndoorMap map;
    for (int i = 0; i < 12; ++i)
      map.rooms.push_back({box(i * scale, 0, (i + 1) * scale, 7 * scale)});
    return cordon::join_rooms(map).unit;
  };
  CHECK(unit_of(1) == 1);
  CHECK(unit_of(3000) == 0.001);
}

TEST_CASE("a curve that is drawn more finely than the tolerance keeps its shape") {
  Polygon round;
  for (int i = 0; i < 4000; ++i) {
    const double angle = i * std::numbers::pi / 2000;
    round.outer.push_back({3 * std::cos(angle), 3 * std::sin(angle)});
  }
  CHECK(cordon::join_rooms({.rooms = {{round}}}).area ==
        Approx(9 * std::numbers::pi).epsilon(1e-3));
}

TEST_CASE("a map that makes no sense is refused with the cause") {
  const double nan = std::numeric_limits<double>::quiet_NaN();
  CHECK_THROWS_WITH(cordon::join_rooms({}), "the map has no rooms and no open areas");
  CHECK_THROWS_WITH(cordon::join_rooms({.rooms = two_rooms.rooms, .doors = {{{5, 2}, -1}}}),
                    "the width of door 1 must be over 0, and is -1");
  CHECK_THROWS_AS(cordon::join_rooms({.rooms = {{box(0, 0, nan, 4)}}}), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::join_rooms({.rooms = {{box(0, 0, 0.1, 4)}}}), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::join_rooms(two_rooms, {.unit = 0}), cordon::InvalidInput);
}

}  // namespace join_rooms_test
