#pragma once

#include <cordon/search/detail/allowance.hpp>
#include <cordon/search/detail/parallel.hpp>
#include <cordon/search/detail/portfolio.hpp>
#include <cordon/search/detail/starts.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <stop_token>
#include <utility>
#include <vector>

namespace cordon::detail {

struct Outcome {
  Layout layout;
  Bound bound;
  std::uint64_t work = 0;
};

/// One run of the default solver: a start, then lanes that search side by side and trade their
/// best.
class Search {
 public:
  /// Takes at most `share` of what is left of the allowance.
  static Outcome run(const Task& task, std::span<const Point> warm, Allowance& allowance,
                     double share) {
    Search search{task, allowance, share};
    start(search.best_, warm);
    search.report();
    if (!search.best_.done() && !search.best_.budget.exhausted_now()) search.improve();
    // A cover that is good enough is wanted at once; one that is optimal, to the last digit.
    const bool accepted = task.accepted_gap > 0 && search.best_.done();
    if (!accepted && search.best_.best.radius > task.enough) search.best_.polish(infinity);
    search.report();
    const std::uint64_t work = search.best_.budget.spent() + search.lanes_work_;
    allowance.spend(work);
    return {std::move(search.best_.best), std::move(search.best_.bound), work};
  }

 private:
  /// Without a time limit the lanes are as many on any number of threads.
  static constexpr std::size_t counted_lanes = 4;
  /// Of all the work; the first lane does it.
  static constexpr double proof_share = 0.25;
  static constexpr double last_polish_share = 0.03;
  /// Detail finer than this share of the radius does not steer the search.
  static constexpr double outline_tolerance = 0.003;

  Search(const Task& task, const Allowance& allowance, double share)
      : allowance_{allowance},
        options_{allowance.options()},
        work_{share * allowance.work_left()},
        lanes_end_{allowance.moment(share * (1 - last_polish_share))},
        best_{task, allowance.budget(share), options_.seed} {}

  void improve() {
    const Task& task = best_.task;
    const Outline outline{task.problem.demand, outline_tolerance * best_.best.radius};
    const std::stop_callback on_stop{options_.stop, [this] { stop_.request_stop(); }};
    const std::size_t count = allowance_.is_timed() ? options_.threads : counted_lanes;
    const double work =
        std::max(work_ * (1 - last_polish_share) - static_cast<double>(best_.budget.spent()), 0.0) /
        to_double(count);
    for (std::size_t i = 0; i < count; ++i) {
      const double proving =
          i == 0 && task.wants_bound ? std::min(proof_share * to_double(count), 0.9) : 0;
      lanes_.push_back(std::make_unique<Portfolio>(
          best_, outline, allowance_.budget(work, lanes_end_, stop_.get_token()),
          best_.random.bits(), proving));
    }
    allowance_.is_timed() ? run_freely() : run_in_rounds(work);
    for (const auto& portfolio : lanes_) lanes_work_ += portfolio->lane().budget.spent();
    lanes_.clear();
  }

  void run_freely() {
    std::mutex mutex;
    run_jobs(lanes_.size(), options_.threads, stop_, [&](std::size_t i) {
      Lane& lane = lanes_[i]->lane();
      while (!lane.budget.exhausted()) {
        lanes_[i]->step();
        {
          const std::lock_guard lock{mutex};
          trade(lane, best_);
          trade(best_, lane);
        }
        if (lane.done()) stop_.request_stop();
        if (i == 0) report(lane);
      }
    });
  }

  /// Lanes trade only between rounds of equal work, and in their order, so timing plays no part.
  void run_in_rounds(double work) {
    constexpr double first_round = 2e5;
    constexpr double longest_round = 2e7;
    for (double end = 0; end < work && !best_.done() && !stop_.stop_requested();) {
      end += std::min(first_round + end / 2, longest_round);
      run_jobs(lanes_.size(), options_.threads, stop_, [&](std::size_t i) {
        Lane& lane = lanes_[i]->lane();
        while (static_cast<double>(lane.budget.spent()) < end && !lane.done() &&
               !lane.budget.exhausted()) {
          lanes_[i]->step();
        }
      });
      for (const auto& portfolio : lanes_) trade(portfolio->lane(), best_);
      for (const auto& portfolio : lanes_) trade(best_, portfolio->lane());
      report();
    }
  }

  static void trade(const Lane& from, Lane& to) {
    const bool more_polished =
        from.best.radius == to.best.radius && from.best.polished && !to.best.polished;
    if (from.best.radius < to.best.radius || more_polished) to.best = from.best;
    if (from.bound.radius > to.bound.radius) to.bound = from.bound;
  }

  void report() { report(best_); }

  void report(const Lane& lane) {
    const Frame& frame = lane.task.problem.frame;
    const double radius = frame.to_world(lane.best.radius);
    const double bound = std::min(frame.to_world(lane.bound.radius), radius);
    if (!options_.on_progress || (radius == reported_.radius && bound == reported_.lower_bound))
      return;
    reported_ = {lane.task.k, radius, bound, allowance_.elapsed()};
    options_.on_progress(reported_);
  }

  const Allowance& allowance_;
  const SearchOptions& options_;
  double work_;
  std::optional<Allowance::Seconds> lanes_end_;
  Lane best_;
  std::stop_source stop_;
  std::vector<std::unique_ptr<Portfolio>> lanes_;
  std::uint64_t lanes_work_ = 0;
  Progress reported_{.radius = infinity};
};

}  // namespace cordon::detail
