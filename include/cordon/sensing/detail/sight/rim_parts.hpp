#pragma once

// What proofs and proposals need to know of the allowed places' rim.

#include <cordon/sensing/detail/sight/scene.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>

namespace cordon::detail {

/// With `on_walls`, a sensor stands at most this far from a wall.
inline double farthest_from_mount(const Places& places) {
  return 1.005 * places.clearance() + 5 * wall_margin;
}

/// How far from the allowed places a proof must still expect a sensor's eye.
inline double place_slack(const Scene& scene) {
  const Problem& problem = scene.problem;
  return 4 * scene.rounding + problem.places.rim_excess() +
         (problem.walls.rails.empty() ? 0 : 2 * wall_margin);
}

/// Calls `visit(part)` for the parts of the allowed rim in `window` that lie in `cell`, or at most
/// `slack` outside it.
template <std::invocable<const Segment&> Visit>
void for_each_rim_part_in(const Places& places, const Convex& cell, const Box& window, double slack,
                          Visit&& visit) {
  const Box around = box_of(corners_of(cell)).grown(slack);
  const Box both{{std::max(around.low.x, window.low.x), std::max(around.low.y, window.low.y)},
                 {std::min(around.high.x, window.high.x), std::min(around.high.y, window.high.y)}};
  places.rim_tree().for_each_in(both, [&](Index, const Segment& rim) {
    Convex part{rim.a, rim.b};
    for (std::size_t i = 0; i < cell.size() && !part.empty(); ++i) {
      const Point along = cell[(i + 1) % cell.size()] - cell[i];
      if (norm(along) > sliver) part = clipped(part, left_of_ray(cell[i], along).grown(slack));
    }
    if (!part.empty()) visit(Segment{part.front(), part.back()});
  });
}

}  // namespace cordon::detail
