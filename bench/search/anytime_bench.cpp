#include "search/recentring.hpp"
#include "support/paper.hpp"

#include <cordon/methods/gonzalez.hpp>
#include <cordon/methods/grid.hpp>
#include <cordon/search/min_radius.hpp>
#ifdef CORDON_WITH_CBC
#include <cordon/setcover/cbc.hpp>
#endif

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <functional>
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
      ->ArgsProduct({{0, 1}, {3, 10, 30, 100, 300, 1000, 3000}});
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

/// Of 21 robots, each in turn drops out, and the others have 20 ms to close the gap.
void replanning(benchmark::State& state) {
  constexpr std::size_t k = 20;
  const auto targets = paper_targets(2, state.range(0) == 1);
  MeanCounters mean{state, targets.size() * (k + 1)};
  while (state.KeepRunning()) {
    double worst = 0;
    for (const Target<>& target : targets) {
      const double cold = min_radius(target, k, {.time_limit = std::chrono::seconds{10}}).radius;
      const std::vector<Point> fleet = min_radius(target, k + 1).centers;
      for (std::size_t lost = 0; lost < fleet.size(); ++lost) {
        SearchOptions options{.time_limit = Milliseconds{20}, .start = fleet};
        options.start.erase(options.start.begin() + static_cast<std::ptrdiff_t>(lost));
        double excess = 0;
        mean.add("seconds", seconds_to_run([&] {
                   excess = min_radius(target, k, options).radius / cold - 1;
                 }));
        mean.add("excess", excess);
        worst = std::max(worst, excess);
      }
    }
    state.counters["worst_excess"] = worst;
  }
}
BENCHMARK(replanning)->ArgName("region")->DenseRange(0, 1)->Apply(run_once);

}  // namespace
}  // namespace cordon::bench
