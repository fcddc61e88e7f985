#pragma once

// Takes the stretches that skipped lines follow out of a chain. Each edge is split by its own
// parameter, and each part is either kept or skipped, so the two add up to the whole.

#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/geometry/detail/problem/chain.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace cordon::detail {

/// How closely a line must follow a perimeter to skip it. Projection bends lines by less.
inline constexpr double gate_tolerance = 1e-4;

/// Appends what is left of `chain`, which bounds no area.
inline void append_between_gates(std::vector<Chain>& kept, const Chain& chain,
                                 const SegmentTree& gates) {
  std::vector<Segment> near;
  std::vector<double> stops;
  bool open = false;
  const auto follows = [](const Segment& line, Point p) {
    return distance(p, line.nearest(p)) < gate_tolerance;
  };
  for (std::size_t i = 1; i < chain.points.size(); ++i) {
    const Segment edge{chain.points[i - 1], chain.points[i]};
    near.clear();
    stops.assign(1, 1.0);
    gates.for_each_in(box_of(edge).grown(gate_tolerance), [&](Index, const Segment& gate) {
      near.push_back(gate);
      for (const Point end : {gate.a, gate.b}) {
        if (follows(edge, end)) stops.push_back(edge.foot(end));
      }
    });
    std::ranges::sort(stops);
    Point from = edge.a;
    for (const double stop : stops) {
      const Point to = edge.at(stop);
      if (to == from) continue;
      // A segment that is near both ends is near all between them.
      const bool skipped = std::ranges::any_of(
          near, [&](const Segment& gate) { return follows(gate, from) && follows(gate, to); });
      if (!skipped && !open) kept.push_back({{from}, chain.priority});
      if (!skipped) kept.back().points.push_back(to);
      open = !skipped;
      from = to;
    }
  }
}

}  // namespace cordon::detail
