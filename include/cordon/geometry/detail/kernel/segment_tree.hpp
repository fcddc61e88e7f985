#pragma once

// A bounding-box tree, for window and nearest-neighbour queries.

#include <cordon/geometry/detail/kernel/plane.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// A static bounding-box tree over segments or points. Unlike Boost's R-tree it gives a spatial
/// order, and the same answers with every release of Boost.
class SegmentTree {
 public:
  struct Nearest {
    Index index = no_index;
    Point point{};
    double distance2 = infinity;
  };

  SegmentTree() = default;

  explicit SegmentTree(std::span<const Segment> segments) {
    items_.reserve(segments.size());
    for (const Segment& segment : segments) items_.push_back({segment, to_index(items_.size())});
    build();
  }

  explicit SegmentTree(std::span<const Point> points) {
    items_.reserve(points.size());
    for (const Point point : points) items_.push_back({{point, point}, to_index(items_.size())});
    build();
  }

  [[nodiscard]] bool empty() const { return items_.empty(); }
  [[nodiscard]] std::size_t size() const { return items_.size(); }
  [[nodiscard]] Box box() const { return empty() ? Box{} : nodes_.front().box; }

  /// Calls `visit(index, segment)` for each segment whose box meets `window`.
  template <std::invocable<Index, const Segment&> Visit>
  void for_each_in(const Box& window, Visit&& visit) const {
    any_in([&](const Box& box) { return box.meets(window); },
           [&](const Item& item) {
             if (box_of(item.segment).meets(window)) visit(item.index, item.segment);
             return false;
           });
  }

  /// Whether `holds(segment)` for any. It asks at least all that come within `reach` of `way`.
  template <std::predicate<const Segment&> Holds>
  [[nodiscard]] bool any_along(const Segment& way, double reach, Holds&& holds) const {
    const Box around = box_of(way).grown(reach);
    const Point along = way.b - way.a;
    const double margin = (reach + 1e-14) * norm(along);
    const auto is_near = [&](const Box& box) {
      const double spread =
          (std::abs(along.x) * box.height() + std::abs(along.y) * box.width()) / 2;
      return box.meets(around) && std::abs(cross(along, box.center() - way.a)) <= spread + margin;
    };
    return any_in(is_near, [&](const Item& item) { return holds(item.segment); });
  }

  /// The index is `no_index` if nothing is nearer than `within`.
  [[nodiscard]] Nearest nearest(Point p, double within = infinity) const {
    Nearest best{no_index, p, within * within};
    if (!empty()) descend(0, p, best);
    return best;
  }

  [[nodiscard]] bool has_within(Point p, double reach) const {
    const double reach2 = reach * reach;
    return any_in([&](const Box& box) { return box.distance2_to(p) < reach2; },
                  [&](const Item& item) { return distance2(p, item.segment.nearest(p)) < reach2; });
  }

  /// Calls `visit(index, index)` once for each pair whose boxes come within `reach_in(box)` of each
  /// other, for a box around one of them. The lower index is first.
  template <std::invocable<const Box&> Reach, std::invocable<Index, Index> Visit>
  void for_each_pair(Reach&& reach_in, Visit&& visit) const {
    for (std::size_t at = 0; at < nodes_.size(); ++at) {
      const Node& leaf = nodes_[at];
      if (leaf.after != at + 1) continue;
      const double reach = reach_in(leaf.box);
      const Box window = leaf.box.grown(reach);
      const auto pair_up = [&](const Item& other) {
        const Box near = box_of(other.segment).grown(reach);
        if (!near.meets(leaf.box)) return false;
        for (Index i = leaf.begin; i < leaf.end && &items_[i] < &other; ++i) {
          if (near.meets(box_of(items_[i].segment)))
            visit(std::min(items_[i].index, other.index), std::max(items_[i].index, other.index));
        }
        return false;
      };
      any_in([&](const Box& box) { return box.meets(window); }, pair_up, at);
    }
  }

  /// The indices in an order that keeps neighbours together.
  [[nodiscard]] std::vector<Index> spatial_order() const {
    std::vector<Index> order;
    order.reserve(items_.size());
    for (const Item& item : items_) order.push_back(item.index);
    return order;
  }

 private:
  static constexpr Index leaf_size = 8;

  struct Item {
    Segment segment;
    Index index;
  };
  /// Nodes are in preorder: the first child follows its parent, and `after` skips the subtree.
  struct Node {
    Box box;
    Index begin;
    Index end;
    Index after;
  };

  /// Whether `holds` for any item of the leaves that it `enters`, from the node `at` onward.
  template <std::predicate<const Box&> Enters, std::predicate<const Item&> Holds>
  bool any_in(Enters&& enters, Holds&& holds, std::size_t at = 0) const {
    while (at < nodes_.size()) {
      const Node& node = nodes_[at];
      if (!enters(node.box)) {
        at = node.after;
      } else if (node.after == ++at) {
        for (Index i = node.begin; i < node.end; ++i) {
          if (holds(items_[i])) return true;
        }
      }
    }
    return false;
  }

  void build() {
    if (!items_.empty()) split(0, to_index(items_.size()));
  }

  void split(Index begin, Index end) {
    Box box;
    Box middles;
    for (Index i = begin; i < end; ++i) {
      box.add(items_[i].segment.a);
      box.add(items_[i].segment.b);
      middles.add(items_[i].segment.a + items_[i].segment.b);
    }
    const std::size_t self = nodes_.size();
    nodes_.push_back({box, begin, end, 0});
    if (end - begin > leaf_size) {
      const Index middle = begin + (end - begin) / 2;
      const auto axis = middles.width() > middles.height() ? &Point::x : &Point::y;
      std::nth_element(items_.begin() + begin, items_.begin() + middle, items_.begin() + end,
                       [axis](const Item& p, const Item& q) {
                         return p.segment.a.*axis + p.segment.b.*axis <
                                q.segment.a.*axis + q.segment.b.*axis;
                       });
      split(begin, middle);
      split(middle, end);
    }
    nodes_[self].after = to_index(nodes_.size());
  }

  void descend(Index at, Point p, Nearest& best) const {
    const Node& node = nodes_[at];
    if (node.after == at + 1) {
      for (Index i = node.begin; i < node.end; ++i) {
        const Point q = items_[i].segment.nearest(p);
        const double d2 = distance2(p, q);
        if (d2 < best.distance2) best = {items_[i].index, q, d2};
      }
      return;
    }
    std::array<Index, 2> child{at + 1, nodes_[at + 1].after};
    std::array<double, 2> d2{nodes_[child[0]].box.distance2_to(p),
                             nodes_[child[1]].box.distance2_to(p)};
    const std::size_t first = d2[1] < d2[0] ? 1 : 0;
    if (d2[first] < best.distance2) descend(child[first], p, best);
    if (d2[1 - first] < best.distance2) descend(child[1 - first], p, best);
  }

  std::vector<Item> items_;
  std::vector<Node> nodes_;
};

}  // namespace cordon::detail
