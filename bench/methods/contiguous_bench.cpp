#include "methods/pseudocode.hpp"
#include "support/paper.hpp"

#include <cordon/geometry/sampling.hpp>
#include <cordon/methods/contiguous.hpp>

#include <algorithm>
#include <vector>

namespace cordon::bench {
namespace {

/// The mean time of a solve. It takes turns among the targets, so that no branch pattern repeats.
double contiguous_seconds(const std::vector<Target<>>& targets, std::size_t k,
                          const ContiguousOptions& options) {
  const std::size_t solves = 500;
  const double seconds = seconds_to_run([&] {
    for (std::size_t i = 0; i < solves; ++i) {
      benchmark::DoNotOptimize(contiguous_cover(targets[i % targets.size()], k, options));
    }
  });
  return seconds / static_cast<double>(solves);
}

void contiguous_against_pseudocode(benchmark::State& state) {
  constexpr std::size_t samples = 2000;
  const std::size_t k = size_argument(state, 0);
  const auto targets = paper_targets(10, false);
  MeanCounters mean{state, targets.size()};
  while (state.KeepRunning()) {
    double worst_ratio = 0;
    for (const Target<>& target : targets) {
      double baseline = 0;
      mean.add("baseline_seconds", seconds_to_run([&] {
                 const Samples ring = sample_perimeter(target, samples);
                 baseline =
                     ContiguousPseudocode{ring.points}.least_radius(k, 2 * samples * ring.error);
               }));
      const double radius = contiguous_cover(target, k, {.samples = samples}).lower_bound;
      mean.add("baseline_radius", baseline);
      mean.add("sample_radius", radius);
      worst_ratio = std::max(worst_ratio, radius / baseline);
    }
    state.counters["worst_radius_ratio"] = worst_ratio;
    state.counters["seconds"] = contiguous_seconds(targets, k, {.samples = samples});
    state.counters["speedup"] = state.counters["baseline_seconds"] / state.counters["seconds"];
  }
}
BENCHMARK(contiguous_against_pseudocode)
    ->ArgName("k")
    ->Arg(5)
    ->Arg(10)
    ->Arg(20)
    ->Arg(100)
    ->Apply(run_once);

/// The paper's table 1. No samples stands for the continuous problem.
void table_contiguous(benchmark::State& state) {
  ContiguousOptions options;
  if (state.range(0) > 0) options.samples = size_argument(state, 0);
  const std::size_t k = size_argument(state, 1);
  const auto targets = paper_targets(100, false);
  MeanCounters mean{state, targets.size()};
  while (state.KeepRunning()) {
    for (const Target<>& target : targets) {
      const auto cover = contiguous_cover(target, k, options);
      mean.add("sample_radius", cover.lower_bound);
      mean.add("radius", cover.radius);
    }
    state.counters["seconds"] = contiguous_seconds(targets, k, options);
  }
}
BENCHMARK(table_contiguous)
    ->ArgNames({"size", "k"})
    ->ArgsProduct({{500, 800, 1000, 1500, 2000, 0}, {5, 10, 20, 30, 50, 100}})
    ->Apply(run_once);

}  // namespace
}  // namespace cordon::bench
