#pragma once

// One step of basin hopping: perturb, descend, and accept by the Metropolis rule.

#include <cordon/search/detail/refine/penalty_descent.hpp>
#include <cordon/search/detail/refine/worker.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Walks from one local minimum of the energy to the next: it perturbs the centres, descends them,
/// and keeps the result if the energy is about as low or lower.
class MetropolisWalk {
 public:
  explicit MetropolisWalk(Worker& worker) : worker_{worker} {}

  /// `probes` are samples of the subproblem's target, by which a centre's use is judged. The
  /// subproblem and the probes must stay until the next call.
  void begin(const Subproblem& subproblem, std::span<const Sample> probes,
             std::vector<Point> centers, double radius) {
    subproblem_ = &subproblem;
    probes_ = probes;
    radius_ = radius;
    centers_ = std::move(centers);
    DescentPlan plan = worker_.is_young() ? hasty : DescentPlan{.tolerance = settled};
    plan.radius = radius;
    penalty_ = worker_.descent.minimize(subproblem, centers_, plan, worker_.budget);
    rate_centers();
  }

  /// Returns whether it moved to another minimum. `temperature` is the usual rise in energy that it
  /// takes, as a share of the energy of one centre.
  bool step(double temperature) {
    if (gaps_.empty()) return false;
    trial_ = centers_;
    perturb();
    const double share = penalty_.energy / to_double(centers_.size() - subproblem_->frozen);
    const double goal = penalty_.energy - temperature * share * std::log(1 - worker_.random.unit());
    DescentPlan plan = worker_.is_young() ? hasty : thorough;
    plan.radius = radius_;
    plan.goal = goal;
    const Penalty penalty = worker_.descent.minimize(*subproblem_, trial_, plan, worker_.budget);
    if (penalty.energy > goal) return false;
    const bool is_new = std::abs(penalty.energy - penalty_.energy) > 3 * settled * penalty_.energy;
    std::swap(centers_, trial_);
    penalty_ = penalty;
    rate_centers();
    return is_new;
  }

  [[nodiscard]] const std::vector<Point>& centers() const { return centers_; }
  [[nodiscard]] const Penalty& penalty() const { return penalty_; }
  [[nodiscard]] Worker& worker() { return worker_; }

  /// A witness, by the odds of its excess. There must be one.
  [[nodiscard]] Sample some_gap() {
    const double at = worker_.random.unit() * gaps_.back().weight;
    return *std::partition_point(gaps_.begin(), gaps_.end() - 1,
                                 [&](const Sample& gap) { return gap.weight < at; });
  }

  /// A free centre that little depends on.
  [[nodiscard]] std::size_t some_idle_center() {
    const std::size_t free = centers_.size() - subproblem_->frozen;
    std::size_t idlest = subproblem_->frozen + worker_.random.below(free);
    // From any centre to the idlest of all, since use is only a guess.
    const auto draws = static_cast<std::size_t>((worker_.is_young() ? 3 : 1) *
                                                std::pow(to_double(free), worker_.random.unit()));
    for (std::size_t draw = 1; draw < draws; ++draw) {
      const std::size_t other = subproblem_->frozen + worker_.random.below(free);
      if (use_[other] < use_[idlest]) idlest = other;
    }
    return idlest;
  }

 private:
  /// Minima need only be told apart, so they are found loosely and with few rebuilds.
  static constexpr double settled = 2e-3;
  static constexpr DescentPlan thorough{.tolerance = settled, .trust = 0.35, .most_steps = 300};
  static constexpr DescentPlan hasty{.tolerance = 3 * settled,
                                     .trust = 0.2,
                                     .most_steps = 300,
                                     .patience = 3.8,
                                     .foresight = 0.45};
  /// The other moves shake a neighbourhood, which mends less but escapes where no centre is idle.
  static constexpr double relocation_share = 0.75;
  static constexpr double idle_shake_share = 0.3;
  /// How much the force on a centre adds to its use, beside the hole that it would leave.
  static constexpr double force_weight = 5;

  /// Notes where the gaps are, and how wide a hole each centre would leave.
  void rate_centers() {
    const PenaltyModel& model = worker_.descent.model();
    gaps_.clear();
    use_.assign(centers_.size(), 0.0);
    double sum = 0;
    model.for_each_term(centers_, [&](const auto& term) {
      const double excess = term.need2 - square(radius_);
      if (excess <= 0) return;
      sum += excess;
      gaps_.push_back({centers_[term.cells[0]] - term.arms[0], std::sqrt(term.priority2), sum});
      for (std::size_t i = 0; i < term.cells.size(); ++i)
        use_[term.cells[i]] += force_weight * excess * term.shares[i];
    });
    const Voronoi& cells = model.cells();
    Index cell = cells.any_cell();
    for (const Sample& probe : probes_) {
      cell = cells.cell_of(probe.point, cell);
      double second2 = 1e100;  // finite, for a centre that is alone
      for (const Index other : cells.neighbours(cell)) {
        second2 = std::min(second2, distance2(probe.point, centers_[other]));
      }
      use_[cell] += positive(square(probe.priority) * second2 - square(radius_));
    }
    worker_.budget.spend(45 * probes_.size() + 20 * gaps_.size());
  }

  Point random_offset(double size) {
    const double length = size * std::sqrt(worker_.random.unit());
    return length * direction(worker_.random.between(0, 2 * std::numbers::pi));
  }

  void perturb() {
    Random& random = worker_.random;
    const Sample gap = some_gap();
    const double reach = radius_ / gap.priority;
    if (random.chance(relocation_share)) {
      const Point place = gap.point + random_offset(0.3 * reach);
      trial_[some_idle_center()] = place;
      return;
    }
    const Point focus = random.chance(idle_shake_share) ? trial_[some_idle_center()] : gap.point;
    const double width = reach * random.between(1.5, 4);
    const double size = reach * random.between(0.3, 0.7);
    for (std::size_t i = subproblem_->frozen; i < trial_.size(); ++i) {
      if (distance2(trial_[i], focus) < square(width)) trial_[i] = trial_[i] + random_offset(size);
    }
  }

  Worker& worker_;
  const Subproblem* subproblem_ = nullptr;
  std::span<const Sample> probes_;
  double radius_ = 0;
  std::vector<Point> centers_;
  std::vector<Point> trial_;
  Penalty penalty_;
  std::vector<Sample> gaps_;  // with the running sum of their excesses as the weight
  std::vector<double> use_;
};

}  // namespace cordon::detail
