#pragma once

// Finds the lines that run beside a line, as the two faces of a wall do.

#include <cordon/geometry/detail/kernel/plane.hpp>
#include <cordon/geometry/detail/kernel/segment_tree.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace cordon::detail {

/// The distances to the nearest parallel on either side.
struct Parallels {
  double left = infinity;
  double right = infinity;

  [[nodiscard]] double nearer() const { return std::min(left, right); }
  [[nodiscard]] double farther() const { return std::max(left, right); }
  /// Even spacing on both sides means treads, tiles or hatching.
  [[nodiscard]] bool is_even() const { return farther() < infinity && nearer() >= 0.9 * farther(); }
};

struct ParallelSearch {
  double nearest = 0;
  double farthest = 0;
  /// How many segments are looked at, so that a heap of lines costs no more than a plan.
  std::size_t patience = 0;
};

/// Looks square to `line`, which must have a length, from its point at `t`.
inline Parallels parallels_at(const SegmentTree& all, const Segment& line, double t,
                              ParallelSearch search) {
  constexpr double steepest = 0.06;  // chords of a curved wall's two faces differ by a few degrees
  const Point from = line.at(t);
  const Point along = (1 / line.length()) * (line.b - line.a);
  const Point across = left_of(along);
  Parallels found;
  const Segment probe{from - search.farthest * across, from + search.farthest * across};
  static_cast<void>(all.any_along(probe, 0, [&](const Segment& other) {
    const Point a{dot(other.a - from, along), dot(other.a - from, across)};
    const Point b{dot(other.b - from, along), dot(other.b - from, across)};
    if ((a.x < 0) != (b.x < 0) && std::abs(b.y - a.y) <= steepest * std::abs(b.x - a.x)) {
      const double offset = a.y - a.x * (b.y - a.y) / (b.x - a.x);
      double& side = offset > 0 ? found.left : found.right;
      if (std::abs(offset) >= search.nearest && std::abs(offset) <= search.farthest)
        side = std::min(side, std::abs(offset));
    }
    return search.patience-- == 0;
  }));
  return found;
}

}  // namespace cordon::detail
