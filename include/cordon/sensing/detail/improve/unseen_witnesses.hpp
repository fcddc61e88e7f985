#pragma once

// Picks the witness that a search tries to see next. One that no pose was found to see is set
// aside, since such a failure proves nothing. When too many are, the search gives up.

#include <cordon/sensing/detail/improve/deployment.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace cordon::detail {

struct UnreachedPoint {
  Point point;
  /// That no allowed place sees it.
  bool proved;
};

/// How far a search without a solution has come, and what is in its way.
struct Shortfall {
  double share_reached = 0;
  std::optional<UnreachedPoint> unreached{};
  /// The stock or the spacing lets no further sensor in.
  bool lacks_room = false;
  /// It was still adding sensors.
  bool is_unfinished = false;
};

class UnseenWitnesses {
 public:
  UnseenWitnesses(const PoseTask& task, Deployment& deployment, Random& random)
      : task_{task}, deployment_{deployment}, random_{random} {}

  /// What a lost sensor or a new obstacle has left unseen comes first, as little else can be gained
  /// in a short call.
  void prefer_newly_unseen() {
    for (const Index i : deployment_.cover.unseen()) {
      if (!deployment_.was_seen(i)) continue;
      urgent_.push_back(i);
      std::swap(urgent_.back(), urgent_[random_.below(urgent_.size())]);
    }
    urgent_.resize(std::min(urgent_.size(), most_urgent));
  }

  /// Heavy ones are likelier. It may find none although there are some.
  Index draw() {
    const std::vector<Index>& unseen = deployment_.cover.unseen();
    while (!urgent_.empty() && random_.chance(urgent_share)) {
      const Index i = urgent_.back();
      urgent_.pop_back();
      if (i < deployment_.index.size() && deployment_.cover.witness(i).rank != no_index &&
          !is_set_aside(i))
        return i;
    }
    Index chosen = no_index;
    double total = 0;
    const int draws = !deployment_.is_partial()    ? 1
                      : task_.aim == Aim::cheapest ? many_draws
                                                   : few_draws;
    for (int turn = 0; turn < draws && !unseen.empty(); ++turn) {
      const Index i = unseen[random_.below(unseen.size())];
      if (is_set_aside(i)) continue;
      const double weight = deployment_.cover.witness(i).weight;
      total += weight;
      if (random_.unit() * total <= weight) chosen = i;
    }
    return chosen;
  }

  /// The scan goes on where it ended, so that it does not pass the same ones again each time.
  Index next(Budget& budget) {
    if (const Index drawn = draw(); drawn != no_index) return drawn;
    const std::vector<Index>& unseen = deployment_.cover.unseen();
    for (std::size_t left = unseen.size(); left > 0; --left) {
      budget.spend(100);
      if (const Index i = unseen[++scanned_ % unseen.size()]; !is_set_aside(i)) return i;
    }
    return no_index;
  }

  /// A full cover needs a pose for every witness, and tries others nearby for as long as it may.
  void set_aside(Index witness, bool is_proved_hidden, Budget& budget) {
    const Point point = deployment_.index[witness].point;
    is_proved_[{point.x, point.y}] = is_proved_hidden;
    latest_ = {point, is_proved_hidden};
    ++failures_;
    ++failures_in_a_row_;
    if (deployment_.is_partial()) return;
    late_failures_ += budget.exhausted() ? 1U : 0U;
    gave_up_ =
        is_proved_hidden || late_failures_ > most_late_failures + deployment_.free().size() / 10;
  }

  void note_success() { failures_in_a_row_ = 0; }

  /// Takes back those that are not proved hidden, and says whether there were any.
  bool retry() {
    return std::erase_if(is_proved_, [](const auto& entry) { return !entry.second; }) > 0;
  }

  /// For when all that is unseen has been set aside. A partial cover gets new witnesses; lone
  /// points never change. If the goal `was_met` before, it does not give up.
  void renew(bool was_met, Budget& budget) {
    if (!deployment_.is_partial()) {
      gave_up_ = gave_up_ || budget.exhausted() || !retry();
      return;
    }
    const double lack = deployment_.exact.uncovered_share() - (1 - task_.share);
    if (lack < 0.95 * lack_at_renewal_ && !resigned_) {
      lack_at_renewal_ = lack;
      renewals_ = 0;
    }
    ++renewals_;
    gave_up_ = !was_met &&
               (resigned_ ? renewals_ > 1 : budget.exhausted() && renewals_ > most_late_renewals);
    if (gave_up_) return;
    if (renewals_ % renewals_per_retry == 0 && !was_met) {
      is_proved_.clear();
      deployment_.forget_unseen(budget);
    }
    deployment_.renew(budget);
  }

  /// The goal is proved out of reach, so it is enough to see how far adding sensors gets.
  void resign() { resigned_ = true; }

  [[nodiscard]] bool gave_up() const { return gave_up_; }
  [[nodiscard]] std::size_t failures() const { return failures_; }
  [[nodiscard]] const std::optional<UnreachedPoint>& latest() const { return latest_; }
  [[nodiscard]] bool is_stuck() const { return renewals_ > 0 || failures_in_a_row_ >= stuck; }
  /// Failures so outnumber the sensors that a short delay would not help.
  [[nodiscard]] bool is_hopeless() const {
    return failures_ > most_late_failures + 2 * deployment_.free().size();
  }

 private:
  /// Near a high share, a few gaps hold most of what is missed.
  static constexpr int many_draws = 48;
  static constexpr int few_draws = 8;
  static constexpr double urgent_share = 0.8;
  static constexpr std::size_t most_urgent = 100;
  static constexpr std::size_t stuck = 20;
  /// A partial cover that gains nothing gives every blind cell a new witness: so often once its
  /// budget is spent, and so often before those that led nowhere are dropped.
  static constexpr int most_late_renewals = 3;
  static constexpr int renewals_per_retry = 12;
  /// How often a full cover may fail to reach a witness once its budget is spent.
  static constexpr std::size_t most_late_failures = 100;

  [[nodiscard]] bool is_set_aside(Index witness) const {
    const Point p = deployment_.index[witness].point;
    return !is_proved_.empty() && is_proved_.contains({p.x, p.y});
  }

  const PoseTask& task_;
  Deployment& deployment_;
  Random& random_;
  std::map<std::pair<double, double>, bool> is_proved_;
  std::optional<UnreachedPoint> latest_;
  std::vector<Index> urgent_;  // only a hint, since witnesses are numbered anew at times
  std::size_t scanned_ = 0;
  int renewals_ = 0;
  double lack_at_renewal_ = infinity;
  std::size_t failures_ = 0;
  std::size_t failures_in_a_row_ = 0;
  std::size_t late_failures_ = 0;
  bool resigned_ = false;
  bool gave_up_ = false;
};

}  // namespace cordon::detail
