#include "support/memory.hpp"
#include "support/paper.hpp"

#include <cordon/methods/gonzalez.hpp>
#include <cordon/search/detail/schedule/search.hpp>
#include <cordon/search/min_radius.hpp>

#include <array>
#include <chrono>
#include <cstddef>
#include <numbers>
#include <vector>

namespace cordon::bench {
namespace {

/// The time to find all witnesses anew and take one step downhill, from a cover that is no optimum.
double seconds_per_step(const Target<>& target, const std::vector<Point>& start, double radius) {
  constexpr int steps = 20;
  const detail::Problem& problem = detail::problem_of(target);
  const detail::Subproblem subproblem{&problem, detail::pieces_of(problem.demand.chains())};
  std::vector<Point> centers = problem.scaling.admit(start, "the start");
  const detail::DescentPlan plan{.radius = problem.scaling.to_local(0.9 * radius), .most_steps = 1};
  detail::PenaltyDescent descent;
  detail::Budget unlimited;
  return seconds_to_run([&] {
           for (int i = 0; i < steps; ++i) descent.minimize(subproblem, centers, plan, unlimited);
         }) /
         steps;
}

void scale(benchmark::State& state) {
  const Shape site = tour_polygon(size_argument(state, 0), 1);
  const std::size_t k = size_argument(state, 1);
  while (state.KeepRunning()) {
    const double before = reset_peak_memory();
    Cover<> cover;
    state.counters["seconds"] = seconds_to_run([&] {
      cover = min_radius(region(site), k, {.time_limit = std::chrono::duration<double>{9.5}});
    });
    state.counters["megabytes"] = megabytes("VmHWM:") - before;
    state.counters["radius"] = cover.radius;
    state.counters["gap"] = cover.gap();
    state.counters["radius_after_a_second"] =
        min_radius(region(site), k, {.time_limit = std::chrono::seconds{1}}).radius;
    state.counters["gonzalez_radius"] = gonzalez_cover(region(site), k).radius;
    state.counters["step_seconds"] = seconds_per_step(region(site), cover.centers, cover.radius);
  }
}
/// A square, a round region, and one of the paper's polygons as a region and as a perimeter.
void large_fleet(benchmark::State& state) {
  Polygon round;
  for (int i = 0; i < 60; ++i) round.outer.push_back(detail::direction(std::numbers::pi * i / 30));
  const std::array targets{region(Shape{.polygons = {{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}}}}),
                           region(Shape{.polygons = {round}}), paper_targets(1, true)[0],
                           paper_targets(1, false)[0]};
  while (state.KeepRunning()) {
    state.counters["gap"] = min_radius(targets.at(size_argument(state, 0)), size_argument(state, 1),
                                       {.time_limit = std::chrono::seconds{10}, .threads = 2})
                                .gap();
  }
}
BENCHMARK(large_fleet)
    ->ArgNames({"site", "k"})
    ->ArgsProduct({{0, 1, 2, 3}, {1000, 10'000}})
    ->Apply(run_once);

BENCHMARK(scale)
    ->ArgNames({"vertices", "k"})
    ->Args({10'000, 100})
    ->Args({10'000, 1000})
    ->Args({100'000, 100})
    ->Args({100'000, 1000})
    ->Apply(run_once);

/// The work done in three seconds, and the time that the default work takes.
void threads(benchmark::State& state) {
  const Target<> target = paper_targets(1, state.range(0) == 1)[0];
  const auto count = static_cast<unsigned>(state.range(1));
  while (state.KeepRunning()) {
    const SearchOptions timed{.time_limit = std::chrono::seconds{3}, .threads = count};
    detail::CallBudget call_budget{timed};
    detail::Workspace workspace;
    const detail::Task task{.problem = detail::problem_of(target), .k = 50};
    constexpr double plenty = 1e15;
    call_budget.set_work_left(plenty);
    detail::Search::run(task, {}, call_budget, 1, workspace);
    state.counters["work"] = plenty - call_budget.work_left();
    state.counters["seconds"] = seconds_to_run(
        [&] { state.counters["radius"] = min_radius(target, 50, {.threads = count}).radius; });
  }
}
BENCHMARK(threads)->ArgNames({"region", "count"})->ArgsProduct({{0, 1}, {1, 2}})->Apply(run_once);

}  // namespace
}  // namespace cordon::bench
