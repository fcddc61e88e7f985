#pragma once

// A safe way for when there is no time for the shortest: weighted A* (Pohl, Artificial Intelligence
// 1, 1970) that tries only short legs at first, and checks a leg only when its turn has come.

#include <cordon/fleet/detail/free_space.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <queue>
#include <vector>

namespace cordon::detail {

/// Leaves out the corners that a straight leg can pass.
inline std::vector<Point> straightened(const FreeSpace& space, const std::vector<Point>& way) {
  std::vector<Point> kept{way.front()};
  for (std::size_t i = 1; i + 1 < way.size(); ++i) {
    if (!space.admits({kept.back(), way[i + 1]})) kept.push_back(way[i]);
  }
  kept.push_back(way.back());
  return kept;
}

/// By way of `turns`, with legs of at most `reach` along each axis but for the last. Empty if there
/// is none.
inline std::vector<Point> way_by_short_legs(const FreeSpace& space, const SegmentTree& turns,
                                            Point from, Point goal, double reach) {
  constexpr double greed = 2;
  struct Leg {
    double estimate;
    double length;
    Index start;
    Index end;
    Point point;

    bool operator>(const Leg& other) const { return estimate > other.estimate; }
  };
  std::priority_queue<Leg, std::vector<Leg>, std::greater<>> queue;
  std::map<Index, Leg> reached;
  for (queue.push({0, 0, no_index, no_index, from}); !queue.empty();) {
    const Leg leg = queue.top();
    queue.pop();
    if (reached.contains(leg.end) ||
        (!reached.empty() && !space.admits({reached.at(leg.start).point, leg.point})))
      continue;
    reached.emplace(leg.end, leg);
    if (space.admits({leg.point, goal})) {
      std::vector<Point> way{goal};
      for (Index i = leg.end; i != no_index; i = reached.at(i).start)
        way.push_back(reached.at(i).point);
      way.push_back(from);
      std::ranges::reverse(way);
      return straightened(space, way);
    }
    turns.for_each_in(box_around(leg.point, reach), [&](Index i, const Segment& turn) {
      if (reached.contains(i)) return;
      const double length = leg.length + distance(leg.point, turn.a);
      queue.push({length + greed * distance(turn.a, goal), length, leg.end, i, turn.a});
    });
  }
  return {};
}

/// The corners of a way, with both ends. Empty if there is none.
inline std::vector<Point> quick_way(const FreeSpace& space, const SegmentTree& turns, Point from,
                                    Point goal) {
  constexpr double first_neighbours = 60;
  if (turns.empty()) return {};
  Box all = turns.box();
  all.add(from);
  const double whole = all.extent();
  double reach = whole * std::sqrt(first_neighbours / to_double(turns.size())) / 2;
  for (;; reach *= 2) {
    std::vector<Point> way = way_by_short_legs(space, turns, from, goal, reach);
    if (!way.empty() || reach >= whole) return way;
  }
}

}  // namespace cordon::detail
