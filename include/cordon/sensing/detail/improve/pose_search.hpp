#pragma once

// Row-weighting local search (Gao, Yao, Weise and Li, EJOR 246, 2015) with no fixed candidates. It
// moves sensors until the witnesses are seen, checks the continuous target, and either learns new
// witnesses from the gaps or keeps the cover and asks for a better one.

#include <cordon/geometry/cover.hpp>
#include <cordon/sensing/detail/improve/scale_steps.hpp>
#include <cordon/sensing/detail/improve/swap_move.hpp>
#include <cordon/sensing/detail/improve/unseen_witnesses.hpp>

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

class PoseSearch {
 public:
  /// It goes on with the sensors and the witnesses that `deployment` has.
  PoseSearch(const PoseTask& task, Deployment& deployment)
      : task_{task},
        deployment_{deployment},
        random_{deployment.random},
        proposals_{task, random_},
        move_{task, deployment_, proposals_, random_},
        unseen_{task, deployment_, random_} {}
  PoseSearch(const PoseSearch&) = delete;
  PoseSearch& operator=(const PoseSearch&) = delete;

  /// Takes over what it can of `start`, whose robots must obey the rules.
  /// `count` is about how many sensors it will take.
  void begin(std::span<const LocalPose> start, double scale, std::size_t count, Budget& budget) {
    deployment_.remember_what_is_seen();
    deployment_.catch_up(budget);
    const std::vector<LocalPose> lacking = deployment_.keep_only(start, budget);
    deployment_.rescale(scale, budget);
    deployment_.seed(count, budget);
    const Scene& scene = task_.scene;
    for (const LocalPose& wanted : lacking) {
      measure_now_and_then(budget);
      if (wanted.robot != no_index) deployment_.add(wanted, budget);
      if (wanted.robot != no_index || budget.overdue()) continue;
      const auto hung = mounted(scene.problem, scene.footprints[wanted.type], wanted);
      const auto pose = proposals_.settled(
          wanted, hung && hung->is_on_wall() ? hung->eye().point : scene.cells[0].corners[0]);
      budget.spend(proposals_.work());
      if (pose && deployment_.in_stock(pose->type) && move_.crowding(*pose, budget) == no_index)
        deployment_.add(*pose, budget);
    }
    trim(task_.max_price, budget);
    unseen_.prefer_newly_unseen();
  }

  /// At first, steps add sensors until they meet the goal, or until the money, the stock or
  /// the spacing stops that.
  [[nodiscard]] bool is_growing() const {
    return max_price_ == infinity && !best_.exists() && !unseen_.gave_up();
  }

  /// For the most seen, any sensors are an answer once they are measured.
  void keep_what_is_seen(Budget& budget) {
    Budget unlimited;
    deployment_.measure(unlimited);
    budget.spend(unlimited.spent());
    check(budget);
  }

  void step(Budget& budget) {
    if (is_growing()) return grow(budget);
    if (task_.aim == Aim::most_seen && random_.chance(polish_share())) return polish(budget);
    if (is_check_due()) return check(budget);
    const Index witness = unseen_.draw();
    if (witness == no_index) return check(budget);
    ++steps_;
    ++steps_unchecked_;
    const bool may_displace = task_.spacing > 0 && !task_.moves && random_.chance(displacing_share);
    const SwapMove::Choice choice =
        move_.best(witness, max_price_, is_rough() ? effort - 1 : effort, budget, may_displace);
    if (!move_.reached()) set_aside(witness, budget);
    // A full cover needs the witness whatever that costs. A partial one can do without, unless
    // stuck.
    const bool forced = !deployment_.is_partial() || ++steps_unmoved_ > most_steps_unmoved;
    const bool moves = choice.exists() && (choice.gain > 0 || forced);
    if (moves && is_descending() && choice.leaver != no_index) {
      raise_weights(witness, budget);
      return try_out(choice, budget);
    }
    if (moves) apply(choice, budget);
    raise_weights(witness, budget);
    if (task_.aim == Aim::least_scale && scale_steps_.gives_way(steps_))
      adopt(Solution{best_}, budget);
  }

  /// Goes on from another search's solution.
  void adopt(const Solution& solution, Budget& budget) {
    best_ = solution;
    unseen_.retry();
    deployment_.load(best_.poses, best_.scale, budget);
    ask_for_better(budget);
  }

  [[nodiscard]] const Solution& best() const { return best_; }
  [[nodiscard]] bool is_done() const {
    return unseen_.gave_up() || best_.objective <= task_.good_enough ||
           (best_.exists() && task_.max_price == 0);
  }

  [[nodiscard]] UnseenWitnesses& unseen() { return unseen_; }

  /// Whether adding sensors fails more often than it succeeds, or has ended.
  [[nodiscard]] bool is_stalling() const {
    return unseen_.failures() > (is_growing() ? deployment_.free().size() : 0);
  }

  [[nodiscard]] Shortfall shortfall() const {
    return {share_reached_, unseen_.latest(), max_price_ < infinity,
            is_growing() && !unseen_.is_stuck()};
  }

 private:
  /// Proposals of each kind for one move. More steps beat better ones.
  static constexpr int effort = 3;
  /// A partial cover is measured this often, so that its witnesses' shares stay true.
  static constexpr std::size_t most_moves_unchecked = 2;
  static constexpr std::size_t most_steps_unchecked = 16;
  static constexpr std::size_t most_steps_unmoved = 100;
  /// The steps for each sensor after which all emphasis is halved.
  static constexpr std::size_t partial_memory = 5;
  static constexpr std::size_t full_memory = 200;
  /// Of the steps toward the most seen, those that trust only the exact coverage.
  static constexpr double most_polish_share = 0.3;

  /// A sensor that sees all it should would otherwise never make room for another.
  static constexpr double displacing_share = 0.1;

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
    const Index witness = may_be_enough ? no_index : unseen_.next(budget);
    if (witness == no_index) return check(budget);
    if (deployment_.free().size() + task_.fixed.size() >= max_sensors) refuse_sensor_count();
    ++steps_unchecked_;
    const auto choice =
        move_.best(witness, infinity, budget.exhausted() || is_rough() ? 1 : effort, budget);
    if (!move_.reached()) return set_aside(witness, budget);
    if (choice.exists() && has_room_for(choice.pose.type)) {
      unseen_.note_success();
      measure_now_and_then(budget);
      apply(choice, budget);
      return;
    }
    max_price_ = std::min(task_.max_price, std::numeric_limits<double>::max());  // swaps must do it
  }

  /// The first partial covers have many sensors to spare, so their steps are hasty.
  [[nodiscard]] bool is_rough() const {
    return task_.aim == Aim::cheapest && deployment_.is_partial() &&
           steps_ <= 20 * deployment_.free().size();
  }

  [[nodiscard]] bool is_check_due() const {
    if (!deployment_.is_partial()) return deployment_.cover.unseen().empty();
    return moves_unchecked_ >= most_moves_unchecked || steps_unchecked_ >= most_steps_unchecked;
  }

  void set_aside(Index witness, Budget& budget) {
    // What a full cover has seen before was only missed by bad luck.
    if (!best_.exists() || deployment_.is_partial())
      unseen_.set_aside(witness, move_.proved_hidden(), budget);
  }

  Index apply(const SwapMove::Choice& choice, Budget& budget) {
    LocalPose pose = choice.pose;
    pose.robot = no_index;
    if (choice.leaver != no_index) {
      pose.robot = deployment_.cover.slot(choice.leaver).pose.robot;
      deployment_.remove(choice.leaver, budget);
    }
    const Index slot = deployment_.add(pose, budget);
    if (task_.spacing > 0) make_way_for(slot, budget);
    trim(max_price_, budget, slot);
    ++moves_unchecked_;
    steps_unmoved_ = 0;
    return slot;
  }

  /// In steps.
  [[nodiscard]] std::size_t descent_length() const { return 20 * (deployment_.free().size() + 10); }

  /// Descents take turns with walks, which escape from local optima. For the most seen one comes
  /// first, so that a short call does not spoil a good start.
  [[nodiscard]] bool is_descending() const {
    return task_.aim == Aim::most_seen ? (steps_ / descent_length()) % 2 == 0 : is_closing_in();
  }

  /// Whether a cheaper partial cover is sought by descent. A walk finds the easy ones sooner, but
  /// then strays ever farther from the share.
  [[nodiscard]] bool is_closing_in() const {
    if (task_.aim != Aim::cheapest || !deployment_.is_partial() || !best_.exists()) return false;
    const std::size_t walk_length = 3 * descent_length() / 10;
    return (steps_ - steps_at_best_) % (walk_length + descent_length()) >= walk_length;
  }

  /// Makes a swap, and takes it back if the exact coverage loses. The witnesses learn from both.
  void try_out(const SwapMove::Choice& choice, Budget& budget) {
    deployment_.measure(budget);
    const double before = deployment_.exact.uncovered_share();
    const LocalPose old = deployment_.cover.slot(choice.leaver).pose;
    const double record = best_.objective;
    const Index slot = apply(choice, budget);
    check(budget);  // after a new record, it may drop any sensor
    if (best_.objective < record || deployment_.exact.uncovered_share() <= before) return;
    apply({0, old, slot}, budget);
    check(budget);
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

  /// Drops the idlest sensors until the rest are within the price.
  void trim(double price, Budget& budget, Index spared = no_index) {
    while (deployment_.price() > price) deployment_.remove(move_.idlest(budget, spared), budget);
  }

  void raise_weights(Index chosen, Budget& budget) {
    const std::vector<Index>& unseen = deployment_.cover.unseen();
    if (deployment_.is_partial()) {
      deployment_.raise(chosen);
      const std::size_t period = partial_memory * (deployment_.free().size() + 10);
      if (steps_ % period != 0) return;
      deployment_.fade(0.5, budget);
      if (steps_ >= steps_at_best_ + 2 * period && !is_closing_in()) deployment_.unpin(budget);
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
    bool is_record = task_.aim == Aim::most_seen ? exact.uncovered_share() < best_.objective
                                                 : exact.sees(task_.share);
    while (is_record) {
      keep(budget);
      deployment_.measure(budget);
      is_record = task_.aim == Aim::cheapest && !is_done() && exact.sees(task_.share);
    }
    if (budget.overdue()) return;
    deployment_.learn(budget);
    if (idle && (deployment_.is_partial() || !best_.exists()) && unseen_.next(budget) == no_index)
      unseen_.renew(best_.exists() && task_.aim != Aim::most_seen, budget);
  }

  void keep(Budget& budget) {
    Solution found{deployment_.poses(), deployment_.price(), deployment_.scale(),
                   deployment_.exact.uncovered_share()};
    if (task_.aim == Aim::most_seen) found.objective = found.uncovered_share;
    if (task_.aim == Aim::least_scale) {
      if (!best_.exists()) shrink(found, deployment_.exact, task_.share, 1e-2, budget);
      found.objective = found.scale;
      scale_steps_.note_cover(steps_);
    }
    budget.spend(4 * found.poses.size());
    if (!deployment_.is_partial()) unseen_.retry();
    if (found.objective < best_.objective) best_ = std::move(found);
    steps_at_best_ = steps_;
    ask_for_better(budget);
  }

  void ask_for_better(Budget& budget) {
    if (is_done()) return;
    max_price_ = task_.aim == Aim::cheapest ? best_.objective * (1 - 1e-9) : task_.max_price;
    trim(max_price_, budget);
    if (task_.aim != Aim::least_scale) return;
    steps_ = steps_at_best_ = 0;
    deployment_.rescale(scale_steps_.below(best_), budget);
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
    if (!pose || !move_.can_become(slot, *pose, budget)) return;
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
  Deployment& deployment_;
  Random& random_;
  Proposals proposals_;
  SwapMove move_;
  UnseenWitnesses unseen_;
  ScaleSteps scale_steps_;
  Solution best_;
  double max_price_ = infinity;
  std::size_t steps_ = 0;
  std::size_t steps_at_best_ = 0;
  std::size_t steps_unchecked_ = 0;
  std::size_t moves_unchecked_ = 0;
  std::size_t steps_unmoved_ = 0;
  double share_reached_ = 0;
};

}  // namespace cordon::detail
