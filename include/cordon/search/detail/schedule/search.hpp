#pragma once

// Runs the workers of one search on threads, and passes their best results between them.

#include <cordon/search/detail/schedule/call_budget.hpp>
#include <cordon/search/detail/schedule/portfolio.hpp>
#include <cordon/search/detail/schedule/team.hpp>
#include <cordon/search/detail/start/starts.hpp>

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

/// What a search has built and learned, which the next one on the same target goes on with.
struct Workspace {
  std::optional<Outline> outline;
  double outlined_radius = 0;
  std::vector<std::unique_ptr<Portfolio>> workers;
  /// Measures and polishes for the whole team.
  std::optional<Worker> leader;
  /// It holds for the task at hand.
  Bound bound;
  /// A second warm start.
  std::vector<Point> other_start;
};

/// One run of the default solver: a start, then workers that search side by side and trade their
/// best.
class Search {
 public:
  /// Takes at most `share` of what is left of the call's budget, and leaves its bound in
  /// `workspace`.
  static Layout run(const Task& task, std::span<const Point> warm, CallBudget& call_budget,
                    double share, Workspace& workspace) {
    Search search{task, call_budget, share, workspace};
    start(search.best_, warm, workspace.other_start);
    search.report(search.best_);
    if (!search.best_.done() && !search.best_.budget.exhausted_now()) search.improve();
    // A cover that is good enough is wanted at once; one that is optimal, to the last digit.
    const bool accepted = task.accepted_gap > 0 && search.best_.done();
    if (!accepted && search.best_.best.radius > task.enough &&
        !(call_budget.is_timed() && search.best_.budget.exhausted_now()))
      search.best_.polish(infinity);
    search.report(search.best_);
    call_budget.spend(search.best_.budget.spent() + search.workers_work_);
    workspace.bound = std::move(search.best_.bound);
    return std::move(search.best_.best);
  }

  // What makes it a `Team`.
  Budget& budget(std::size_t i) { return workers_[i]->worker().budget; }
  bool is_done(std::size_t i) { return workers_[i]->worker().done(); }
  void step(std::size_t i) { workers_[i]->step(); }
  void report() { report(workers_[0]->worker()); }
  void trade(std::size_t i) {
    pass_on(workers_[i]->worker(), best_);
    pass_on(best_, workers_[i]->worker());
  }

 private:
  /// Without a time limit the workers are as many on any number of threads.
  static constexpr std::size_t counted_workers = 4;
  static constexpr std::uint64_t longest_round = 20'000'000;
  /// Of all the work; the first worker does it.
  static constexpr double proof_share = 0.25;
  /// With more sensors, the bound has far more to gain than the cover, and gets twice the share.
  static constexpr std::size_t many = 2000;
  static constexpr double last_polish_share = 0.03;
  /// Detail finer than this share of the radius does not steer the search.
  static constexpr double outline_tolerance = 0.003;

  Search(const Task& task, const CallBudget& call_budget, double share, Workspace& workspace)
      : call_budget_{call_budget},
        options_{call_budget.options()},
        work_{share * call_budget.work_left()},
        workers_end_{call_budget.moment(share * (1 - last_polish_share))},
        workspace_{workspace},
        workers_{workspace.workers},
        best_{workspace.leader ? *workspace.leader : workspace.leader.emplace(task)} {
    best_.restart(call_budget.budget(share), options_.seed);
    best_.offer(workspace.bound);
  }

  void improve() {
    const Task& task = best_.task;
    const double radius = best_.best.radius;
    if (!(radius > workspace_.outlined_radius / 2 && radius < 2 * workspace_.outlined_radius)) {
      workers_.clear();
      workspace_.outline.emplace(task.problem.demand, outline_tolerance * radius);
      workspace_.outlined_radius = radius;
    }
    const std::stop_callback on_stop{options_.stop, [this] { stop_.request_stop(); }};
    const std::size_t count = call_budget_.is_timed() ? options_.threads : counted_workers;
    const double work =
        std::max(work_ * (1 - last_polish_share) - static_cast<double>(best_.budget.spent()), 0.0) /
        to_double(count);
    for (std::size_t i = 0; i < count; ++i) {
      const double proving =
          i == 0 && task.wants_bound
              ? std::min((task.k > many ? 2 : 1) * proof_share * to_double(count), 0.9)
              : 0;
      if (i == workers_.size())
        workers_.push_back(std::make_unique<Portfolio>(task, *workspace_.outline));
      Budget budget = call_budget_.budget(work, workers_end_, stop_.get_token());
      budget.reserve(best_.budget.reserved());
      workers_[i]->restart(best_, std::move(budget), best_.random.bits(), proving);
    }
    call_budget_.is_timed() ? run_freely(*this, count, stop_)
                            : run_in_rounds(*this, count, options_.threads, longest_round, stop_);
    for (std::size_t i = 0; i < count; ++i) workers_work_ += budget(i).spent();
  }

  static void pass_on(const Worker& from, Worker& to) {
    const bool more_polished =
        from.best.radius == to.best.radius && from.best.polished && !to.best.polished;
    if (from.best.radius < to.best.radius || more_polished) to.best = from.best;
    if (from.bound.radius > to.bound.radius) to.bound = from.bound;
  }

  void report(const Worker& worker) {
    const Scaling& scaling = worker.task.problem.scaling;
    const double radius = scaling.to_world(worker.best.radius);
    const double bound = std::min(scaling.to_world(worker.bound.radius), radius);
    if (!options_.on_progress || (radius == reported_.radius && bound == reported_.lower_bound))
      return;
    reported_ = {worker.task.k, radius, bound, call_budget_.elapsed()};
    options_.on_progress(reported_);
  }

  const CallBudget& call_budget_;
  const SearchOptions& options_;
  double work_;
  std::optional<CallBudget::Seconds> workers_end_;
  Workspace& workspace_;
  std::vector<std::unique_ptr<Portfolio>>& workers_;
  Worker& best_;
  std::stop_source stop_;
  std::uint64_t workers_work_ = 0;
  Progress reported_{.radius = infinity};
};

}  // namespace cordon::detail
