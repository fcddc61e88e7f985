#pragma once

// What a planner keeps from call to call.

#include <cordon/geometry/detail/result/conclude.hpp>
#include <cordon/search/replanner.hpp>
#include <cordon/sensing/detail/schedule/pose_team.hpp>
#include <cordon/sensing/detail/schedule/task_setup.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cordon::detail {

/// A scene, and the workers that search it.
struct PoseWorkspace {
  PoseWorkspace(const Problem& problem, std::span<const Sensor> catalogue, const Goal& goal,
                const SceneOptions& options)
      : scene{problem, catalogue, installed_poses(problem, catalogue, goal.fixed), options},
        task{task_for(scene, catalogue, goal)},
        typical_scale{options.typical_scale} {}

  Scene scene;
  PoseTask task;
  double typical_scale;
  PoseWorkers workers{};
};

struct PlannerState {
  std::shared_ptr<const Problem> problem;
  std::vector<Sensor> catalogue;
  Goal goal;
  /// If the sensors are equal discs in the open: the problem with all fixed ones, and its engine.
  std::shared_ptr<const Problem> disc_problem{};
  std::shared_ptr<Plans> disc_plans{};
  /// For footprints as they are given, and for those whose least scale is sought.
  std::optional<PoseWorkspace> placing{};
  std::optional<PoseWorkspace> scaling{};

  [[nodiscard]] std::size_t free_count(std::size_t k) const {
    check_count(*problem, k);
    const std::size_t fixed = problem->fixed.size() + goal.fixed.size();
    if (k < fixed)
      throw InvalidInput{"k is " + std::to_string(k) + ", but the " + std::to_string(fixed) +
                         " fixed sensors count toward it"};
    return k - fixed;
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
    if (!placing || placing->typical_scale > 2 * scale)
      placing.emplace(*problem, catalogue, goal, SceneOptions{scale});
    return *placing;
  }
};

/// One call of a planner.
struct PlannerCall {
  PlannerState& state;
  const SearchOptions& options;
  /// The goal's and the options' together.
  std::vector<Pose> start;
  CallBudget budget{options};

  /// Adds the default work for so many sensors, which is more than discs get.
  void add_work_for(std::size_t count) { budget.add_work_for(count, 1.5); }
};

}  // namespace cordon::detail
