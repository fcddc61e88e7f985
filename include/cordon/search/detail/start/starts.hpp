#pragma once

// The first cover and the first bound of a search, and ways to change a cover's size.

#include <cordon/geometry/detail/measure/witnesses.hpp>
#include <cordon/geometry/detail/problem/random_samples.hpp>
#include <cordon/geometry/detail/proof/hardest_point.hpp>
#include <cordon/geometry/detail/proof/hexagon_bound.hpp>
#include <cordon/methods/detail/contiguous_search.hpp>
#include <cordon/methods/detail/farthest_first.hpp>
#include <cordon/search/detail/refine/worker.hpp>
#include <cordon/search/detail/start/lloyd.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The worst witness of each cell that needs more than `radius`, worst first. Mostly they lie over
/// `apart` times their need from each other, so that one new sensor would not serve two.
inline std::vector<Sample> worst_gaps(const Demand& demand, const Voronoi& cells,
                                      std::size_t cell_count, double radius, double apart = 1) {
  std::vector<Sample> gaps(cell_count, Sample{{}, 1, 0});
  for_each_witness(demand, cells, [&](const Witness& witness) {
    Sample& gap = gaps[witness.cell];
    if (witness.need2 > gap.weight) gap = {witness.point, witness.priority, witness.need2};
  });
  std::erase_if(gaps, [&](const Sample& gap) { return gap.weight <= square(radius); });
  sort_by_weight(gaps);
  if (!gaps.empty()) thin_out(gaps, apart * std::sqrt(gaps.back().weight));
  return gaps;
}

/// Adds centres at the worst gaps until there are k: Gonzalez's method on the continuous,
/// weighted target, many centres at a time. Once no gap is left, the last centre is repeated.
inline void fill_up(Worker& worker, std::vector<Point>& centers) {
  const Demand& demand = worker.task.problem.demand;
  if (centers.empty()) centers.push_back(demand.chains()[0].points[0]);
  while (centers.size() < worker.task.k) {
    const double radius = worker.radius_of(centers);
    const auto gaps = worst_gaps(demand, worker.cells, centers.size(), radius * 0.7);
    for (const Sample& gap : gaps) {
      if (centers.size() < worker.task.k) centers.push_back(gap.point);
    }
    if (gaps.empty() || worker.budget.exhausted()) break;
  }
  centers.resize(worker.task.k, Point{centers.back()});
}

/// Drops the centres that are missed least until there are k: those nearest to a neighbour.
inline void thin_down(Worker& worker, std::vector<Point>& centers) {
  while (centers.size() > worker.task.k) {
    worker.cells.assign(centers, worker.task.problem.demand.box());
    std::vector<Sample> crowding;
    for (Index i = to_index(worker.task.fixed_count()); i < centers.size(); ++i) {
      double nearest2 = worker.cells.neighbours(i).empty() ? 0 : infinity;
      for (const Index j : worker.cells.neighbours(i)) {
        nearest2 = std::min(nearest2, distance2(centers[i], centers[j]));
      }
      crowding.push_back({centers[i], 1, nearest2 * worker.random.between(1, 1.1)});
    }
    sort_by_weight(crowding);
    const std::size_t surplus = centers.size() - worker.task.k;
    crowding.resize(crowding.size() -
                    (worker.budget.is_out_of_time() ? surplus : (surplus + 7) / 8));
    centers.resize(worker.task.fixed_count());
    for (const Sample& kept : crowding) centers.push_back(kept.point);
  }
}

/// Gonzalez's centres on a few samples for each. The next farthest sample joins them in a proof.
inline std::vector<Point> start_far_apart(Worker& worker) {
  constexpr std::size_t most_evened = 200;  // the work of that grows with the square
  const Task& task = worker.task;
  const auto samples = sample_target(task.problem.demand, 0, {}, 5 * task.k + 40, worker.random);
  std::vector<Point> points;
  points.reserve(samples.size());
  for (const Sample& sample : samples) points.push_back(sample.point);
  worker.budget.spend(600 * points.size());
  const auto clustering = farthest_first(points, task.free_count(), task.problem.fixed);
  std::vector<Point> centers = task.problem.fixed;
  centers.insert(centers.end(), clustering.centers.begin(), clustering.centers.end());

  // No sensor holds two of these points, and no fixed one holds any.
  Bound bound{clustering.radius / 2 * task.problem.demand.least_priority() * (1 - 1e-12)};
  for (const Point p : clustering.centers) bound.certificate.push_back({p, 1, 1});
  bound.certificate.push_back({clustering.farthest, 1, 1});
  worker.offer(std::move(bound));

  // In an area they crowd the rim, from which a descent is slow to draw them.
  if (task.problem.demand.has_area() && !task.problem.places.is_finite() && task.k <= most_evened) {
    for (int step = 0; step < 2; ++step) lloyd_step(points, centers, task.fixed_count());
    worker.budget.spend(points.size() * centers.size());
  }
  return centers;
}

inline void bound_by_hardest_point(Worker& worker) {
  const Problem& problem = worker.task.problem;
  const Witness hardest = worker.task.hardest
                              ? *worker.task.hardest
                              : HardestPoint::find(problem, worker.best.radius / 3, worker.budget);
  if (hardest.need2 <= square(worker.bound.radius)) return;
  worker.offer(proved_bound(problem, {{hardest.point, hardest.priority, 1}}, worker.task.k,
                            std::sqrt(hardest.need2) * (1 - 1e-9), 1e-8, worker.budget));
}

/// Gives the worker its first cover, of exactly k centres, and its first bound.
inline void start(Worker& worker, std::span<const Point> warm, std::span<const Point> other_warm) {
  // After the deadline a descent is measured, and so is the answer. It may also be amid a model,
  // which is worth time in hand only if that takes long.
  constexpr std::chrono::microseconds long_measure{300};
  constexpr std::size_t work_of_a_run = 6'000;  // for each centre
  const Task& task = worker.task;
  const Problem& problem = task.problem;
  std::optional<std::pair<Penalty, double>> best_descent;
  const auto begin_from = [&](std::vector<Point> centers) {
    fill_up(worker, centers);
    const auto began = Budget::Clock::now();
    double radius = worker.offer(centers);
    const auto measure = Budget::Clock::now() - began;
    worker.budget.reserve((measure < long_measure ? 2 : 3) * measure);
    // A start is rough, so it descends toward a radius well under its own, and then a nearer one.
    for (const auto& [share, trust] : {std::pair{0.58, 0.4}, {0.88, 0.2}}) {
      if (worker.done() || problem.places.is_finite()) return;
      if (worker.budget.is_out_of_time()) return;
      const DescentPlan plan{.radius = share * radius,
                             .tolerance = 0.03,
                             .trust = trust,
                             .most_steps = 15,
                             .foresight = 0.35};
      const Penalty penalty = worker.descent.minimize(worker.whole, centers, plan, worker.budget);
      radius = worker.offer(centers);
      if (radius == worker.best.radius) best_descent = {penalty, plan.radius};
      if (worker.budget.exhausted_now()) return;
    }
  };
  worker.offer(area_bound(problem.demand, task.k));
  std::vector<Point> far_apart = start_far_apart(worker);
  for (const std::span<const Point> given : {warm, other_warm}) {
    if (given.empty()) continue;
    std::vector<Point> centers = problem.fixed;
    centers.insert(centers.end(), given.begin(), given.end());
    thin_down(worker, centers);
    begin_from(std::move(centers));
  }
  if (task.move_limits.empty() &&
      (warm.size() < task.free_count() || !worker.budget.exhausted_now())) {
    begin_from(std::move(far_apart));
  }
  const bool is_curve = !problem.demand.has_area() && !problem.demand.is_finite();
  if (is_curve && task.move_limits.empty() && !worker.done() && !worker.budget.exhausted_now()) {
    if (const auto along =
            contiguous_centers(problem.demand, task.free_count(), 1e-2, worker.budget)) {
      std::vector<Point> centers = problem.fixed;
      centers.insert(centers.end(), along->begin(), along->end());
      begin_from(std::move(centers));
    }
  }
  if (task.wants_bound && !worker.budget.exhausted_now())
    worker.offer(hexagon_bound(problem.demand, task.k));
  // With sensors to spare, one hard point sets the radius. With few, the LP bound finds it sooner.
  if (problem.places.is_finite() || task.k > 200) bound_by_hardest_point(worker);
  // If no run of basin hopping would end in time, this is the answer.
  if (best_descent && !worker.done() && !worker.budget.exhausted_now() &&
      !worker.budget.has_time_for(work_of_a_run * task.k))
    worker.refine_if_promising(worker.best.centers, best_descent->first, best_descent->second);
}

}  // namespace cordon::detail
