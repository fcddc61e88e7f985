#pragma once

// Moves centres to a local minimum of the penalty.

#include <cordon/detail/budget.hpp>
#include <cordon/search/detail/refine/lbfgs.hpp>
#include <cordon/search/detail/refine/penalty_model.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

struct DescentPlan {
  /// Discs of this radius are too small to cover, and are pulled toward what they miss.
  double radius = 0;
  /// Stop when a few steps gain less than this share of the energy.
  double tolerance = 0;
  /// Give up when the energy is not on course to get under this.
  double goal = infinity;
  /// How far a centre may move, in radii, before the witnesses are found anew.
  double trust = 0.2;
  std::size_t most_steps = 1000;
  /// A descent is hopeless if its last few steps would have to recur this often to reach the goal.
  double patience = 12;
  /// Witnesses that are covered by less than this share of the trust are watched too.
  double foresight = 1;
};

/// Moves centres downhill on the energy of their witnesses, by L-BFGS.
class PenaltyDescent {
 public:
  /// The penalty returned is that of `centers` as they end, and `model` then holds their witnesses.
  /// Once the time is over, both may rest on those of a few steps before.
  Penalty minimize(const Subproblem& subproblem, std::vector<Point>& centers,
                   const DescentPlan& plan, Budget& budget) {
    const double priority = subproblem.problem->demand.least_priority();
    const double trust = plan.trust * plan.radius / priority;
    prepare(subproblem, centers, plan.radius, priority);
    std::size_t steps = 0;
    double before = infinity;
    for (bool settled = false;;) {
      model_.build(subproblem, centers, plan.radius * (1 - plan.foresight * plan.trust), budget);
      anchors_ = centers;
      Penalty penalty = evaluate(subproblem, centers, gradient_, budget);
      // A new model may find the energy unchanged, or higher by a witness that comes and goes.
      if (settled &&
          (penalty.energy > plan.goal || penalty.energy >= before * (1 - 4 * plan.tolerance))) {
        return penalty;
      }
      if (penalty.energy == 0 || steps >= plan.most_steps || budget.exhausted()) return penalty;
      before = penalty.energy;

      std::array<double, span_of_steps> past{};
      settled = false;
      for (std::size_t age = 0; !settled && steps++ < plan.most_steps && !budget.exhausted();
           ++age) {
        past[age % span_of_steps] = penalty.energy;
        settled = !step(subproblem, centers, penalty, trust, budget);
        if (moved2_ > square(trust)) break;
        if (age + 1 < span_of_steps) continue;
        const double gain = past[(age + 1) % span_of_steps] - penalty.energy;
        settled = settled || gain <= plan.tolerance * penalty.energy ||
                  penalty.energy - plan.goal > plan.patience * gain;
      }
      if (budget.overdue()) return penalty;
    }
  }

  [[nodiscard]] const PenaltyModel& model() const { return model_; }

 private:
  static constexpr std::size_t span_of_steps = 4;
  /// How hard the rules pull a stray centre back, as a multiple of one witness's pull.
  static constexpr double rule_stiffness = 3;

  void prepare(const Subproblem& subproblem, std::span<const Point> centers, double radius,
               double priority) {
    radius_ = radius;
    stiffness_ = rule_stiffness * 4 * square(radius * priority);
    const double greatest = subproblem.problem->demand.greatest_priority();
    lbfgs_.reset(centers.size() - subproblem.frozen, 1 / (8 * square(radius * greatest)));
    gradient_.resize(centers.size());
    next_gradient_.resize(centers.size());
    direction_.resize(centers.size() - subproblem.frozen);
    if (!subproblem.problem->places.anywhere()) safe_.assign(centers.size(), {});
  }

  Penalty evaluate(const Subproblem& subproblem, std::span<const Point> centers,
                   std::span<Point> gradient, Budget& budget) {
    std::fill(gradient.begin(), gradient.end(), Point{});
    Penalty penalty = model_.evaluate(centers, radius_, gradient, budget);
    const auto pull_back = [&](std::size_t i, Point stray) {
      penalty.energy += stiffness_ * norm2(stray);
      gradient[i] = gradient[i] + 2 * stiffness_ * stray;
    };
    for (std::size_t i = 0; i < subproblem.move_limits.size(); ++i) {
      const Point away = centers[subproblem.frozen + i] - subproblem.move_limits[i].center;
      const double length = norm(away);
      const double reach = subproblem.move_limits[i].radius;
      if (length > reach) pull_back(subproblem.frozen + i, (1 - reach / length) * away);
    }
    const Places& places = subproblem.problem->places;
    for (std::size_t i = subproblem.frozen; !places.anywhere() && i < centers.size(); ++i) {
      if (distance2(centers[i], safe_[i].center) < square(safe_[i].radius)) continue;
      budget.spend(250);
      const auto rim = places.rim_tree().nearest(centers[i]);
      if (places.in_area(centers[i])) {
        safe_[i] = {centers[i], std::sqrt(rim.distance2)};
      } else {
        pull_back(i, centers[i] - rim.point);
      }
    }
    return penalty;
  }

  /// One backtracking step. False if none goes downhill.
  bool step(const Subproblem& subproblem, std::vector<Point>& centers, Penalty& penalty,
            double trust, Budget& budget) {
    const auto free = [&](std::vector<Point>& all) {
      return std::span{all}.subspan(subproblem.frozen);
    };
    moved2_ = 0;
    lbfgs_.descent(free(gradient_), direction_);
    budget.spend(100 + 16 * direction_.size());
    const double slope = inner(free(gradient_), direction_);
    if (!(slope < 0)) return false;
    double longest2 = 0;
    for (const Point p : direction_) longest2 = std::max(longest2, norm2(p));

    constexpr int most_tries = 12;
    double length = std::min(1.0, 2 * trust / std::sqrt(longest2));
    for (int tries = 0; tries < most_tries; ++tries) {
      trial_ = centers;
      add_scaled(free(trial_), length, direction_);
      const Penalty next = evaluate(subproblem, trial_, next_gradient_, budget);
      const double rise = next.energy - penalty.energy;
      if (rise <= 1e-4 * length * slope) {
        lbfgs_.learn(length, direction_, free(gradient_), free(next_gradient_));
        std::swap(centers, trial_);
        std::swap(gradient_, next_gradient_);
        penalty = next;
        for (std::size_t i = subproblem.frozen; i < centers.size(); ++i) {
          moved2_ = std::max(moved2_, distance2(centers[i], anchors_[i]));
        }
        return next.energy > 0;
      }
      length *= std::clamp(slope * length / (2 * (slope * length - rise)), 0.1, 0.5);
    }
    return false;
  }

  PenaltyModel model_;
  Lbfgs lbfgs_;
  std::vector<Point> anchors_;  // the centres when the witnesses were found
  std::vector<Point> trial_;
  std::vector<Point> gradient_;
  std::vector<Point> next_gradient_;
  std::vector<Point> direction_;
  std::vector<Disc> safe_;  // for each centre, a disc that is known to be allowed
  double radius_ = 0;
  double stiffness_ = 0;
  double moved2_ = 0;
};

/// The least radius that the centres can reach from a settled state without new witnesses: their
/// needs, averaged with the forces as weights, are the value of the dual problem.
inline double reachable_radius(const Penalty& penalty, double radius) {
  return penalty.excess > 0 ? std::sqrt(square(radius) + penalty.energy / penalty.excess) : radius;
}

}  // namespace cordon::detail
