#pragma once

// The triangulation on which a target is searched.

#include <cordon/geometry/detail/problem/even_samples.hpp>
#include <cordon/geometry/detail/problem/problem.hpp>
#include <cordon/geometry/detail/problem/random_samples.hpp>
#include <cordon/sensing/detail/sight/local_pose.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace cordon::detail {

/// How far from the site sensors may stand, or do at `installed`.
inline double farthest_place(const Problem& problem, std::span<const Point> installed = {}) {
  Box box = problem.places.rim_tree().box();
  for (const Point p : installed) box.add(p);
  const double given = box.empty() ? 0 : std::max({-box.low.x, -box.low.y, box.high.x, box.high.y});
  return std::clamp(given, farthest_useful_pose, farthest_pose) + 4;
}

/// How far apart `count` places lie that are spread over the target. Lone points get one each at
/// most.
inline double spread_spacing(const Demand& demand, std::size_t count) {
  if (!demand.is_finite()) return spacing_for(demand, count);
  return 0.25 / std::sqrt(to_double(std::min(count, demand.chains().size())));
}

struct MeshLayout {
  /// Triangles about so wide keep every step of a search local.
  double typical_reach;
  /// The mesh holds every place from which the target is within this reach, and these points.
  double greatest_reach;
  std::vector<Point> more;
};

inline Mesh scene_mesh(const Problem& problem, const MeshLayout& layout, const Walls& added) {
  const auto& [typical_reach, greatest_reach, more] = layout;
  constexpr std::size_t most_fillers = 400'000;
  const Demand& demand = problem.demand;
  const double spacing = std::max({typical_reach, spread_spacing(demand, most_fillers),
                                   problem.walls.length() / most_fillers, 1e-5});
  std::vector<Mesh::Line> lines;
  std::vector<Sample> lone;
  for (const Walls* walls : {&problem.walls, &added}) {
    for (const auto& wall : walls->lines) lines.push_back({wall, Mesh::wall});
  }
  for (const Chain& chain : demand.chains()) {
    lines.push_back({chain.points, chain.left > 0 ? Mesh::rim : Mesh::guarded});
    if (chain.points.size() == 1) lone.push_back({chain.points[0], 1, 0});
  }
  SampleSet fillers;
  if (spacing < demand.box().extent() / 2) {
    if (demand.has_area()) add_lattice_inside(fillers, demand, spacing);
    thin_out(lone, spacing);
    for (const Sample& sample : lone) fillers.add(sample.point, 1);
  }
  Box box = demand.box();
  for (const Point p : more) box.add(p);
  const bool near = problem.walls.enclose_places && !problem.places.rim_tree().empty();
  return {lines, box, 0.01 + (near ? 2 : std::min(greatest_reach, farthest_place(problem))),
          spacing, fillers.points};
}

}  // namespace cordon::detail
