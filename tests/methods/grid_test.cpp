#include "support/catch.hpp"
#include "support/sites.hpp"
#include "support/truth.hpp"

#include <cordon/geometry/certificate.hpp>
#include <cordon/geometry/sampling.hpp>
#include <cordon/methods/grid.hpp>
#ifdef CORDON_WITH_CBC
#include <cordon/setcover/cbc.hpp>
#endif
#ifdef CORDON_WITH_GLPK
#include <cordon/setcover/glpk.hpp>
#endif

#include <algorithm>
#include <chrono>
#include <stop_token>
#include <vector>

namespace {

using cordon::Point;
using cordon::Shape;
using cordon::setcover::Verdict;

/// The least radius over every choice of `more` candidates from number `first` on.
double best_choice(const std::vector<Point>& candidates, const cordon::Samples& samples,
                   std::vector<Point> chosen, std::size_t more, std::size_t first = 0) {
  double radius = more == 0 ? 0 : truth::huge;
  for (std::size_t i = 0; more == 0 && i < samples.points.size(); ++i) {
    radius =
        std::max(radius, samples.weights[i] * truth::nearest_distance(samples.points[i], chosen));
  }
  chosen.emplace_back();
  for (std::size_t i = first; more > 0 && i < candidates.size(); ++i) {
    chosen.back() = candidates[i];
    radius = std::min(radius, best_choice(candidates, samples, chosen, more - 1, i));
  }
  return radius;
}

cordon::Rules random_rules(sites::Random& random) {
  cordon::Rules rules;
  if (random.chance(0.3))
    rules.allowed = Shape{.lines = {{{-3, -1}, {9, 2}}}, .points = {{2, 7}, {30, 30}}};
  rules.inside = !rules.allowed && random.chance(0.4);
  if (random.chance(0.4)) rules.keep_out = truth::rectangle(3, 0, 6, 4);
  if (random.chance(0.3)) rules.clearance = 0.2;
  if (random.chance(0.3)) rules.fixed = {sites::lattice_point(random)};
  if (random.chance(0.3)) rules.skip = truth::rectangle(0, 5, 3, 9);
  if (random.chance(0.4))
    rules.priorities = {{truth::rectangle(4, 4, 9, 9), random.between(0.5, 3)}};
  return rules;
}

struct CannedSolver {
  cordon::setcover::Answer answer;
  cordon::setcover::Answer solve(const cordon::setcover::Model&,
                                 const cordon::setcover::Question&) {
    return answer;
  }
};

}  // namespace

TEST_CASE("The grid model holds exactly the pairs within the radius") {
  sites::Random random{51};
  for (int round = 0; round < 60; ++round) {
    const Shape site = sites::awkward(random);
    const double radius = random.between(0, 5);
    const auto grid =
        cordon::grid_model(cordon::region(site), radius, {.grid = 1 + random.below(12)});
    REQUIRE(grid.model.set_count() == grid.candidates.size());
    REQUIRE(grid.model.element_count() == grid.samples.size());
    for (std::size_t set = 0; set < grid.candidates.size(); ++set) {
      std::vector<std::uint32_t> reached;
      for (std::uint32_t e = 0; e < grid.samples.size(); ++e) {
        if (truth::distance(grid.candidates[set], grid.samples[e]) <= radius) reached.push_back(e);
      }
      CHECK(std::ranges::equal(grid.model.set(set), reached));
    }
  }
}

TEST_CASE("The grid search finds the best candidates under any rules") {
  sites::Random random{52};
  for (int round = 0; round < 150; ++round) {
    const Shape site{.polygons = {{sites::star(random, 9, {4, 4}, 2, 4)}}};
    const cordon::Rules rules = round % 3 == 0 ? cordon::Rules{} : random_rules(random);
    const bool filled = round % 2 == 0;
    const auto target = filled ? cordon::region(site, rules) : cordon::perimeter(site, rules);
    const std::size_t free = 1 + random.below(round % 10 == 0 ? 3 : 2);
    const cordon::GridOptions options{.grid = free == 3 ? 5 : 8, .samples = 50, .tolerance = 0};
    const auto samples = filled ? cordon::sample_region(target, *options.grid)
                                : cordon::sample_perimeter(target, 50);
    const double least =
        best_choice(cordon::grid_model(target, 0, options).candidates, samples, rules.fixed, free);

    const std::size_t k = free + rules.fixed.size();
    const auto cover = cordon::grid_cover(target, k, options);
    CAPTURE(round);
    CHECK(cover.proved);
    CHECK(cover.sample_radius == Approx(least).epsilon(1e-8));
    CHECK(cover.sample_lower_bound == Approx(least).epsilon(1e-8));
    CHECK(cover.centers.size() <= k);
    CHECK(cover.radius <= cover.sample_radius + 3 * samples.error);
    CHECK(cover.lower_bound > 0);
    CHECK(cordon::proves_bound(target, k, cover.lower_bound, cover.certificate));
    for (std::size_t i = rules.fixed.size(); i < cover.centers.size(); ++i)
      CHECK(target.allows(cover.centers[i]));
  }
}

TEST_CASE("The grid cover's radius is true on awkward sites") {
  sites::Random random{53};
  for (int round = 0; round < 100; ++round) {
    const Shape site = sites::awkward(random);
    const bool filled = round % 2 == 0;
    const auto target = filled ? cordon::region(site) : cordon::perimeter(site);
    const std::size_t k = 1 + random.below(12);
    const auto cover = cordon::grid_cover(target, k, {.grid = 1 + random.below(25)});
    CAPTURE(round);
    CHECK(cover.radius == Approx(truth::covering_radius(site, filled, cover.centers)).margin(1e-9));
    CHECK(cover.sample_lower_bound <= cover.sample_radius);
    CHECK(cordon::proves_bound(target, k, cover.lower_bound, cover.certificate));
  }
}

TEST_CASE("The search on few samples agrees with the whole model, in every back end") {
  sites::Random random{54};
  const auto target = cordon::perimeter(Shape{.polygons = {{sites::star(random, 30, {}, 1, 4)}}});
  const cordon::GridOptions options{.grid = 24, .samples = 150, .tolerance = 0};
  const cordon::setcover::BuiltinSolver thorough{.effort = 1000};
  const double radius = cordon::grid_cover(target, 7, options, thorough).sample_radius;
  const auto verdict_at = [&](double r) {
    return thorough.solve(cordon::grid_model(target, r, options).model, {.limit = 7}).verdict;
  };
  CHECK(verdict_at(radius * (1 + 1e-8)) == Verdict::feasible);
  CHECK(verdict_at(radius * (1 - 1e-8)) == Verdict::infeasible);
#ifdef CORDON_WITH_CBC
  CHECK(cordon::grid_cover(target, 7, options, cordon::setcover::CbcSolver{}).sample_lower_bound ==
        Approx(radius));
#endif
#ifdef CORDON_WITH_GLPK
  CHECK(cordon::grid_cover(target, 7, options, cordon::setcover::GlpkSolver{}).sample_lower_bound ==
        Approx(radius));
#endif
}

TEST_CASE("An undecided or interrupted grid search says so, and still covers") {
  const Shape site = truth::rectangle(0, 0, 8, 5);
  const auto target = cordon::region(site);
  std::stop_source source;
  source.request_stop();
  const std::chrono::milliseconds moment{1};
  for (const auto& cover : {cordon::grid_cover(target, 9, {}, CannedSolver{}),
                            cordon::grid_cover(target, 9, {.stop = source.get_token()}),
                            cordon::grid_cover(target, 30, {.grid = 200, .time_limit = moment})}) {
    CHECK_FALSE(cover.proved);
    CHECK(cover.sample_lower_bound < cover.sample_radius);
    CHECK(cover.radius == Approx(truth::covering_radius(site, true, cover.centers)));
  }
}

TEST_CASE("The grid method refuses bad options and false covers") {
  const auto target = cordon::region(truth::rectangle(0, 0, 8, 5));
  CHECK_THROWS_AS(cordon::grid_cover(target, 9, {}, CannedSolver{{Verdict::feasible, {0}}}),
                  cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::grid_cover(target, 0), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::grid_cover(target, 9, {.grid = 0}), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::grid_cover(target, 9, {.tolerance = -1}), cordon::InvalidInput);
  CHECK_THROWS_AS(cordon::grid_model(target, -1), cordon::InvalidInput);
}
