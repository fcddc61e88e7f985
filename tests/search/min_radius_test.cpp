#include <cordon/geometry/certificate.hpp>
#include <cordon/search/min_radii.hpp>
#include <cordon/search/min_radius.hpp>

#include "support/catch.hpp"
#include "support/sites.hpp"
#include "support/truth.hpp"

#include <chrono>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <stop_token>
#include <thread>
#include <vector>

namespace {

cordon::Shape jagged_site() {
  cordon::detail::Random random{3};
  return {.polygons = {{sites::star(random, 40, {0, 0}, 2, 5)}}};
}

}  // namespace

TEST_CASE("the proved optimal covers of a square are found to nine digits") {
  const auto square = cordon::region(truth::rectangle(0, 0, 1, 1));
  const auto [k, optimum] = GENERATE(table<std::size_t, double>({{1, std::sqrt(0.5)},
                                                                 {2, std::sqrt(5.0) / 4},
                                                                 {3, std::sqrt(65.0) / 16},
                                                                 {4, std::sqrt(2.0) / 4},
                                                                 {7, 1 / (1 + std::sqrt(7.0))}}));
  const auto cover = cordon::min_radius(square, k, {.effort = 0.1});
  CHECK(cover.radius == Approx(optimum).epsilon(1e-9));
  CHECK(cover.lower_bound <= optimum);
  CHECK(cover.gap() < 0.1);
  CHECK(truth::proves(cover.certificate, k, cover.lower_bound * (1 - 1e-9)));
}

TEST_CASE("an optimal cover of a line comes with a closed gap") {
  const auto fence = cordon::perimeter(cordon::Shape{.lines = {{{0, 0}, {30, 40}}}});
  const auto cover = cordon::min_radius(fence, 10, {.effort = 0.2});
  CHECK(cover.radius == Approx(2.5).epsilon(1e-9));
  CHECK(cover.gap() < 1e-6);
}

TEST_CASE("a wide region is covered nearly as well as by an endless honeycomb") {
  const auto cover =
      cordon::min_radius(cordon::region(truth::rectangle(0, 0, 3, 2)), 600, {.effort = 0.1});
  const double honeycomb = std::sqrt(6 / (600 * 1.5 * std::sqrt(3.0)));
  CHECK(cover.radius < 1.04 * honeycomb);
}

TEST_CASE("degenerate sites are ordinary input") {
  const cordon::SearchOptions quick{.effort = 0.02};
  const std::vector<cordon::Point> three{{0, 0}, {10, 0}, {5, 1}, {5, 1}};
  const auto spare = cordon::min_radius(cordon::region(three), 5, quick);
  CHECK(spare.radius == 0);
  CHECK(spare.centers.size() == 3);
  const cordon::Shape flat{.polygons = {{{{0, 0}, {4, 0}, {8, 0}}}}};
  CHECK(cordon::min_radius(cordon::region(flat), 2, quick).radius == Approx(2));
  CHECK(cordon::min_radius(cordon::region(flat, {.inside = true}), 2, quick).radius == Approx(2));
  const cordon::Shape dot{.polygons = {{{{7, 7}, {7, 7}, {7, 7}}}}};
  CHECK(cordon::min_radius(cordon::perimeter(dot), 3, quick).radius == 0);
}

TEST_CASE("one seed gives one answer on any number of threads", "[threads]") {
  const auto target = GENERATE(cordon::region(jagged_site()), cordon::perimeter(jagged_site()));
  const auto alone = cordon::min_radius(target, 12, {.effort = 0.05, .seed = 5});
  for (const unsigned threads : {2U, 3U, 9U}) {
    const auto shared =
        cordon::min_radius(target, 12, {.effort = 0.05, .threads = threads, .seed = 5});
    CHECK(shared.centers == alone.centers);
    CHECK(shared.lower_bound == alone.lower_bound);
  }
}

TEST_CASE("calls on separate threads share nothing", "[threads]") {
  const auto target = cordon::region(jagged_site());
  std::vector<cordon::Cover<>> covers(3);
  {
    std::vector<std::jthread> callers;
    callers.reserve(covers.size());
    for (auto& cover : covers) {
      callers.emplace_back([&] { cover = cordon::min_radius(target, 9, {.effort = 0.02}); });
    }
  }
  for (const auto& cover : covers)
    CHECK(cover.centers == cordon::min_radius(target, 9, {.effort = 0.02}).centers);
}

TEST_CASE("a search that is cut short still returns a true cover", "[threads]") {
  const cordon::Shape site = jagged_site();
  std::stop_source source;
  cordon::SearchOptions options{.threads = 2, .stop = source.get_token()};
  int reports = 0;
  SECTION("by a stop before it starts") { source.request_stop(); }
  SECTION("by a time limit of nothing") { options.time_limit = std::chrono::seconds{0}; }
  SECTION("by a stop from the progress callback, with years to go") {
    options.time_limit = std::chrono::hours{100'000};
    options.on_progress = [&](const cordon::Progress&) {
      if (++reports == 3) source.request_stop();
    };
  }
  const auto cover = cordon::min_radius(cordon::region(site), 20, options);
  CHECK(cover.centers.size() <= 20);
  CHECK(cover.radius == Approx(truth::covering_radius(site, true, cover.centers)).epsilon(1e-10));
  CHECK(cordon::proves_bound(cordon::region(site), 20, cover.lower_bound, cover.certificate));
}

TEST_CASE("progress only improves, and comes on the calling thread", "[threads]") {
  std::vector<cordon::Progress> reports;
  const std::thread::id caller = std::this_thread::get_id();
  const auto note = [&](const cordon::Progress& progress) {
    if (std::this_thread::get_id() != caller) throw std::logic_error{"on another thread"};
    reports.push_back(progress);
  };
  const auto cover = cordon::min_radius(cordon::region(jagged_site()), 15,
                                        {.effort = 0.05, .threads = 2, .on_progress = note});
  REQUIRE(reports.size() > 2);
  for (std::size_t i = 1; i < reports.size(); ++i) {
    CHECK(reports[i].radius <= reports[i - 1].radius);
    CHECK(reports[i].lower_bound >= reports[i - 1].lower_bound);
  }
  CHECK(reports.back().radius == Approx(cover.radius));
}

TEST_CASE("an exception from the progress callback reaches the caller", "[threads]") {
  int reports = 0;
  const auto fail = [&](const cordon::Progress&) {
    if (++reports == 2) throw std::range_error{"enough"};
  };
  CHECK_THROWS_AS(
      cordon::min_radius(cordon::region(jagged_site()), 15,
                         {.time_limit = std::chrono::hours{1}, .threads = 2, .on_progress = fail}),
      std::range_error);
}

TEST_CASE("an accepted gap ends a search that has no other end") {
  const auto cover = cordon::min_radius(cordon::perimeter(jagged_site()), 10,
                                        {.effort = 1e6, .accepted_gap = 0.15});
  CHECK(cover.gap() <= 0.15);
}

TEST_CASE("a warm start is never made worse, and may have any number of centres") {
  const auto target = cordon::region(jagged_site());
  const auto good = cordon::min_radius(target, 14, {.effort = 0.05});
  CHECK(cordon::min_radius(target, 14, {.effort = 0, .start = good.centers}).radius <= good.radius);
  CHECK(cordon::min_radius(target, 17, {.effort = 0, .start = good.centers}).radius <= good.radius);
  CHECK(cordon::min_radius(target, 6, {.effort = 0, .start = good.centers}).centers.size() == 6);
}

TEST_CASE("over a range of k the radius never grows, and each bound is proved") {
  const auto target = cordon::perimeter(jagged_site());
  const auto covers = cordon::min_radii(target, 3, 12, {.effort = 0.02});
  REQUIRE(covers.size() == 10);
  for (std::size_t i = 0; i < covers.size(); ++i) {
    CHECK(covers[i].centers.size() <= 3 + i);
    CHECK(covers[i].radius <= covers[i > 0 ? i - 1 : 0].radius);
    CHECK(truth::proves(covers[i].certificate, 3 + i, covers[i].lower_bound * (1 - 1e-9)));
  }
}

TEST_CASE("absurd requests are refused") {
  const auto target = cordon::region(truth::rectangle(0, 0, 1, 1));
  const auto refused = [&](std::size_t k, const cordon::SearchOptions& options) {
    CHECK_THROWS_AS(cordon::min_radius(target, k, options), cordon::InvalidInput);
  };
  const double nan = std::nan("");
  refused(0, {});
  refused(cordon::max_sensors + 1, {});
  refused(2, {.time_limit = std::chrono::duration<double>{nan}});
  refused(2, {.effort = -1});
  refused(2, {.accepted_gap = nan});
  refused(2, {.threads = 0});
  refused(2, {.start = {{nan, 0}}});
  refused(2, {.max_move = 1});
  refused(1, {.start = {{0, 0}, {1, 1}}, .max_move = 1});
  CHECK_THROWS_AS(cordon::min_radii(target, 5, 4), cordon::InvalidInput);
}

TEST_CASE("a short warm start with no time left still uses the whole fleet") {
  const auto field = cordon::region(truth::rectangle(0, 0, 20, 20));
  const auto cover =
      cordon::min_radius(field, 100, {.time_limit = std::chrono::seconds{0}, .start = {{1, 1}}});
  CHECK(cover.radius < 2.5);
}

TEST_CASE("a range of k that is stopped repeats its last cover") {
  std::stop_source source;
  source.request_stop();
  const auto covers =
      cordon::min_radii(cordon::region(jagged_site()), 5, 1000, {.stop = source.get_token()});
  REQUIRE(covers.size() == 996);
  CHECK(covers.back().centers == covers.front().centers);
  CHECK(covers.back().lower_bound < covers.front().lower_bound);
}

TEST_CASE("no bound is claimed that is too small to check") {
  const std::vector<cordon::Point> twins{{1, 1}, {1 + 1e-15, 1}, {2, 1}, {2 + 1e-15, 1}};
  const auto target = cordon::region(twins);
  const auto cover = cordon::min_radius(target, 2, {.effort = 0.01});
  CHECK(cover.lower_bound == 0);
  CHECK(cordon::proves_bound(target, 2, cover.lower_bound, cover.certificate));
}
