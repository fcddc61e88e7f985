#pragma once

// Turns a call's start and its `max_move` into robots, each at a first pose that obeys the rules.

#include <cordon/sensing/detail/schedule/planner_state.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <numbers>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cordon::detail {

inline const Barriers& barriers_of(PlannerState& state) {
  const Problem& problem = *state.problem;
  const auto space_round = [&](const Shape& shape) {
    return std::make_shared<const FreeSpace>(std::span<const Shape>{}, shape,
                                             problem.places.clearance());
  };
  if (!state.barriers.walls) {
    Shape fences = problem.scaling.admit(state.goal.barriers, "the barriers");
    for (Polygon& polygon : std::exchange(fences.polygons, {})) {
      fences.lines.push_back(std::move(polygon.outer));
      fences.lines.insert(fences.lines.end(), polygon.holes.begin(), polygon.holes.end());
    }
    state.barriers.site = &problem.site.area;
    state.barriers.fences = space_round({.lines = std::move(fences.lines)});
    state.barriers.keep_outs = space_round(problem.keep_out);
    state.barriers.walls =
        std::make_shared<const FreeSpace>(problem.walls.edges, problem.places.clearance());
  }
  if (!state.barriers.added) state.barriers.added = space_round(state.obstacles);
  return state.barriers;
}

/// A robot may well stand at a fixed sensor. So those are taken off the start only if it is too
/// long.
inline std::vector<Pose> robots_of(const PlannerCall& call, std::size_t k) {
  const std::size_t free = call.state.free_count(k);
  std::vector<Pose> robots =
      call.start.size() > free ? without_fixed(call.start, call.state.installed()) : call.start;
  if (robots.size() <= free) return robots;
  throw InvalidInput{"with max_move, each of the start's " + std::to_string(robots.size()) +
                     " robots is placed, but k leaves room for " + std::to_string(free)};
}

/// On a wall it starts on the side that it watches, and on a barrier on that of the site. From
/// within a keep-out it first goes straight to the rim, as `Barriers::exit_from` finds it.
inline Robot robot_at(const PlannerCall& call, const Barriers& barriers, const Pose& pose,
                      const std::string& name) {
  const Problem& problem = *call.state.problem;
  const std::optional<LocalPose> hung =
      mounted(problem, footprint_at(pose, call.state.catalogue, problem.scaling),
              local_pose(problem, pose), call.state.added);
  if (!hung)
    throw InvalidInput{name +
                       " lies exactly on a wall; move it a little to the side that it is on"};
  const Point start = hung->eye().point;
  const double limit = problem.scaling.to_local(call.options.max_move.value_or(infinity));
  if (const auto beside = barriers.foothold(start)) return {*beside, limit, pose.position};
  if (!barriers.added->contains(start) || problem.walls.solid.contains(start))
    throw no_cover(name + " starts inside an obstacle", false);
  const std::optional<Point> exit = barriers.exit_from(start, std::min(limit, farthest_pose));
  if (!exit)
    throw no_cover(name + " starts inside a keep-out, and no way out was found within max_move",
                   false);
  return {*exit, limit - distance(start, *exit), pose.position, true};
}

inline std::shared_ptr<Moves> moves_of(PlannerCall& call, std::span<const Pose> poses) {
  const Barriers& barriers = barriers_of(call.state);
  std::vector<Robot> robots;
  for (const Pose& pose : poses)
    robots.push_back(robot_at(call, barriers, pose, "robot " + std::to_string(robots.size() + 1)));
  const double seconds = call.options.time_limit.value_or(CallBudget::Seconds{infinity}).count();
  return std::make_shared<Moves>(barriers, std::move(robots), seconds);
}

inline NoCover robot_without_place(const PoseTask& task, Index robot, bool is_late) {
  const Problem& problem = task.scene.problem;
  const Robot& own = task.moves->robots()[robot];
  const Point from = problem.scaling.to_local(own.given);
  const double most = own.limit + (own.leaves_keep_out ? distance(from, own.position) : 0);
  const double away = distance(from, problem.places.nearest(from));
  const std::string name = "robot " + std::to_string(robot + 1);
  const std::string limit = text_of(problem.scaling.to_world(most));
  if (away > most + place_slack(task.scene))
    return no_cover(name + " is " + text_of(problem.scaling.to_world(away)) +
                        " from the nearest allowed place, and may move only " + limit,
                    true);
  if (is_late) return no_cover("the time was over before " + name + " had a place", false);
  return no_cover("no place that obeys the rules was found within " + limit + " of " + name, false);
}

/// Gives one robot after the other a pose that obeys the rules.
class FirstPlaces {
 public:
  FirstPlaces(const PlannerCall& call, const PoseTask& task)
      : task_{task},
        allowed_{task.scene, task.on_walls ? &task.mounts : nullptr},
        limits_{*task.moves},
        random_{call.options.seed},
        budget_{call.budget.until_deadline(true)},
        placed_{task.fixed.begin(), task.fixed.end()} {}

  /// The first that is found at ever greater distances from `wanted`. Straight ways come first,
  /// and then near detours, since the search for all can take all the time.
  LocalPose take(Index robot, LocalPose wanted) {
    const Robot& own = task_.moves->robots()[robot];
    const Point from = wanted.point;
    wanted.robot = robot;
    // The second pass is kept short, so the third needs the tries for a small patch.
    for (const auto& [turning, most_tries] :
         {std::pair{Turning::never, 2000}, {Turning::optional, 200}, {Turning::needed, 4000}}) {
      for (int tries = 0; tries <= most_tries; ++tries) {
        const double way = std::min(own.limit, 2.0) * std::sqrt(1.0 * tries / most_tries);
        wanted.point = from + way * direction(random_.between(0, 2 * std::numbers::pi));
        std::optional<LocalPose> pose = allowed_.settle(wanted, own.position);
        if (pose && has_room(*pose) && limits_.allow(robot, pose->eye().point, budget_, turning)) {
          pose->robot = robot;
          return placed_.emplace_back(*pose);
        }
        budget_.spend(1000 + 2 * placed_.size());
        if (budget_.overdue()) throw robot_without_place(task_, robot, true);
      }
    }
    throw robot_without_place(task_, robot, false);
  }

 private:
  [[nodiscard]] bool has_room(const LocalPose& pose) const {
    return task_.spacing == 0 || std::ranges::none_of(placed_, [&](const LocalPose& other) {
             return distance(other.point, pose.point) < task_.spacing;
           });
  }

  const PoseTask& task_;
  AllowedPoses allowed_;
  MoveLimits limits_;
  Random random_;
  Budget budget_;
  std::vector<LocalPose> placed_;
};

/// Gives `task` the call's robots. Each stays where it is, if it may.
inline std::vector<LocalPose> enlist_robots(PlannerCall& call, std::size_t k, PoseTask& task) {
  const std::vector<Pose> robots = robots_of(call, k);
  task.moves = moves_of(call, robots);
  FirstPlaces places{call, task};
  std::vector<std::size_t> stock = task.stock;
  std::vector<LocalPose> poses;
  for (Index robot = 0; robot < robots.size(); ++robot) {
    if (stock[robots[robot].type]-- == 0)
      throw InvalidInput{name_of(call.state.catalogue, robots[robot].type) +
                         ": the start has more robots of it than its count"};
    poses.push_back(places.take(robot, local_pose(task.scene.problem, robots[robot])));
  }
  return poses;
}

}  // namespace cordon::detail
