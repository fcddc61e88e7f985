#include "support/paper.hpp"

#include <cordon/geometry/covering_radius.hpp>
#include <cordon/geometry/sampling.hpp>
#include <cordon/methods/contiguous.hpp>
#include <cordon/methods/detail/farthest_first.hpp>
#include <cordon/methods/grid.hpp>

#include <algorithm>
#include <vector>

namespace cordon::bench {
namespace {

constexpr std::size_t polygons_per_cell = 5;

/// The paper's tables 2 and 3.
void table_grid(benchmark::State& state, bool filled) {
  const auto targets = paper_targets(polygons_per_cell, filled);
  MeanCounters mean{state, targets.size()};
  while (state.KeepRunning()) {
    double slowest = 0;
    for (const Target<>& target : targets) {
      GridCover<> cover;
      const double seconds = seconds_to_run([&] {
        cover = grid_cover(target, size_argument(state, 1), {.grid = size_argument(state, 0)});
      });
      slowest = std::max(slowest, seconds);
      mean.add("seconds", seconds);
      mean.add("radius", cover.radius);
      mean.add("sample_radius", cover.sample_radius);
      mean.add("sample_lower_bound", cover.sample_lower_bound);
      mean.add("proved", cover.proved ? 1 : 0);
    }
    state.counters["slowest_seconds"] = slowest;
  }
}
BENCHMARK_CAPTURE(table_grid, perimeter, false)
    ->ArgNames({"size", "k"})
    ->ArgsProduct({{50, 100, 200, 300, 400}, {10, 15, 20, 30, 50, 100}})
    ->Apply(run_once);
BENCHMARK_CAPTURE(table_grid, region, true)
    ->ArgNames({"size", "k"})
    ->ArgsProduct({{20, 30, 40, 50, 80}, {10, 15, 20, 30, 50, 100}})
    ->Apply(run_once);

/// The paper's table 4: the percentage by which a method's radius is below that of Gonzalez's on
/// the same samples. The methods are 1, contiguous; 2, the perimeter ILP; 3, the region ILP.
void table_gain(benchmark::State& state) {
  const std::size_t method = size_argument(state, 0);
  const std::size_t k = size_argument(state, 1);
  const auto targets = paper_targets(polygons_per_cell, method == 3);
  MeanCounters mean{state, targets.size()};
  const auto compare = [&](const Target<>& target, const std::vector<Point>& samples,
                           double sample_radius, double radius) {
    const detail::Clustering gonzalez = detail::farthest_first(samples, k);
    mean.add("sample_gain", 100 * (1 - sample_radius / gonzalez.radius));
    mean.add("gain", 100 * (1 - radius / covering_radius(target, gonzalez.centers).radius));
  };
  while (state.KeepRunning()) {
    for (const Target<>& target : targets) {
      if (method == 1) {
        const auto cover = contiguous_cover(target, k, {.samples = 2000});
        compare(target, sample_perimeter(target, 2000).points, cover.lower_bound, cover.radius);
      } else {
        const GridOptions options{.grid = method == 2 ? 200 : 40};
        const auto cover = grid_cover(target, k, options);
        compare(target, grid_model(target, 0, options).samples, cover.sample_radius, cover.radius);
      }
    }
  }
}
BENCHMARK(table_gain)
    ->ArgNames({"method", "k"})
    ->ArgsProduct({{1, 2, 3}, {5, 10, 20, 30, 50, 100}})
    ->Apply(run_once);

}  // namespace
}  // namespace cordon::bench
