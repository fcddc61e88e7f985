#pragma once

// What the benchmarks of the paper's methods share.

#include "support/tours.hpp"

#include <cordon/geometry/target.hpp>

#include <benchmark/benchmark.h>

#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace cordon::bench {

/// The paper's polygons have 10 to 200 vertices. These are all of the largest kind.
inline std::vector<Target<>> paper_targets(std::size_t count, bool filled) {
  std::vector<Target<>> targets;
  for (std::uint64_t seed = 1; seed <= count; ++seed) {
    const Shape site = tour_polygon(200, seed);
    targets.push_back(filled ? region(site) : perimeter(site));
  }
  return targets;
}

inline std::size_t size_argument(const benchmark::State& state, std::size_t index) {
  return static_cast<std::size_t>(state.range(index));
}

template <std::invocable Work>
double seconds_to_run(Work&& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>{std::chrono::steady_clock::now() - start}.count();
}

/// Counters that are means over some cases.
class MeanCounters {
 public:
  MeanCounters(benchmark::State& state, std::size_t cases)
      : state_{state}, cases_{static_cast<double>(cases)} {}

  void add(const std::string& name, double value) { state_.counters[name].value += value / cases_; }

 private:
  benchmark::State& state_;
  double cases_;
};

/// For a benchmark that times its cases itself, once each, and reports counters.
inline void run_once(benchmark::internal::Benchmark* benchmark) {
  benchmark->Iterations(1)->Unit(benchmark::kMillisecond);
}

}  // namespace cordon::bench
