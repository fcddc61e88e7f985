#pragma once

// The bookkeeping of a weighted set cover whose sets are sensors and whose elements are witnesses:
// which witnesses lack views, and what weight would lose one if a sensor left.

#include <cordon/sensing/detail/measure/witness_index.hpp>

#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

namespace cordon::detail {

class WitnessCover {
 public:
  struct Witness {
    double weight = 0;
    /// The slots of the sensors that see it.
    std::vector<Index> viewers{};
    /// Its place in `unseen`, if it has too few.
    Index rank = no_index;
  };

  struct Slot {
    LocalPose pose{};
    std::vector<Index> seen{};
    /// The weight of what it sees that has no view to spare.
    double loss = 0;
  };

  explicit WitnessCover(std::size_t views) : views_{views} {}

  [[nodiscard]] const Witness& witness(Index i) const { return witnesses_[i]; }
  [[nodiscard]] const Slot& slot(Index i) const { return slots_[i]; }
  [[nodiscard]] const std::vector<Index>& unseen() const { return unseen_; }
  /// A running sum, and so only close.
  [[nodiscard]] double unseen_weight() const { return unseen_.empty() ? 0 : unseen_weight_; }

  void clear_witnesses() {
    witnesses_.clear();
    marginals_.clear();
    unseen_.clear();
    unseen_weight_ = 0;
    for (Slot& slot : slots_) slot = {slot.pose};
  }

  void add_witness(double weight, std::span<const Index> viewers) {
    const auto i = to_index(witnesses_.size());
    witnesses_.push_back({weight, {viewers.begin(), viewers.end()}});
    marginals_.emplace_back();
    for (const Index viewer : viewers) slots_[viewer].seen.push_back(i);
    enter(i);
  }

  void set_weight(Index i, double weight) {
    charge(i, weight - witnesses_[i].weight);
    if (witnesses_[i].rank != no_index) unseen_weight_ += weight - witnesses_[i].weight;
    marginals_[i].weight = witnesses_[i].weight = weight;
  }

  /// Fills an empty slot.
  void put(Index number, const LocalPose& pose, std::span<const Index> seen) {
    if (number >= slots_.size()) {
      slots_.resize(number + 1);
      shared_.resize(number + 1 + first_slot, 0);
      sharers_.resize(shared_.size() + 1);
    }
    slots_[number].pose = pose;
    slots_[number].seen.assign(seen.begin(), seen.end());
    for (const Index i : seen) {
      charge(i, -witnesses_[i].weight);
      witnesses_[i].viewers.push_back(number);
      enter(i);
    }
  }

  void give_to(Index number, Index robot) { slots_[number].pose.robot = robot; }

  void take(Index number) {
    for (const Index i : slots_[number].seen) {
      charge(i, -witnesses_[i].weight);
      std::erase(witnesses_[i].viewers, number);
      enter(i);
    }
    slots_[number].seen.clear();
    slots_[number].loss = 0;
  }

  /// For a new sensor that would see `seen`. It returns the weight that would gain a needed view,
  /// and `shared` then tells how much of each sensor's loss the new one would make up for.
  double appraise(std::span<const Index> seen) {
    for (std::size_t i = 0; i < sharer_count_; ++i) shared_[sharers_[i]] = 0;
    std::size_t count = 0;
    const auto share = [&](Index account, double weight) {
      sharers_[count] = account;
      count += static_cast<std::size_t>(shared_[account] == 0);
      shared_[account] += weight;
    };
    for (const Index i : seen) share(marginals_[i].account, marginals_[i].weight);
    for (std::size_t j = 0; views_ > 1 && j < seen.size(); ++j) {
      const Witness& witness = witnesses_[seen[j]];
      for (std::size_t v = 1; witness.viewers.size() == views_ && v < views_; ++v)
        share(witness.viewers[v] + first_slot, witness.weight);
    }
    sharer_count_ = count;
    return shared_[lacking];
  }

  [[nodiscard]] double shared(Index slot) const { return shared_[slot + first_slot]; }

  template <std::invocable<Index> Visit>
  void for_each_sharer(Visit&& visit) const {
    for (std::size_t i = 0; i < sharer_count_; ++i) {
      if (sharers_[i] >= first_slot) visit(sharers_[i] - first_slot);
    }
  }

 private:
  /// The accounts in `shared_`: two for witnesses with too few views and with more than enough, and
  /// then one for each slot.
  static constexpr Index lacking = 0;
  static constexpr Index to_spare = 1;
  static constexpr Index first_slot = 2;

  /// All that the innermost loop needs of a witness. Weights are positive.
  struct Marginal {
    double weight;
    Index account;
  };

  void charge(Index i, double weight) {
    if (witnesses_[i].viewers.size() > views_) return;
    for (const Index viewer : witnesses_[i].viewers) slots_[viewer].loss += weight;
  }

  /// Books a witness whose viewers have changed.
  void enter(Index i) {
    Witness& witness = witnesses_[i];
    charge(i, witness.weight);
    const std::size_t count = witness.viewers.size();
    marginals_[i] = {witness.weight, count < views_   ? lacking
                                     : count > views_ ? to_spare
                                                      : witness.viewers[0] + first_slot};
    if (count < views_ && witness.rank == no_index) {
      witness.rank = to_index(unseen_.size());
      unseen_.push_back(i);
      unseen_weight_ += witness.weight;
    } else if (count >= views_ && witness.rank != no_index) {
      unseen_[witness.rank] = unseen_.back();
      witnesses_[unseen_.back()].rank = witness.rank;
      unseen_.pop_back();
      unseen_weight_ -= witness.weight;
      witness.rank = no_index;
    }
  }

  std::size_t views_;
  std::vector<Witness> witnesses_;
  std::vector<Marginal> marginals_;
  std::vector<Slot> slots_;
  std::vector<Index> unseen_;
  double unseen_weight_ = 0;
  std::vector<double> shared_ = std::vector<double>(first_slot, 0.0);
  std::vector<Index> sharers_ = std::vector<Index>(first_slot + 1);
  std::size_t sharer_count_ = 0;
};

}  // namespace cordon::detail
