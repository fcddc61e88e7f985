#pragma once

// The least radius of equal discs whose robots must go round barriers. The disc engine limits a
// move as the crow flies, so it runs in rounds, and each tightens the limits that a detour broke.

#include <cordon/sensing/detail/schedule/disc_engine.hpp>
#include <cordon/sensing/detail/schedule/placement.hpp>
#include <cordon/sensing/detail/schedule/robots.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

class DiscsRoundBarriers {
 public:
  DiscsRoundBarriers(PlannerCall& call, std::size_t k)
      : call_{call},
        problem_{*call.state.disc_problem},
        k_{k},
        moves_{moves_of(call, robots_of(call, k))},
        limits_{*moves_},
        budget_{call.budget.until_deadline()} {}

  /// Nothing if it finds no way for some robot.
  std::optional<Cover<Point>> run() {
    constexpr int rounds = 6;
    constexpr double searching = 0.9;  // the rest of the time is for the ways
    if (moves_->barriers().empty()) return least_discs(call_, k_, 1);
    std::optional<Cover<Point>> best;
    for (int round = 0; round < rounds && (round == 0 || !call_.budget.is_interrupted()); ++round) {
      SearchOptions options = disc_options(call_, searching / (rounds - round));
      options.effort = call_.options.effort / rounds;
      Cover<Point> cover = replan(disc_plans_of(call_.state), k_, options, hints_);
      if (!pull_back(cover)) continue;
      if (best) take_better_centers(problem_, cover, *best);
      best = std::move(cover);  // its bound is the best so far
      if (const auto& report = call_.options.on_progress)
        report({k_, best->radius, best->lower_bound, call_.budget.elapsed()});
    }
    return best;
  }

  [[nodiscard]] std::vector<std::vector<Point>> routes_to(const Cover<Point>& cover) const {
    std::vector<std::vector<Point>> routes;
    for (Index robot = 0; robot < moves_->robots().size(); ++robot) {
      const Point post = cover.centers[problem_.fixed.size() + robot];
      routes.push_back(
          route_of(*moves_, robot, problem_.scaling.to_local(post), post, problem_.scaling));
    }
    return routes;
  }

 private:
  /// Moves the centres that are too far toward their robots, and says whether all are then near
  /// enough.
  bool pull_back(Cover<Point>& cover) {
    constexpr double tightening = 0.8;
    std::vector<Point> centers = problem_.scaling.admit(cover.centers, "the centres");
    const auto free = std::span{centers}.subspan(problem_.fixed.size());
    hints_.move_limits.resize(moves_->robots().size(), infinity);
    bool has_moved = false;
    for (Index robot = 0; robot < moves_->robots().size(); ++robot) {
      if (limits_.allow(robot, free[robot], budget_)) continue;
      const Point from = moves_->robots()[robot].position;
      const double wished = distance(from, free[robot]);
      const std::optional<Point> place = farthest_toward(robot, free[robot]);
      hints_.move_limits[robot] = tightening * wished;
      if (!place) return false;
      free[robot] = *place;
      has_moved = true;
    }
    hints_.start.assign(free.begin(), free.end());
    if (!has_moved) return true;
    cover.centers.resize(problem_.fixed.size());
    for (const Point p : free) cover.centers.push_back(problem_.scaling.to_world(p));
    const Coverage coverage = coverage_of(problem_, cover.centers);
    cover.radius = coverage.radius;
    cover.farthest = coverage.farthest;
    cover.lower_bound = checked_radius_bound(problem_, cover.lower_bound, cover.radius);
    return true;
  }

  std::optional<Point> farthest_toward(Index robot, Point wish) {
    constexpr int steps = 8;
    const Point from = moves_->robots()[robot].position;
    for (int step = steps - 1; step >= 0; --step) {
      const Point wanted = problem_.places.nearest(lerp(from, wish, 1.0 * step / steps));
      const Point place =
          problem_.scaling.to_local(rounded_place(problem_, wanted, {{}, infinity}));
      if (limits_.allow(robot, place, budget_)) return place;
    }
    return {};
  }

  PlannerCall& call_;
  const Problem& problem_;
  std::size_t k_;
  std::shared_ptr<Moves> moves_;
  MoveLimits limits_;
  Budget budget_;
  MoveHints hints_;
};

}  // namespace cordon::detail
