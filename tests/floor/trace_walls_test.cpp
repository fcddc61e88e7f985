#include "support/catch.hpp"
#include "support/plan_sheet.hpp"
#include "support/truth.hpp"

#include <cordon/detail/random.hpp>
#include <cordon/floor/trace_walls.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace plan_sheet {
namespace {

namespace raster = cordon::detail::raster;
using cordon::trace_walls;
using cordon::TracedWalls;
using cordon::WallStyle;

std::vector<Stroke> walls_and(const std::vector<Stroke>& more) {
  std::vector<Stroke> all = outer_walls;
  all.insert(all.end(), more.begin(), more.end());
  return all;
}

/// Every vertex is near a face of `walls`, and their middle lines are solid.
void check_traced(const TracedWalls& traced, const Sheet& sheet, std::vector<Stroke> walls,
                  double within) {
  for (Stroke& wall : walls) wall = {sheet.turned(wall.a), sheet.turned(wall.b), wall.width};
  double farthest = 0;
  for (const auto& [a, b] : truth::edges_of(traced.walls)) {
    for (const Point p : {a, 0.5 * (a + b)}) {
      double gap = truth::huge;
      for (const Stroke& wall : walls) gap = std::min(gap, wall.gap_to(p));
      farthest = std::max(farthest, std::abs(gap));
    }
  }
  CHECK(farthest <= within);
  int missing = 0;
  for (const auto& [a, b, width] : walls) {
    for (int i = 1; i < 8; ++i) missing += !truth::in_polygons(traced.walls, a + i / 8.0 * (b - a));
  }
  CHECK(missing == 0);
}

void check_house(const Sheet& sheet, double pixel, double within) {
  const TracedWalls traced = trace_walls(sheet.image, pixel);
  check_traced(traced, sheet, walls_and({partition, column}), within);
  CHECK(traced.style == WallStyle::solid);
  CHECK_FALSE(traced.is_crowded);
  CHECK(traced.stray_line.empty());
  CHECK(truth::edges_of(traced.walls).size() <= 28);  // 20 are drawn
  REQUIRE(traced.fittings.size() == 1);
  const Point middle = 0.5 * (traced.fittings[0][0] + traced.fittings[0][1]);
  CHECK(truth::distance(middle, sheet.turned({5.75, 3.5})) < 0.15);
}

TEST_CASE("the thick strokes of a plan are its walls, at any resolution and angle") {
  for (const double pixel : {0.005, 0.02, 0.03}) {
    for (const double angle : {0.0, 0.02, 0.4, 0.785}) {
      CAPTURE(pixel, angle);
      check_house(house(pixel, angle), pixel, angle == 0 ? 0.03 : std::max(0.04, 2.5 * pixel));
    }
  }
}

TEST_CASE("walls are found in grey, in white on black, and in a dim and noisy scan") {
  check_house(house(0.02, 0, 170), 0.02, 0.05);
  Sheet inverse = house(0.02);
  for (auto& grey : inverse.image.pixels) grey = static_cast<std::uint8_t>(255 - grey);
  check_house(inverse, 0.02, 0.03);

  Sheet scan = house(0.02, 0.01);
  cordon::detail::Random random{1};
  for (std::size_t i = 0; i < scan.image.pixels.size(); ++i) {
    const double light = 0.45 + 0.4 * static_cast<double>(i % scan.image.width) / 800;
    auto& grey = scan.image.pixels[i];
    grey = static_cast<std::uint8_t>(20 + light * grey + random.between(-8, 8));
  }
  check_house(scan, 0.02, 0.04);
}

TEST_CASE("the tint of a room, and a black ground round the house, are no thin walls") {
  Sheet tinted{0.02};
  tinted.draw({{3, 7}, {8, 7}, 7}, 130);
  furnish(tinted);
  tinted.draw(walls_and({partition, column}));
  check_house(tinted, 0.02, 0.04);

  Sheet on_black{0.02};
  std::ranges::fill(on_black.image.pixels, 0);
  on_black.draw({{3, 7}, {13, 7}, 7}, 255);
  on_black.draw(partition);
  const cordon::Shape walls = trace_walls(on_black.image, 0.02).walls;
  CHECK(truth::in_polygons(walls, {9, 6}));
  CHECK_FALSE(truth::in_polygons(walls, {6, 6}));
}

TEST_CASE("a bold frame, a rule and a logo are left out, but not the wall of a close crop") {
  Sheet sheet = house(0.02);
  sheet.box({0.2, 0.2}, {15.8, 13.8}, 0.08);
  sheet.line({{1, 12}, {15, 12}}, 0.08);
  sheet.draw({{14.8, 1}, {15.3, 1}, 0.5});
  check_house(sheet, 0.02, 0.03);
  const cordon::Shape left_out{trace_walls(sheet.image, 0.02).left_out};
  CHECK(truth::in_polygons(left_out, {15, 1}));
  CHECK(truth::distance_to_edges(left_out, {11, 5}) < 0.05);
  CHECK_FALSE(truth::in_polygons(left_out, {13, 7}));

  Sheet hall{0.02};
  hall.box({0.2, 0.2}, {15.8, 13.8}, 0.08);
  hall.draw({{5, 7}, {11, 7}, 3});
  const cordon::Shape walls = trace_walls(hall.image, 0.02).walls;
  CHECK(truth::in_polygons(walls, {0.2, 7}));
  CHECK(truth::in_polygons(walls, {8, 7}));
}

TEST_CASE("an arrow and a large title are no walls, but a corner between two windows is") {
  Sheet sheet{0.02};
  const std::vector<Stroke> walls{{{3, 5.95}, {3, 6.7}, 0.1}, {{2.95, 6}, {3.7, 6}, 0.1},
                                  {{3, 8}, {3, 13.05}, 0.1},  {{5, 6}, {13.05, 6}, 0.1},
                                  {{13, 6}, {13, 13}, 0.1},   {{2.95, 13}, {13.05, 13}, 0.1}};
  sheet.line({{3, 8}, {3, 6}, {5, 6}});
  sheet.draw(walls);
  for (int i = 0; i < 30; ++i)
    sheet.draw({{7.7 + 0.01 * i, 9 + 0.02 * i}, {8.3 - 0.01 * i, 9 + 0.02 * i}, 0.04});
  for (int i = 0; i < 6; ++i) {
    const double x = 3 + 1.6 * i;
    sheet.line({{x + 1, 0.15}, {x, 0.15}, {x, 1.75}, {x + 1, 1.75}}, 0.2);
  }
  check_traced(trace_walls(sheet.image, 0.02), sheet, walls, 0.04);
}

TEST_CASE("a stout pier with a niche is a wall if a line ties it to one") {
  Sheet sheet{0.02};
  const std::vector<Stroke> walls = walls_and({{{10, 7}, {11, 7}, 0.24},
                                               {{10.12, 7}, {10.12, 7.8}, 0.24},
                                               {{10.88, 7}, {10.88, 7.8}, 0.24}});
  sheet.draw(walls);
  sheet.line({{11, 7}, {13, 7}});
  check_traced(trace_walls(sheet.image, 0.02), sheet, walls, 0.03);
}

TEST_CASE("walls of two thin lines are filled, with or without a hatch") {
  for (const bool hatched : {false, true}) {
    CAPTURE(hatched);
    Sheet sheet{0.0125};
    sheet.box({10, 5}, {12, 6});
    sheet.box({7, 5}, {7.45, 5.45});  // a chair
    sheet.outline(walls_and({partition}));
    for (int i = 0; hatched && i < 60; ++i)
      sheet.line({{3.1 + 0.16 * i, 10.36}, {3.38 + 0.16 * i, 10.64}});
    const TracedWalls traced = trace_walls(sheet.image, 0.0125);
    check_traced(traced, sheet, walls_and({partition}), 0.16);
    CHECK(traced.style == WallStyle::outlined);
  }
}

TEST_CASE("a partition that is outlined or pale counts beside solid walls, and a bench does not") {
  for (const bool pale : {false, true}) {
    CAPTURE(pale);
    Sheet sheet{0.02};
    furnish(sheet);
    const std::vector<Stroke> strips{partition, {{4, 9}, {7, 9}, 0.2}};
    pale ? sheet.draw(strips, 170) : sheet.outline(strips);
    sheet.draw(outer_walls);
    check_traced(trace_walls(sheet.image, 0.02), sheet, walls_and({partition}), 0.06);
  }
}

TEST_CASE("partitions as thin as a pen are walls where no pen is like them") {
  for (const auto& [pixel, width] : {std::pair{0.02, 0.06}, std::pair{0.08, 0.08}}) {
    CAPTURE(pixel);
    const double x = 9.04 + width / 2;  // it fills whole pixels
    const double y = 7.04 + width / 2;
    const std::vector<Stroke> walls = walls_and({{{x, 3.5}, {x, 9.45}, width},
                                                 {{3, y}, {7, y}, width},
                                                 {{7.9, y}, {x, y}, width},
                                                 {{12.2, y}, {13, y}, width}});
    Sheet sheet{pixel};
    sheet.draw(walls);
    const TracedWalls traced = trace_walls(sheet.image, pixel);
    check_traced(traced, sheet, walls, 2 * pixel);
    CHECK(traced.stray_line.empty());
  }
}

TEST_CASE("a thin partition is a wall among tables of its own pen, and those are not") {
  Sheet sheet{0.02};
  const std::vector<Stroke> walls = walls_and({{{9.01, 3.5}, {9.01, 9.45}, 0.06}});
  sheet.draw(walls);
  for (const double x : {4.01, 6.01, 10.01}) sheet.box({x, 5.01}, {x + 1, 7.01}, 0.06);
  check_traced(trace_walls(sheet.image, 0.02), sheet, walls, 0.04);
}

TEST_CASE("a thin line across the floor is pointed out, but no counter and no dimension") {
  for (const double angle : {0.0, 0.4}) {
    CAPTURE(angle);
    Sheet sheet = house(0.02, angle);
    sheet.line({{3.75, 3.5}, {3.75, 10.5}});
    CHECK(trace_walls(sheet.image, 0.02).stray_line.empty());
    sheet.line({{7.5, 10.5}, {7.2, 6}});
    const std::vector<Point> line = trace_walls(sheet.image, 0.02).stray_line;
    REQUIRE(line.size() == 2);
    CHECK(truth::distance(line[0], sheet.turned({7.5, 10.35})) < 0.3);
    CHECK(truth::distance(line[1], sheet.turned({7.2, 6})) < 0.1);
  }
}

TEST_CASE("a plan of single thin lines is read as such") {
  Sheet sheet{0.02};
  sheet.box({3, 3.5}, {13, 10.5});
  sheet.line({partition.a, partition.b});
  sheet.box({5, 5}, {5.8, 5.8});
  const TracedWalls traced = trace_walls(sheet.image, 0.02);
  CHECK(traced.style == WallStyle::lines);
  CHECK(truth::distance_to_edges(traced.walls, {9, 7}) < 0.04);
  CHECK(truth::distance_to_edges(traced.walls, {5, 5}) > 1);
}

TEST_CASE("a given thickness decides which strokes are walls") {
  const Sheet sheet = house(0.02);
  const TracedWalls traced = trace_walls(sheet.image, 0.02, {.thinnest_wall = 0.2});
  check_traced(traced, sheet, walls_and({column}), 0.04);
  CHECK(traced.thinnest_wall == Approx(0.2));
}

TEST_CASE("filled rooms are noticed") {
  Sheet sheet = house(0.04);
  sheet.draw({{3, 7}, {9, 7}, 7});
  CHECK(trace_walls(sheet.image, 0.04).is_crowded);
}

TEST_CASE("a blank image has no walls, and a wrong one is refused") {
  CHECK(trace_walls(Sheet{0.1}.image, 0.1).walls.empty());
  for (const double pixel : {1e-6, 1.0, 1e3})
    CHECK(trace_walls({1, 1, {9}}, pixel).fittings.empty());
  CHECK_THROWS_WITH(trace_walls({2, 2, {0, 0, 0}}, 1), "the image has 3 pixels, and not 2 by 2");
  CHECK_THROWS_AS(trace_walls({}, 1), cordon::InvalidInput);
  for (const double pixel : {0.0, -1.0, std::nan(""), truth::huge})
    CHECK_THROWS_AS(trace_walls({1, 1, {0}}, pixel), cordon::InvalidInput);
  CHECK_THROWS_AS(trace_walls({1, 1, {0}}, 1, {.thinnest_wall = -1}), cordon::InvalidInput);
}

TEST_CASE("morphology and blobs agree with a count of single pixels") {
  cordon::detail::Random random{2};
  const auto below = [&](std::size_t n) { return static_cast<int>(random.below(n)); };
  for (int trial = 0; trial < 60; ++trial) {
    const int width = trial % 3 == 0 ? 64 * (1 + below(2)) : 1 + below(150);
    const int height = 1 + below(12);
    const double density = random.between(0.3, 1);
    const raster::BitMask mask{width, height, [&](int, int) { return random.chance(density); }};
    const int size = 1 + below(5);
    const int dx = below(200) - 100;
    const auto shifted = mask.seen_from(dx, 1);
    const auto eroded = raster::eroded(mask, size);
    const auto dilated = raster::dilated(mask, size);
    int wrong = 0;
    double perimeter = 0;
    for (int y = 0; y < height; ++y) {
      for (int x = 0; x < width; ++x) {
        bool all = true;
        bool any = false;
        for (int i = 0; i < size * size; ++i) {
          all = all && mask.at(x + i % size, y + i / size);
          any = any || mask.at(x - i % size, y - i / size);
        }
        wrong += eroded.at(x, y) != all || dilated.at(x, y) != any ||
                 shifted.at(x, y) != mask.at(x + dx, y + 1);
        for (const int step : {-1, 1})
          perimeter += mask.at(x, y) ? !mask.at(x + step, y) + !mask.at(x, y + step) : 0;
      }
    }
    REQUIRE(wrong == 0);
    const raster::Blobs blobs{mask, raster::Connectivity::four};
    for (const raster::Blob& blob : blobs.all()) perimeter -= blob.perimeter;
    REQUIRE(perimeter == 0);
    REQUIRE(blobs.all().size() == raster::outlines_of(mask).size());
  }
}

}  // namespace
}  // namespace plan_sheet
