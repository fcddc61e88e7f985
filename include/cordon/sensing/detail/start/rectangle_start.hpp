#pragma once

// First poses for a rectangular footprint: rows and columns along one of the longest edges. No
// local search finds a tiling with next to no slack by itself.

#include <cordon/sensing/detail/sight/pose_task.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The tiles of `type` that meet the target, in rows along `across`. They need not obey the rules.
inline std::vector<LocalPose> tiles_along(const PoseTask& task, Index type, Point across) {
  const Scene& scene = task.scene;
  const Demand& demand = scene.problem.demand;
  const Box tile = box_of(scene.footprints[type].corners());
  const Point pitch = (1 - 1e-9) / demand.greatest_priority() * (tile.high - tile.low);
  Box box;
  for (const Chain& chain : demand.chains()) {
    for (const Point p : chain.points) box.add({dot(p, across), cross(across, p)});
  }
  const double columns = std::max(1.0, std::ceil(box.width() / pitch.x));
  const double rows = std::max(1.0, std::ceil(box.height() / pitch.y));
  if (columns * rows > 1e6) return {};
  const auto placed = [&](Point p) { return p.x * across + p.y * left_of(across); };
  std::vector<LocalPose> poses;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const Point middle = box.center() + Point{(column - (columns - 1) / 2) * pitch.x,
                                                (row - (rows - 1) / 2) * pitch.y};
      const bool meets =
          demand.priority_at(placed(middle)) > 0 ||
          demand.edges().any_along(
              {placed(middle), placed(middle)}, norm(pitch) / 2, [&](const Segment& edge) {
                Convex part{edge.a, edge.b};
                for (const Point side : {Point{1, 0}, Point{-1, 0}, Point{0, 1}, Point{0, -1}}) {
                  part = clipped(
                      part, {placed(side), dot(side, middle) - std::abs(dot(side, pitch)) / 2});
                }
                return !part.empty();
              });
      if (!meets) continue;
      poses.push_back({placed(middle - tile.center()), 0, type});
      poses.back().turn_to(angle_between({1, 0}, across) / radians_per_degree);
    }
  }
  return poses;
}

/// The cheapest such tiling, if a footprint is a rectangle and the target has an area.
inline std::vector<LocalPose> rectangle_start(const PoseTask& task) {
  constexpr std::size_t edges_tried = 8;
  const Demand& demand = task.scene.problem.demand;
  std::vector<Point> edges;
  for (const Chain& chain : demand.chains()) {
    for (std::size_t i = 1; i < chain.points.size() && chain.left > 0; ++i)
      edges.push_back(chain.points[i] - chain.points[i - 1]);
  }
  std::ranges::stable_sort(edges, std::greater<>{}, norm2);
  edges.resize(std::min(edges.size(), edges_tried));
  std::vector<LocalPose> best;
  double least = infinity;
  for (Index type = 0; type < task.prices.size(); ++type) {
    const Footprint& footprint = task.scene.footprints[type];
    const Box tile = box_of(footprint.corners());
    if (tile.empty() || footprint.is_sector() || footprint.range() < infinity ||
        footprint.area() < (1 - 1e-12) * tile.width() * tile.height())
      continue;
    for (const Point edge : edges) {
      for (const Point across : {unit(edge), left_of(unit(edge))}) {
        std::vector<LocalPose> poses = tiles_along(task, type, across);
        const double price = to_double(poses.size()) * task.prices[type];
        if (poses.empty() || price >= least) continue;
        least = price;
        best = std::move(poses);
      }
    }
  }
  return best;
}

}  // namespace cordon::detail
