// What every back end must do.

#include "models.hpp"
#include "support/catch.hpp"

#include <cordon/setcover/builtin.hpp>
#ifdef CORDON_WITH_CBC
#include <cordon/setcover/cbc.hpp>
#endif
#ifdef CORDON_WITH_GLPK
#include <cordon/setcover/glpk.hpp>
#endif

#include <chrono>
#include <stop_token>
#include <thread>
#include <tuple>

namespace {

using cordon::setcover::Verdict;
// clang-format off
using BackEnds = std::tuple<
#ifdef CORDON_WITH_CBC
    cordon::setcover::CbcSolver,
#endif
#ifdef CORDON_WITH_GLPK
    cordon::setcover::GlpkSolver,
#endif
    cordon::setcover::BuiltinSolver>;
// clang-format on

constexpr std::chrono::seconds ample_time{60};

}  // namespace

TEMPLATE_LIST_TEST_CASE("A back end agrees with brute force", "", BackEnds) {
  STATIC_REQUIRE(cordon::setcover::Solver<TestType>);
  models::Random random{1};
  for (int round = 0; round < 150; ++round) {
    const auto model = models::small_model(random);
    const std::size_t least = models::least_cover(model);
    CAPTURE(round, least);
    if (least > 0)
      CHECK(TestType{}.solve(model, {.limit = least - 1}).verdict == Verdict::infeasible);
    if (least == models::no_cover) continue;
    for (const std::size_t limit : {least, least + 2, SIZE_MAX}) {
      const auto answer = TestType{}.solve(model, {.limit = limit});
      CHECK(answer.verdict == Verdict::feasible);
      CHECK(answer.sets.size() <= limit);
      CHECK(model.is_cover(answer.sets));
    }
  }
}

TEMPLATE_LIST_TEST_CASE("A back end proves what the relaxation cannot", "", BackEnds) {
  const auto model = models::affine_lines(2);
  CHECK(TestType{}.solve(model, {.limit = 4, .time_limit = ample_time}).verdict ==
        Verdict::infeasible);
  CHECK(TestType{}.solve(model, {.limit = 5, .hint = {0, 0, 1, 2, 3, 4, 5}}).verdict ==
        Verdict::feasible);
}

TEMPLATE_LIST_TEST_CASE("A back end that is cut short says unknown", "", BackEnds) {
  const auto model = models::affine_lines(4);  // proving that 60 are too few takes hours
  const auto started = std::chrono::steady_clock::now();
  for (const int milliseconds : {0, 1, 40}) {
    const std::chrono::milliseconds time{milliseconds};
    CHECK(TestType{}.solve(model, {.limit = 60, .time_limit = time}).verdict == Verdict::unknown);
    CHECK(TestType{}.solve(model, {.limit = 61, .time_limit = time}).verdict !=
          Verdict::infeasible);
  }
  std::stop_source source;
  const std::jthread stopper{[&] {
    std::this_thread::sleep_for(std::chrono::milliseconds{30});
    source.request_stop();
  }};
  const auto answer =
      TestType{}.solve(model, {.limit = 60, .time_limit = ample_time, .stop = source.get_token()});
  CHECK(answer.verdict == Verdict::unknown);
  CHECK(answer.sets.empty());
  CHECK(std::chrono::steady_clock::now() - started < ample_time / 2);
}

TEMPLATE_LIST_TEST_CASE("A back end refuses a malformed question", "", BackEnds) {
  const auto model = models::affine_lines(2);
  CHECK_THROWS_AS(TestType{}.solve(model, {.limit = 5, .hint = {9}}), cordon::InvalidInput);
  CHECK_THROWS_AS(TestType{}.solve(model, {.limit = 5, .time_limit = -ample_time}),
                  cordon::InvalidInput);
}
