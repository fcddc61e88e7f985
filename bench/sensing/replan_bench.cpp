#include "sensing/floors.hpp"
#include "support/paper.hpp"

#include <cordon/sensing.hpp>

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <string>
#include <vector>

namespace cordon::bench {
namespace {

using namespace std::chrono_literals;

constexpr auto long_search = 10s;
constexpr std::size_t trials = 3;

/// Keeps the mean and the worst loss against a cold search, and the greatest delay.
class Record {
 public:
  explicit Record(benchmark::State& state) : state_{state} {}

  void add_loss(const std::string& event, const Placement& found, const Placement& cold) {
    const double loss = found.uncovered_share - cold.uncovered_share;
    state_.counters[event].value += loss / trials;
    keep_greatest("worst", loss);
  }

  /// `change` counts toward the call's time.
  template <std::invocable Change>
  Placement replan(Planner& planner, std::size_t k, const SearchOptions& options, Change&& change) {
    Placement found;
    const double seconds = seconds_to_run([&] {
      change();
      found = planner.max_coverage(k, options);
    });
    keep_greatest("delay", seconds / options.time_limit->count() - 1);
    return found;
  }

 private:
  void keep_greatest(const std::string& name, double value) {
    double& greatest = state_.counters.try_emplace(name, value).first->second.value;
    greatest = std::max(greatest, value);
  }

  benchmark::State& state_;
};

/// A box of 1 by 2 m that hides about two fifths of a robot's view.
Shape box_beside(const Pose& robot) {
  return {{{box_ring(robot.position + Point{0.3, -1}, robot.position + Point{1.3, 1})}}};
}

/// Each trial has a planner of its own, which has had a long search for the fleet before the event,
/// and cold searches of its own, since those differ by about half a point.
void replanning_among_walls(benchmark::State& state) {
  const bool is_scanned = state.range(0) == 1;
  const std::size_t k = size_argument(state, 1);
  const Shape site = is_scanned ? scanned_map() : office(8, 1);
  const Sensor sensor{is_scanned ? 15.0 : k > 30 ? 6.0 : 12.0};
  const Target<> target = region(site, {.line_of_sight = true});
  Record record{state};
  while (state.KeepRunning()) {
    for (std::size_t trial = 1; trial <= trials; ++trial) {
      const SearchOptions warming{.time_limit = long_search, .seed = trial};
      const SearchOptions afresh{.time_limit = long_search, .seed = 100 * trial};
      const Placement cold = max_coverage(target, sensor, k, {}, afresh);
      state.counters["share"].value += (1 - cold.uncovered_share) / trials;
      Planner larger{target, sensor};
      std::vector<Pose> fleet = larger.max_coverage(k + 1, warming).poses;
      fleet.erase(fleet.begin() + static_cast<std::ptrdiff_t>(5 * trial));
      const auto lose = [&] { larger.set_start(fleet); };
      record.add_loss("lost", record.replan(larger, k, {.time_limit = 20ms}, lose), cold);
      record.replan(larger, k, {.time_limit = 20ms, .max_move = 5}, lose);

      Planner planner{target, sensor};
      const Shape box = box_beside(planner.max_coverage(k, warming).poses[5 * trial]);
      const Placement found =
          record.replan(planner, k, {.time_limit = 50ms}, [&] { planner.set_obstacles(box); });
      record.add_loss("obstacle", found,
                      max_coverage(region(site, {.line_of_sight = true, .obstacles = box}), sensor,
                                   k, {}, afresh));
    }
  }
}
BENCHMARK(replanning_among_walls)
    ->ArgNames({"scanned", "k"})
    ->ArgsProduct({{0, 1}, {20, 50}})
    ->Apply(run_once);

}  // namespace
}  // namespace cordon::bench
