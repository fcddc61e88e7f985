#pragma once

#include <cordon/detail/flat.hpp>
#include <cordon/search/detail/outline.hpp>
#include <cordon/search/detail/walker.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Among many centres a move is felt only nearby. So this walks a few steps with only the centres
/// near the two `foci` free, and only the witnesses near those in view.
inline void walk_window(Walker& walker, const Outline& outline, std::span<const Load> probes,
                        const std::array<Point, 2>& foci, double radius, double heat,
                        std::vector<Point>& centers) {
  // In radii from a focus. Some 25 centres about each move; their cells lie in view, and whatever
  // is in view has its nearest centre present.
  constexpr double moving_reach = 4.5;
  constexpr double view_reach = moving_reach + 2;
  constexpr double present_reach = view_reach + 1.2;
  constexpr int steps = 12;

  Lane& lane = walker.lane();
  const double unit = radius / lane.task.problem.demand.least_weight();
  const auto within = [&](Point p, double reach) {
    return std::min(distance2(p, foci[0]), distance2(p, foci[1])) < square(reach * unit);
  };
  std::vector<Point> present;
  Flat<std::size_t> moving;
  for (std::size_t i = 0; i < centers.size(); ++i) {
    if (!within(centers[i], present_reach)) continue;
    if (i >= lane.task.fixed_count() && within(centers[i], moving_reach)) {
      moving.push_back(i);
    } else {
      present.push_back(centers[i]);
    }
  }
  if (moving.empty()) return;
  Scene scene{.problem = &lane.task.problem, .frozen = present.size()};
  for (const std::size_t i : moving) present.push_back(centers[i]);
  for (const Point focus : foci) scene.windows.push_back({focus, view_reach * unit});
  scene.pieces = outline.pieces_in(scene.windows);
  Flat<Load> near_probes;
  for (const Load& probe : probes) {
    if (within(probe.point, moving_reach + 1)) near_probes.push_back(probe);
  }
  lane.budget.spend(2 * (probes.size() + centers.size()));

  walker.begin(scene, near_probes, std::move(present), radius);
  for (int step = 0; step < steps; ++step) walker.step(heat);
  for (std::size_t i = 0; i < moving.size(); ++i) {
    centers[moving[i]] = walker.centers()[scene.frozen + i];
  }
}

}  // namespace cordon::detail
