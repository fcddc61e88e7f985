#pragma once

// Noding: cuts curves wherever they meet. Along each piece nothing changes on either side, so one
// probe to its left and one to its right say what it bounds, if the curves were snapped together
// first. That stands in for polygon overlays, and takes invalid polygons.

#include <cordon/geometry/detail/kernel/plane.hpp>
#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/geometry/detail/kernel/sorting.hpp>
#include <cordon/geometry/shape.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Things this close count as touching: a few thousand roundings at the size of their coordinates.
inline double touch_distance(const Segment& s) {
  constexpr double share = 5e-13;
  return share *
         std::max({4.0, std::abs(s.a.x), std::abs(s.a.y), std::abs(s.b.x), std::abs(s.b.y)});
}

enum class Role { outer_ring, hole, line, divider };

/// A polyline without repeated neighbours. A ring ends on its first point.
struct Curve {
  std::span<const Point> points;
  Role role;
};

inline void append_rings(std::vector<Curve>& curves, const Shape& shape, Role outer, Role hole) {
  for (const Polygon& polygon : shape.polygons) {
    curves.push_back({polygon.outer, outer});
    for (const auto& ring : polygon.holes) curves.push_back({ring, hole});
  }
}

struct NodedLine {
  std::vector<Point> points;
  Index curve;
};

struct Probes {
  Point on;
  Point left;
  Point right;
};

/// Beside the middle of the longest edge. Another edge that starts at one of its ends, and does not
/// touch it otherwise, is half the touch distance away there; the probes are far nearer.
inline Probes probes_of(std::span<const Point> points) {
  Segment longest{points[0], points[1]};
  for (std::size_t i = 2; i < points.size(); ++i) {
    if (distance2(points[i - 1], points[i]) > distance2(longest.a, longest.b)) {
      longest = {points[i - 1], points[i]};
    }
  }
  const Point on = longest.at(0.5);
  const double length = longest.length();
  const double stretch = length > 0 ? touch_distance(longest) / 16 / length : 0;
  const Point aside = stretch * left_of(longest.b - longest.a);
  return {on, on + aside, on - aside};
}

class Noder {
 public:
  /// Things within `slack` touch, if that is more than the touch distance.
  explicit Noder(std::span<const Curve> curves, double slack = 0) : slack_{slack} {
    for (Index c = 0; c < curves.size(); ++c) {
      for (std::size_t i = 1; i < curves[c].points.size(); ++i) {
        edges_.push_back({curves[c].points[i - 1], curves[c].points[i]});
        curve_of_.push_back(c);
      }
    }
    is_end_cut_.assign(2 * edges_.size(), 0);
    SegmentTree{edges_}.for_each_pair(
        [&](const Box& box) {
          return std::max(touch_distance({box.low, box.high}), slack);
        },
        [&](Index i, Index j) { meet(i, j); });
    sort_by(cuts_, [](const Cut& cut) { return SortKey{to_double(cut.edge), cut.along}; });
    merge_cuts();
  }

  /// In the order of the curves, and along each.
  [[nodiscard]] std::vector<NodedLine> pieces() const {
    std::vector<NodedLine> pieces;
    std::vector<Point> open;
    const auto extend = [&](Point p) {
      if (open.empty() || open.back() != p) open.push_back(p);
    };
    const auto close = [&](Index curve) {
      if (open.size() > 1) pieces.push_back({open, curve});
      open.clear();
    };
    auto cut = cuts_.begin();
    for (Index i = 0; i < edges_.size(); ++i) {
      extend(edges_[i].a);
      for (; cut != cuts_.end() && cut->edge == i; ++cut) {
        extend(cut->point);
        close(curve_of_[i]);
        extend(cut->point);
      }
      extend(edges_[i].b);
      if (i + 1 == edges_.size() || curve_of_[i + 1] != curve_of_[i]) close(curve_of_[i]);
    }
    return pieces;
  }

 private:
  struct Cut {
    Index edge;
    double along;
    Point point;
  };

  /// Where three edges cross or two coincide, one place is computed in several ways. Its cuts must
  /// agree to the last bit, or the pieces between such places would not be known for repeats.
  void merge_cuts() {
    std::vector<Cut*> inner;
    std::vector<Point> places;
    for (Cut& cut : cuts_) {
      if (is_vertex(cut)) continue;
      inner.push_back(&cut);
      places.push_back(cut.point);
    }
    const SegmentTree tree{places};
    const auto gather_at = [&](Point p) {
      tree.for_each_in(box_around(p, touch_distance({p, p}) / 8), [&](Index i, const Segment&) {
        if (inner[i] != nullptr) std::exchange(inner[i], nullptr)->point = p;
      });
    };
    std::vector<Point> vertices;  // they come first, and so never move
    for (const Cut& cut : cuts_) {
      if (is_vertex(cut)) vertices.push_back(cut.point);
    }
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    std::ranges::for_each(vertices, gather_at);
    std::ranges::for_each(places, gather_at);
  }

  [[nodiscard]] bool is_vertex(const Cut& cut) const {
    return cut.point == edges_[cut.edge].a || cut.point == edges_[cut.edge].b;
  }

  void meet(Index i, Index j) {
    const Segment& s = edges_[i];
    const Segment& t = edges_[j];
    const double sa = cross(t.b - t.a, s.a - t.a);
    const double sb = cross(t.b - t.a, s.b - t.a);
    const double ta = cross(s.b - s.a, t.a - s.a);
    const double tb = cross(s.b - s.a, t.b - s.a);
    const double touching = std::max({touch_distance(s), touch_distance(t), slack_});
    const auto touches_end = [&](Index own, double end, Index other, double aside) {
      // Most ends are far from the other's line, and that needs no division.
      return square(aside) <= square(2 * touching) * distance2(edges_[other].a, edges_[other].b) &&
             touch(own, end, other, touching);
    };
    const bool follows = j == i + 1 && curve_of_[i] == curve_of_[j];
    bool touches = touches_end(i, 0, j, sa);
    touches |= touches_end(j, 1, i, tb);
    if (follows) return;  // they share a vertex, which is no cut
    touches |= touches_end(i, 1, j, sb);
    touches |= touches_end(j, 0, i, ta);
    if (touches || (sa > 0) == (sb > 0) || (ta > 0) == (tb > 0)) return;
    const Point crossing = s.at(sa / (sa - sb));
    // Collinear edges that lie apart can pass the sign tests by rounding alone.
    if (distance(crossing, t.nearest(crossing)) > touch_distance(s) + touch_distance(t)) return;
    cuts_.push_back({i, s.foot(crossing), crossing});
    cuts_.push_back({j, t.foot(crossing), crossing});
  }

  /// Cuts both edges if the given end of edge `i` lies on edge `j`.
  bool touch(Index i, double end, Index j, double touching) {
    const Point vertex = edges_[i].at(end);
    const double along = edges_[j].foot(vertex);
    const Point foot = edges_[j].at(along);
    if (distance2(vertex, foot) > square(touching)) return false;
    add_once({i, end, vertex});
    add_once({j, along, along > 0 && along < 1 ? vertex : foot});
    return true;
  }

  /// Many edges may meet at an end, and one cut there is enough.
  void add_once(const Cut& cut) {
    const bool at_end = cut.along == 0 || cut.along == 1;
    if (!at_end ||
        std::exchange(is_end_cut_[2 * std::size_t{cut.edge} + (cut.along == 0 ? 0 : 1)], 1) == 0)
      cuts_.push_back(cut);
  }

  double slack_;
  std::vector<Segment> edges_;
  std::vector<Index> curve_of_;
  std::vector<Cut> cuts_;
  std::vector<char> is_end_cut_;
};

}  // namespace cordon::detail
