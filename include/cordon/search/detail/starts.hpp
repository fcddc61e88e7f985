#pragma once

#include <cordon/detail/flat.hpp>
#include <cordon/geometry/detail/witnesses.hpp>
#include <cordon/methods/detail/contiguous_search.hpp>
#include <cordon/methods/detail/farthest_first.hpp>
#include <cordon/search/detail/hardest_point.hpp>
#include <cordon/search/detail/lane.hpp>
#include <cordon/search/detail/samples.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The worst witness of each cell that needs more than `radius`, worst first. Mostly they lie over
/// `apart` times their need from each other, so that one new sensor would not serve two.
inline Flat<Load> worst_gaps(const Demand& demand, const Cells& cells, std::size_t cell_count,
                             double radius, double apart = 1) {
  Flat<Load> gaps(cell_count, Load{{}, 1, 0});
  for_each_witness(demand, cells, [&](const Witness& witness) {
    Load& gap = gaps[witness.cell];
    if (witness.need2 > gap.mass) gap = {witness.point, witness.weight, witness.need2};
  });
  gaps.erase_if([&](const Load& gap) { return gap.mass <= square(radius); });
  sort_by_mass(gaps);
  if (!gaps.empty()) thin_out(gaps, apart * std::sqrt(gaps.back().mass));
  return gaps;
}

/// Adds centres at the worst gaps until there are k: Gonzalez's method on the continuous,
/// weighted target, many centres at a time. Once no gap is left, the last centre is repeated.
inline void fill_up(Lane& lane, std::vector<Point>& centers) {
  const Demand& demand = lane.task.problem.demand;
  if (centers.empty()) centers.push_back(demand.chains()[0].points[0]);
  while (centers.size() < lane.task.k) {
    const double radius = lane.radius_of(centers);
    const auto gaps = worst_gaps(demand, lane.cells, centers.size(), radius * 0.7);
    for (const Load& gap : gaps) {
      if (centers.size() < lane.task.k) centers.push_back(gap.point);
    }
    if (gaps.empty() || lane.budget.exhausted()) break;
  }
  centers.resize(lane.task.k, Point{centers.back()});
}

/// Drops the centres that are missed least until there are k: those nearest to a neighbour.
inline void thin_down(Lane& lane, std::vector<Point>& centers) {
  while (centers.size() > lane.task.k) {
    lane.cells.assign(centers, lane.task.problem.demand.box());
    Flat<Load> crowding;
    for (Index i = to_index(lane.task.fixed_count()); i < centers.size(); ++i) {
      double nearest2 = lane.cells.neighbours(i).empty() ? 0 : infinity;
      for (const Index j : lane.cells.neighbours(i)) {
        nearest2 = std::min(nearest2, distance2(centers[i], centers[j]));
      }
      crowding.push_back({centers[i], 1, nearest2 * lane.random.between(1, 1.1)});
    }
    sort_by_mass(crowding);
    const std::size_t surplus = centers.size() - lane.task.k;
    crowding.resize(crowding.size() - (surplus + 7) / 8);
    centers.resize(lane.task.fixed_count());
    for (const Load& kept : crowding) centers.push_back(kept.point);
  }
}

/// Gonzalez's centres on a few samples for each. The next farthest sample joins them in a proof.
inline std::vector<Point> start_far_apart(Lane& lane) {
  const Task& task = lane.task;
  const auto samples = sample_target(task.problem.demand, 0, {}, 5 * task.k + 200, lane.random);
  std::vector<Point> points;
  points.reserve(samples.size());
  for (const Load& sample : samples) points.push_back(sample.point);
  lane.budget.spend(600 * points.size());
  const auto clustering = farthest_first(points, task.free_count(), task.problem.fixed);
  std::vector<Point> centers = task.problem.fixed;
  centers.insert(centers.end(), clustering.centers.begin(), clustering.centers.end());

  // No sensor holds two of these points, and no fixed one holds any.
  Bound bound{clustering.radius / 2 * task.problem.demand.least_weight() * (1 - 1e-12)};
  for (const Point p : clustering.centers) bound.certificate.push_back({p, 1, 1});
  bound.certificate.push_back({clustering.farthest, 1, 1});
  lane.offer(std::move(bound));
  return centers;
}

inline void bound_by_hardest_point(Lane& lane) {
  const Problem& problem = lane.task.problem;
  const Witness hardest = HardestPoint::find(problem, lane.best.radius / 3, lane.budget);
  if (hardest.need2 <= square(lane.bound.radius)) return;
  lane.offer(proved_bound(problem, {{hardest.point, hardest.weight, 1}}, lane.task.k,
                          std::sqrt(hardest.need2) * (1 - 1e-9), 1e-8, lane.budget));
}

/// Gives the lane its first cover, of exactly k centres, and its first bound.
inline void start(Lane& lane, std::span<const Point> warm) {
  const Task& task = lane.task;
  const Problem& problem = task.problem;
  const auto begin_from = [&](std::vector<Point> centers) {
    fill_up(lane, centers);
    const double radius = lane.offer(centers);
    if (lane.done() || problem.places.is_finite()) return;
    // A start is rough, so it relaxes toward a radius well under its own.
    lane.relaxer.relax(lane.whole, centers,
                       {.radius = 0.7 * radius, .tolerance = 0.02, .most_steps = 40}, lane.budget);
    lane.offer(std::move(centers));
  };
  lane.offer(area_bound(problem.demand, task.k));
  std::vector<Point> far_apart = start_far_apart(lane);
  if (!warm.empty()) {
    std::vector<Point> centers = problem.fixed;
    centers.insert(centers.end(), warm.begin(), warm.end());
    thin_down(lane, centers);
    begin_from(std::move(centers));
  }
  if (task.leashes.empty() && (warm.size() < task.free_count() || !lane.budget.exhausted_now())) {
    begin_from(std::move(far_apart));
  }
  const bool is_curve = !problem.demand.has_area() && !problem.demand.is_finite();
  if (is_curve && task.leashes.empty() && !lane.done() && !lane.budget.exhausted_now()) {
    if (const auto along =
            contiguous_centers(problem.demand, task.free_count(), 1e-2, lane.budget)) {
      std::vector<Point> centers = problem.fixed;
      centers.insert(centers.end(), along->begin(), along->end());
      begin_from(std::move(centers));
    }
  }
  // With sensors to spare, one hard point sets the radius. With few, the prover finds it sooner.
  if (problem.places.is_finite() || task.k > 200) bound_by_hardest_point(lane);
}

}  // namespace cordon::detail
