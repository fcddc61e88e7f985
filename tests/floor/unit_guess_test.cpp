#include "support/catch.hpp"

#include <cordon/floor/detail/unit_guess.hpp>

#include <vector>

namespace unit_guess {

using cordon::Point;
using cordon::detail::guess_unit;
using cordon::detail::likely_unit;
using Lines = std::vector<std::vector<Point>>;

Lines outline(double width, double height) {
  return {{{0, 0}, {width, 0}, {width, height}, {0, height}, {0, 0}}};
}

/// Rooms of 4 m in a square grid, with walls of 0.2 m.
Lines rooms(int across, double unit) {
  Lines lines;
  for (int row = 0; row < across; ++row) {
    for (int column = 0; column < across; ++column) {
      lines.push_back(outline(4, 4)[0]);
      for (Point& p : lines.back()) p = (1 / unit) * (p + Point{4.2 * column, 4.2 * row});
    }
  }
  return lines;
}

TEST_CASE("bare lines are in metres unless no building is so large") {
  for (const double width : {0.0, 1.0, 12.0, 100.0, 600.0})
    CHECK(likely_unit(outline(width, width / 2)) == 1);
  CHECK(likely_unit({}) == 1);
  CHECK(likely_unit(outline(2400, 700)) == 0.01);
  CHECK(likely_unit(outline(12000, 9000)) == 0.001);
}

TEST_CASE("walls tell the unit, whatever lies astray") {
  for (const double unit : {1.0, 0.01, 0.001}) {
    for (const int across : {3, 30}) {
      Lines lines = rooms(across, unit);
      lines.push_back({{1e7, 0}, {1e7, 1}});
      CHECK(likely_unit(lines) == unit);
    }
  }
}

TEST_CASE("doors tell the unit against what is declared") {
  for (const double unit : {1.0, 0.3048, 0.1, 0.0254, 0.01, 0.001}) {
    const std::vector<double> swings{0.8 / unit, 0.9 / unit, 0.9 / unit, 0.9 / unit, 0.05 / unit};
    CHECK(likely_unit(rooms(4, unit), swings) == unit);
    CHECK(likely_unit(rooms(4, unit), swings, 0.001) == unit);
  }
  CHECK(likely_unit(rooms(4, 0.05), std::vector<double>(9, 17)) == 0.05);
}

TEST_CASE("a declared unit stands while it is plausible") {
  Lines corridor = outline(16000, 2000);
  corridor.push_back({{0, 900}, {16000, 900}});
  corridor.push_back({{0, 1050}, {16000, 1050}});
  CHECK(likely_unit(corridor, {}, 0.01) == 0.01);
  CHECK(likely_unit(outline(60, 40), {}, 0.3048) == 0.3048);
  CHECK(likely_unit(outline(900, 400), {}, 1) == 1);
  CHECK(likely_unit(outline(60, 40), {}, 0.001) == 1);
  CHECK(guess_unit({.lines = rooms(9, 1)}, {}, 1).is_plausible);
  CHECK(!guess_unit({.lines = rooms(9, 12)}, {}, 1).is_plausible);
}

TEST_CASE("lines of plaster and doubled lines do not overrule a declared unit") {
  for (const double unit : {1.0, 0.01, 0.001}) {
    for (const double coat : {0.001, 0.015}) {
      Lines lines = rooms(4, unit);
      for (const auto& room : rooms(4, unit)) {
        lines.push_back(outline((4 - 2 * coat) / unit, (4 - 2 * coat) / unit)[0]);
        for (Point& p : lines.back()) p = p + room[0] + Point{coat / unit, coat / unit};
      }
      CAPTURE(coat);
      CHECK(likely_unit(lines, {}, unit) == unit);
    }
  }
}

}  // namespace unit_guess
