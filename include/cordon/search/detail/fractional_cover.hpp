#pragma once

#include <cordon/detail/budget.hpp>
#include <cordon/detail/flat.hpp>
#include <cordon/detail/random.hpp>
#include <cordon/geometry/detail/plane.hpp>
#include <cordon/setcover/model.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The linear relaxation of a set-cover model, by the method of multipliers with one pass of
/// coordinate descent for each update. Its dual gives the elements masses such that no set holds
/// more than 1: their sum is a least number of sets.
class FractionalCover {
 public:
  /// Starts from the sets' `shares` and the elements' `masses`. The model must outlive it.
  FractionalCover(const setcover::Model& model, Flat<double> shares, Flat<double> masses)
      : model_{model},
        shares_{std::move(shares)},
        masses_{std::move(masses)},
        pressure_(masses_.size()),
        rates_(masses_.size(), 0.0),
        best_(masses_.size(), 0.0) {
    // Where sets are large, masses are small, and must move in small steps.
    for (std::size_t set = 0; set < model.set_count(); ++set) {
      const double size = to_double(model.set(set).size());
      for (const Index e : model.set(set)) rates_[e] = std::max(rates_[e], size);
    }
    for (double& rate : rates_) rate = rate > 0 ? mass_rate / rate : 0;
    for (std::size_t e = 0; e < masses_.size(); ++e) {
      if (rates_[e] == 0) masses_[e] = 0;
      pressure_[e] = masses_[e] + rates_[e];
    }
    for (std::size_t set = 0; set < model.set_count(); ++set) {
      steps_.push_back(1 / load(set, rates_));
      for (const Index e : model.set(set)) pressure_[e] -= rates_[e] * shares_[set];
    }
  }

  /// One pass over all sets and several over those that matter. Keeps the best masses yet.
  void improve(Random& random, Budget& budget) {
    active_.clear();
    scratch_.assign(masses_.size(), 1.0);
    for (Index set = 0; set < model_.set_count(); ++set) {
      const double held = load(set, masses_);
      if (shares_[set] > 0 || held > nearly_full) active_.push_back(set);
      if (held <= 1) continue;
      for (const Index e : model_.set(set)) scratch_[e] = std::max(scratch_[e], held);
    }
    budget.spend(model_.entry_count() + 8 * model_.set_count());
    keep_if_best();
    random.shuffle(active_);
    for (int pass = 0; pass < passes && !budget.exhausted(); ++pass) {
      descend(budget);
      for (std::size_t e = 0; e < masses_.size(); ++e) {
        const double mass = positive(pressure_[e]);
        pressure_[e] += mass - masses_[e];
        masses_[e] = mass;
      }
    }
  }

  [[nodiscard]] const Flat<double>& shares() const { return shares_; }
  /// Masses of which no set holds more than 1, and their sum.
  [[nodiscard]] const Flat<double>& best_masses() const { return best_; }
  [[nodiscard]] double best_total() const { return best_total_; }
  /// The present masses, which some sets may still exceed: the better warm start.
  [[nodiscard]] const Flat<double>& masses() const { return masses_; }
  /// A guess at the optimum, from the Lagrangian's two halves.
  [[nodiscard]] double estimate() const {
    return (std::accumulate(masses_.begin(), masses_.end(), 0.0) +
            std::accumulate(shares_.begin(), shares_.end(), 0.0)) /
           2;
  }

 private:
  /// The multipliers' step, as a share of one over a set's size.
  static constexpr double mass_rate = 1.2;
  /// Sets that are less full and unused sit out the passes, as most sets do.
  static constexpr double nearly_full = 0.97;
  static constexpr int passes = 14;

  [[nodiscard]] double load(std::size_t set, const Flat<double>& values) const {
    double sum = 0;
    for (const Index e : model_.set(set)) sum += values[e];
    return sum;
  }

  /// Each mass gives way only to the fullest set that holds it, which `scratch_` has.
  void keep_if_best() {
    for (std::size_t e = 0; e < masses_.size(); ++e) scratch_[e] = masses_[e] / scratch_[e];
    const double total = std::accumulate(scratch_.begin(), scratch_.end(), 0.0);
    if (total <= best_total_) return;
    best_total_ = total;
    best_ = scratch_;
  }

  void descend(Budget& budget) {
    std::size_t entries = 0;
    for (const Index set : active_) {
      const std::span<const Index> members = model_.set(set);
      double held = 0;
      for (const Index e : members) held += positive(pressure_[e]);
      entries += members.size();
      const double change = std::max((held - 1) * steps_[set], -shares_[set]);
      if (change == 0) continue;
      shares_[set] += change;
      for (const Index e : members) pressure_[e] -= rates_[e] * change;
    }
    budget.spend(3 * entries / 2 + 15 * active_.size() + masses_.size());
  }

  const setcover::Model& model_;
  Flat<double> shares_;
  Flat<double> masses_;
  Flat<double> pressure_;  // mass + rate * (1 - how far the element is covered)
  Flat<double> rates_;
  Flat<double> steps_;
  Flat<double> best_;
  Flat<double> scratch_;
  std::vector<Index> active_;
  double best_total_ = 0;
};

}  // namespace cordon::detail
