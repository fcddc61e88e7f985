#pragma once

// Triangulates a target's walls, and looks from one pose.

#include <cordon/sensing/detail/measure/outlines.hpp>
#include <cordon/sensing/detail/sight/mounting.hpp>
#include <cordon/sensing/visibility.hpp>

#include <memory>
#include <utility>
#include <vector>

namespace cordon::detail {

struct Sight {
  std::shared_ptr<const Problem> problem;
  Mesh mesh;
};

CORDON_SENSING_ENTRY std::shared_ptr<const Sight> make_sight(
    std::shared_ptr<const Problem> problem) {
  std::vector<Mesh::Line> lines;
  for (const auto& wall : problem->walls.lines) lines.push_back({wall, Mesh::wall});
  Mesh mesh{lines, problem->site.edges.box(), 2 * farthest_pose};
  return std::make_shared<const Sight>(Sight{std::move(problem), std::move(mesh)});
}

CORDON_SENSING_ENTRY std::vector<Point> ring_seen(const Sight& sight, const Sensor& sensor,
                                                  const Pose& pose) {
  const Problem& problem = *sight.problem;
  const Footprint footprint{sensor, problem.scaling, "the sensor"};
  Expansion expansion{sight.mesh};
  const LocalPose local =
      installed_pose(problem, sight.mesh, footprint, {pose.position, pose.heading});
  std::vector<Point> ring = seen_ring(local, footprint, expansion);
  for (Point& p : ring) p = problem.scaling.to_world(p);
  return ring;
}

}  // namespace cordon::detail
