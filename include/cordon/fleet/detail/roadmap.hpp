#pragma once

// Shortest ways among walls: Dijkstra's algorithm on the visibility graph of their corners
// (Lozano-Perez and Wesley, Communications of the ACM 22, 1979).

#include <cordon/detail/budget.hpp>
#include <cordon/errors.hpp>
#include <cordon/fleet/detail/free_space.hpp>
#include <cordon/fleet/detail/quick_way.hpp>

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

  /// By this share a way may be longer than the shortest, which saves most corners of a curve.
  static constexpr double most_excess = 0.003;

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

  /// Whether a way that turns is at most so long. It is false once the budget is overdue.
  bool has_detour(Point from, Point goal, double length) {
    if (source_ != from) search_from(from);
    budget_.spend(2 * nodes_.size());
    for (Index i = 0; i < nodes_.size() && !check_hurried(); ++i) {
      const Point turn = nodes_[i].point;
      if (reached_[i] + distance(turn, goal) <= length && admits({turn, goal})) return true;
    }
    return false;
  }

  /// The corners of the way, with both ends. Empty if there is none.
  std::vector<Point> way(Point from, Point goal) {
    if (space_.admits({from, goal})) return {from, goal};
    Index node = last_turn(from, goal).second;
    if (is_hurried_) return quick_way(space_, turns_, from, goal);
    if (node == no_index) return {};
    std::vector<Point> corners{goal};
    for (; node != no_index; node = before_[node]) corners.push_back(nodes_[node].point);
    corners.push_back(from);
    std::ranges::reverse(corners);
    merge_turns(corners);
    return corners;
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

  void search_from(Point from) {
    if (!source_) add_nodes();
    source_ = from;
    if (check_hurried()) return;
    reached_.assign(nodes_.size(), infinity);
    before_.assign(nodes_.size(), no_index);
    using Entry = std::pair<double, Index>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (const Index i : in_sight_of(from))
      queue.emplace(reached_[i] = distance(from, nodes_[i].point), i);
    while (!queue.empty() && !check_hurried()) {
      const auto [length, i] = queue.top();
      queue.pop();
      if (length > reached_[i]) continue;
      budget_.spend(50 + 4 * neighbours(i).size());
      for (const Index j : neighbours(i)) {
        const double further = length + distance(nodes_[i].point, nodes_[j].point);
        if (further >= reached_[j]) continue;
        before_[j] = i;
        queue.emplace(reached_[j] = further, j);
      }
    }
  }

  /// The length of the shortest way that turns, and the node of its last turn.
  std::pair<double, Index> last_turn(Point from, Point goal) {
    if (source_ != from) search_from(from);
    std::pair best{infinity, no_index};
    if (check_hurried()) return best;
    for (const Index i : in_sight_of(goal)) {
      const double length = reached_[i] + distance(nodes_[i].point, goal);
      if (length < best.first) best = {length, i};
    }
    return best;
  }

  /// Replaces two turns by one where their outer legs meet, the cheapest first. Every corner is a
  /// waypoint at which a vehicle may slow down, and a curve has dozens.
  void merge_turns(std::vector<Point>& way) const {
    double spare = 0;
    for (std::size_t i = 1; i < way.size(); ++i)
      spare += most_excess * distance(way[i - 1], way[i]);
    for (;;) {
      std::size_t best = 0;
      double least = spare;
      Point merged;
      for (std::size_t i = 1; i + 2 < way.size(); ++i) {
        const Point in = way[i] - way[i - 1];
        const Point out = way[i + 2] - way[i + 1];
        const Point meeting = way[i] + cross(way[i + 1] - way[i], out) / cross(in, out) * in;
        const double added = distance(way[i], meeting) + distance(meeting, way[i + 1]) -
                             distance(way[i], way[i + 1]);
        if (added < least && !space_.walls().has_within(meeting, space_.clearance()) &&
            space_.admits({way[i - 1], meeting}) && space_.admits({meeting, way[i + 2]})) {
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

  const FreeSpace& space_;
  Budget& budget_;
  bool is_hurried_ = false;
  std::vector<Node> nodes_;
  SegmentTree turns_;
  std::vector<std::optional<std::vector<Index>>> neighbours_;
  std::map<std::pair<double, double>, std::vector<Index>> in_sight_;
  std::optional<Point> source_;
  std::vector<double> reached_;
  std::vector<Index> before_;
};

}  // namespace cordon::detail
