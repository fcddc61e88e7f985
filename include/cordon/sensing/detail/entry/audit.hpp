#pragma once

// Measures what given sensors miss.

#include <cordon/sensing/audit.hpp>
#include <cordon/sensing/detail/measure/outlines.hpp>
#include <cordon/sensing/detail/schedule/setting.hpp>

#include <cstddef>
#include <span>

namespace cordon::detail {

CORDON_SENSING_ENTRY Audit audit_poses(const Problem& problem, std::span<const Sensor> catalogue,
                                       std::span<const Pose> poses, std::size_t views) {
  check_goal({.views = views});
  const Setting setting{problem, catalogue, poses};
  ExactCoverage exact = coverage_by(setting.scene, views, setting.posts);
  Budget unlimited;
  exact.update(unlimited);
  Audit audit{exact.uncovered_share()};
  for (std::size_t count = 1; count <= views; ++count)
    audit.blind_spots.push_back(blind_shape(setting.scene, exact, count));
  return audit;
}

CORDON_SENSING_ENTRY double range_needed(const Problem& problem, const Sensor& sensor,
                                         std::span<const Pose> poses, const Goal& goal) {
  check_goal(goal);
  const Sensor of_unit_range{problem.scaling.to_world(1.0), sensor.fov};
  const Setting setting{
      problem, {&of_unit_range, 1}, poses, spacing_for(problem.demand, poses.size() + 1)};
  ExactCoverage exact = coverage_by(setting.scene, goal.views, setting.posts);
  Budget unlimited;
  const double ample = setting.scene.longest_sight * problem.demand.greatest_priority();
  exact.set_size(ample);
  exact.update(unlimited);
  return exact.sees(goal.share)
             ? problem.scaling.to_world(
                   least_size(exact, goal.share, {ample, 0}, 1e-7, unlimited).size)
             : infinity;
}

}  // namespace cordon::detail
