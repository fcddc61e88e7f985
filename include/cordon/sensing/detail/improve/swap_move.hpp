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
    Post post{};
    /// The slot that makes way, if one does.
    Index leaver = no_index;

    [[nodiscard]] bool exists() const { return gain > -infinity; }
  };

  SwapMove(const Request& request, Deployment& deployment, Proposals& proposals, Random& random)
      : request_{request},
        deployment_{deployment},
        proposals_{proposals},
        random_{random},
        visibility_{request} {}

  /// `allowance` is what all free sensors may cost; while it is infinite, sensors are only added.
  /// It makes about `effort` proposals of each kind. A `pushy` one ignores its spacing from the
  /// free sensors, which must then give way.
  Choice best(Index witness, double allowance, int effort, Budget& budget, bool pushy = false) {
    pushy_ = pushy;
    witness_ = witness;
    allowance_ = allowance;
    choice_ = {};
    reached_ = false;
    idlest_ = allowance < infinity ? idlest(budget) : no_index;
    const Spot spot = deployment_.index[witness];
    proposals_.aim_at(spot, deployment_.size(), budget);
    for (int i = 0; i < effort * (allowance == infinity ? 2 : 1); ++i)
      offer(proposals_.anywhere(some_type()), budget);
    if (allowance < infinity) offer_neighbours(spot, effort * 3 / 2, budget);
    hidden_ =
        !reached_ && !visibility_.may_see({spot.point}, spot.cell, deployment_.size(), budget);
    if (hidden_) return choice_;
    for (Index type = 0; !reached_ && type < request_.prices.size(); ++type) {
      for (const Post& post : proposals_.wherever_allowed(type, budget)) {
        if (!budget.overdue()) offer(post, budget);
      }
    }
    const int last_tries = deployment_.is_partial() ? 20 : 200;  // a share has other witnesses
    for (int i = 0; !reached_ && i < last_tries && !budget.overdue(); ++i)
      offer(proposals_.anywhere(to_index(random_.below(request_.prices.size()))), budget);
    for (int i = 0; choice_.exists() && i < effort; ++i)
      offer(proposals_.shaken(choice_.post), budget);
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

  /// The sensor that is nearer to `post` than the spacing: none, one, or `several`.
  [[nodiscard]] Index crowding(const Post& post, Budget& budget) const {
    Index found = no_index;
    if (request_.spacing == 0) return found;

    for (const Index slot : deployment_.free()) {
      if (crowds(post, deployment_.cover.slot(slot).post))
        found = found == no_index ? slot : several;
    }
    budget.spend(2 * deployment_.free().size());
    return crowds_fixed(post) ? several : found;
  }

  [[nodiscard]] bool crowds(const Post& a, const Post& b) const {
    return distance2(a.point, b.point) < square(request_.spacing);
  }

 private:
  /// Neighbours are the viewers of witnesses this near, in ranges: of the nearest of a few draws.
  static constexpr double neighbourhood = 0.7;
  static constexpr int neighbour_draws = 3;
  /// How often a neighbour goes to the middle of its duties, and how often it changes its type.
  static constexpr double recentre_share = 0.5;
  static constexpr double retype_share = 0.2;

  static constexpr Index several = no_index - 1;

  [[nodiscard]] bool crowds_fixed(const Post& post) const {
    return request_.spacing > 0 && std::ranges::any_of(request_.fixed, [&](const Post& other) {
             return crowds(post, other);
           });
  }

  [[nodiscard]] double worth(Index slot) const {
    return deployment_.cover.slot(slot).loss / deployment_.price_of(slot);
  }

  Index some_type() {
    const std::size_t count = request_.prices.size();
    auto type = to_index(random_.below(count));
    // A type that has run out can still move, but seldom should.
    for (int tries = 0; tries < 3 && !deployment_.in_stock(type); ++tries)
      type = to_index(random_.below(count));
    return type;
  }

  /// Moves the sensors that watch the witness's surroundings.
  void offer_neighbours(const Spot& spot, int count, Budget& budget) {
    const WitnessCover& cover = deployment_.cover;
    double reach = 0;
    for (const Footprint& footprint : request_.scene.footprints)
      reach = std::max(reach, footprint.reach() * deployment_.size());
    const std::span<const Index> around =
        deployment_.index.around(request_.scene.eye_at(spot), neighbourhood * reach, budget);
    neighbours_.clear();
    for (int i = 0; i < count; ++i) {
      Index slot = no_index;
      double nearest2 = infinity;
      for (int draw = 0; draw < neighbour_draws && !around.empty(); ++draw) {
        const Index other = around[random_.below(around.size())];
        const std::vector<Index>& viewers = cover.witness(other).viewers;
        const double apart2 = distance2(deployment_.index[other].point, spot.point);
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
      Post post = cover.slot(neighbours_[i]).post;
      const bool first = i == 0 || neighbours_[i] != neighbours_[i - 1];
      if (first && request_.scene.footprints[post.type].is_round() &&
          random_.chance(recentre_share))
        post.point = middle_of_duties(neighbours_[i], spot.point, budget);
      if (request_.prices.size() > 1 && random_.chance(retype_share)) post.type = some_type();
      offer(first ? proposals_.fitted(post) : proposals_.shaken(post), budget);
    }
  }

  /// The centre of the smallest disc around `more` and all that depends on a sensor.
  Point middle_of_duties(Index slot, Point more, Budget& budget) {
    duties_.assign(1, more);
    for (const Index i : deployment_.cover.slot(slot).seen) {
      if (deployment_.cover.witness(i).viewers.size() <= request_.views)
        duties_.push_back(deployment_.index[i].point);
    }
    budget.spend(10 * deployment_.cover.slot(slot).seen.size());
    return smallest_disc(duties_).center;
  }

  void offer(const std::optional<Post>& post, Budget& budget) {
    budget.spend(proposals_.work());
    if (!post) return;
    const std::span<const Index> seen =
        deployment_.index.seen_from(*post, deployment_.size(), budget);
    if (std::ranges::find(seen, witness_) == seen.end()) return;
    reached_ = true;
    const Index in_the_way = pushy_ ? no_index : crowding(*post, budget);
    if (in_the_way == several || crowds_fixed(*post)) return;
    WitnessCover& cover = deployment_.cover;
    const double gained = cover.appraise(seen);
    budget.spend(3 * seen.size());
    const double price = request_.prices[post->type];
    const auto choose = [&](double gain, Index leaver) {
      if (gain > choice_.gain) choice_ = {gain, *post, leaver};
    };
    const bool has_room = deployment_.price() + price <= allowance_;
    if (has_room && in_the_way == no_index && deployment_.in_stock(post->type))
      choose(allowance_ == infinity ? gained / price : gained, no_index);
    if (allowance_ == infinity || idlest_ == no_index) return;
    const auto consider = [&](Index slot) {
      if (deployment_.is_fixed(slot) || (in_the_way != no_index && slot != in_the_way)) return;
      if (!deployment_.in_stock(post->type) && cover.slot(slot).post.type != post->type) return;
      // Moving a sensor that sees the witness already gives it no further view.
      if (request_.views > 1 && std::ranges::count(cover.witness(witness_).viewers, slot) > 0)
        return;
      if (price > allowance_) return;
      choose(gained + cover.shared(slot) - cover.slot(slot).loss -
                 worth(idlest_) * (price - deployment_.price_of(slot)),
             slot);
    };
    consider(in_the_way != no_index ? in_the_way : idlest_);
    cover.for_each_sharer(consider);
  }

  const Request& request_;
  Deployment& deployment_;
  Proposals& proposals_;
  Random& random_;
  WeakVisibility visibility_;
  Index witness_ = 0;
  double allowance_ = infinity;
  Index idlest_ = no_index;
  Choice choice_;
  bool reached_ = false;
  bool hidden_ = false;
  bool pushy_ = false;
  std::vector<Index> neighbours_;
  std::vector<Point> duties_;
};

}  // namespace cordon::detail
