#pragma once

// Runs the calls that place real sensors, and checks their certificates.

#include <cordon/sensing/detail/schedule/questions.hpp>
#include <cordon/sensing/place.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace cordon::detail {

CORDON_SENSING_ENTRY Placement cheapest_placement(const Problem& problem,
                                                  std::span<const Sensor> catalogue,
                                                  const Goal& goal, const SearchOptions& options) {
  return Questions{problem, catalogue, goal, options}.cheapest();
}

CORDON_SENSING_ENTRY Placement fullest_placement(const Problem& problem,
                                                 std::span<const Sensor> catalogue, std::size_t k,
                                                 const Goal& goal, const SearchOptions& options) {
  return Questions{problem, catalogue, goal, options}.most_seen(k);
}

CORDON_SENSING_ENTRY Placement smallest_placement(const Problem& problem,
                                                  std::span<const Sensor> catalogue, std::size_t k,
                                                  const Goal& goal, const SearchOptions& options) {
  return Questions{problem, catalogue, goal, options}.least_range(k);
}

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

CORDON_SENSING_ENTRY bool proves_too_few(const Problem& problem, const Sensor& sensor,
                                         std::size_t k, std::span<const WeightedPoint> certificate,
                                         const Goal& goal) {
  check_goal(goal);
  const Setting setting{problem, {&sensor, 1}, goal.fixed};
  const Scene& scene = setting.scene;
  const PoseTask task = task_for(setting, {&sensor, 1}, goal, false);
  Budget unlimited;
  if (k < setting.poses.size() ||
      to_double(k - setting.poses.size()) < price_by_measure(task, 1, unlimited))
    return true;
  std::vector<WeightedWitness> witnesses;
  WitnessIndex index{scene};
  double total = 0;
  for (const auto& [point, weight] : certificate) {
    const std::optional<TargetPoint> target = target_point_at(scene, problem.scaling.to_local(point));
    if (!target || !(weight >= 0 && weight < infinity)) return false;
    witnesses.push_back({*target, weight});
    index.add(*target);
    total += weight;
  }
  const auto sees_one = [&](const LocalPose& pose) {
    return !index.seen_from(pose, 1, unlimited).empty();
  };
  if (goal.share < 1 || total == 0 || std::ranges::any_of(setting.poses, sees_one)) return false;
  if (k == setting.poses.size()) return true;
  const double too_much = total * to_double(goal.views) / to_double(k - setting.poses.size());
  return HeaviestView{scene}
      .peaks(witnesses, scene.footprints[0].reach(), too_much * (1 - 1e-10), 0, unlimited)
      ->empty();
}

}  // namespace cordon::detail
