#pragma once

// Where a robot may be, and which straight legs it may travel.

#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/geometry/detail/kernel/predicates.hpp>
#include <cordon/geometry/detail/kernel/rims.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// In local coordinates.
class FreeSpace {
 public:
  FreeSpace(std::span<const Shape> fences, const Shape& obstacles, double clearance)
      : obstacles_{obstacles.polygons}, clearance_{std::max(clearance, least_clearance)} {
    std::vector<Segment> walls;
    const auto add_walls = [&](const std::vector<std::vector<Point>>& lines) {
      for (const auto& line : lines) {
        append_segments(walls, line);
        corners_.insert(corners_.end(), line.begin(), line.end());
      }
    };
    for (const Shape& fence : fences) {
      fences_.emplace_back(fence.polygons);
      add_walls(rims_of(fence));
    }
    add_walls(rims_of(obstacles));
    add_walls(obstacles.lines);
    for (const Point p : obstacles.points) add_walls({{p}});
    sort_unique(corners_);
    walls_ = SegmentTree{walls};
  }

  /// For legs alone: it knows no corners to go round.
  FreeSpace(SegmentTree walls, double clearance)
      : clearance_{std::max(clearance, least_clearance)}, walls_{std::move(walls)} {}

  [[nodiscard]] const SegmentTree& walls() const { return walls_; }
  [[nodiscard]] const std::vector<Point>& corners() const { return corners_; }
  [[nodiscard]] double clearance() const { return clearance_; }

  [[nodiscard]] bool in_fences(Point p) const {
    return std::ranges::all_of(fences_, [&](const Area& fence) { return fence.contains(p); });
  }

  [[nodiscard]] bool contains(Point p) const { return in_fences(p) && !obstacles_.contains(p); }

  /// `p`, or if that is on a wall, a point just beside it on a free side. Nothing if it has none.
  /// A side in `preferred` comes first.
  [[nodiscard]] std::optional<Point> foothold(Point p, const Area& preferred = {}) const {
    std::vector<Point> sides = points_around(p, walls_);
    std::erase_if(sides, [&](Point beside) { return !contains(beside); });
    for (std::size_t i = 1; i < sides.size(); ++i) {
      if (preferred.contains(sides[i])) return sides[i];
    }
    return sides.empty() ? std::nullopt : std::optional{sides[0]};
  }

  /// Whether `leg` crosses no wall, and comes no nearer to any than the clearance or its own ends.
  [[nodiscard]] bool admits(const Segment& leg) const {
    return !walls_.any_along(leg, clearance_, [&](const Segment& wall) {
      const double nearest2 =
          std::min(distance2(wall.a, leg.nearest(wall.a)), distance2(wall.b, leg.nearest(wall.b)));
      if (nearest2 >= square(clearance_)) return cross_properly(leg, wall);
      const double ends2 =
          std::min(distance2(leg.a, wall.nearest(leg.a)), distance2(leg.b, wall.nearest(leg.b)));
      const double rounding = 1e-15;
      return std::sqrt(nearest2) + rounding < std::min(clearance_, std::sqrt(ends2)) ||
             cross_properly(leg, wall);
    });
  }

 private:
  /// Keeps a way from slipping between walls that touch.
  static constexpr double least_clearance = 1e-9;

  std::vector<Area> fences_;
  Area obstacles_;
  double clearance_;
  std::vector<Point> corners_;
  SegmentTree walls_;
};

}  // namespace cordon::detail
