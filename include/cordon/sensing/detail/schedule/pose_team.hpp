#pragma once

// Runs searches for poses and their proof on threads, and passes the best between them.

#include <cordon/search/detail/schedule/call_budget.hpp>
#include <cordon/search/detail/schedule/team.hpp>
#include <cordon/sensing/detail/improve/pose_search.hpp>
#include <cordon/sensing/detail/prove/bounds.hpp>
#include <cordon/sensing/detail/prove/share_bound.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace cordon::detail {

struct PoseOutcome {
  Solution solution{};
  ObjectiveBound bound{};
  /// Where there is no solution: why not, and a proved bound on the share that can be seen.
  Shortfall shortfall{};
  double most_share = 1;
};

/// What the workers have learned, which later searches go on with.
struct PoseWorkers {
  std::deque<Deployment> deployments;
  /// Added to the seed, lest a search repeat the one before.
  std::uint64_t searches = 0;
};

class PoseTeam {
 public:
  struct Start {
    std::vector<LocalPose> poses{};
    double scale = 1;
    /// About how many sensors it will take.
    std::size_t count = 1;
    double bound = 0;
    /// Otherwise the caller has one, and the search is not worth a delay.
    bool needs_cover = true;
  };

  /// Takes at most `share` of what is left of the call's budget.
  static PoseOutcome run(const PoseTask& task, const Start& start, PoseWorkers& workers,
                         CallBudget& call_budget, double share) {
    PoseTeam team{task, start, workers, call_budget, share};
    const std::stop_callback on_stop{call_budget.options().stop,
                                     [&] { team.stop_.request_stop(); }};
    Member& first = *team.members_[0];
    team.find_first_cover();
    team.trade(0);
    team.report();
    // Under a time limit too, so that more time only goes further along one path.
    if (!first.budget.exhausted_now())
      run_in_rounds(team, team.members_.size(), call_budget.options().threads, longest_round,
                    team.stop_);
    for (const auto& member : team.members_) call_budget.spend(member->budget.spent());
    return {std::move(team.best_), std::move(team.bound_), team.shortfall(),
            team.share_bound_ ? team.share_bound_->most_share() : 1};
  }

  // What makes it a `Team`.
  Budget& budget(std::size_t i) { return members_[i]->budget; }

  bool is_done(std::size_t i) {
    const Member& member = *members_[i];
    const double gap = 1 + std::max(call_budget_.options().accepted_gap,
                                    task_.aim == Aim::least_scale ? closed_gap : 1e-9);
    return member.search.is_done() || is_refuted() ||
           member.best_objective <= std::max(task_.good_enough, member.bound.objective * gap) ||
           (task_.aim == Aim::cheapest && member.bound.objective > task_.price_of_stock());
  }

  void step(std::size_t i) {
    Member& member = *members_[i];
    Budget& budget = member.budget;
    const std::uint64_t before = budget.spent();
    if (member.prover && member.prover->has_work() &&
        static_cast<double>(member.proving) < proof_share_ * static_cast<double>(before)) {
      member.prover->step(std::min(member.best_objective, start_.scale), member.bound, budget);
      member.proving += budget.spent() - before;
    } else if (!std::exchange(member.started, true)) {
      member.search.begin(member.offered.exists() ? member.offered.poses : start_.poses,
                          member.offered.exists() ? member.offered.scale : start_.scale,
                          seeded_count(), budget);
    } else if (member.offered.exists() && before >= member.next_adoption) {
      if (member.offered.objective < member.search.best().objective)
        member.search.adopt(member.offered, budget);
      member.offered = {};
      // Starting over from another's solution must stay a small part of the work.
      member.next_adoption = budget.spent() + work_per_adoption * (budget.spent() - before);
    } else {
      while (budget.spent() < before + work_per_step && !member.search.is_done() &&
             !budget.overdue())
        member.search.step(budget);
    }
    member.best_objective = std::min(member.best_objective, member.search.best().objective);
  }

  void trade(std::size_t i) {
    Member& member = *members_[i];
    if (member.search.best().objective < best_.objective) {
      best_ = member.search.best();
    }
    if (best_.objective < std::min(member.search.best().objective, member.offered.objective))
      member.offered = best_;
    member.best_objective = best_.objective;
    if (member.bound.objective > bound_.objective) bound_ = member.bound;
    member.bound.objective = bound_.objective;
    if (i == 0)
      progress_ = {
          task_.fixed.size() + best_.poses.size(),
          task_.scene.problem.scaling.to_world(task_.scene.footprints[0].reach() * best_.scale)};
  }

  void report() {
    const Member& first = *members_[0];
    const auto& on_progress = call_budget_.options().on_progress;
    if (!on_progress || first.best_objective == infinity ||
        reported_ == std::pair{first.best_objective, first.bound.objective})
      return;
    reported_ = {first.best_objective, first.bound.objective};
    if (task_.aim == Aim::least_scale)
      progress_.lower_bound = progress_.radius * first.bound.objective / first.best_objective;
    progress_.elapsed = call_budget_.elapsed();
    on_progress(progress_);
  }

 private:
  /// Of the work of the member that proves, for as long as that gains. Alone, it gives half as
  /// much.
  static constexpr double most_proof_share = 0.7;
  static constexpr std::uint64_t work_per_adoption = 100;
  /// Of the work on a first cover, for the bound on the share once a point is out of reach; and
  /// what that may take at least to get close, after it has refuted the goal.
  static constexpr double share_bound_share = 0.3;
  static constexpr std::uint64_t least_closing_work = 200'000'000;

  static constexpr std::size_t counted_members = 2;
  static constexpr std::uint64_t work_per_step = 100'000;
  /// Some steps of the proof are far longer than those of the search.
  static constexpr std::uint64_t longest_round = 200'000'000;
  /// Sensors keep a margin from walls that the bound does not know of.
  static constexpr double closed_gap = 2e-4;

  struct Member {
    Member(const PoseTask& task, Budget allowed, Deployment& kept)
        : budget{std::move(allowed)}, deployment{kept}, search{task, kept} {}

    Budget budget;
    Deployment& deployment;
    PoseSearch search;
    bool started = false;
    std::optional<LpProver> prover;
    std::uint64_t proving = 0;
    /// The team's best as far as this member knows, and that solution while it lags behind.
    double best_objective = infinity;
    ObjectiveBound bound;
    Solution offered;
    std::uint64_t next_adoption = 0;
  };

  PoseTeam(const PoseTask& task, const Start& start, PoseWorkers& workers,
           const CallBudget& call_budget, double share)
      : task_{task}, start_{start}, call_budget_{call_budget}, bound_{start.bound} {
    const SearchOptions& options = call_budget.options();
    const std::size_t count = call_budget.is_timed() ? options.threads : counted_members;
    const double work = share * call_budget.work_left() / to_double(count);
    proof_share_ = count > 1 ? most_proof_share : most_proof_share / 2;
    Random random{options.seed + workers.searches++};
    std::deque<Deployment>& deployments = workers.deployments;
    while (deployments.size() < count) deployments.emplace_back(task);
    for (std::size_t i = 0; i < count; ++i) {
      deployments[i].random = Random{random.bits()};
      members_.push_back(std::make_unique<Member>(
          task, call_budget.budget(work, call_budget.moment(share), stop_.get_token()),
          deployments[i]));
      members_.back()->budget.spend(1);
    }
    if (task.share == 1 && task.aim != Aim::most_seen)
      members_.back()->prover.emplace(task, start.scale, seeded_count(), random.bits());
  }

  /// Spreading witnesses cannot be interrupted, so under a short limit they are for fewer sensors.
  [[nodiscard]] std::size_t seeded_count() const {
    constexpr double sensors_per_second = 5000;
    const auto limit = call_budget_.options().time_limit;
    const double most = limit ? sensors_per_second * (limit->count() + 0.5) : infinity;
    return static_cast<std::size_t>(std::min(to_double(start_.count), most));
  }

  [[nodiscard]] bool is_refuted() const { return share_bound_ && share_bound_->refutes_goal(); }

  /// There is no answer before, so this goes on past a budget of work, and a little past the time.
  void find_first_cover() {
    Member& first = *members_[0];
    PoseSearch& search = first.search;
    Budget& budget = first.budget;
    budget.set_grace(start_.needs_cover);
    search.begin(start_.poses, start_.scale, seeded_count(), budget);
    first.started = true;
    std::uint64_t bounding = 0;
    while (search.is_growing() && !budget.overdue()) {
      const std::uint64_t before = budget.spent();
      budget.set_grace(start_.needs_cover && !search.unseen().is_hopeless());
      if (static_cast<double>(bounding) < share_bound_share * static_cast<double>(before) &&
          bound_share(budget)) {
        bounding += budget.spent() - before;
      } else {
        search.step(budget);
      }
    }
    if (task_.aim == Aim::most_seen) search.keep_what_is_seen(budget);
    close_share_bound(budget);
    budget.set_grace(false);
  }

  /// Once no more sensors help, the bound on the share gets about as much work again, and all that
  /// is left for as long as it has not refuted the goal.
  void close_share_bound(Budget& budget) {
    budget.set_grace(!share_bound_ || is_refuted());  // a bound that says little is not waited for
    const std::uint64_t end = budget.spent() + std::max(budget.spent(), least_closing_work);
    const auto has_work_left = [&] {
      return budget.spent() < end || (!is_refuted() && !budget.exhausted());
    };
    while (!budget.overdue() && has_work_left() && bound_share(budget)) {
    }
  }

  /// One step of the bound on the share. False if there is nothing to do for it.
  bool bound_share(Budget& budget) {
    PoseSearch& search = members_[0]->search;
    if (task_.share == 1 || task_.aim != Aim::cheapest || !search.is_stalling() ||
        search.best().exists())
      return false;
    if (!share_bound_)
      share_bound_.emplace(task_, members_[0]->deployment.poses(), start_.scale, budget);
    if (!share_bound_->has_work()) return false;
    share_bound_->step(budget);
    if (is_refuted()) search.unseen().resign();
    return true;
  }

  /// That of a member with a proof, or else of the one that came farthest.
  [[nodiscard]] Shortfall shortfall() const {
    const auto merit = [](const std::unique_ptr<Member>& member) {
      const Shortfall shortfall = member->search.shortfall();
      return std::pair{shortfall.unreached && shortfall.unreached->proved, shortfall.share_reached};
    };
    return (*std::ranges::max_element(members_, {}, merit))->search.shortfall();
  }

  const PoseTask& task_;
  const Start& start_;
  const CallBudget& call_budget_;
  std::stop_source stop_;
  double proof_share_ = 0;
  std::optional<ShareBound> share_bound_;
  std::vector<std::unique_ptr<Member>> members_;
  Solution best_;
  ObjectiveBound bound_;
  Progress progress_;
  std::pair<double, double> reported_{-1, -1};
};

}  // namespace cordon::detail
