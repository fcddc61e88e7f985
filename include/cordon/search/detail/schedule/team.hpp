#pragma once

// Runs workers side by side, either freely or repeatably. Their budgets must obey `stop`.

#include <cordon/detail/budget.hpp>
#include <cordon/detail/parallel.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <vector>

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

/// Workers trade only between rounds of equal work, and in their order, so it does not matter
/// which thread is faster. A round should hold many steps, since all wait for the last.
template <Team T>
void run_in_rounds(T& team, std::size_t count, std::size_t threads, std::uint64_t longest_round,
                   std::stop_source& stop) {
  constexpr std::uint64_t first_round = 200'000;
  std::vector<std::uint64_t> began(count);
  for (std::size_t i = 0; i < count; ++i) began[i] = team.budget(i).spent();
  bool goes_on = true;
  for (std::uint64_t end = 0; goes_on && !team.is_done(0);) {
    // The others may first have to repeat what the first worker has done.
    end += std::min(first_round + 2 * began[0] + end / 2, longest_round);
    run_jobs(count, threads, stop, [&](std::size_t i) {
      Budget& budget = team.budget(i);
      while (budget.spent() < began[i] + end && !team.is_done(i) && !budget.exhausted_now())
        team.step(i);
    });
    for (std::size_t i = 0; i < 2 * count; ++i)
      team.trade(i % count);  // twice, so that all reaches all
    team.report();
    goes_on = false;
    for (std::size_t i = 0; i < count; ++i)
      goes_on = goes_on || !(team.is_done(i) || team.budget(i).exhausted_now());
  }
}

}  // namespace cordon::detail
