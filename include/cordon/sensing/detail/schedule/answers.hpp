#pragma once

// A planner's earlier answers, from which later calls start and which they never fall behind.

#include <cordon/geometry/detail/result/checked_bound.hpp>
#include <cordon/sensing/detail/question.hpp>
#include <cordon/sensing/goal.hpp>

#include <cmath>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

namespace cordon::detail {

/// `other` is an answer to the question of `found` too.
inline void take_better_poses(Question question, Placement& found, const Placement& other) {
  const auto merit = [&](const Placement& one) {
    if (question == Question::min_range) return std::pair{one.range, 0.0};
    return std::pair{question == Question::place ? 0 : one.uncovered_share, one.cost};
  };
  if (merit(other) >= merit(found)) return;
  Placement better = other;
  better.cost_lower_bound = found.cost_lower_bound;
  better.k_lower_bound = found.k_lower_bound;
  better.range_lower_bound = found.range_lower_bound;
  better.bound_reason = found.bound_reason;
  better.certificate = std::move(found.certificate);
  found = std::move(better);
}

/// The bounds of `other` hold for the question of `found` too.
inline void take_better_bounds(Placement& found, const Placement& other) {
  if (other.cost_lower_bound <= found.cost_lower_bound &&
      other.range_lower_bound <= found.range_lower_bound)
    return;
  found.cost_lower_bound = checked_bound(other.cost_lower_bound, found.cost);
  found.k_lower_bound = other.k_lower_bound;
  found.range_lower_bound = checked_bound(other.range_lower_bound, found.range);
  found.bound_reason = other.bound_reason;
  found.certificate = other.certificate;
}

class Answers {
 public:
  /// A question with its count, its money or its range margin.
  using Key = std::pair<Question, double>;

  /// Of the answer to the most similar question, or else of the last. Of two that are as near it
  /// takes the larger, since dropping a sensor disturbs less than adding one.
  [[nodiscard]] const std::vector<Pose>& nearest_poses(const Key& key) const {
    const std::vector<Pose>* nearest = &last_;
    double least = infinity;
    for (const auto& [asked, answer] : best_) {
      if (asked.first != key.first || std::abs(asked.second - key.second) > least) continue;
      least = std::abs(asked.second - key.second);
      nearest = &answer.poses;
    }
    return *nearest;
  }

  [[nodiscard]] const std::vector<Pose>& last_poses() const { return last_; }

  /// Unless a move limit binds the robots, it is replaced by an earlier answer that was better.
  void merge(const Key& key, Placement& found, bool are_robots_bound) {
    constexpr std::size_t most_kept = 1000;
    if (best_.size() >= most_kept) best_.clear();
    const auto [entry, is_new] = best_.try_emplace(key, found);
    if (!is_new) {
      take_better_bounds(found, entry->second);
      Placement best = found;
      take_better_poses(key.first, best, entry->second);
      if (!are_robots_bound) found = best;
      entry->second = std::move(best);
    }
    entry->second.routes.clear();  // they were for this call's start
    last_ = found.poses;
  }

  /// They no longer hold, but the last is still a good start.
  void outdate() { best_.clear(); }

 private:
  std::map<Key, Placement> best_;
  std::vector<Pose> last_;
};

}  // namespace cordon::detail
