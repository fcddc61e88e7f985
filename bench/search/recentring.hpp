#pragma once

// The common heuristic: move each centre to the middle of its cell's enclosing disc.

#include <cordon/detail/budget.hpp>
#include <cordon/detail/random.hpp>
#include <cordon/geometry/detail/kernel/smallest_disc.hpp>
#include <cordon/geometry/detail/measure/witnesses.hpp>
#include <cordon/geometry/detail/problem/problem.hpp>
#include <cordon/geometry/detail/problem/random_samples.hpp>
#include <cordon/geometry/target.hpp>
#include <cordon/methods/detail/farthest_first.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace cordon::bench {

/// One step, on exact cells. Returns the radius before it.
inline double recentre(const detail::Demand& demand, std::vector<Point>& centers,
                       detail::Voronoi& cells) {
  cells.assign(centers, demand.box());
  std::vector<std::vector<Point>> corners(centers.size());
  double need2 = 0;
  detail::for_each_witness(demand, cells, [&](const detail::Witness& witness) {
    need2 = std::max(need2, witness.need2);
    corners[witness.cell].push_back(witness.point);
    for (const detail::Index other : cells.neighbours(witness.cell)) {
      if (detail::distance2(witness.point, centers[other]) > witness.need2 * (1 + 1e-9)) continue;
      corners[other].push_back(witness.point);
    }
  });
  for (std::size_t i = 0; i < centers.size(); ++i) {
    if (!corners[i].empty()) centers[i] = detail::smallest_disc(corners[i]).center;
  }
  return std::sqrt(need2);
}

/// The least radius reached in the time, starting again from a new run of Gonzalez's method
/// whenever the steps stall. It shares cordon's own cells and enclosing disc.
inline double recentring_radius(const Target<>& target, std::size_t k, double seconds,
                                std::uint64_t seed = 1) {
  const detail::Problem& problem = detail::problem_of(target);
  detail::Budget budget{detail::Budget::unlimited, std::chrono::duration<double>{seconds}};
  detail::Random random{seed};
  detail::Voronoi cells;
  double best = detail::infinity;
  do {
    std::vector<Point> samples;
    for (const auto& sample : detail::sample_target(problem.demand, 0, {}, 5 * k + 40, random)) {
      samples.push_back(sample.point);
    }
    const std::vector<Point> first{samples[random.below(samples.size())]};
    std::vector<Point> centers = detail::farthest_first(samples, k - 1, first).centers;
    centers.push_back(first[0]);
    double radius = detail::infinity;
    for (int stalls = 0; stalls < 10 && !budget.exhausted_now(); ++stalls) {
      const double now = recentre(problem.demand, centers, cells);
      if (now < radius * (1 - 1e-4)) stalls = 0;
      radius = std::min(radius, now);
    }
    best = std::min(best, radius);
  } while (!budget.exhausted_now());
  return problem.scaling.to_world(best);
}

}  // namespace cordon::bench
