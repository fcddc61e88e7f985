#include <cordon/geometry/certificate.hpp>
#include <cordon/search/min_count.hpp>

#include "support/catch.hpp"
#include "support/truth.hpp"

#include <cmath>
#include <cstddef>

TEST_CASE("the fewest sensors for a square match its known radii, with proof") {
  const cordon::Shape site = truth::rectangle(0, 0, 100, 100);
  const auto [radius, count] =
      GENERATE(table<double, std::size_t>({{1e6, 1}, {71, 1}, {70, 2}, {52, 3}, {36, 4}}));
  const auto cover = cordon::min_count(cordon::region(site), radius, {.effort = 0.2});
  CHECK(cover.centers.size() == count);
  CHECK(cover.k_lower_bound == count);
  CHECK(truth::covering_radius(site, true, cover.centers) <= radius);
  if (count > 1) {
    CHECK(cordon::proves_bound(cordon::region(site), count - 1, radius, cover.k_certificate));
  }
}

TEST_CASE("a fence beside a road takes as many sensors as chords fit along it") {
  const cordon::Shape fence{.lines = {{{0, 0}, {47, 0}}}};
  const cordon::Shape road{.lines = {{{-100, 3}, {100, 3}}}};
  const auto cover =
      cordon::min_count(cordon::perimeter(fence, {.allowed = road}), 5, {.effort = 0.2});
  CHECK(cover.centers.size() == 6);  // each holds a chord of 8
  CHECK(cover.k_lower_bound == 6);
}

TEST_CASE("fixed sensors count, even where they are more than enough") {
  const cordon::Shape fence{.lines = {{{0, 0}, {10, 0}}}};
  const auto target = cordon::perimeter(fence, {.fixed = {{2, 0}, {8, 0}}});
  CHECK(cordon::min_count(target, 3, {.effort = 0.05}).centers.size() == 2);
  CHECK(cordon::min_count(target, 2.5, {.effort = 0.05}).k_lower_bound == 3);
}

TEST_CASE("a point out of reach is named, with the radius that would reach it") {
  const cordon::Shape field = truth::rectangle(0, 0, 100, 60);
  const auto target = cordon::region(field, {.keep_out = truth::rectangle(20, 10, 60, 50)});
  try {
    const auto cover = cordon::min_count(target, 15);
    FAIL("it covered with " << cover.centers.size());
  } catch (const cordon::NoCover& error) {
    REQUIRE(error.out_of_reach());
    CHECK(error.out_of_reach()->radius == Approx(20).epsilon(1e-5));
    CHECK(truth::distance(error.out_of_reach()->point, {40, 30}) < 0.01);
  }
  CHECK(cordon::min_count(target, 20.5, {.effort = 0.02}).radius <= 20.5);
}

TEST_CASE("a radius that is no length, or takes too many sensors, is refused") {
  const cordon::Shape site = truth::rectangle(0, 0, 100, 100);
  const double radius = GENERATE(0.0, -1.0, std::nan(""), truth::huge, 1e-9, 1e-3);
  CHECK_THROWS_AS(cordon::min_count(cordon::region(site), radius), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::min_count(cordon::perimeter(site), radius), cordon::InvalidInput);
}

TEST_CASE("the radius that an error names does reach") {
  const auto spot =
      cordon::region(cordon::Point{0, 0}, {.allowed = truth::rectangle(-5, 10, 5, 20)});
  try {
    const auto cover = cordon::min_count(spot, 5);
    FAIL("it covered with " << cover.centers.size());
  } catch (const cordon::NoCover& error) {
    const double enough = error.out_of_reach().value_or(cordon::OutOfReach{}).radius;
    CHECK(cordon::min_count(spot, enough, {.effort = 0.01}).radius == Approx(10));
  }
}

TEST_CASE("a radius that barely reaches from a road takes many sensors, and gets them") {
  const cordon::Shape road{.lines = {{{0, 10}, {100, 10}}}};
  const auto fence =
      cordon::perimeter(cordon::Shape{.lines = {{{0, 0}, {100, 0}}}}, {.allowed = road});
  const auto cover = cordon::min_count(fence, 10.0001, {.effort = 0});
  CHECK(cover.radius <= 10.0001);
  CHECK(cover.centers.size() >= 1119);  // each holds a chord of 0.0894
  CHECK(cover.centers.size() < 2238);
}
