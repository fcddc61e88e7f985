#include "models.hpp"
#include "support/catch.hpp"

#include <cordon/setcover/builtin.hpp>

#include <limits>
#include <vector>

using cordon::detail::Budget;
using cordon::setcover::Verdict;

TEST_CASE("Dominance keeps the least cover, and leaves no set inside another") {
  models::Random random{2};
  for (int round = 0; round < 300; ++round) {
    const auto model = models::small_model(random);
    Budget budget{round % 3 == 0 ? random.below(2000) : Budget::unlimited};
    const auto reduction = cordon::detail::reduce(model, budget);
    CHECK(models::least_cover(reduction.model) == models::least_cover(model));
    CHECK(model.is_cover(reduction.sets) == (models::least_cover(model) != models::no_cover));
  }
  const auto wide = models::random_model(random, 12, 500, 6);
  Budget unlimited;
  const auto reduced = cordon::detail::reduce(wide, unlimited).model;
  CHECK(models::least_cover(reduced) == models::least_cover(wide));
  std::size_t nested = 0;
  for (std::size_t a = 0; a < reduced.set_count(); ++a) {
    for (std::size_t b = 0; b < reduced.set_count(); ++b) {
      nested += a != b && std::ranges::includes(reduced.set(a), reduced.set(b)) ? 1U : 0U;
    }
  }
  CHECK(nested == 0);
}

TEST_CASE("The Lagrangian bound nears the relaxation and never passes it") {
  const auto model = models::affine_lines(3);
  auto relaxation = cordon::detail::modest_relaxation(model);
  for (std::size_t e = 0; e < relaxation.prices.size(); ++e) relaxation.prices[e] *= double(e % 4);
  Budget unlimited;
  for (int round = 0; round < 20; ++round) {
    CHECK(cordon::detail::lagrangian_bound(model, relaxation.prices).value <= 9 + 1e-9);
    cordon::detail::improve_relaxation(model, relaxation, 20, unlimited);
  }
  CHECK(cordon::detail::lagrangian_bound(model, relaxation.prices).value > 8.99);
}

TEST_CASE("Branch and bound alone agrees with brute force") {
  models::Random random{3};
  for (int round = 0; round < 300; ++round) {
    const auto model = models::random_model(random, 14, 60, 4);
    const std::size_t least = models::least_cover(model);
    if (least == models::no_cover) continue;
    Budget unlimited;
    CHECK(cordon::detail::BranchAndBound{model, least - 1}.run(unlimited, Budget::unlimited) ==
          Verdict::infeasible);
    cordon::detail::BranchAndBound search{model, least};
    Verdict verdict = Verdict::unknown;
    while (verdict == Verdict::unknown) verdict = search.run(unlimited, 1);
    REQUIRE(verdict == Verdict::feasible);
    CHECK(search.cover().size() == least);
    CHECK(model.is_cover(search.cover()));
  }
}

TEST_CASE("The swap search alone finds least covers from any start") {
  models::Random random{4};
  for (std::uint64_t round = 0; round < 300; ++round) {
    const auto model = models::small_model(random);
    const std::size_t least = models::least_cover(model);
    std::vector<std::uint32_t> start(model.set_count() > 0 ? random.below(12) : 0);
    for (auto& set : start) set = static_cast<std::uint32_t>(random.below(model.set_count()));
    Budget unlimited;
    cordon::detail::SwapSearch search{model, least, start, round};
    REQUIRE(search.run(unlimited, 10'000'000) == (least != models::no_cover));
    CHECK(search.hopeless() == (least == models::no_cover));
    if (least == models::no_cover || least == 0) continue;
    CHECK(search.chosen().size() == least);
    CHECK(model.is_cover(search.chosen()));
    search.lower_limit(least - 1);
    CHECK_FALSE(search.run(unlimited, 10'000));
    CHECK(search.uncovered_count() > 0);
  }
}

TEST_CASE("The swap search resumes where it stopped") {
  const auto model = models::affine_lines(3);
  Budget whole{200'000};
  cordon::detail::SwapSearch once{model, 17, {}, 5};
  once.run(whole, Budget::unlimited);
  Budget pieces{200'000};
  cordon::detail::SwapSearch often{model, 17, {}, 5};
  while (!pieces.exhausted()) often.run(pieces, 1000);
  CHECK(once.chosen() == often.chosen());
  CHECK(once.weights() == often.weights());
  CHECK(cordon::detail::SwapSearch{model, 17, {}, 5, once.weights()}.weights() == once.weights());
}

TEST_CASE("The built-in solver decides larger models, and gives up within its effort") {
  const cordon::setcover::BuiltinSolver tireless{.effort = std::numeric_limits<double>::infinity()};
  models::Random random{6};
  const auto planted = models::planted(random, 60, 8, 2000);
  CHECK(planted.is_cover(tireless.solve(planted, {.limit = 60}).sets));
  CHECK(tireless.solve(planted, {.limit = 59}).verdict == Verdict::infeasible);
  CHECK(tireless.solve(models::affine_lines(3), {.limit = 18}).verdict == Verdict::feasible);
  CHECK(tireless.solve(models::affine_lines(3), {.limit = 17}).verdict == Verdict::infeasible);

  CHECK(cordon::setcover::BuiltinSolver{}.solve(models::affine_lines(4), {.limit = 60}).verdict ==
        Verdict::unknown);
  CHECK_THROWS_AS(cordon::setcover::BuiltinSolver{.effort = 0}.solve(planted, {}),
                  cordon::InvalidInput);
}
