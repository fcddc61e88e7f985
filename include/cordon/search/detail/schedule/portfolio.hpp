#pragma once

// Shares one worker's budget among the strategies.

#include <cordon/search/detail/improve/basin_hopping.hpp>
#include <cordon/search/detail/improve/set_cover_search.hpp>
#include <cordon/search/detail/prove/lp_bound.hpp>
#include <cordon/search/detail/refine/worker.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace cordon::detail {

/// A worker and its strategies, which take turns by their shares of the work.
class Portfolio {
 public:
  Portfolio(const Task& task, const Outline& outline)
      : worker_{task}, basin_hopping_{worker_, outline}, set_cover_{worker_}, lp_bound_{worker_} {}

  /// Goes on from `first`, with the samples and weights of earlier searches. `proof_share` of this
  /// worker's work goes to the lower bound, for as long as that gains.
  void restart(const Worker& first, Budget budget, std::uint64_t seed, double proof_share) {
    worker_.restart(std::move(budget), seed);
    basin_hopping_.restart();
    lp_bound_.restart();
    spent_ = {};
    worker_.best = first.best;
    worker_.bound = first.bound;
    set_cover_.restart();
    const Task& task = first.task;
    double set_cover_share =
        task.problem.demand.has_area() ? set_cover_in_areas : set_cover_on_lines;
    if (task.problem.places.is_finite()) set_cover_share = 1;
    if (!task.move_limits.empty()) set_cover_share = 0;
    if (task.k > most_for_set_cover) set_cover_share = 0;
    if (task.k > most_proved_in_areas && task.problem.demand.has_area()) proof_share = 0;
    const double k = to_double(task.k);
    next_cost_ = {0, (task.problem.places.is_finite() ? 0 : 4.5e5) * k,
                  std::min(std::max(1.5e5, task.proves_last ? 4e4 * k : 0) * k, 5e7), 7e4 * k};
    const double searching = std::max(1 - proof_share, 1e-3);
    shares_ = {searching * std::max(1 - set_cover_share, 1e-6), searching * set_cover_share,
               proof_share, polishing};
  }

  Portfolio(const Portfolio&) = delete;
  Portfolio& operator=(const Portfolio&) = delete;

  [[nodiscard]] Worker& worker() { return worker_; }

  void step() {
    const std::array has_work{true, set_cover_.has_work(), lp_bound_.has_work(),
                              !worker_.best.polished};
    // A step cannot be paused, so it is paid for in advance: a short search is not eaten by one.
    const auto due = [&](std::size_t s) { return (spent_[s] + next_cost_[s]) / shares_[s]; };
    std::size_t next = hop;
    for (std::size_t s = 0; s < shares_.size(); ++s) {
      if (has_work[s] && shares_[s] > 0 && due(s) < due(next)) next = s;
    }
    const std::uint64_t before = worker_.budget.spent();
    worker_.budget.spend(100);
    if (next == hop) basin_hopping_.step();
    if (next == prove) lp_bound_.step();
    if (next == polish) worker_.polish(worker_.usual_work());
    if (next == swap) {
      if (auto centers = set_cover_.step(); !centers.empty())
        basin_hopping_.suggest(std::move(centers));
    }
    next_cost_[next] = static_cast<double>(worker_.budget.spent() - before);
    spent_[next] += next_cost_[next];
  }

 private:
  enum Strategy : std::size_t { hop, swap, prove, polish };

  /// An area has too many samples for set cover to add much.
  static constexpr double set_cover_in_areas = 0.04;
  static constexpr double set_cover_on_lines = 0.45;
  static constexpr double polishing = 0.04;
  /// For more sensors, one model takes seconds and hundreds of megabytes.
  static constexpr std::size_t most_for_set_cover = 5000;
  /// Among more, the LP does not get past the bounds by area in any useful time.
  static constexpr std::size_t most_proved_in_areas = 5000;

  Worker worker_;
  BasinHopping basin_hopping_;
  SetCoverSearch set_cover_;
  LpBound lp_bound_;
  std::array<double, 4> shares_{};
  std::array<double, 4> spent_{};
  std::array<double, 4> next_cost_{};  // a guess at first, and then that of the last step
};

}  // namespace cordon::detail
