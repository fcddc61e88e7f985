#pragma once

// The state of one thread's search, and the refinement of rough centres into a cover.

#include <cordon/detail/budget.hpp>
#include <cordon/detail/random.hpp>
#include <cordon/geometry/detail/measure/witnesses.hpp>
#include <cordon/geometry/detail/proof/bound.hpp>
#include <cordon/search/detail/model/task.hpp>
#include <cordon/search/detail/refine/penalty_descent.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace cordon::detail {

/// What the strategies on one thread share: the best cover and bound they know, and the means to
/// turn rough centres into a better cover.
struct Worker {
  explicit Worker(const Task& task_to_do)
      : task{task_to_do},
        whole{&task.problem, pieces_of(task.problem.demand.chains()), task.fixed_count()} {}

  /// Begins a search for the task as it is now. Only the buffers are kept.
  void restart(Budget allowed, std::uint64_t seed) {
    budget = std::move(allowed);
    random = Random{seed};
    whole.move_limits = task.move_limits;
    best = {};
    bound = {};
  }

  const Task& task;
  Budget budget;
  Random random{0};
  Subproblem whole;
  Layout best;
  Bound bound;
  PenaltyDescent descent;
  Voronoi cells;

  /// A gap this small is rounding: the cover is optimal.
  static constexpr double closed_gap = 5e-7;

  [[nodiscard]] bool done() const {
    constexpr double no_radius = 1e-14;
    return best.radius <= std::max({task.enough, no_radius,
                                    bound.radius * (1 + std::max(task.accepted_gap, closed_gap))});
  }

  /// Early on the best cover is rough and soon outdone, so all is done more loosely and greedily.
  [[nodiscard]] bool is_young() const { return budget.spent() < 500'000 * task.k; }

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

  /// Refines `centers`, settled at `radius` to `penalty`, if they might beat the best.
  void refine_if_promising(const std::vector<Point>& centers, const Penalty& penalty,
                           double radius) {
    const double reachable = reachable_radius(penalty, radius);
    if (reachable >= best.radius) return;
    const double gap = penalty.excess > 0 ? shrink * (reachable - radius) : 0.03 * radius;
    const Finish& finish = is_young() ? glancing : comparing;
    if (reachable < best.radius * finish.bar)
      refine(centers, reachable - gap, finish, usual_work());
  }

  /// Takes the best cover toward nine digits, for at most `work`.
  void polish(double work) {
    best.polished = task.problem.places.is_finite() || best.radius == 0 ||
                    refine(best.centers, best.radius * (1 - 1e-4), polishing, work);
  }

  /// What one step of a strategy may take without starving the others.
  [[nodiscard]] double usual_work() const {
    return std::min(1e5 * to_double(task.k), 2e7) + 0.05 * static_cast<double>(budget.spent());
  }

 private:
  struct Finish {
    double precision;
    /// It gives up once the radius cannot get under this multiple of the best.
    double bar;
    double tolerance;
    std::size_t steps_per_stage;
  };
  static constexpr Finish glancing{4e-3, 1 - 1.3e-3, 3.3e-3, 400};
  static constexpr Finish comparing{1e-5, 1 - 1e-6, 1e-4, 400};
  static constexpr Finish polishing{1e-10, 1 + 1e-5, 1e-7, 3000};
  /// Each stage leaves this share of the gap. Faster, and the descent loses its warm start.
  static constexpr double shrink = 0.15;

  /// Closes in from below on the least radius near `centers`. False if it ran out of work.
  bool refine(std::vector<Point> centers, double radius, const Finish& finish, double work) {
    constexpr int most_stages = 40;
    const double end = static_cast<double>(budget.spent()) + work;
    const double affordable = std::min(work / 4 / (70 * to_double(centers.size())), 1e6);
    const std::size_t steps =
        std::min(finish.steps_per_stage, 100 + static_cast<std::size_t>(affordable));
    const double bar = best.radius * finish.bar;
    double gap = std::max(std::min(best.radius - radius, 0.05 * radius), finish.precision * radius);
    for (int stage = 0; stage < most_stages; ++stage) {
      const DescentPlan plan{.radius = radius,
                             .tolerance = finish.tolerance,
                             .trust = std::clamp(40 * gap / radius, 0.01, 0.2),
                             .most_steps = steps};
      const Penalty penalty = descent.minimize(whole, centers, plan, budget);
      const double reached = std::sqrt(square(radius) + penalty.worst_excess);
      const double reachable = reachable_radius(penalty, radius);
      if (reached < best.radius) offer(centers);
      if (budget.exhausted() || static_cast<double>(budget.spent()) > end) return false;
      if (reached - radius < gap / 20) {  // it covers: the radius was not too small after all
        gap *= 2;
        radius = std::max(radius - gap, radius / 2);
      } else if (reachable > bar || reached - radius < finish.precision * radius) {
        break;
      } else {
        gap = shrink * (reachable - radius);
        radius = reachable - gap;
      }
    }
    return true;
  }
};

}  // namespace cordon::detail
