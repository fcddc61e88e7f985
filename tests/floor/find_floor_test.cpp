#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/motion.hpp"

#include <cordon/detail/random.hpp>
#include <cordon/floor/detail/minimum_cut.hpp>
#include <cordon/floor/find_floor.hpp>
#include <cordon/geometry/detail/kernel/enclosure.hpp>
#include <cordon/sensing/floor_plan.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace drawn_floors {

using cordon::Floor;
using cordon::Point;
using cordon::Shape;
using cordon::WallDrawing;
using cordon::detail::Random;
using Path = std::vector<Point>;

Path ring(double left, double low, double right, double high) {
  return {{left, low}, {right, low}, {right, high}, {left, high}, {left, low}};
}

bool holds(const Shape& shape, Point p) {
  bool odd = false;
  const auto cross = [&](const Path& path) {
    for (std::size_t i = 0; i < path.size(); ++i) {
      const Point a = path[i];
      const Point b = path[(i + 1) % path.size()];
      if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x))
        odd = !odd;
    }
  };
  for (const cordon::Polygon& polygon : shape.polygons) {
    cross(polygon.outer);
    for (const Path& hole : polygon.holes) cross(hole);
  }
  return odd;
}

/// A grid of rooms in metres, of which a corner may be missing. Each inner wall has a door, and
/// most outer ones have a window. It knows some points of each kind.
class Building {
 public:
  explicit Building(Random& random)
      : random_{random}, half_{random.between(0.05, 0.2)}, style_{random.below(3)} {
    for (auto& axis : axes_) {
      axis.assign(1, 0);
      for (std::size_t i = 2 + random.below(3); i > 0; --i)
        axis.push_back(axis.back() + random.between(3, 7));
    }
    has_corner_ = random.chance(0.5);
    for (int i = 0; i < count(0) + 1; ++i) {
      for (int j = 0; j < count(1) + 1; ++j) add_cell(i, j);
    }
  }

  Shape walls;
  Path in_rooms;
  Path in_doors;
  Path in_walls;
  Path outdoors;
  std::size_t rooms = 0;
  double area = 0;
  /// The area within the depth of the walls.
  double in_openings = 0;

 private:
  [[nodiscard]] int count(std::size_t axis) const {
    return static_cast<int>(axes_[axis].size()) - 1;
  }
  [[nodiscard]] double at(std::size_t axis, int i) const {
    return axes_[axis][static_cast<std::size_t>(i)];
  }
  [[nodiscard]] bool is_room(int i, int j) const {
    return i >= 0 && j >= 0 && i < count(0) && j < count(1) && (has_corner_ || i + j > 0);
  }

  void add_cell(int i, int j) {
    if (j < count(1))
      add_wall(false, at(0, i), at(1, j), at(1, j + 1), is_room(i - 1, j), is_room(i, j));
    if (i < count(0))
      add_wall(true, at(1, j), at(0, i), at(0, i + 1), is_room(i, j - 1), is_room(i, j));
    if (!is_room(i, j)) return;
    const double inset = half_ + 0.05;
    const Path corners =
        ring(at(0, i) + inset, at(1, j) + inset, at(0, i + 1) - inset, at(1, j + 1) - inset);
    in_rooms.insert(in_rooms.end(), corners.begin(), corners.end());
    ++rooms;
    area += (at(0, i + 1) - at(0, i) - 2 * half_) * (at(1, j + 1) - at(1, j) - 2 * half_);
  }

  void add_wall(bool level, double line, double from, double to, bool before, bool after) {
    if (!before && !after) return;
    const auto place = [&](double along, double across) {
      return level ? Point{along, line + across} : Point{line + across, along};
    };
    const bool is_inner = before && after;
    const double width =
        is_inner ? random_.between(0.8, 1.1) : random_.between(0.8, to - from - 1.6);
    const double start = random_.between(from + 0.7, to - 0.7 - width);
    if (is_inner) in_doors.push_back(place(start + width / 2, 0));
    if (!is_inner) outdoors.push_back(place(start + width / 2, (before ? 1 : -1) * (half_ + 0.1)));
    in_openings += 2 * half_ * width;
    in_walls.push_back(place(from + 0.5, 0));
    for (const auto& [a, b] : {std::array{from - half_, start}, {start + width, to + half_}})
      add_piece({place(a, -half_), place(b, -half_), place(b, half_), place(a, half_)});
  }

  /// As a fill, as a closed line, or as four lines that miss each other by millimetres.
  void add_piece(Path corners) {
    if (style_ == 0) return walls.polygons.push_back({corners});
    corners.push_back(corners[0]);
    if (style_ == 1) return walls.lines.push_back(corners);
    const auto near = [&](Point p) {
      return p + Point{random_.between(-0.004, 0.004), random_.between(-0.004, 0.004)};
    };
    for (std::size_t i = 1; i < corners.size(); ++i)
      walls.lines.push_back({near(corners[i - 1]), near(corners[i])});
  }

  Random& random_;
  double half_;
  std::size_t style_;
  std::array<std::vector<double>, 2> axes_;
  bool has_corner_ = false;
};

TEST_CASE("the floor of a random building is its rooms, in any unit and place") {
  for (const std::size_t seed : case_seeds(150)) {
    CAPTURE(seed);
    Random random{seed};
    const Building building{random};
    const double unit = std::array{1.0, 0.001, 0.0254}[random.below(3)];
    const sites::Motion move{random.chance(0.5) ? random.between(0, 360) : 0, 1 / unit,
                             random.chance(0.5) ? Point{5e5, 5e6} : Point{}};
    const bool shut = random.chance(0.5);
    const Floor floor =
        cordon::find_floor({move(building.walls)}, {.unit = unit, .closed_doors = shut});
    const auto in = [&](const Shape& shape, const Path& points) {
      return static_cast<std::size_t>(
          std::ranges::count_if(points, [&](Point p) { return holds(shape, move(p)); }));
    };
    CHECK(in(floor.site, building.in_rooms) == building.in_rooms.size());
    CHECK(in(floor.site, building.in_doors) == (shut ? 0 : building.in_doors.size()));
    CHECK(in(floor.site, building.outdoors) == 0);
    CHECK(in(floor.obstacles, building.in_walls) == building.in_walls.size());
    CHECK(floor.rooms == building.rooms);
    CHECK(floor.buildings.size() == 1);
    CHECK(floor.site.polygons.size() == (shut ? building.rooms : 1));
    CHECK(floor.area * unit * unit > 0.99 * building.area);
    CHECK(floor.area * unit * unit < 1.01 * building.area + building.in_openings);
  }
}

TEST_CASE("random scribbles give a floor and obstacles that do not overlap") {
  for (const std::size_t seed : case_seeds(150)) {
    CAPTURE(seed);
    Random random{seed};
    const bool on_lattice = random.chance(0.5);
    const auto point = [&] {
      const Point p{random.between(0, 12), random.between(0, 12)};
      return on_lattice ? Point{std::round(p.x), std::round(p.y)} : p;
    };
    WallDrawing drawing{{.lines = {{{0, 0}, {12, 0}}}}};
    for (std::size_t i = random.below(25); i > 0; --i)
      (random.chance(0.8) ? drawing.walls.lines : drawing.fittings).push_back({point(), point()});
    if (random.chance(0.5))
      drawing.walls.polygons.push_back({{point(), point(), point(), point()}});
    const Floor floor =
        cordon::find_floor(drawing, {.unit = 1, .closed_doors = random.chance(0.5)});
    constexpr int samples = 2000;
    int on_floor = 0;
    int on_both = 0;
    for (int i = 0; i < samples; ++i) {
      const Point p{random.between(0, 12), random.between(0, 12)};
      on_floor += holds(floor.site, p) ? 1 : 0;
      on_both += holds(floor.site, p) && holds(floor.obstacles, p) ? 1 : 0;
    }
    CHECK(on_both == 0);
    CHECK(floor.area == Approx(144.0 * on_floor / samples).margin(8));
  }
}

TEST_CASE("a minimum cut is the cheapest of all") {
  using cordon::detail::Link;
  for (const std::size_t seed : case_seeds(300)) {
    CAPTURE(seed);
    Random random{seed};
    constexpr std::size_t nodes = 7;
    std::vector<Link> links(1 + random.below(25));
    for (Link& link : links) {
      link.a = random.below(nodes);
      link.b = (link.a + 1 + random.below(nodes - 1)) % nodes;
      link.capacity = random.between(0, 1);
    }
    const auto cost = [&](auto&& side) {
      double sum = 0;
      for (const Link& link : links) sum += side(link.a) != side(link.b) ? link.capacity : 0;
      return sum;
    };
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t set = 1; set < 1U << nodes; set += 4)
      least = std::min(least, cost([&](std::size_t node) { return (set >> node) & 1U; }));
    const std::vector<char> side = cordon::detail::minimum_cut(nodes, links, 0, 1);
    CHECK(side[0] != side[1]);
    CHECK(cost([&](std::size_t node) { return side[node]; }) == Approx(least));
  }
}

TEST_CASE("a yard stays outdoors, and a hall behind a wide gate is reported") {
  const Path yard{{0, 0}, {10, 0}, {10, 12}, {14, 12}, {14, 0}, {24, 0}, {24, 20}, {0, 20}, {0, 0}};
  CHECK(cordon::find_floor({{.lines = {yard}}}).area == Approx(24 * 20 - 4 * 12));

  const WallDrawing barn{{.lines = {ring(0, 0, 20, 20),
                                    {{10, 0}, {10, 20}},
                                    {{0, 10}, {20, 10}},
                                    {{20, 0}, {23, 0}},
                                    {{31, 0}, {34, 0}, {34, 20}, {20, 20}}}}};
  const Floor floor = cordon::find_floor(barn);
  CHECK(floor.area == Approx(400));
  CHECK(floor.open_area == Approx(280));
  CHECK(cordon::find_floor(barn, {.opening = 9}).area == Approx(680));
}

TEST_CASE("the opening grows if the building is not found otherwise") {
  const WallDrawing hangar{{.lines = {{{8, 0}, {0, 0}, {0, 30}, {30, 30}, {30, 0}, {22, 0}}}}};
  CHECK(cordon::find_floor(hangar).area == Approx(900));
  CHECK(cordon::find_floor(hangar, {.opening = 5}).area == 0);
}

TEST_CASE("glass closes a front of any width, and a sheet's frame closes nothing") {
  WallDrawing shop{{.lines = {{{0, 0}, {0, 10}, {40, 10}, {40, 0}}}}, {ring(-50, -30, 90, 50)}};
  for (int pane = 0; pane < 10; ++pane)
    shop.fittings.push_back({{4.0 * pane + 0.1, 0}, {4.0 * pane + 3.9, 0}});
  CHECK(cordon::find_floor(shop, {.unit = 1}).area == Approx(400).epsilon(0.01));
}

TEST_CASE("columns and shafts are solid, and a closed room is not") {
  const Floor floor = cordon::find_floor({{.lines = {ring(0, 0, 30, 20), ring(3, 3, 3.8, 3.8),
                                                     ring(8, 3, 10, 5), ring(15, 3, 20, 8)}}});
  CHECK(floor.area == Approx(600 - 0.64 - 4));
  CHECK(floor.rooms == 2);
}

TEST_CASE("in a sketch without doors, small rooms and corridors stay floor") {
  const Floor floor = cordon::find_floor(
      {{.lines = {ring(0, 0, 20, 10), ring(0, 0, 20, 1), ring(0, 8, 2, 10)}}}, {.unit = 1});
  CHECK(floor.area == Approx(200));
  CHECK(floor.shaft_area == 0);
}

TEST_CASE("a door between two frames is shut") {
  const WallDrawing drawing{{.lines = {ring(0, 0, 10, 6),
                                       {{5, 0}, {5, 2}},
                                       {{4.9, 2}, {5.1, 2}},
                                       {{4.9, 2.9}, {5.1, 2.9}},
                                       {{5, 2.9}, {5, 6}}}}};
  const Floor floor = cordon::find_floor(drawing, {.unit = 1, .closed_doors = true});
  CHECK(floor.rooms == 2);
  CHECK_FALSE(holds(floor.site, {5.01, 2.4}));
}

TEST_CASE("doors are found though the walls' fills miss their outlines by a millimetre") {
  for (const std::size_t seed : case_seeds(150)) {
    CAPTURE(seed);
    Random random{seed};
    const auto miss = [&] { return std::array{-0.001, 0.0, 0.001}[random.below(3)]; };
    Shape walls{.lines = {ring(0, 0, 10, 0.2), ring(0, 6, 10, 6.2), ring(0, 0.2, 0.2, 6),
                          ring(9.8, 0.2, 10, 6), ring(5, 0.2, 5.12, 2), ring(5, 2.9, 5.3, 3.2),
                          ring(5, 4.1, 5.12, 6)}};
    walls = sites::Motion{random.between(0, 360)}(walls);
    for (Path fill : walls.lines) {
      for (Point& p : fill) p = p + Point{miss(), miss()};
      walls.polygons.push_back({fill});
    }
    const Floor floor = cordon::find_floor({walls}, {.unit = 1, .closed_doors = true});
    CHECK(floor.rooms == 2);
    CHECK(floor.shaft_area == 0);
  }
}

TEST_CASE("the aisles of a maze are floor if they are wider than the given walls") {
  std::vector<Path> maze{ring(0, 0, 9, 2), ring(0, 1.5, 0.5, 2)};
  for (const double y : {0.5, 1.5}) maze.push_back({{0, y}, {8.5, y}});
  maze.push_back({{0.5, 1}, {9, 1}});
  CHECK(cordon::find_floor({{.lines = maze}}, {.unit = 1, .wall_thickness = 0.3}).area ==
        Approx(18 - 0.25));  // the box is a column
}

TEST_CASE("the floor plan of lines that lack a whole side is their hull") {
  const cordon::FloorPlan plan =
      cordon::floor_plan({{{0, 0}, {0, 10}, {20, 10}}, {{5, 10}, {5, 8}}});
  CHECK(plan.is_open);
  CHECK(cordon::detail::area_within(plan.site.polygons) == Approx(100));
}

TEST_CASE("a hall of glass is floor, however far it is from a wall") {
  const WallDrawing tower{{.lines = {ring(20, 15, 30, 25)}}, {ring(0, 0, 50, 40)}};
  CHECK(cordon::find_floor(tower, {.unit = 1}).area == Approx(2000));
}

TEST_CASE("repeats cost nothing, and a mesh of crossings is refused") {
  WallDrawing drawing{{.lines = std::vector<Path>(20'000, ring(0, 0, 20, 10))}};
  CHECK(cordon::find_floor(drawing, {.unit = 1}).area == Approx(200));
  for (int i = 1; i < 1000; ++i) {
    drawing.walls.lines.push_back({{0, 0.01 * i}, {20, 0.01 * i}});
    drawing.walls.lines.push_back({{0.02 * i, 0}, {0.02 * i, 10}});
  }
  CHECK_THROWS_AS(cordon::find_floor(drawing, {.unit = 1}), cordon::InvalidInput);
}

TEST_CASE("obstacles have their gaps closed only in a whole outer wall") {
  WallDrawing shelves;
  for (int i = 0; i < 6; ++i) shelves.walls.lines.push_back(ring(2.0 * i, 0, 2.0 * i + 0.5, 10));
  const Floor aisles = cordon::find_obstacles(shelves, {.unit = 1});
  CHECK(aisles.closures.empty());
  CHECK(aisles.obstacles.polygons.size() == 6);
  CHECK(aisles.obstacles.lines.empty());

  const WallDrawing hut{{.lines = {{{2, 0}, {0, 0}, {0, 5}, {6, 5}, {6, 0}, {3, 0}}}}};
  CHECK(cordon::find_obstacles(hut, {.unit = 1}).closures.size() == 1);
  CHECK(cordon::find_obstacles(hut, {.unit = 1, .opening = 0}).closures.empty());
}

TEST_CASE("a drawing that makes no sense is refused") {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  const WallDrawing room{{.lines = {ring(0, 0, 5, 5)}}};
  CHECK_THROWS_AS(cordon::find_floor({}), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::find_floor({{.lines = {{{0, 0}, {nan, 1}}}}}), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::find_floor(room, {.unit = 0}), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::find_floor(room, {.opening = nan}), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::find_floor(room, {.wall_thickness = -1}), cordon::InvalidInput);
}

}  // namespace drawn_floors
