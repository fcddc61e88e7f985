#pragma once

// Measures what given sensors miss.

#include <cordon/geometry/uncovered_share.hpp>
#include <cordon/sensing/detail/measure/outlines.hpp>
#include <cordon/sensing/detail/schedule/task_setup.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The median of the ranges that poses have of their own, or else infinity.
inline double typical_own_range(std::span<const Pose> poses) {
  std::vector<double> ranges;
  for (const Pose& pose : poses) {
    if (pose.range > 0.0) ranges.push_back(*pose.range);
  }
  if (ranges.empty()) return infinity;
  std::ranges::sort(ranges);
  return ranges[ranges.size() / 2];
}

/// `all` begin with the problem's fixed sensors.
inline Audit audit_of(const Problem& problem, std::span<const Sensor> catalogue,
                      std::vector<Pose> all, std::size_t views, const Walls& added = {}) {
  const auto is_far = [&](const Pose& pose) {
    return !box_around({}, farthest_pose).contains(problem.scaling.to_local(pose.position));
  };
  // Discs in the open may lie farther off than a mesh reaches. They then get no blind spots.
  if (added.lines.empty() && are_open_discs(problem, catalogue, all, views) &&
      std::ranges::any_of(all, is_far))
    return {share_out_of_range(problem, positions_of(all), catalogue[0].range), {Shape{}}};
  const double typical_reach = problem.scaling.to_local(typical_own_range(all));
  Scene scene{problem, catalogue, std::move(all), {.typical_reach = typical_reach}};
  if (!added.lines.empty()) scene.set_obstacles(added);
  ExactCoverage exact = coverage_by(scene, views, scene.fixed);
  Budget unlimited;
  exact.update(unlimited);
  Audit audit{exact.uncovered_share()};
  for (std::size_t fewer = 1; fewer <= views; ++fewer)
    audit.blind_spots.push_back(blind_shape(scene, exact, fewer));
  return audit;
}

}  // namespace cordon::detail
