#pragma once

// Bounds of the disc engine that hold among walls too, since no sensor sees more than a disc.

#include <cordon/geometry/detail/proof/hexagon_bound.hpp>
#include <cordon/sensing/detail/sight/pose_task.hpp>

#include <algorithm>
#include <cstddef>

namespace cordon::detail {

inline bool is_disc_cover(const PoseTask& task) {
  return task.share == 1 && task.scene.added.lines.empty() && task.scene.longest_reach < infinity &&
         std::ranges::none_of(task.scene.installed, &Pose::has_own_optics);
}

/// No fewer sensors meet the goal, fixed ones included.
inline std::size_t count_by_hexagons(const PoseTask& task) {
  if (!is_disc_cover(task)) return 0;
  return count_by_hexagons(
      task.scene.problem.demand,
      task.scene.longest_reach * (1 + task.range_margin) + task.scene.rounding);
}

/// Its radius is the scale under which no `k` sensors meet the goal.
inline Bound scale_by_hexagons(const PoseTask& task, std::size_t k) {
  if (!is_disc_cover(task)) return {};
  Bound bound = hexagon_bound(task.scene.problem.demand, k);
  bound.radius = positive(bound.radius - task.scene.rounding) / task.scene.longest_reach;
  return bound;
}

}  // namespace cordon::detail
