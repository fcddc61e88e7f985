#pragma once

// Puts off the refinement of a promising minimum. Early in a search most are soon outdone, and to
// refine each would take nearly half of the time.

#include <cordon/search/detail/refine/worker.hpp>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

namespace cordon::detail {

class DeferredRefinement {
 public:
  explicit DeferredRefinement(Worker& worker) : worker_{worker} {}

  void restart() {
    waiting_.reset();
    spent_ = 0;
    usual_work_ = first_work_per_center * to_double(worker_.task.k);
  }

  /// `centers` have settled at `radius` to `penalty`. Only the most promising wait.
  void offer(const std::vector<Point>& centers, const Penalty& penalty, double radius) {
    if (!waiting_ || reachable_radius(penalty, radius) < waiting_->reachable())
      waiting_ = {centers, penalty, radius};
  }

  /// It is once it has fallen behind its share of the work, or the budget is about to end.
  [[nodiscard]] bool is_due(bool may_wait) const {
    const Budget& budget = worker_.budget;
    return waiting_ &&
           (!may_wait || spent_ + usual_work_ < work_share * static_cast<double>(budget.spent()) ||
            !budget.has_time_for(static_cast<std::uint64_t>(usual_work_)));
  }

  void refine() {
    const std::uint64_t before = worker_.budget.spent();
    worker_.refine_if_promising(waiting_->centers, waiting_->penalty, waiting_->radius);
    waiting_.reset();
    const auto work = static_cast<double>(worker_.budget.spent() - before);
    spent_ += work;
    usual_work_ = std::max(0.8 * usual_work_, work);
  }

  /// What the best cover is expected to be, with what is waiting.
  [[nodiscard]] double likely_radius() const {
    if (!waiting_) return worker_.best.radius;
    return std::min(worker_.best.radius, usual_excess * waiting_->reachable());
  }
  [[nodiscard]] const std::vector<Point>& likely_centers() const {
    return likely_radius() < worker_.best.radius ? waiting_->centers : worker_.best.centers;
  }

 private:
  static constexpr double work_share = 0.07;
  static constexpr double first_work_per_center = 5000;
  /// Of a refined radius over the one that seemed reachable.
  static constexpr double usual_excess = 1.008;

  struct Minimum {
    std::vector<Point> centers;
    Penalty penalty;
    double radius;

    [[nodiscard]] double reachable() const { return reachable_radius(penalty, radius); }
  };

  Worker& worker_;
  std::optional<Minimum> waiting_;
  double spent_ = 0;
  double usual_work_ = 0;
};

}  // namespace cordon::detail
