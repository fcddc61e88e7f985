#pragma once

// Looks up the priority of a place, and whether it is skipped.

#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/geometry/detail/kernel/noding.hpp>
#include <cordon/geometry/detail/kernel/rims.hpp>
#include <cordon/geometry/rules.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The priority of each place of the plane, 0 where it is skipped.
class Zones {
 public:
  Zones() = default;

  explicit Zones(const Rules& rules)
      : skipped_{rules.skip.polygons},
        skipped_lines_{thin_parts_of({.lines = rules.skip.lines})},
        skipped_points_{rules.skip.points} {
    std::vector<Segment> rings;
    for (const Polygon& polygon : rules.skip.polygons) append_segments(rings, polygon);
    for (const Priority& priority : rules.priorities) {
      for (const Polygon& polygon : priority.zone.polygons) append_segments(rings, polygon);
      priorities_.emplace_back(Area{priority.zone.polygons}, priority.weight);
    }
    rings_ = SegmentTree{rings};
  }

  [[nodiscard]] double at(Point p) const {
    if (skipped_.contains(p)) return 0;
    double priority = 0;
    for (const auto& [zone, zone_priority] : priorities_) {
      if (zone_priority > priority && zone.contains(p)) priority = zone_priority;
    }
    return priority > 0 ? priority : 1;
  }

  /// A skipped zone includes its rim; otherwise the greater side holds.
  [[nodiscard]] double along(const Probes& probes) const {
    return on_rim(at(probes.left), at(probes.right));
  }

  [[nodiscard]] double at_lone_point(Point p) const {
    const double step = touch_distance({p, p});
    if (skipped_points_.has_within(p, step) || skipped_lines_.has_within(p, step)) return 0;
    const std::vector<Point> around = points_around(p, rings_);
    double priority = at(around[0]);
    for (const Point beside : around) priority = on_rim(priority, at(beside));
    return priority;
  }

 private:
  static double on_rim(double one, double other) {
    return one > 0 && other > 0 ? std::max(one, other) : 0;
  }

  Area skipped_;
  SegmentTree rings_;
  SegmentTree skipped_lines_;
  SegmentTree skipped_points_;
  std::vector<std::pair<Area, double>> priorities_;
};

}  // namespace cordon::detail
