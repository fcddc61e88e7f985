#pragma once

#include <cordon/detail/budget.hpp>
#include <cordon/detail/random.hpp>
#include <cordon/geometry/detail/bound.hpp>
#include <cordon/geometry/detail/witnesses.hpp>
#include <cordon/search/detail/relaxer.hpp>
#include <cordon/search/detail/task.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace cordon::detail {

/// What the strategies on one thread share: the best cover and bound they know, and the means to
/// turn rough centres into a better cover.
struct Lane {
  Lane(const Task& task_to_do, Budget allowance, std::uint64_t seed)
      : task{task_to_do},
        budget{std::move(allowance)},
        random{seed},
        whole{&task.problem, pieces_of(task.problem.demand.chains()), task.fixed_count(),
              task.leashes} {}

  const Task& task;
  Budget budget;
  Random random;
  Scene whole;
  Layout best;
  Bound bound;
  Relaxer relaxer;
  Cells cells;

  /// A gap this small is rounding: the cover is optimal.
  static constexpr double closed_gap = 5e-7;

  [[nodiscard]] bool done() const {
    constexpr double no_radius = 1e-14;
    return best.radius <= std::max({task.enough, no_radius,
                                    bound.radius * (1 + std::max(task.accepted_gap, closed_gap))});
  }

  /// Leaves their cells in `cells`.
  double radius_of(const std::vector<Point>& centers) {
    budget.spend(45 * task.problem.demand.edges().size() + 700 * centers.size());
    return std::sqrt(worst_witness(task.problem.demand, centers, cells).need2);
  }

  /// Makes `centers` obey the rules, keeps them if they are the best yet, and returns their radius.
  double offer(std::vector<Point> centers) {
    obey_rules(task, centers);
    const double radius = radius_of(centers);
    if (radius < best.radius) best = {std::move(centers), radius};
    return radius;
  }

  void offer(Bound other) {
    if (other.radius > bound.radius) bound = std::move(other);
  }

  /// Closes in from below on the least radius near `centers`, starting from `radius`, until it is
  /// known to a relative `precision` or is known not to beat the best.
  void refine(std::vector<Point> centers, double radius, double precision) {
    constexpr int most_stages = 40;
    constexpr double shrink = 0.15;  // faster, and the relaxation loses its warm start
    const double bar = best.radius * (precision < coarse ? 1 + coarse : 1 - coarse / 10);
    double gap = std::max(std::min(best.radius - radius, 0.05 * radius), precision * radius);
    for (int stage = 0; stage < most_stages && !budget.exhausted(); ++stage) {
      const Relaxation plan{.radius = radius,
                            .tolerance = precision < coarse ? 1e-7 : tolerance,
                            .trust = std::clamp(40 * gap / radius, 0.01, 0.2),
                            .most_steps = precision < coarse ? 3000U : 400U};
      const Strain strain = relaxer.relax(whole, centers, plan, budget);
      const double reached = std::sqrt(square(radius) + strain.worst_excess);
      const double reachable = reachable_radius(strain, radius);
      if (reached < best.radius) offer(centers);
      if (reached - radius < gap / 20) {  // it covers: the radius was not too small after all
        gap *= 2;
        radius = std::max(radius - gap, radius / 2);
      } else if (reachable > bar || reached - radius < precision * radius) {
        return;
      } else {
        gap = shrink * (reachable - radius);
        radius = reachable - gap;
      }
    }
  }

  void polish() {
    constexpr double nine_digits = 1e-10;
    if (!task.problem.places.is_finite() && best.radius > 0) {
      refine(best.centers, best.radius * (1 - 10 * coarse), nine_digits);
    }
    best.polished = !budget.exhausted();
  }

  /// The precision at which covers are compared during the search.
  static constexpr double coarse = 1e-5;
  static constexpr double tolerance = 1e-4;
};

}  // namespace cordon::detail
