#pragma once

// Shortest ways among walls: Dijkstra's algorithm on the visibility graph of their corners
// (Lozano-Perez and Wesley, Communications of the ACM 22, 1979).

#include <cordon/detail/budget.hpp>
#include <cordon/errors.hpp>
#include <cordon/fleet/detail/free_space.hpp>
#include <cordon/fleet/detail/quick_way.hpp>
#include <cordon/fleet/detail/way_tree.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <numbers>
#include <optional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The graph's edges are found as searches need them, and kept.
class Roadmap {
 public:
  Roadmap(const FreeSpace& space, Budget& budget) : space_{space}, budget_{budget} {}

  /// The budget ran out in a search. Lengths then mean nothing, and ways need not be the shortest.
  [[nodiscard]] bool is_hurried() const { return is_hurried_; }

  /// From `from` to each of `goals`; infinite where there is no way.
  std::vector<double> lengths(Point from, std::span<const Point> goals) {
    std::vector<double> found;
    for (const Point goal : goals) {
      found.push_back(is_hurried_ || admits({from, goal}) ? distance(from, goal)
                                                          : last_turn(from, goal).first);
    }
    return found;
  }

  /// It means nothing if the roadmap is then hurried.
  const WayTree& tree_from(Point root) {
    if (!tree_ || tree_->root != root) grow_tree(root);
    return *tree_;
  }

  /// The corners of the way, with both ends. Empty if there is none.
  std::vector<Point> way(Point from, Point goal) {
    if (space_.admits({from, goal})) return {from, goal};
    const Index turn = last_turn(from, goal).second;
    if (is_hurried_) return quick_way(space_, turns_, from, goal);
    return turn == no_index ? std::vector<Point>{} : tree_->way_by(turn, goal, space_);
  }

 private:
  static constexpr std::size_t most_nodes = 100'000;

  /// A corner of the polygon that stands in for the arc around a wall's corner.
  struct Node {
    Point point;
    Point outward;
    /// A shortest way only grazes it: the sine of the greatest angle between a leg and the arc.
    double grazing;
  };

  bool admits(const Segment& leg) {
    budget_.spend(500);
    return space_.admits(leg);
  }

  bool check_hurried() { return is_hurried_ = is_hurried_ || budget_.overdue(); }

  void add_nodes() {
    // Without a clearance to speak of, a fine arc would only cost time.
    const double widest_step = std::numbers::pi / (space_.clearance() > 1e-6 ? 12 : 1.9);
    for (const Point corner : space_.corners()) {
      std::vector<Wedge> wedges = wedges_around(corner, space_.walls());
      if (wedges.empty()) wedges.push_back({0, 3 * std::numbers::pi});  // all around a lone point
      for (const auto [from, width] : wedges) {
        const double turn = width - std::numbers::pi;
        const double steps = std::ceil(turn / widest_step - 1e-12);
        for (int i = 0; i < steps; ++i) {
          const double step = turn / steps;
          const Point outward = direction(from + std::numbers::pi / 2 + (i + 0.5) * step);
          const Point p = corner + 1.00001 * space_.clearance() / std::cos(step / 2) * outward;
          if (space_.walls().has_within(p, space_.clearance()) || !space_.contains(p)) continue;
          nodes_.push_back({p, outward, std::sin(step / 2) + 1e-5});
        }
      }
    }
    if (nodes_.size() > most_nodes) {
      throw InvalidInput{"the robots' ways have over the limit of 100000 corners to go round"};
    }
    neighbours_.resize(nodes_.size());
    std::vector<Point> points(nodes_.size());
    std::ranges::transform(nodes_, points.begin(), &Node::point);
    turns_ = SegmentTree{points};
  }

  const std::vector<Index>& neighbours(Index i) {
    if (neighbours_[i]) return *neighbours_[i];
    std::vector<Index>& found = neighbours_[i].emplace();
    budget_.spend(2 * nodes_.size());
    for (Index j = 0; j < nodes_.size(); ++j) {
      const Point along = nodes_[j].point - nodes_[i].point;
      const auto grazes = [&](const Node& node) {
        return square(dot(along, node.outward)) <= square(node.grazing) * norm2(along);
      };
      if (grazes(nodes_[i]) && grazes(nodes_[j]) && admits({nodes_[i].point, nodes_[j].point})) {
        found.push_back(j);
      }
    }
    return found;
  }

  const std::vector<Index>& in_sight_of(Point p) {
    const auto [entry, is_new] = in_sight_.try_emplace({p.x, p.y});
    for (Index i = 0; is_new && i < nodes_.size(); ++i) {
      if (admits({p, nodes_[i].point})) entry->second.push_back(i);
    }
    return entry->second;
  }

  void grow_tree(Point root) {
    if (!tree_) add_nodes();
    std::vector<WayTree::Turn>& turns = tree_.emplace(WayTree{root}).turns;
    if (check_hurried()) return;
    for (const Node& node : nodes_) turns.push_back({node.point});
    using Entry = std::pair<double, Index>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (const Index i : in_sight_of(root))
      queue.emplace(turns[i].length = distance(root, turns[i].point), i);
    while (!queue.empty() && !check_hurried()) {
      const auto [length, i] = queue.top();
      queue.pop();
      if (length > turns[i].length) continue;
      budget_.spend(50 + 4 * neighbours(i).size());
      for (const Index j : neighbours(i)) {
        const double further = tree_->length_by(i, turns[j].point);
        if (further >= turns[j].length) continue;
        turns[j].before = i;
        queue.emplace(turns[j].length = further, j);
      }
    }
  }

  /// The length of the shortest way that turns, and the node of its last turn.
  std::pair<double, Index> last_turn(Point from, Point goal) {
    const WayTree& tree = tree_from(from);
    std::pair best{infinity, no_index};
    if (check_hurried()) return best;
    for (const Index i : in_sight_of(goal)) {
      if (const double length = tree.length_by(i, goal); length < best.first) best = {length, i};
    }
    return best;
  }

  const FreeSpace& space_;
  Budget& budget_;
  bool is_hurried_ = false;
  std::vector<Node> nodes_;
  SegmentTree turns_;
  std::vector<std::optional<std::vector<Index>>> neighbours_;
  std::map<std::pair<double, double>, std::vector<Index>> in_sight_;
  std::optional<WayTree> tree_;
};

}  // namespace cordon::detail
