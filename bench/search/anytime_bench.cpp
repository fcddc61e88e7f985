#include "search/recentring.hpp"
#include "support/paper.hpp"

#include <cordon/methods/gonzalez.hpp>
#include <cordon/methods/grid.hpp>
#include <cordon/search/min_radius.hpp>
#include <cordon/search/replanner.hpp>
#ifdef CORDON_WITH_CBC
#include <cordon/setcover/cbc.hpp>
#endif

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace cordon::bench {
namespace {

using Milliseconds = std::chrono::duration<double, std::milli>;
using Method = std::function<Cover<>(const Target<>&, std::size_t k, std::size_t setting)>;

/// The mean radius and gap that a method reaches with one setting of its effort, at k = 50.
void anytime(benchmark::State& state, const Method& method) {
  const auto targets = paper_targets(2, state.range(0) == 1);
  MeanCounters mean{state, targets.size()};
  while (state.KeepRunning()) {
    for (const Target<>& target : targets) {
      Cover<> cover;
      mean.add("seconds",
               seconds_to_run([&] { cover = method(target, 50, size_argument(state, 1)); }));
      mean.add("radius", cover.radius);
      if (cover.lower_bound > 0) mean.add("gap", cover.gap());
    }
  }
}

Cover<> by_default(const Target<>& target, std::size_t k, std::size_t milliseconds) {
  return min_radius(target, k, {.time_limit = Milliseconds{milliseconds}});
}
Cover<> by_recentring(const Target<>& target, std::size_t k, std::size_t milliseconds) {
  return {.radius = recentring_radius(target, k, static_cast<double>(milliseconds) / 1000)};
}
Cover<> by_gonzalez(const Target<>& target, std::size_t k, std::size_t samples) {
  return gonzalez_cover(target, k, {.samples = samples});
}

void limits(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgNames({"region", "setting"})
      ->ArgsProduct({{0, 1}, {1, 3, 10, 30, 100, 300, 1000, 3000}});
}
BENCHMARK_CAPTURE(anytime, default, by_default)->Apply(limits)->Apply(run_once);
BENCHMARK_CAPTURE(anytime, recentring, by_recentring)->Apply(limits)->Apply(run_once);
BENCHMARK_CAPTURE(anytime, gonzalez, by_gonzalez)
    ->ArgNames({"region", "setting"})
    ->ArgsProduct({{0, 1}, {3000, 30'000, 300'000}})
    ->Apply(run_once);

#ifdef CORDON_WITH_CBC
Cover<> by_cbc(const Target<>& target, std::size_t k, std::size_t grid) {
  return grid_cover(target, k, {.grid = grid, .time_limit = std::chrono::seconds{3}},
                    setcover::CbcSolver{});
}
BENCHMARK_CAPTURE(anytime, cbc, by_cbc)
    ->ArgNames({"region", "setting"})
    ->Args({0, 25})
    ->Args({0, 50})
    ->Args({0, 100})
    ->Args({1, 15})
    ->Args({1, 25})
    ->Args({1, 40})
    ->Apply(run_once);
#endif

double long_search_radius(const Target<>& target, std::size_t k) {
  return min_radius(target, k, {.time_limit = std::chrono::seconds{10}}).radius;
}

/// The radius after a few milliseconds, over that after ten seconds, and how well the limit is
/// kept.
void short_budgets(benchmark::State& state) {
  constexpr std::size_t seeds = 60;
  const std::size_t k = size_argument(state, 1);
  const auto targets = paper_targets(2, state.range(0) == 1);
  MeanCounters mean{state, targets.size() * seeds};
  while (state.KeepRunning()) {
    for (const Target<>& target : targets) {
      const double best = long_search_radius(target, k);
      for (const int limit : {1, 3, 10, 30, 100}) {
        const std::string suffix = std::to_string(limit);
        const double allowed = limit / 1000.0;
        for (std::size_t seed = 0; seed < seeds; ++seed) {
          double radius = 0;
          const double seconds = seconds_to_run([&] {
            radius =
                min_radius(target, k, {.time_limit = Milliseconds{limit}, .seed = seed}).radius;
          });
          mean.add("excess_" + suffix, radius / best - 1);
          mean.add("peer_" + suffix, recentring_radius(target, k, allowed, seed) / best - 1);
          mean.add("late_" + suffix, seconds > allowed + std::max(0.1 * allowed, 3e-4) ? 1 : 0);
        }
      }
    }
  }
}
BENCHMARK(short_budgets)
    ->ArgNames({"region", "k"})
    ->ArgsProduct({{0, 1}, {20, 50}})
    ->Apply(run_once);

/// A replanner has placed 21 or 19 robots in a second, and gets 20 ms for a fleet of 20.
void replanning(benchmark::State& state) {
  constexpr std::size_t k = 20;
  constexpr std::size_t seeds = 6;
  const auto targets = paper_targets(2, state.range(0) == 1);
  MeanCounters mean{state, targets.size() * seeds};
  while (state.KeepRunning()) {
    for (const Target<>& target : targets) {
      const double best = long_search_radius(target, k);
      for (std::size_t seed = 0; seed < seeds; ++seed) {
        Replanner replanner{target};
        std::vector<Point> fleet =
            replanner
                .min_radius(seed % 2 == 0 ? k + 1 : k - 1,
                            {.time_limit = std::chrono::seconds{1}, .seed = seed})
                .centers;
        if (fleet.size() > k) fleet.erase(fleet.begin() + static_cast<std::ptrdiff_t>(3 * seed));
        const SearchOptions options{.time_limit = Milliseconds{20}, .seed = seed, .start = fleet};
        mean.add("excess", replanner.min_radius(k, options).radius / best - 1);
        mean.add("plain_excess", min_radius(target, k, options).radius / best - 1);
      }
    }
  }
}
BENCHMARK(replanning)->ArgName("region")->DenseRange(0, 1)->Apply(run_once);

}  // namespace
}  // namespace cordon::bench
