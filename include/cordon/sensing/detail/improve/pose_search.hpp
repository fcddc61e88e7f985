#pragma once

// Row-weighting local search (Gao, Yao, Weise and Li, EJOR 246, 2015) with no fixed candidates. It
// moves sensors until the witnesses are seen, checks the continuous target, and either learns new
// witnesses from the gaps or keeps the cover and asks for a better one.

#include <cordon/geometry/cover.hpp>
#include <cordon/sensing/detail/improve/swap_move.hpp>
#include <cordon/sensing/detail/improve/unreached.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cordon::detail {

[[noreturn]] inline void refuse_sensor_count() {
  throw InvalidInput{"this would take more than the limit of " + std::to_string(max_sensors) +
                     " sensors"};
}

/// How far a search without a solution has come, and what is in its way.
struct Shortfall {
  double share_reached = 0;
  std::optional<UnreachedPoint> unreached{};
  /// The stock or the spacing lets no further sensor in.
  bool lacks_room = false;
  /// It was still adding sensors.
  bool is_unfinished = false;
};

/// Lowers the scale of a solution, whose sensors `coverage` has, as `least_scale` does.
inline void shrink(Solution& solution, ExactCoverage& coverage, double share, double tolerance,
                   Budget& budget) {
  const ScaledCover least =
      least_scale(coverage, share, {solution.scale, solution.uncovered_share}, tolerance, budget);
  solution.scale = least.scale;
  solution.uncovered_share = least.uncovered_share;
}

class PoseSearch {
 public:
  PoseSearch(const PoseTask& task, std::uint64_t seed)
      : task_{task},
        random_{seed},
        deployment_{task, random_},
        proposals_{task, random_},
        move_{task, deployment_, proposals_, random_} {}
  PoseSearch(const PoseSearch&) = delete;
  PoseSearch& operator=(const PoseSearch&) = delete;

  /// Takes over what it can of `start`. `count` is about how many sensors it will take.
  void begin(std::span<const LocalPose> start, double scale, std::size_t count, Budget& budget) {
    deployment_.rescale(scale, budget);
    deployment_.seed(deployment_.is_partial() ? 15 * count + 1000 : 8 * count + 100, budget);
    const Scene& scene = task_.scene;
    for (const LocalPose& wanted : start) {
      measure_now_and_then(budget);
      if (budget.overdue()) return;
      const auto hung = mounted(scene.problem, scene.footprints[wanted.type], wanted);
      const auto pose = proposals_.settled(
          wanted, hung && hung->is_on_wall() ? hung->eye().point : scene.cells[0].corners[0]);
      budget.spend(proposals_.work());
      if (pose && has_room_for(pose->type) && move_.crowding(*pose, budget) == no_index)
        deployment_.add(*pose, budget);
    }
  }

  /// At first, steps add sensors until they meet the task, or until the max_price, the stock or
  /// the spacing stops that.
  [[nodiscard]] bool is_growing() const {
    return max_price_ == infinity && !best_.exists() && !gave_up_;
  }

  /// For the most seen, any sensors are an answer once they are measured.
  void keep_what_is_seen(Budget& budget) {
    Budget unlimited;
    deployment_.measure(unlimited);
    budget.spend(unlimited.spent());
    check(budget);
  }

  /// The goal is proved out of reach, so it is enough to see how far adding sensors gets.
  void resign() { resigned_ = true; }

  void step(Budget& budget) {
    if (is_growing()) return grow(budget);
    if (task_.aim == Aim::most_seen && random_.chance(polish_share())) return polish(budget);
    if (is_check_due()) return check(budget);
    const Index witness = some_unseen();
    if (witness == no_index) return check(budget);
    ++steps_;
    ++steps_unchecked_;
    const bool may_displace = task_.spacing > 0 && random_.chance(displacing_share);
    const SwapMove::Choice choice = move_.best(witness, max_price_, effort, budget, may_displace);
    if (!move_.reached()) set_aside(witness, budget);
    // A full cover needs the witness whatever that costs. A partial one can do without, unless
    // stuck.
    const bool forced = !deployment_.is_partial() || ++steps_unmoved_ > most_steps_unmoved;
    if (choice.exists() && (choice.gain > 0 || forced)) apply(choice, budget);
    raise_weights(witness, budget);
    if (task_.aim == Aim::least_scale && steps_ > patience_) ease_scale(budget);
  }

  /// Goes on from another search's solution.
  void adopt(const Solution& solution, Budget& budget) {
    best_ = solution;
    unreached_.retry();
    deployment_.load(best_.poses, best_.scale, budget);
    ask_for_better(budget);
  }

  [[nodiscard]] const Solution& best() const { return best_; }
  [[nodiscard]] bool is_done() const {
    return gave_up_ || best_.objective <= task_.enough ||
           (best_.exists() && task_.max_price == 0);
  }

  /// Whether adding sensors fails more often than it succeeds, or has ended.
  [[nodiscard]] bool is_stalling() const {
    return failures_ > (is_growing() ? deployment_.free().size() : 0);
  }
  /// It fails so much more often that a short delay would not help.
  [[nodiscard]] bool is_hopeless() const {
    return failures_ > most_late_failures + 2 * deployment_.free().size();
  }
  [[nodiscard]] std::vector<LocalPose> poses() const { return deployment_.poses(); }

  [[nodiscard]] Shortfall shortfall() const {
    constexpr std::size_t stuck = 20;
    return {share_reached_, unreached_.example(), max_price_ < infinity,
            is_growing() && renewals_ == 0 && failures_in_a_row_ < stuck};
  }

 private:
  /// Proposals of each kind for one move. More steps beat better ones.
  static constexpr int effort = 3;
  /// A partial cover is measured this often, so that its witnesses' shares stay true.
  static constexpr std::size_t most_moves_unchecked = 2;
  static constexpr std::size_t most_steps_unchecked = 16;
  static constexpr std::size_t most_steps_unmoved = 100;
  static constexpr int witness_draws = 8;
  /// The steps for each sensor after which all emphasis is halved.
  static constexpr std::size_t partial_memory = 5;
  static constexpr std::size_t full_memory = 200;
  /// The steps for each sensor after which a scale counts as too small.
  static constexpr std::size_t patience_per_sensor = 100;
  /// A partial cover that gains nothing gives every blind cell a new witness: so often once its
  /// budget is spent, and so often before those that led nowhere are dropped.
  static constexpr int most_late_renewals = 3;
  static constexpr int renewals_per_retry = 12;
  /// How often a full cover may fail to reach a witness once its budget is spent.
  static constexpr std::size_t most_late_failures = 100;
  /// Of the steps toward the most seen, those that trust only the exact coverage.
  static constexpr double most_polish_share = 0.3;

  /// A sensor that sees all it should would otherwise never make room for another.
  static constexpr double displacing_share = 0.1;
  /// The steps by which the scale falls, as shares of it.
  static constexpr double most_shrink = 0.1;
  static constexpr double least_shrink = 2e-5;

  [[nodiscard]] bool has_room_for(Index type) const {
    return deployment_.in_stock(type) &&
           deployment_.price() + task_.prices[type] <= task_.max_price;
  }

  /// The most seen is measured in the end whatever the time, so that work may not pile up.
  void measure_now_and_then(Budget& budget) {
    constexpr std::size_t batch = 2000;
    if (task_.aim == Aim::most_seen && (deployment_.free().size() + 1) % batch == 0)
      deployment_.measure(budget);
  }

  /// One step of the greedy start.
  void grow(Budget& budget) {
    // Nothing has been emphasised yet, so the weights are shares.
    const bool may_be_enough = deployment_.is_partial() && steps_unchecked_ > 0 &&
                               deployment_.cover.unseen_weight() <= 0.9 * (1 - task_.share);
    const Index witness = may_be_enough ? no_index : next_unseen(budget);
    if (witness == no_index) return check(budget);
    if (deployment_.free().size() + task_.fixed.size() >= max_sensors) refuse_sensor_count();
    ++steps_unchecked_;
    const auto choice = move_.best(witness, infinity, budget.exhausted() ? 1 : effort, budget);
    if (!move_.reached()) return set_aside(witness, budget);
    if (choice.exists() && has_room_for(choice.pose.type)) {
      failures_in_a_row_ = 0;
      measure_now_and_then(budget);
      return apply(choice, budget);
    }
    max_price_ =
        std::min(task_.max_price, std::numeric_limits<double>::max());  // swaps must do it
  }

  [[nodiscard]] bool is_check_due() const {
    if (!deployment_.is_partial()) return deployment_.cover.unseen().empty();
    return moves_unchecked_ >= most_moves_unchecked || steps_unchecked_ >= most_steps_unchecked;
  }

  [[nodiscard]] bool is_hidden(Index witness) const {
    return unreached_.contains(deployment_.index[witness].point);
  }

  /// The scan goes on where it ended, so that it does not pass the hidden ones again each time.
  Index next_unseen(Budget& budget) {
    if (const Index drawn = some_unseen(); drawn != no_index) return drawn;
    const std::vector<Index>& unseen = deployment_.cover.unseen();
    for (std::size_t left = unseen.size(); left > 0; --left) {
      budget.spend(100);
      if (const Index i = unseen[++scanned_ % unseen.size()]; !is_hidden(i)) return i;
    }
    return no_index;
  }

  /// Heavy ones are likelier.
  Index some_unseen() {
    const std::vector<Index>& unseen = deployment_.cover.unseen();
    Index chosen = no_index;
    double total = 0;
    for (int draw = 0; draw < (deployment_.is_partial() ? witness_draws : 1) && !unseen.empty();
         ++draw) {
      const Index i = unseen[random_.below(unseen.size())];
      if (is_hidden(i)) continue;
      const double weight = deployment_.cover.witness(i).weight;
      total += weight;
      if (random_.unit() * total <= weight) chosen = i;
    }
    return chosen;
  }

  /// A full cover needs a pose for every witness, and tries others nearby for as long as it may.
  void set_aside(Index witness, Budget& budget) {
    if (best_.exists() && !deployment_.is_partial()) return;  // it was seen before: bad luck
    unreached_.add({deployment_.index[witness].point, move_.proved_hidden()});
    ++failures_;
    ++failures_in_a_row_;
    if (deployment_.is_partial()) return;
    late_failures_ += budget.exhausted() ? 1U : 0U;
    gave_up_ = move_.proved_hidden() ||
               late_failures_ > most_late_failures + deployment_.free().size() / 10;
  }

  /// For when what a partial cover lacks has no witness that a sensor was found to see.
  void renew(Budget& budget) {
    const double lack = deployment_.exact.uncovered_share() - (1 - task_.share);
    if (lack < 0.95 * lack_at_renewal_ && !resigned_) {
      lack_at_renewal_ = lack;
      renewals_ = 0;
    }
    const bool was_met = best_.exists() && task_.aim != Aim::most_seen;
    ++renewals_;
    gave_up_ = !was_met &&
               (resigned_ ? renewals_ > 1 : budget.exhausted() && renewals_ > most_late_renewals);
    if (gave_up_) return;
    if (renewals_ % renewals_per_retry == 0 && !was_met) {
      unreached_.clear();
      deployment_.forget_unseen(budget);
    }
    deployment_.renew(budget);
  }

  void apply(const SwapMove::Choice& choice, Budget& budget) {
    if (choice.leaver != no_index) deployment_.remove(choice.leaver, budget);
    const Index slot = deployment_.add(choice.pose, budget);
    if (task_.spacing > 0) make_way_for(slot, budget);
    trim(slot, budget);
    ++moves_unchecked_;
    steps_unmoved_ = 0;
  }

  /// Pushes the sensors that a new one crowds straight away from it. One that cannot go there
  /// leaves.
  void make_way_for(Index slot, Budget& budget) {
    const LocalPose newcomer = deployment_.cover.slot(slot).pose;
    for (const Index other : std::vector{deployment_.free()}) {
      LocalPose pose = deployment_.cover.slot(other).pose;
      if (other == slot || !move_.crowds(newcomer, pose)) continue;
      deployment_.remove(other, budget);
      if (pose.point == newcomer.point) continue;
      const Point before = pose.point;
      pose.point = newcomer.point + 1.000001 * task_.spacing * unit(before - newcomer.point);
      const auto pushed = proposals_.settled(pose, before);
      if (pushed && move_.crowding(*pushed, budget) == no_index) deployment_.add(*pushed, budget);
    }
  }

  /// Drops the idlest sensors until the rest are within the max_price.
  void trim(Index spared, Budget& budget) {
    while (deployment_.price() > max_price_)
      deployment_.remove(move_.idlest(budget, spared), budget);
  }

  void raise_weights(Index chosen, Budget& budget) {
    const std::vector<Index>& unseen = deployment_.cover.unseen();
    if (deployment_.is_partial()) {
      deployment_.raise(chosen);
      if (steps_ % (partial_memory * (deployment_.free().size() + 10)) == 0)
        deployment_.fade(0.5, budget);
      return;
    }
    constexpr std::size_t most_raised = 64;
    for (std::size_t i = 0; i < std::min(unseen.size(), most_raised); ++i) {
      deployment_.raise(unseen[unseen.size() > most_raised ? random_.below(unseen.size()) : i]);
    }
    if (steps_ % (full_memory * (deployment_.free().size() + 10)) == 0)
      deployment_.fade(0.5, budget);
  }

  void check(Budget& budget) {
    const double before = deployment_.exact.uncovered_share();
    deployment_.measure(budget);
    const ExactCoverage& exact = deployment_.exact;
    if (!exact.is_current()) return;
    share_reached_ = std::max(share_reached_, 1 - exact.uncovered_share());
    const bool idle = std::exchange(steps_unchecked_, 0) == 0 || before == exact.uncovered_share();
    moves_unchecked_ = 0;
    if (task_.aim == Aim::most_seen ? exact.uncovered_share() < best_.objective
                                       : exact.sees(task_.share)) {
      keep(budget);
      deployment_.measure(budget);
    }
    if (budget.overdue()) return;
    deployment_.learn(budget);
    if (!idle || (!deployment_.is_partial() && best_.exists()) || next_unseen(budget) != no_index)
      return;
    if (deployment_.is_partial()) return renew(budget);
    gave_up_ = gave_up_ || budget.exhausted() || !unreached_.retry();  // lone points never change
  }

  void keep(Budget& budget) {
    Solution found{deployment_.poses(), deployment_.price(), deployment_.scale(),
                   deployment_.exact.uncovered_share()};
    if (task_.aim == Aim::most_seen) found.objective = found.uncovered_share;
    if (task_.aim == Aim::least_scale) {
      if (!best_.exists()) shrink(found, deployment_.exact, task_.share, 1e-2, budget);
      found.objective = found.scale;
      shrink_ = std::min(most_shrink, shrink_ * (steps_ < patience_ / 8 ? 1.5 : 0.8));
    }
    budget.spend(4 * found.poses.size());
    if (!deployment_.is_partial()) unreached_.retry();
    if (found.objective < best_.objective) best_ = std::move(found);
    ask_for_better(budget);
  }

  void ask_for_better(Budget& budget) {
    if (is_done()) return;
    max_price_ = task_.aim == Aim::cheapest ? best_.objective * (1 - 1e-9) : task_.max_price;
    trim(no_index, budget);
    if (task_.aim != Aim::least_scale) return;
    steps_ = 0;
    patience_ = patience_per_sensor * (best_.poses.size() + 1);
    deployment_.rescale(best_.scale * (1 - shrink_), budget);
  }

  /// The scale asked for was too small for now.
  void ease_scale(Budget& budget) {
    shrink_ = shrink_ > least_shrink ? shrink_ / 3 : most_shrink / 4;
    if (best_.exists()) adopt(Solution{best_}, budget);
  }

  /// Few sensors gain most from it, and it can wait until the witnesses have done the rough work.
  [[nodiscard]] double polish_share() const {
    return steps_ > 20 * deployment_.free().size() ? most_polish_share : 0;
  }

  /// Shakes one sensor, and keeps that if the exact coverage gains.
  void polish(Budget& budget) {
    if (deployment_.free().empty()) return check(budget);
    if (moves_unchecked_ > 0) return check(budget);
    const Index slot = deployment_.free()[random_.below(deployment_.free().size())];
    const LocalPose old = deployment_.cover.slot(slot).pose;
    const auto pose = proposals_.shaken_freely(old, deployment_.scale());
    budget.spend(proposals_.work());
    if (!pose) return;
    if (const Index near = move_.crowding(*pose, budget); near != no_index && near != slot) return;
    const double before = deployment_.exact.uncovered_share();
    deployment_.exact.set(slot, pose);
    deployment_.measure(budget);
    if (deployment_.exact.is_current() && deployment_.exact.uncovered_share() < before) {
      apply({0, *pose, slot}, budget);
    } else {
      deployment_.exact.set(slot, old);
    }
    check(budget);
  }

  const PoseTask& task_;
  Random random_;
  Deployment deployment_;
  Proposals proposals_;
  SwapMove move_;
  Solution best_;
  double max_price_ = infinity;
  double shrink_ = most_shrink;
  std::size_t steps_ = 0;
  std::size_t scanned_ = 0;
  std::size_t patience_ = std::numeric_limits<std::size_t>::max();
  std::size_t steps_unchecked_ = 0;
  std::size_t moves_unchecked_ = 0;
  std::size_t steps_unmoved_ = 0;
  int renewals_ = 0;
  double lack_at_renewal_ = infinity;
  std::size_t failures_ = 0;
  std::size_t failures_in_a_row_ = 0;
  std::size_t late_failures_ = 0;
  double share_reached_ = 0;
  bool resigned_ = false;
  bool gave_up_ = false;
  Unreached unreached_;
};

}  // namespace cordon::detail
