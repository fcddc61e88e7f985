#include "support/paper.hpp"

#include <cordon/fleet/assignment.hpp>

#include <vector>

namespace cordon::bench {
namespace {

/// The positions fill the unit square, and the robots a square of side `spread` in its corner.
void assignment_of(benchmark::State& state, double spread, double robots_per_position) {
  detail::Random random{1};
  std::vector<Point> positions(size_argument(state, 0));
  std::vector<Point> robots(
      static_cast<std::size_t>(robots_per_position * static_cast<double>(positions.size())));
  for (Point& p : positions) p = {random.unit(), random.unit()};
  for (Point& p : robots) p = spread * Point{random.unit(), random.unit()};
  while (state.KeepRunning()) {
    Assignment assignment;
    state.counters["seconds"] =
        seconds_to_run([&] { assignment = assign_robots(robots, positions); });
    state.counters["longest_trip"] = assignment.longest_trip;
  }
}

void fleet_sizes(benchmark::internal::Benchmark* benchmark) {
  run_once(benchmark->ArgName("positions")->Arg(100)->Arg(1000)->Arg(3000));
}
BENCHMARK_CAPTURE(assignment_of, scattered, 1, 1)->Apply(fleet_sizes);
BENCHMARK_CAPTURE(assignment_of, spare, 1, 1.2)->Apply(fleet_sizes);
BENCHMARK_CAPTURE(assignment_of, depot, 0.02, 1)->Apply(fleet_sizes);

}  // namespace
}  // namespace cordon::bench
