#pragma once

// A door between two corridors shows that a wall stands there, which maps seldom draw.

#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/geometry/detail/kernel/snapping.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail::indoor {

/// The edges along which two polygons lie side by side. They must have been snapped together.
class Seams {
 public:
  explicit Seams(std::span<const Polygon> polygons) {
    std::map<std::array<double, 4>, std::size_t> on_the_left;
    for (std::size_t owner = 0; owner < polygons.size(); ++owner) {
      for (const auto& [a, b] : edges_around(polygons[owner])) {
        on_the_left.try_emplace({a.x, a.y, b.x, b.y}, owner);
        const auto other = on_the_left.find({b.x, b.y, a.x, a.y});
        if (other == on_the_left.end() || other->second == owner) continue;
        edges_.push_back({a, b});
        sides_.emplace_back(owner, other->second);
      }
    }
    tree_ = SegmentTree{edges_};
  }

  /// All of each seam that has a door within `reach`. A door at its very end is in another wall.
  [[nodiscard]] std::vector<Path> with_doors(std::span<const Point> doors, double reach) const {
    std::vector<Index> found;
    std::vector<char> seen(edges_.size(), 0);
    const auto take = [&](Index edge) {
      if (std::exchange(seen[edge], 1) == 0) found.push_back(edge);
    };
    for (const Point door : doors) {
      tree_.for_each_in(box_around(door, reach), [&](Index edge, const Segment& seam) {
        const auto is_at_end = [&](Point end) {
          return distance(door, end) <= reach && onward(edge, end).empty();
        };
        if (distance(door, seam.nearest(door)) <= reach && !is_at_end(seam.a) && !is_at_end(seam.b))
          take(edge);
      });
    }
    std::vector<Path> walls;
    while (!found.empty()) {
      const Index edge = found.back();
      found.pop_back();
      for (const Point end : walls.emplace_back(Path{edges_[edge].a, edges_[edge].b}))
        std::ranges::for_each(onward(edge, end), take);
    }
    return walls;
  }

 private:
  /// Each has the polygon on its left.
  static std::vector<Segment> edges_around(const Polygon& polygon) {
    std::vector<Segment> edges;
    const auto add = [&](const Path& ring, bool is_outer) {
      const bool is_reversed = (signed_area(ring) > 0) != is_outer;
      for (std::size_t i = 1; i < ring.size(); ++i) {
        edges.push_back({ring[i - 1], ring[i]});
        if (is_reversed) std::swap(edges.back().a, edges.back().b);
      }
    };
    add(polygon.outer, true);
    for (const Path& hole : polygon.holes) add(hole, false);
    return edges;
  }

  /// The other edges of the same seam at one `end` of `edge`.
  [[nodiscard]] std::vector<Index> onward(Index edge, Point end) const {
    std::vector<Index> next;
    tree_.for_each_in({end, end}, [&](Index other, const Segment& seam) {
      if (other != edge && sides_[other] == sides_[edge] && (seam.a == end || seam.b == end))
        next.push_back(other);
    });
    return next;
  }

  std::vector<Segment> edges_;
  std::vector<std::pair<std::size_t, std::size_t>> sides_;
  SegmentTree tree_;
};

}  // namespace cordon::detail::indoor
