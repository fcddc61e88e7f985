#pragma once

// Tidies the lines of walls as a draughtsman would: drops repeats, and makes ends meet.

#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/geometry/detail/kernel/convex.hpp>
#include <cordon/geometry/detail/kernel/segment_tree.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace cordon::detail {

inline std::vector<Segment> segments_of(const Shape& walls) {
  std::vector<Segment> segments;
  for (const Polygon& polygon : walls.polygons) append_segments(segments, polygon);
  for (const auto& line : walls.lines) append_segments(segments, line);
  return segments;
}

/// Drawings often hold a line many times over, and each copy would meet all the others.
inline void drop_repeats(std::vector<std::vector<Point>>& lines) {
  for (auto& line : lines) {
    if (reads_before(line.back(), line.front())) std::reverse(line.begin(), line.end());
  }
  std::ranges::sort(lines, [](const auto& a, const auto& b) {
    return std::ranges::lexicographical_compare(a, b, reads_before);
  });
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
}

inline std::size_t most_crossings(std::size_t segments) { return 200'000 + 3 * segments; }

/// An exploded hatch has as many crossings as the square of its lines, and each is a vertex.
inline bool is_tangled(const std::vector<Segment>& segments, const SegmentTree& tree) {
  const auto parts = [](const Segment& line, const Segment& other) {
    return cross(line.b - line.a, other.a - line.a) * cross(line.b - line.a, other.b - line.a) < 0;
  };
  std::size_t crossings = 0;
  for (Index i = 0; i < segments.size(); ++i) {
    tree.for_each_in(box_of(segments[i]), [&](Index j, const Segment& other) {
      if (i < j && parts(segments[i], other) && parts(other, segments[i])) ++crossings;
    });
    if (crossings > most_crossings(segments.size())) return true;
  }
  return false;
}

/// Where the line of `own` meets the nearest other one, if that is within `reach` of its end
/// `own.b`. An end that touches another line is not loose.
inline std::optional<Point> corner_near(const Segment& own, const SegmentTree& walls, double reach,
                                        double touching) {
  constexpr double least_sine = 0.2;  // flatter lines cross far from where they nearly meet
  if (own.length() <= touching) return {};
  reach = std::min(reach, own.length() / 3);
  const Point along = unit(own.b - own.a);
  bool is_touched = false;
  std::optional<Point> corner;
  walls.for_each_in(box_around(own.b, reach), [&](Index, const Segment& other) {
    const bool is_own =
        (other.a == own.a && other.b == own.b) || (other.a == own.b && other.b == own.a);
    if (is_own || other.a == other.b || is_touched) return;
    is_touched = distance2(own.b, other.nearest(own.b)) <= square(touching);
    const Point across = unit(other.b - other.a);
    const double sine = cross(along, across);
    if (std::abs(sine) < least_sine) return;
    const Point crossing = own.b + (cross(other.a - own.b, across) / sine) * along;
    const double way = distance(crossing, own.b);
    if (way <= reach && distance(crossing, other.nearest(crossing)) <= reach &&
        (!corner || way < distance(*corner, own.b)))
      corner = crossing;
  });
  return is_touched ? std::nullopt : corner;
}

/// Each end moves along its own line, so no wall is turned. `tree` holds all walls.
inline void join_loose_ends(std::vector<std::vector<Point>>& lines, const SegmentTree& tree,
                            double reach, double touching) {
  for (std::vector<Point>& line : lines) {
    if (line.size() < 2 || line.front() == line.back()) continue;
    const auto first = corner_near({line[1], line[0]}, tree, reach, touching);
    const auto last = corner_near({line[line.size() - 2], line.back()}, tree, reach, touching);
    line.front() = first.value_or(line.front());
    line.back() = last.value_or(line.back());
  }
}

}  // namespace cordon::detail
