#pragma once

// Solves the linear relaxation of set cover, by an augmented Lagrangian (Hestenes, 1969).

#include <cordon/detail/budget.hpp>
#include <cordon/detail/random.hpp>
#include <cordon/setcover/model.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The linear relaxation of a set-cover model, by the method of multipliers with one pass of
/// coordinate descent for each update. Its dual gives the elements weights such that no set holds
/// more than 1: their sum is a least number of sets.
class FractionalCover {
 public:
  /// Starts from the sets' `shares` and the elements' `weights`. The model must outlive it.
  /// A set may hold as much weight as it `costs`, which is 1 unless given.
  FractionalCover(const setcover::Model& model, std::vector<double> shares,
                  std::vector<double> weights, std::vector<double> costs = {})
      : model_{model},
        shares_{std::move(shares)},
        weights_{std::move(weights)},
        costs_{std::move(costs)},
        pressure_(weights_.size()),
        rates_(weights_.size(), 0.0),
        best_(weights_.size(), 0.0) {
    costs_.resize(model.set_count(), 1);
    // Where sets are large, weights are small, and must move in small steps.
    for (std::size_t set = 0; set < model.set_count(); ++set) {
      const double size = static_cast<double>(model.set(set).size());
      for (const std::uint32_t e : model.set(set)) rates_[e] = std::max(rates_[e], size);
    }
    for (double& rate : rates_) rate = rate > 0 ? weight_rate / rate : 0;
    for (std::size_t e = 0; e < weights_.size(); ++e) {
      if (rates_[e] == 0) weights_[e] = 0;
      pressure_[e] = weights_[e] + rates_[e];
    }
    for (std::size_t set = 0; set < model.set_count(); ++set) {
      steps_.push_back(1 / load(set, rates_));
      for (const std::uint32_t e : model.set(set)) pressure_[e] -= rates_[e] * shares_[set];
    }
  }

  /// One pass over all sets and several over those that matter. Keeps the best weights yet.
  void improve(Random& random, Budget& budget) {
    active_.clear();
    scratch_.assign(weights_.size(), 1.0);
    for (std::uint32_t set = 0; set < model_.set_count(); ++set) {
      const double held = load(set, weights_) / costs_[set];
      if (shares_[set] > 0 || held > nearly_full) active_.push_back(set);
      if (held <= 1) continue;
      for (const std::uint32_t e : model_.set(set)) scratch_[e] = std::max(scratch_[e], held);
    }
    budget.spend(model_.entry_count() + 8 * model_.set_count());
    keep_if_best();
    random.shuffle(active_);
    for (int pass = 0; pass < passes && !budget.exhausted(); ++pass) {
      descend(budget);
      for (std::size_t e = 0; e < weights_.size(); ++e) {
        const double weight = positive_part(pressure_[e]);
        pressure_[e] += weight - weights_[e];
        weights_[e] = weight;
      }
    }
  }

  /// Improves until the weights are within `tolerance` of the estimate, which takes a few rounds to
  /// mean anything.
  void solve(double tolerance, int least_rounds, int most_rounds, Random& random, Budget& budget) {
    for (int round = 0; round < most_rounds && !budget.exhausted(); ++round) {
      improve(random, budget);
      if (round >= least_rounds && best_total() > estimate() * (1 - tolerance)) break;
    }
  }

  [[nodiscard]] const std::vector<double>& shares() const { return shares_; }
  /// Masses of which no set holds more than 1, and their sum.
  [[nodiscard]] const std::vector<double>& best_weights() const { return best_; }
  [[nodiscard]] double best_total() const { return best_total_; }
  /// The present weights, which some sets may still exceed: the better warm start.
  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }
  /// A guess at the optimum, from the Lagrangian's two halves.
  [[nodiscard]] double estimate() const {
    return (std::accumulate(weights_.begin(), weights_.end(), 0.0) +
            std::inner_product(shares_.begin(), shares_.end(), costs_.begin(), 0.0)) /
           2;
  }

 private:
  /// The multipliers' step, as a share of one over a set's size.
  static constexpr double weight_rate = 1.2;
  /// Sets that are less full and unused sit out the passes, as most sets do.
  static constexpr double nearly_full = 0.97;
  static constexpr int passes = 14;

  /// Without the branch of `std::max`, which these loops would mispredict.
  static double positive_part(double x) { return 0.5 * (x + std::abs(x)); }

  [[nodiscard]] double load(std::size_t set, const std::vector<double>& values) const {
    double sum = 0;
    for (const std::uint32_t e : model_.set(set)) sum += values[e];
    return sum;
  }

  /// Each weight gives way only to the fullest set that holds it, which `scratch_` has.
  void keep_if_best() {
    for (std::size_t e = 0; e < weights_.size(); ++e) scratch_[e] = weights_[e] / scratch_[e];
    const double total = std::accumulate(scratch_.begin(), scratch_.end(), 0.0);
    if (total <= best_total_) return;
    best_total_ = total;
    best_ = scratch_;
  }

  void descend(Budget& budget) {
    std::size_t entries = 0;
    for (const std::uint32_t set : active_) {
      const std::span<const std::uint32_t> members = model_.set(set);
      double held = 0;
      for (const std::uint32_t e : members) held += positive_part(pressure_[e]);
      entries += members.size();
      const double change = std::max((held - costs_[set]) * steps_[set], -shares_[set]);
      if (change == 0) continue;
      shares_[set] += change;
      for (const std::uint32_t e : members) pressure_[e] -= rates_[e] * change;
    }
    budget.spend(3 * entries / 2 + 15 * active_.size() + weights_.size());
  }

  const setcover::Model& model_;
  std::vector<double> shares_;
  std::vector<double> weights_;
  std::vector<double> costs_;
  std::vector<double> pressure_;  // weight + rate * (1 - how far the element is covered)
  std::vector<double> rates_;
  std::vector<double> steps_;
  std::vector<double> best_;
  std::vector<double> scratch_;
  std::vector<std::uint32_t> active_;
  double best_total_ = 0;
};

}  // namespace cordon::detail
