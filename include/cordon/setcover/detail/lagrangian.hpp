#pragma once

// Give each element a price u >= 0, and each set the reduced cost c = 1 - (its elements' prices).
// Every cover then has at least sum(u) + sum(min(c, 0)) sets, whatever the prices.

#include <cordon/detail/budget.hpp>
#include <cordon/setcover/model.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// An approximate solution of the linear relaxation and of its dual. Neither need be feasible.
struct Relaxation {
  std::vector<double> shares{};  // one for each set
  std::vector<double> prices{};  // one for each element
};

struct LagrangianBound {
  double value = 0;
  /// A cover that takes a set with a positive one has at least that many sets more than `value`.
  std::vector<double> reduced_costs{};
};

/// Whether a bound proves that `limit` sets are too few, with room for rounding.
inline bool exceeds(double bound, std::size_t limit) {
  return bound > static_cast<double>(limit) * (1 + 1e-9) + 1e-7;
}

/// Prices under which no set costs less than nothing.
inline Relaxation modest_relaxation(const setcover::Model& model) {
  Relaxation start{std::vector<double>(model.set_count(), 0),
                   std::vector<double>(model.element_count(), 1)};
  for (std::size_t set = 0; set < model.set_count(); ++set) {
    const auto members = model.set(set);
    for (const std::uint32_t e : members) {
      start.prices[e] = std::min(start.prices[e], 1 / static_cast<double>(members.size()));
    }
  }
  return start;
}

inline double price_of(std::span<const std::uint32_t> members, const double* prices) {
  double even = 0;  // two sums, so that an addition need not wait for the last
  double odd = members.size() % 2 == 1 ? prices[members.back()] : 0;
  for (std::size_t i = 0; i + 1 < members.size(); i += 2) {
    even += prices[members[i]];
    odd += prices[members[i + 1]];
  }
  return even + odd;
}

/// Takes steps of the primal-dual hybrid gradient method, with diagonal step sizes. On geometric
/// models, where many sets are nearly equal, it needs a fifth of the steps of a subgradient method.
inline void improve_relaxation(const setcover::Model& model, Relaxation& relaxation, int steps,
                               Budget& budget) {
  constexpr double balance = 3;  // of the shares' steps against the prices'; 2 to 8 do as well
  std::vector<double> price_steps(model.element_count(), 0);
  for (std::size_t set = 0; set < model.set_count(); ++set) {
    for (const std::uint32_t e : model.set(set)) price_steps[e] += balance;
  }
  for (double& step : price_steps) step = 1 / std::max(step, balance);
  std::vector<double> shortfall(model.element_count());
  for (int n = 0; n < steps && !budget.exhausted(); ++n) {
    std::fill(shortfall.begin(), shortfall.end(), 1.0);
    for (std::size_t set = 0; set < model.set_count(); ++set) {
      const auto members = model.set(set);
      const double old = relaxation.shares[set];
      const double surplus = price_of(members, relaxation.prices.data()) - 1;
      if (old == 0 && surplus <= 0) continue;
      const double share =
          std::max(0.0, old + balance * surplus / static_cast<double>(members.size()));
      relaxation.shares[set] = share;
      for (const std::uint32_t e : members) shortfall[e] -= 2 * share - old;
    }
    for (std::size_t e = 0; e < shortfall.size(); ++e) {
      relaxation.prices[e] = std::max(0.0, relaxation.prices[e] + price_steps[e] * shortfall[e]);
    }
    budget.spend(2 * model.entry_count() / 3 + 6 * (model.element_count() + model.set_count()));
  }
}

/// The bound of the best multiple of `prices`. It grows with the multiple until the sets that cost
/// less than nothing hold all of the prices between them.
inline LagrangianBound lagrangian_bound(const setcover::Model& model,
                                        const std::vector<double>& prices) {
  std::vector<double> held(model.set_count());
  for (std::size_t set = 0; set < held.size(); ++set)
    held[set] = price_of(model.set(set), prices.data());
  const double total = std::accumulate(prices.begin(), prices.end(), 0.0);
  std::vector<double> dearest = held;
  std::make_heap(dearest.begin(), dearest.end());
  double multiple = 0;
  for (double rest = total; rest > 0 && !dearest.empty() && dearest.front() > 1e-3;
       dearest.pop_back()) {
    multiple = 1 / dearest.front();
    rest -= dearest.front();
    std::pop_heap(dearest.begin(), dearest.end());
  }
  LagrangianBound bound{multiple * total, std::move(held)};
  for (double& cost : bound.reduced_costs) {
    cost = 1 - multiple * cost;
    bound.value += std::min(cost, 0.0);
  }
  return bound;
}

}  // namespace cordon::detail
