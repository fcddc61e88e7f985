#pragma once

// The polylines that a target is made of.

#include <cordon/geometry/detail/kernel/plane.hpp>
#include <cordon/geometry/detail/kernel/sorting.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace cordon::detail {

/// A polyline of the target with one priority, or a lone point. A ring ends on its first point.
struct Chain {
  std::vector<Point> points;
  double priority = 1;
  /// The priority of the target's area on each side; 0 where it has none.
  double left = 0;
  double right = 0;

  [[nodiscard]] bool closed() const { return points.size() > 2 && points.front() == points.back(); }

  [[nodiscard]] double length() const {
    double sum = 0;
    for (std::size_t i = 1; i < points.size(); ++i) sum += distance(points[i - 1], points[i]);
    return sum;
  }

  /// Between the chain and the origin; positive if it runs anticlockwise.
  [[nodiscard]] double swept_area() const {
    double sum = 0;
    for (std::size_t i = 1; i < points.size(); ++i)
      sum += cross(points[i - 1], points[i] - points[i - 1]);
    return sum / 2;
  }

  void reverse() {
    std::reverse(points.begin(), points.end());
    std::swap(left, right);
  }

  [[nodiscard]] bool continues_with(const Chain& next) const {
    return points.back() == next.points.front() && priority == next.priority && left == next.left &&
           right == next.right;
  }
};

/// Links chains end to start wherever one continues another, so that cut rings are whole again.
/// Chains of no priority are dropped.
inline std::vector<Chain> join_chains(std::vector<Chain> chains) {
  const auto start_of = [&](Index i) { return chains[i].points.front(); };
  std::vector<Index> by_start(chains.size());
  std::iota(by_start.begin(), by_start.end(), 0U);
  sort_by(by_start, [&](Index i) { return SortKey{start_of(i).x, start_of(i).y}; });

  std::vector<Index> next(chains.size(), no_index);
  std::vector<char> follows(chains.size(), false);
  const auto link = [&](Index i, Index j) {
    if (next[i] != no_index || follows[j] || !chains[i].continues_with(chains[j])) return;
    next[i] = j;
    follows[j] = true;
  };
  // Where rings touch, each keeps to its own course if it can.
  for (Index i = 0; i + 1 < chains.size(); ++i) {
    if (!chains[i].closed()) link(i, i + 1);
    if (!chains[i].closed() && next[i] == no_index) link(i + 1, i);
  }
  for (Index i = 0; i < chains.size(); ++i) {
    const Point end = chains[i].points.back();
    link(i, i);
    auto other = std::partition_point(by_start.begin(), by_start.end(),
                                      [&](Index j) { return reads_before(start_of(j), end); });
    for (; other != by_start.end() && start_of(*other) == end; ++other) link(i, *other);
  }

  std::vector<Chain> joined;
  std::vector<char> taken(chains.size(), false);
  for (const bool in_cycle : {false, true}) {
    for (Index head = 0; head < chains.size(); ++head) {
      if (taken[head] || follows[head] != in_cycle || chains[head].priority == 0) continue;
      taken[head] = true;
      auto& points = joined.emplace_back(std::move(chains[head])).points;
      for (Index i = next[head]; i != no_index && !taken[i]; i = next[i]) {
        taken[i] = true;
        points.insert(points.end(), chains[i].points.begin() + 1, chains[i].points.end());
      }
    }
  }
  return joined;
}

}  // namespace cordon::detail
