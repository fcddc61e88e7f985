#include "support/paper.hpp"

#include <cordon/geometry/sampling.hpp>
#include <cordon/methods/detail/farthest_first.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace cordon::bench {
namespace {

/// Gonzalez's method as he gives it: each centre visits every sample. Returns the radius.
double plain_farthest_first(const std::vector<Point>& samples, std::size_t k) {
  std::vector<double> distances2(samples.size(), detail::infinity);
  std::size_t farthest = 0;
  double worst2 = 0;
  for (std::size_t placed = 0; placed < k; ++placed) {
    const Point center = samples[farthest];
    worst2 = 0;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      distances2[i] = std::min(distances2[i], detail::distance2(samples[i], center));
      if (distances2[i] > worst2) worst2 = distances2[farthest = i];
    }
  }
  return std::sqrt(worst2);
}

void gonzalez_growth(benchmark::State& state) {
  constexpr std::size_t most_plain_centers = 1000;
  const std::vector<Point> samples = sample_region(paper_targets(1, true)[0], 1500).points;
  const std::size_t k = size_argument(state, 0);
  state.counters["samples"] = static_cast<double>(samples.size());
  while (state.KeepRunning()) {
    state.counters["seconds"] = seconds_to_run(
        [&] { state.counters["radius"] = detail::farthest_first(samples, k).radius; });
    if (k > most_plain_centers) continue;
    state.counters["baseline_seconds"] = seconds_to_run(
        [&] { state.counters["baseline_radius"] = plain_farthest_first(samples, k); });
  }
}
BENCHMARK(gonzalez_growth)->ArgName("k")->RangeMultiplier(10)->Range(10, 100'000)->Apply(run_once);

}  // namespace
}  // namespace cordon::bench
