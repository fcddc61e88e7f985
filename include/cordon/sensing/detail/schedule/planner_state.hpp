#pragma once

// What a planner keeps from call to call.

#include <cordon/geometry/detail/result/conclude.hpp>
#include <cordon/search/replanner.hpp>
#include <cordon/sensing/detail/schedule/answers.hpp>
#include <cordon/sensing/detail/schedule/pose_team.hpp>
#include <cordon/sensing/detail/schedule/task_setup.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// A scene, and the workers that search it.
struct PoseWorkspace {
  PoseWorkspace(const Problem& problem, std::span<const Sensor> catalogue, const Goal& goal,
                const SceneOptions& options)
      : scene{problem, catalogue, installed_poses(problem, catalogue, goal.fixed), options},
        task{task_for(scene, catalogue, goal)} {}

  /// A search ends wherever its walk has got to. If the first worker goes back to the answer, the
  /// next call need not measure that again.
  void return_to(const Solution& solution, const CallBudget& call_budget) {
    Budget budget = call_budget.until_deadline();
    if (workers.deployments.empty() || budget.exhausted()) return;
    workers.deployments[0].load(solution.poses, solution.scale, budget);
    workers.deployments[0].measure(budget);
  }

  Scene scene;
  PoseTask task;
  PoseWorkers workers{};
};

/// A workspace that is made when it is first needed, and given new obstacles when it next is.
class LazyWorkspace {
 public:
  PoseWorkspace& get(const Problem& problem, std::span<const Sensor> catalogue, const Goal& goal,
                     const SceneOptions& options, const Walls& added) {
    const auto is_held = [&](Point p) { return workspace_->scene.mesh.contains(p); };
    const bool is_too_coarse = typical_scale_ > 2 * options.typical_scale;
    if (!workspace_ || is_too_coarse || !std::ranges::all_of(options.more, is_held)) {
      workspace_.reset();
      workspace_ = std::make_unique<PoseWorkspace>(problem, catalogue, goal, options);
      typical_scale_ = options.typical_scale;
      is_outdated_ = !added.lines.empty();
    }
    std::unique_ptr<PoseWorkspace> changing = std::move(workspace_);  // dropped if that fails
    if (std::exchange(is_outdated_, false)) changing->scene.set_obstacles(added);
    return *(workspace_ = std::move(changing));
  }

  void outdate() { is_outdated_ = true; }

 private:
  std::unique_ptr<PoseWorkspace> workspace_;
  double typical_scale_ = infinity;
  bool is_outdated_ = false;
};

struct PlannerState {
  std::shared_ptr<const Problem> problem;
  std::vector<Sensor> catalogue;
  Goal goal;
  /// For the disc engine, if it suits the sensors: the problem with all fixed ones.
  std::shared_ptr<const Problem> disc_problem{};
  std::shared_ptr<Plans> disc_plans{};
  /// For footprints as they are given, and for those whose least scale is sought.
  LazyWorkspace placing{};
  LazyWorkspace scaling{};
  /// Those beside the target's own, in local coordinates.
  Shape obstacles{};
  Walls added{};
  Barriers barriers{};
  Answers answers{};
  /// Of the last search for a least scale.
  std::optional<double> last_scale{};

  [[nodiscard]] std::vector<Pose> installed() const {
    return installed_poses(*problem, catalogue, goal.fixed);
  }

  /// Whether the sensors are equal discs in the open.
  [[nodiscard]] bool has_plain_discs() const { return disc_problem && obstacles.empty(); }

  [[nodiscard]] std::size_t free_count(std::size_t k) const {
    check_count(*problem, k, goal.fixed.size());
    return k - problem->fixed.size() - goal.fixed.size();
  }

  /// They may be far from the target, and a mesh must hold them all the same.
  [[nodiscard]] std::vector<Point> robots_in(const SearchOptions& options) const {
    if (!options.max_move) return {};
    return problem->scaling.admit(options.start, "the start", farthest_pose);
  }

  /// Making a mesh cannot be interrupted, so a short time limit gets a coarser one.
  PoseWorkspace& placing_within(const SearchOptions& options) {
    constexpr double vertices_per_second = 5e4;
    double scale = 1;
    if (options.time_limit) {
      const double vertices =
          vertices_per_second * std::min(options.time_limit->count() + 0.3, 10.0);
      scale = std::max(1.0, spread_spacing(problem->demand, static_cast<std::size_t>(vertices)) /
                                shortest_reach(catalogue, problem->scaling));
    }
    return placing.get(*problem, catalogue, goal,
                       {.typical_scale = scale, .more = robots_in(options)}, added);
  }
};

/// One call of a planner.
struct PlannerCall {
  PlannerState& state;
  const SearchOptions& options;
  /// The goal's and the options' together.
  std::vector<Pose> start;
  /// Where a search for poses begins: that start, or an earlier answer.
  std::vector<Pose> warm{};
  CallBudget budget{options};

  /// Of the time, what a search may take that is followed by `PoseWorkspace::return_to`.
  [[nodiscard]] double share_before_return() const {
    constexpr double longest_return = 0.1;  // seconds
    if (!options.time_limit) return 1;
    return 1 - std::min(0.03, longest_return / std::max(options.time_limit->count(), 1.0));
  }

  /// Adds the default work for so many sensors, which is more than discs get.
  void add_work_for(std::size_t count) { budget.add_work_for(count, 1.5); }
};

}  // namespace cordon::detail
