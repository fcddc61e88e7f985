#pragma once

// First poses for footprints that are far smaller than the rooms: a periodic tiling by a polygon
// within the footprint. A greedy start takes three times the sensors there, and so far longer.

#include <cordon/sensing/detail/sight/pose_task.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <vector>

namespace cordon::detail {

/// Sensors that see the whole plane when they are repeated along two periods.
struct Pattern {
  Point first_period;
  Point second_period;
  std::vector<LocalPose> poses;

  [[nodiscard]] double area_per_sensor() const {
    return std::abs(cross(first_period, second_period)) / to_double(poses.size());
  }
};

/// Any quadrilateral tiles the plane with its copy that is turned about the middle of a side. The
/// periods are its diagonals. A triangle gives its last corner twice.
inline Pattern pattern_of(std::array<Point, 4> tile, Index type, double shrink) {
  const Point middle = 0.25 * (tile[0] + tile[1] + tile[2] + tile[3]);
  for (Point& corner : tile) corner = lerp(middle, corner, shrink);
  LocalPose turned{tile[0] + tile[1], 0, type};
  turned.turn_to(180);
  return {tile[2] - tile[0], tile[3] - tile[1], {LocalPose{{}, 0, type}, turned}};
}

/// For a disc, a sector, and a polygon of three or four corners that no range or sector cuts.
inline std::optional<Pattern> pattern_of(const Footprint& footprint, Index type) {
  constexpr double shrink = 1 - 1e-3;  // tiles overlap, so that no rounding opens a seam
  const double range = footprint.range();
  const std::vector<Point>& corners = footprint.corners();
  if (footprint.reach() == infinity) return {};
  if (footprint.is_round()) {
    const double pitch = std::numbers::sqrt3 * range * shrink;
    return Pattern{{pitch, 0}, pitch * direction(std::numbers::pi / 3), {LocalPose{{}, 0, type}}};
  }
  if (corners.empty()) {
    const double half = std::min(footprint.half_angle(), std::numbers::pi / 2);
    return pattern_of({Point{}, range * direction(-half), {range, 0}, range * direction(half)},
                      type, shrink);
  }
  if (corners.size() > 4 || footprint.is_sector() || range < infinity) return {};
  return pattern_of({corners[0], corners[1], corners[2], corners.back()}, type, shrink);
}

/// That of the type which sees the area most cheaply, of those with enough in stock.
inline std::optional<Pattern> cheapest_pattern(const PoseTask& task) {
  std::optional<Pattern> best;
  double least = infinity;
  for (Index type = 0; type < task.prices.size(); ++type) {
    std::optional<Pattern> pattern = pattern_of(task.scene.footprints[type], type);
    if (!pattern) continue;
    const double count = task.scene.measure * to_double(task.views) / pattern->area_per_sensor();
    if (count > to_double(task.stock[type]) || count * task.prices[type] >= least) continue;
    least = count * task.prices[type];
    best = std::move(pattern);
  }
  return best;
}

/// The poses of the cheapest pattern that stand on the target and may stand there, at a scale of 1.
/// There are none if they would be few, or if most of them would be cut by a wall.
inline std::vector<LocalPose> lattice_start(const PoseTask& task, Budget& budget) {
  constexpr double least_count = 500;
  constexpr double most_cells = 2e6;
  const Scene& scene = task.scene;
  const Problem& problem = scene.problem;
  const std::optional<Pattern> pattern = cheapest_pattern(task);
  if (!pattern || scene.dimension < 2 || task.on_walls ||
      scene.measure < least_count * pattern->area_per_sensor())
    return {};
  if (problem.walls.length() * scene.footprints[pattern->poses[0].type].reach() > 2 * scene.measure)
    return {};

  const auto [u, v, cell] = *pattern;
  const Box site = problem.demand.box();
  Box steps;  // in periods
  for (const double x : {site.low.x, site.high.x}) {
    for (const double y : {site.low.y, site.high.y}) {
      for (const LocalPose& pose : cell) {
        const Point p = Point{x, y} - pose.point;
        steps.add(1 / cross(u, v) * Point{cross(p, v), cross(u, p)});
      }
    }
  }
  if (steps.width() * steps.height() > most_cells) return {};
  std::vector<LocalPose> poses;
  for (std::size_t view = 0; view < task.views; ++view) {
    // Each view has its own lattice, so that no two sensors share a place.
    const Point origin = steps.low - to_double(view) / to_double(task.views) * Point{0.7, 0.7};
    for (int i = 0; i <= steps.width() + 1 && !budget.overdue(); ++i) {
      for (int j = 0; j <= steps.height() + 1; ++j) {
        for (LocalPose pose : cell) {
          pose.point = pose.point + (origin.x + i) * u + (origin.y + j) * v;
          if (problem.demand.priority_at(pose.point) > 0 && problem.places.in_area(pose.point))
            poses.push_back(pose);
          budget.spend(100);
        }
      }
    }
  }
  if (task.views == 1) poses.resize(static_cast<std::size_t>(task.share * to_double(poses.size())));
  return poses;
}

}  // namespace cordon::detail
