#pragma once

// The shortest ways from one point to the turns round all corners, and onward from there.

#include <cordon/fleet/detail/free_space.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace cordon::detail {

/// By this share a way may be longer than the shortest, which saves most corners of a curve.
inline constexpr double most_way_excess = 0.003;

/// Replaces two turns by one where their outer legs meet, the cheapest first. Every corner is a
/// waypoint at which a vehicle may slow down, and a curve has dozens.
inline void merge_turns(const FreeSpace& space, std::vector<Point>& way) {
  double spare = 0;
  for (std::size_t i = 1; i < way.size(); ++i)
    spare += most_way_excess * distance(way[i - 1], way[i]);
  for (;;) {
    std::size_t best = 0;
    double least = spare;
    Point merged;
    for (std::size_t i = 1; i + 2 < way.size(); ++i) {
      const Point in = way[i] - way[i - 1];
      const Point out = way[i + 2] - way[i + 1];
      const Point meeting = way[i] + cross(way[i + 1] - way[i], out) / cross(in, out) * in;
      const double added =
          distance(way[i], meeting) + distance(meeting, way[i + 1]) - distance(way[i], way[i + 1]);
      if (added < least && !space.walls().has_within(meeting, space.clearance()) &&
          space.admits({way[i - 1], meeting}) && space.admits({meeting, way[i + 2]})) {
        best = i;
        least = added;
        merged = meeting;
      }
    }
    if (best == 0) return;
    spare -= least;
    way[best + 1] = merged;
    way.erase(way.begin() + static_cast<std::ptrdiff_t>(best));
  }
}

struct WayTree {
  struct Turn {
    Point point;
    /// Of the way to it.
    double length = infinity;
    Index before = no_index;
  };

  Point root;
  std::vector<Turn> turns{};

  [[nodiscard]] double length_by(Index last_turn, Point goal) const {
    return turns[last_turn].length + distance(turns[last_turn].point, goal);
  }

  /// Its corners, with both ends.
  [[nodiscard]] std::vector<Point> way_by(Index last_turn, Point goal,
                                          const FreeSpace& space) const {
    std::vector<Point> corners{goal};
    for (Index i = last_turn; i != no_index; i = turns[i].before) corners.push_back(turns[i].point);
    corners.push_back(root);
    std::ranges::reverse(corners);
    merge_turns(space, corners);
    return corners;
  }
};

}  // namespace cordon::detail
