#pragma once

// Runs workers side by side, freely under a time limit and repeatably under a work budget.

#include <cordon/detail/parallel.hpp>
#include <cordon/search/detail/schedule/call_budget.hpp>

#include <algorithm>
#include <cstddef>
#include <mutex>

namespace cordon::detail {

/// `trade(i)` passes worker i's best to the team, and takes the team's.
template <class T>
concept Team = requires(T& team, std::size_t i) {
  { team.budget(i) } -> std::same_as<Budget&>;
  { team.is_done(i) } -> std::same_as<bool>;
  team.step(i);
  team.trade(i);
  team.report();
};

/// Workers trade after every step. The first runs on the calling thread, and reports.
template <Team T>
void run_freely(T& team, std::size_t count, std::stop_source& stop) {
  std::mutex mutex;
  run_jobs(count, count, stop, [&](std::size_t i) {
    while (!team.budget(i).exhausted_now()) {
      team.step(i);
      {
        const std::lock_guard lock{mutex};
        team.trade(i);
      }
      if (team.is_done(i)) stop.request_stop();
      if (i == 0) team.report();
    }
  });
}

/// Workers trade only between rounds of equal work, and in their order, so timing plays no part.
template <Team T>
void run_in_rounds(T& team, std::size_t count, std::size_t threads, double work,
                   std::stop_source& stop) {
  constexpr double first_round = 2e5;
  constexpr double longest_round = 2e7;
  for (double end = 0; end < work && !team.is_done(0) && !stop.stop_requested();) {
    end += std::min(first_round + end / 2, longest_round);
    run_jobs(count, threads, stop, [&](std::size_t i) {
      Budget& budget = team.budget(i);
      while (static_cast<double>(budget.spent()) < end && !team.is_done(i) && !budget.exhausted())
        team.step(i);
    });
    for (std::size_t i = 0; i < 2 * count; ++i)
      team.trade(i % count);  // twice, so that all reaches all
    team.report();
  }
}

/// `work` is that of each worker. Their budgets must obey `stop`.
template <Team T>
void run_team(T& team, std::size_t count, const CallBudget& call_budget, double work,
              std::stop_source& stop) {
  call_budget.is_timed() ? run_freely(team, count, stop)
                         : run_in_rounds(team, count, call_budget.options().threads, work, stop);
}

}  // namespace cordon::detail
