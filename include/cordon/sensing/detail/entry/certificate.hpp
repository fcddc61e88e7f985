#pragma once

// Checks a certificate for real sensors without trusting whoever made it.

#include <cordon/geometry/certificate.hpp>
#include <cordon/sensing/detail/prove/hexagons.hpp>
#include <cordon/sensing/detail/schedule/disc_engine.hpp>
#include <cordon/sensing/place.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace cordon::detail {

/// The cell that holds a point of the target; of several, that of the greatest priority.
inline std::optional<TargetPoint> target_point_at(const Scene& scene, Point p) {
  if (!scene.mesh.contains(p)) return {};
  std::vector<Index> triangles;
  scene.mesh.triangles_near(p, scene.mesh.triangle_at(p), scene.rounding, triangles);
  std::optional<TargetPoint> found;
  for (const Index triangle : triangles) {
    for (const Index number : scene.cells_in(triangle)) {
      const Cell& cell = scene.cells[number];
      const Segment extent{cell.corners[0], cell.corners[cell.corner_count - 1]};
      const bool holds = cell.corner_count == 3 || distance(p, extent.nearest(p)) <= scene.rounding;
      if (holds && (!found || cell.priority > scene.cells[found->cell].priority))
        found = TargetPoint{p, number};
    }
  }
  return found;
}

CORDON_SENSING_ENTRY bool proves_too_few(const std::shared_ptr<const Problem>& shared,
                                         const Sensor& sensor, std::size_t k,
                                         std::span<const WeightedPoint> certificate,
                                         const Goal& goal) {
  check_goal(goal);
  const Problem& problem = *shared;
  const Scene scene{problem, {&sensor, 1}, installed_poses(problem, {&sensor, 1}, goal.fixed)};
  // That check is for radii a hair under the one that it is given.
  if (const auto discs = disc_problem_for(shared, {&sensor, 1}, goal);
      discs && goal.share == 1 && proves_bound(*discs, k, sensor.range * (1 + 2e-9), certificate))
    return true;
  const PoseTask task = task_for(scene, {&sensor, 1}, goal);
  Budget unlimited;
  if (k < std::max<std::size_t>(scene.fixed.size(), count_by_hexagons(task)) ||
      (k > 0 && scale_by_hexagons(task, k).radius >= 1) ||
      to_double(k - scene.fixed.size()) < price_by_measure(task, 1, unlimited))
    return true;
  std::vector<WeightedWitness> witnesses;
  WitnessIndex index{scene};
  double total = 0;
  for (const auto& [point, weight] : certificate) {
    const std::optional<TargetPoint> target =
        target_point_at(scene, problem.scaling.to_local(point));
    if (!target || !(weight >= 0 && weight < infinity)) return false;
    witnesses.push_back({*target, weight});
    index.add(*target);
    total += weight;
  }
  const auto sees_one = [&](const LocalPose& pose) {
    return !index.seen_from(pose, 1, unlimited).empty();
  };
  if (goal.share < 1 || total == 0 || std::ranges::any_of(scene.fixed, sees_one)) return false;
  if (k == scene.fixed.size()) return true;
  const double too_much = total * to_double(goal.views) / to_double(k - scene.fixed.size());
  return HeaviestView{scene}
      .peaks(witnesses, scene.footprints[0].reach(), too_much * (1 - 1e-10), 0, unlimited)
      ->empty();
}

}  // namespace cordon::detail
