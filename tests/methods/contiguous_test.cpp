#include "support/catch.hpp"
#include "support/sites.hpp"
#include "support/smallest_radius.hpp"
#include "support/truth.hpp"

#include <cordon/geometry/sampling.hpp>
#include <cordon/methods/contiguous.hpp>

#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point_xy.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stop_token>
#include <vector>

namespace {

using cordon::Point;
using cordon::Shape;

/// The least radius of k runs of `points`, by dynamic programming from every start.
double least_run_radius(const std::vector<Point>& points, bool ring, std::size_t k) {
  const std::size_t n = points.size();
  std::vector<std::vector<double>> run(n, std::vector<double>(n + 1, 0));
  for (std::size_t first = 0; first < n; ++first) {
    std::vector<Point> window;
    for (std::size_t size = 1; size <= n; ++size) {
      window.push_back(points[(first + size - 1) % n]);
      run[first][size] = truth::smallest_radius(window);
    }
  }
  double least = truth::huge;
  for (std::size_t start = 0; start < (ring ? n : 1); ++start) {
    std::vector<double> best = run[start];
    for (std::size_t runs = 1; runs < k; ++runs) {
      for (std::size_t end = n; end > 1; --end) {
        for (std::size_t cut = 1; cut < end; ++cut) {
          best[end] = std::min(best[end], std::max(best[cut], run[(start + cut) % n][end - cut]));
        }
      }
    }
    least = std::min(least, best[n]);
  }
  return least;
}

double length_of(const Shape& shape) {
  double length = 0;
  for (const auto& [a, b] : truth::edges_of(shape)) length += truth::distance(a, b);
  return length;
}

void check_stretches(const cordon::Target<>& target, const cordon::ContiguousCover<>& cover) {
  REQUIRE(cover.stretches.size() == cover.centers.size());
  const Shape outline = target.outline();
  double needed = 0;
  double astray = 0;
  for (std::size_t i = 0; i < cover.centers.size(); ++i) {
    for (const Point p : cover.stretches[i]) {
      needed = std::max(needed, truth::distance(p, cover.centers[i]));
      astray = std::max(astray, truth::distance_to_edges(outline, p));
    }
  }
  CHECK(astray < 1e-12);
  CHECK(cover.radius == Approx(needed).epsilon(1e-12));
  CHECK(length_of({.lines = cover.stretches}) == Approx(length_of(outline)).epsilon(1e-10));
  CHECK(truth::covering_radius(outline, false, cover.centers) <= cover.radius + 1e-9);
}

Shape regular_polygon(int vertices) {
  std::vector<Point> ring;
  for (int i = 0; i < vertices; ++i) {
    const double angle = 2 * std::numbers::pi * i / vertices;
    ring.push_back({std::cos(angle), std::sin(angle)});
  }
  return {.polygons = {{ring}}};
}

}  // namespace

TEST_CASE("On samples the contiguous cover is the optimum") {
  sites::Random random{31};
  for (int round = 0; round < 400; ++round) {
    const Shape site =
        round % 2 == 0
            ? Shape{.polygons = {{sites::star(random, 3 + random.below(12), {}, 0.3, 4)}}}
            : sites::awkward(random);
    const auto target = cordon::perimeter(site);
    const Shape outline = target.outline();
    if (outline.lines.size() != 1 || !outline.points.empty()) continue;
    const std::size_t samples = 1 + random.below(22);
    const std::size_t k = 1 + random.below(7);
    const double least = least_run_radius(cordon::sample_perimeter(target, samples).points,
                                          outline.lines[0].front() == outline.lines[0].back(), k);
    const auto cover = cordon::contiguous_cover(target, k, {.samples = samples});
    CAPTURE(round, samples, k);
    CHECK(cover.lower_bound == Approx(least).epsilon(1e-8).margin(1e-12));
    CHECK(cover.centers.size() <= k);
    check_stretches(target, cover);
    CHECK(cordon::contiguous_feasible(target, k, least * (1 + 1e-9), samples));
    if (least > 1e-6)
      CHECK_FALSE(cordon::contiguous_feasible(target, k, least * (1 - 1e-7), samples));
  }
}

TEST_CASE("The continuous cover meets its bound, and fine samples agree") {
  sites::Random random{32};
  for (int round = 0; round < 300; ++round) {
    const auto target = cordon::perimeter(sites::awkward(random));
    const std::size_t k =
        target.outline().lines.size() + target.outline().points.size() + random.below(12);
    const auto cover = cordon::contiguous_cover(target, k);
    CAPTURE(round, k);
    CHECK(cover.centers.size() <= k);
    CHECK(cover.radius <= cover.lower_bound * (1 + 1e-4) + 1e-12);
    check_stretches(target, cover);
    const auto sampled = cordon::contiguous_cover(target, k, {.samples = 20'000});
    CHECK(cover.lower_bound <= sampled.radius);
    CHECK(sampled.lower_bound <= cover.radius);

    const double radius = cover.radius * random.between(0.5, 1.5);
    const auto fewest = cordon::contiguous_count(target, radius);
    CHECK(fewest.radius <= radius);
    check_stretches(target, fewest);
    CHECK(fewest.k_lower_bound == fewest.centers.size());
    if (fewest.centers.size() > 1) {
      CHECK_FALSE(cordon::contiguous_feasible(target, fewest.centers.size() - 1, radius));
    }
  }
}

TEST_CASE("Contiguous covers that geometry gives") {
  const auto near = [](double radius) { return Approx(radius).epsilon(1e-4).scale(0); };
  for (const double side : {1e-9, 1.0, 1e9}) {
    const auto square = cordon::perimeter(truth::rectangle(1e5 * side, 0, (1e5 + 1) * side, side));
    CHECK(cordon::contiguous_cover(square, 4).radius == near(side / std::sqrt(8.0)));
  }
  for (const std::size_t k : {3U, 7U, 100U}) {
    const auto cover = cordon::contiguous_cover(cordon::perimeter(regular_polygon(1000)), k);
    CHECK(cover.radius == near(std::sin(std::numbers::pi / double(k))));
    CHECK(cover.gap() <= 1e-4);
  }
  const auto fences = cordon::perimeter(Shape{.lines = {{{0, 0}, {30, 0}}, {{0, 1}, {10, 1}}}});
  CHECK(cordon::contiguous_cover(fences, 4).radius == near(5));
  CHECK(cordon::contiguous_count(fences, 5).centers.size() == 4);
  CHECK_THROWS_AS(cordon::contiguous_cover(fences, 1), cordon::NoCover);
}

TEST_CASE("Very many short stretches still meet the bound") {
  sites::Random random{33};
  const auto target = cordon::perimeter(Shape{.polygons = {{sites::star(random, 3000, {}, 1, 4)}}});
  CHECK(cordon::contiguous_cover(target, 30'000).gap() <= 1e-4);
}

TEST_CASE("Contiguous radii hold for centres rounded to whole numbers") {
  using Whole = boost::geometry::model::d2::point_xy<int>;
  const auto target = cordon::perimeter(boost::geometry::model::box<Whole>{{0, 0}, {31, 17}});
  const auto cover = cordon::contiguous_count(target, 4.0);
  CHECK(cover.radius <= 4);
  CHECK(cover.k_lower_bound <= cover.centers.size());
  CHECK(truth::covering_radius(truth::rectangle(0, 0, 31, 17), false,
                               cordon::to_points(cover.centers)) <= cover.radius + 1e-12);
  CHECK_THROWS_AS(cordon::contiguous_count(target, 0.3), cordon::NoCover);
}

TEST_CASE("A stopped contiguous search returns a valid cover") {
  std::stop_source source;
  source.request_stop();
  const auto target = cordon::perimeter(regular_polygon(5));
  check_stretches(target, cordon::contiguous_cover(target, 7, {.stop = source.get_token()}));
  const auto counted = cordon::contiguous_count(target, 0.3, {.stop = source.get_token()});
  check_stretches(target, counted);
  CHECK(counted.radius <= 0.3);
  CHECK(counted.k_lower_bound <= cordon::contiguous_count(target, 0.3).centers.size());
}

TEST_CASE("The contiguous method refuses what it cannot honour") {
  const Shape square = truth::rectangle(0, 0, 8, 8);
  for (const cordon::Rules& rules :
       {cordon::Rules{.inside = true}, cordon::Rules{.fixed = {{1, 1}}},
        cordon::Rules{.priorities = {{square, 2}}}}) {
    CHECK_THROWS_AS(cordon::contiguous_cover(cordon::perimeter(square, rules), 4),
                    cordon::InvalidInput);
  }
  const auto target = cordon::perimeter(square);
  CHECK_THROWS_AS(cordon::contiguous_cover(cordon::region(square), 4), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::contiguous_cover(target, 0), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::contiguous_cover(target, 4, {.samples = 0}), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::contiguous_count(target, 1e-9), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::contiguous_count(target, NAN), cordon::InvalidInput);
}
