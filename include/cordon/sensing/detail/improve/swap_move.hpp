#pragma once

// One move of the search for poses: the best of many proposals that see one witness, in place of
// the sensor that is then missed least.

#include <cordon/geometry/detail/kernel/smallest_disc.hpp>
#include <cordon/sensing/detail/improve/deployment.hpp>
#include <cordon/sensing/detail/improve/proposals.hpp>
#include <cordon/sensing/detail/sight/weak_visibility.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace cordon::detail {

class SwapMove {
 public:
  struct Choice {
    /// The fall in unseen weight, less the worth of any rise in price.
    double gain = -infinity;
    LocalPose pose{};
    /// The slot that makes way, if one does.
    Index leaver = no_index;

    [[nodiscard]] bool exists() const { return gain > -infinity; }
  };

  SwapMove(const PoseTask& task, Deployment& deployment, Proposals& proposals, Random& random)
      : task_{task},
        deployment_{deployment},
        proposals_{proposals},
        random_{random},
        visibility_{task} {
    if (task.moves) limits_.emplace(*task.moves);
  }

  /// `max_price` is what all free sensors may cost; while it is infinite, sensors are only added.
  /// It makes about `effort` proposals of each kind. One that `may_displace` ignores its spacing
  /// from the free sensors, which must then give way.
  Choice best(Index witness, double max_price, int effort, Budget& budget,
              bool may_displace = false) {
    may_displace_ = may_displace;
    witness_ = witness;
    max_price_ = max_price;
    choice_ = {};
    reached_ = false;
    idlest_ = max_price < infinity ? idlest(budget) : no_index;
    const TargetPoint target = deployment_.index[witness];
    proposals_.aim_at(target, deployment_.scale(), budget);
    for (int i = 0; i < effort * (max_price == infinity ? 2 : 1); ++i)
      offer(proposals_.anywhere(some_type()), budget);
    if (max_price < infinity) offer_neighbours(target, effort * 3 / 2, budget);
    hidden_ =
        !reached_ && !visibility_.may_see({target.point}, target.cell, deployment_.scale(), budget);
    if (hidden_) return choice_;
    for (Index type = 0; !reached_ && type < task_.prices.size(); ++type) {
      for (const LocalPose& pose : proposals_.wherever_allowed(type, budget)) {
        if (!budget.overdue()) offer(pose, budget);
      }
    }
    const int last_tries = deployment_.is_partial() ? 20 : 200;  // a share has other witnesses
    for (int i = 0; !reached_ && i < last_tries && !budget.overdue(); ++i)
      offer(proposals_.anywhere(to_index(random_.below(task_.prices.size()))), budget);
    for (int i = 0; choice_.exists() && i < effort; ++i)
      offer(proposals_.shaken(choice_.pose), budget);
    return choice_;
  }

  /// Whether the last call found any allowed pose that sees its witness, whatever stock and
  /// spacing.
  [[nodiscard]] bool reached() const { return reached_; }
  /// Whether it proved that there is none.
  [[nodiscard]] bool proved_hidden() const { return hidden_; }

  /// The free sensor that is missed least for its price, of a sample if there are many.
  Index idlest(Budget& budget, Index except = no_index) {
    constexpr std::size_t most_asked = 256;
    const std::vector<Index>& free = deployment_.free();
    const std::size_t first = random_.below(free.size() + 1);
    Index best = no_index;
    double least = infinity;
    for (std::size_t i = 0; i < std::min(free.size(), most_asked); ++i) {
      const Index slot = free[(first + i) % free.size()];
      if (const double loss = worth(slot); loss < least && slot != except) {
        best = slot;
        least = loss;
      }
    }
    budget.spend(3 * std::min(free.size(), most_asked));
    return best;
  }

  /// The sensor that is nearer to `pose` than the spacing: none, one, or `several`.
  [[nodiscard]] Index crowding(const LocalPose& pose, Budget& budget) const {
    Index found = no_index;
    if (task_.spacing == 0) return found;

    for (const Index slot : deployment_.free()) {
      if (crowds(pose, deployment_.cover.slot(slot).pose))
        found = found == no_index ? slot : several;
    }
    budget.spend(2 * deployment_.free().size());
    return crowds_fixed(pose) ? several : found;
  }

  /// Whether the sensor in `slot` can become `pose`. A robot keeps its type and its move limit.
  bool can_become(Index slot, const LocalPose& pose, Budget& budget) {
    const LocalPose& old = deployment_.cover.slot(slot).pose;
    return old.robot == no_index ||
           (old.type == pose.type && limits_->allow(old.robot, pose.eye().point, budget));
  }

  [[nodiscard]] bool crowds(const LocalPose& a, const LocalPose& b) const {
    return distance2(a.point, b.point) < square(task_.spacing);
  }

 private:
  /// Neighbours are the viewers of witnesses this near, in ranges: of the nearest of a few draws.
  static constexpr double neighbourhood = 0.7;
  static constexpr int neighbour_draws = 3;
  /// How often a neighbour goes to the middle of its duties, and how often it changes its type.
  static constexpr double recentre_share = 0.5;
  static constexpr double retype_share = 0.2;

  static constexpr Index several = no_index - 1;

  [[nodiscard]] bool crowds_fixed(const LocalPose& pose) const {
    return task_.spacing > 0 && std::ranges::any_of(task_.fixed, [&](const LocalPose& other) {
             return crowds(pose, other);
           });
  }

  [[nodiscard]] double worth(Index slot) const {
    return deployment_.cover.slot(slot).loss / deployment_.price_of(slot);
  }

  Index some_type() {
    const std::size_t count = task_.prices.size();
    auto type = to_index(random_.below(count));
    // A type that has run out can still move, but seldom should.
    for (int tries = 0; tries < 3 && !deployment_.in_stock(type); ++tries)
      type = to_index(random_.below(count));
    return type;
  }

  /// Moves the sensors that watch the witness's surroundings.
  void offer_neighbours(const TargetPoint& target, int count, Budget& budget) {
    const WitnessCover& cover = deployment_.cover;
    const double reach = task_.scene.longest_reach * deployment_.scale();
    const std::span<const Index> around =
        deployment_.index.around(task_.scene.eye_at(target), neighbourhood * reach, budget);
    neighbours_.clear();
    for (int i = 0; i < count; ++i) {
      Index slot = no_index;
      double nearest2 = infinity;
      for (int draw = 0; draw < neighbour_draws && !around.empty(); ++draw) {
        const Index other = around[random_.below(around.size())];
        const std::vector<Index>& viewers = cover.witness(other).viewers;
        const double apart2 = distance2(deployment_.index[other].point, target.point);
        if (viewers.empty() || apart2 >= nearest2) continue;
        nearest2 = apart2;
        slot = viewers[random_.below(viewers.size())];
      }
      if (slot == no_index && !deployment_.free().empty())
        slot = deployment_.free()[random_.below(deployment_.free().size())];
      if (slot != no_index && !deployment_.is_fixed(slot)) neighbours_.push_back(slot);
    }
    std::ranges::sort(neighbours_);
    for (std::size_t i = 0; i < neighbours_.size(); ++i) {
      LocalPose pose = cover.slot(neighbours_[i]).pose;
      const bool first = i == 0 || neighbours_[i] != neighbours_[i - 1];
      if (first && task_.scene.footprints[pose.type].is_round() && random_.chance(recentre_share))
        pose.point = middle_of_duties(neighbours_[i], target.point, budget);
      if (task_.prices.size() > 1 && random_.chance(retype_share)) pose.type = some_type();
      offer(first ? proposals_.fitted(pose) : proposals_.shaken(pose), budget);
    }
  }

  /// The centre of the smallest disc around `more` and all that depends on a sensor.
  Point middle_of_duties(Index slot, Point more, Budget& budget) {
    duties_.assign(1, more);
    for (const Index i : deployment_.cover.slot(slot).seen) {
      if (deployment_.cover.witness(i).viewers.size() <= task_.views)
        duties_.push_back(deployment_.index[i].point);
    }
    budget.spend(10 * deployment_.cover.slot(slot).seen.size());
    return smallest_disc(duties_).center;
  }

  void offer(const std::optional<LocalPose>& pose, Budget& budget) {
    budget.spend(proposals_.work());
    if (!pose || (reached_ && budget.overdue())) return;
    const std::span<const Index> seen =
        deployment_.index.seen_from(*pose, deployment_.scale(), budget);
    if (std::ranges::find(seen, witness_) == seen.end()) return;
    reached_ = true;
    const Index in_the_way = may_displace_ ? no_index : crowding(*pose, budget);
    if (in_the_way == several || crowds_fixed(*pose)) return;
    WitnessCover& cover = deployment_.cover;
    const double gained = cover.appraise(seen);
    budget.spend(3 * seen.size());
    const double price = task_.prices[pose->type];
    const auto choose = [&](double gain, Index leaver) {
      if (gain > choice_.gain && (leaver == no_index || can_become(leaver, *pose, budget)))
        choice_ = {gain, *pose, leaver};
    };
    const bool has_room = deployment_.price() + price <= max_price_;
    if (has_room && in_the_way == no_index && deployment_.in_stock(pose->type))
      choose(max_price_ == infinity ? gained / price : gained, no_index);
    if (max_price_ == infinity || idlest_ == no_index) return;
    const auto consider = [&](Index slot) {
      if (deployment_.is_fixed(slot) || (in_the_way != no_index && slot != in_the_way)) return;
      if (!deployment_.in_stock(pose->type) && cover.slot(slot).pose.type != pose->type) return;
      // Moving a sensor that sees the witness already gives it no further view.
      if (task_.views > 1 && std::ranges::count(cover.witness(witness_).viewers, slot) > 0) return;
      if (price > max_price_) return;
      choose(gained + cover.shared(slot) - cover.slot(slot).loss -
                 worth(idlest_) * (price - deployment_.price_of(slot)),
             slot);
    };
    consider(in_the_way != no_index ? in_the_way : idlest_);
    cover.for_each_sharer(consider);
  }

  const PoseTask& task_;
  Deployment& deployment_;
  Proposals& proposals_;
  Random& random_;
  WeakVisibility visibility_;
  std::optional<MoveLimits> limits_;
  Index witness_ = 0;
  double max_price_ = infinity;
  Index idlest_ = no_index;
  Choice choice_;
  bool reached_ = false;
  bool hidden_ = false;
  bool may_displace_ = false;
  std::vector<Index> neighbours_;
  std::vector<Point> duties_;
};

}  // namespace cordon::detail
