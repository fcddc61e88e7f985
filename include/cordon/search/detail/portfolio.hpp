#pragma once

#include <cordon/search/detail/hopper.hpp>
#include <cordon/search/detail/lane.hpp>
#include <cordon/search/detail/prover.hpp>
#include <cordon/search/detail/swapper.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace cordon::detail {

/// A lane and its strategies, which take turns by their shares of the work.
class Portfolio {
 public:
  /// `proof_share` of this lane's work goes to the lower bound, for as long as that gains.
  Portfolio(const Lane& first, const Outline& outline, Budget budget, std::uint64_t seed,
            double proof_share)
      : lane_{first.task, std::move(budget), seed},
        hopper_{lane_, outline},
        swapper_{lane_},
        prover_{lane_} {
    lane_.best = first.best;
    lane_.bound = first.bound;
    const Task& task = first.task;
    double swapping = task.problem.demand.has_area() ? swapping_in_areas : swapping_on_lines;
    if (task.problem.places.is_finite()) swapping = 1;
    if (!task.leashes.empty()) swapping = 0;
    if (task.k > most_for_models) swapping = proof_share = 0;
    const double k = to_double(task.k);
    next_cost_ = {0, (task.problem.places.is_finite() ? 0 : 1e5) * k, 1.5e5 * k, 3e4 * k};
    const double searching = std::max(1 - proof_share, 1e-3);
    shares_ = {searching * std::max(1 - swapping, 1e-6), searching * swapping, proof_share,
               polishing};
  }

  Portfolio(const Portfolio&) = delete;
  Portfolio& operator=(const Portfolio&) = delete;

  [[nodiscard]] Lane& lane() { return lane_; }

  void step() {
    const std::array has_work{true, swapper_.has_work(), prover_.has_work(), !lane_.best.polished};
    // A step cannot be paused, so it is paid for in advance: a short search is not eaten by one.
    const auto due = [&](std::size_t s) { return (spent_[s] + next_cost_[s]) / shares_[s]; };
    std::size_t next = hop;
    for (std::size_t s = 0; s < shares_.size(); ++s) {
      if (has_work[s] && shares_[s] > 0 && due(s) < due(next)) next = s;
    }
    const std::uint64_t before = lane_.budget.spent();
    lane_.budget.spend(100);
    if (next == hop) hopper_.step();
    if (next == prove) prover_.step();
    if (next == polish) lane_.polish(lane_.usual_work());
    if (next == swap) {
      if (auto centers = swapper_.step(); !centers.empty()) hopper_.suggest(std::move(centers));
    }
    next_cost_[next] = static_cast<double>(lane_.budget.spent() - before);
    spent_[next] += next_cost_[next];
  }

 private:
  enum Strategy : std::size_t { hop, swap, prove, polish };

  /// An area has too many samples for set cover to add much.
  static constexpr double swapping_in_areas = 0.04;
  static constexpr double swapping_on_lines = 0.45;
  static constexpr double polishing = 0.04;
  /// For more sensors, one model takes seconds and hundreds of megabytes.
  static constexpr std::size_t most_for_models = 5000;

  Lane lane_;
  Hopper hopper_;
  Swapper swapper_;
  Prover prover_;
  std::array<double, 4> shares_{};
  std::array<double, 4> spent_{};
  std::array<double, 4> next_cost_{};  // a guess at first, and then that of the last step
};

}  // namespace cordon::detail
