#pragma once

// Give each element a price u >= 0, and each set the reduced cost c = 1 - (its elements' prices).
// Every cover then has at least sum(u) + sum(min(c, 0)) sets, whatever the prices.

#include <cordon/detail/budget.hpp>
#include <cordon/setcover/model.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

struct LagrangianBound {
  double value = 0;
  std::vector<double> prices{};
  /// A cover that takes a set with a positive one has at least that many sets more than `value`.
  std::vector<double> reduced_costs{};
};

/// Whether a bound proves that `limit` sets are too few, with room for rounding.
inline bool exceeds(double bound, std::size_t limit) {
  return bound > static_cast<double>(limit) * (1 + 1e-9) + 1e-7;
}

/// Prices under which no set costs less than nothing.
inline std::vector<double> modest_prices(const setcover::Model& model) {
  std::vector<double> prices(model.element_count(), 1);
  for (std::size_t set = 0; set < model.set_count(); ++set) {
    const auto members = model.set(set);
    for (const std::uint32_t e : members) {
      prices[e] = std::min(prices[e], 1 / static_cast<double>(members.size()));
    }
  }
  return prices;
}

/// Fills in what `bound.prices` prove, and for each element 1 less the bargain sets that hold it.
inline void evaluate_prices(const setcover::Model& model, LagrangianBound& bound,
                            std::span<double> slope) {
  const double* const prices = bound.prices.data();
  bound.reduced_costs.resize(model.set_count());
  bound.value = 0;
  for (const double price : bound.prices) bound.value += price;
  std::fill(slope.begin(), slope.end(), 1.0);
  for (std::size_t set = 0; set < model.set_count(); ++set) {
    const auto members = model.set(set);
    double even = 0;  // two sums, so that an addition need not wait for the last
    double odd = members.size() % 2 == 1 ? prices[members.back()] : 0;
    for (std::size_t i = 0; i + 1 < members.size(); i += 2) {
      even += prices[members[i]];
      odd += prices[members[i + 1]];
    }
    const double cost = bound.reduced_costs[set] = 1 - even - odd;
    if (cost >= 0) continue;
    bound.value += cost;
    for (const std::uint32_t e : members) slope[e] -= 1;
  }
}

/// Raises the bound from `prices` by the volume algorithm, which steps from the best prices along
/// a running mean of the slopes. It stops when the bound exceeds `limit`, or has stalled.
inline LagrangianBound lagrangian_bound(const setcover::Model& model, std::size_t limit,
                                        std::vector<double> prices, int most_steps,
                                        Budget& budget) {
  constexpr double newest_share = 0.05;  // of the mean slope
  constexpr int patience = 10;           // failed steps before the step shrinks
  constexpr double shrink = 0.66;
  constexpr double grow = 1.1;
  constexpr double least_step = 2e-3;

  LagrangianBound best{.prices = std::move(prices)};
  std::vector<double> mean(model.element_count());
  std::vector<double> slope(model.element_count());
  evaluate_prices(model, best, mean);
  LagrangianBound trial = best;
  const double aim = static_cast<double>(limit) + 0.5;
  double step = 0.1;
  int failures = 0;
  for (int n = 0; n < most_steps && step > least_step && !exceeds(best.value, limit); ++n) {
    budget.spend(model.entry_count() + 6 * (model.element_count() + model.set_count()));
    if (budget.exhausted()) break;
    double length2 = 1e-9;
    for (std::size_t e = 0; e < mean.size(); ++e) {
      if (mean[e] > 0 || best.prices[e] > 0) length2 += mean[e] * mean[e];
    }
    const double stride = step * (aim - best.value) / length2;
    for (std::size_t e = 0; e < mean.size(); ++e) {
      trial.prices[e] = std::clamp(best.prices[e] + stride * mean[e], 0.0, 1.0);
    }
    evaluate_prices(model, trial, slope);
    for (std::size_t e = 0; e < mean.size(); ++e) mean[e] += newest_share * (slope[e] - mean[e]);
    if (trial.value > best.value) {
      std::swap(best, trial);
      step = std::min(2.0, step * grow);
      failures = 0;
    } else if (++failures % patience == 0) {
      step *= shrink;
    }
  }
  return best;
}

}  // namespace cordon::detail
