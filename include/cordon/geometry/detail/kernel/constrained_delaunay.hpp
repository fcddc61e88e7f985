#pragma once

// A Delaunay triangulation that holds given edges, forced in by Sloan's flips (Computers and
// Structures 47, 1993).

#include <cordon/errors.hpp>
#include <cordon/geometry/detail/kernel/delaunay.hpp>

#include <cstdint>
#include <deque>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Triangle t has the edges 3t, 3t + 1 and 3t + 2. Each edge carries the marks of its constraints.
class ConstrainedDelaunay : protected Delaunay {
 public:
  using Marks = std::uint8_t;
  using Delaunay::at;
  using Delaunay::next;
  using Delaunay::points;
  using Delaunay::previous;

  ConstrainedDelaunay() = default;

  /// No two of `vertices` may be equal.
  explicit ConstrainedDelaunay(std::span<const Point> vertices) {
    assign(vertices, {});
    first_far_ = site_count();
    marks_.assign(from_.size(), 0);
    leaving_.resize(points_.size());
    for (Index edge = 0; edge < from_.size(); ++edge) leaving_[from_[edge]] = edge;
  }

  /// Constraints must meet at vertices only. One that crosses another by a rounding is led through
  /// the other's nearer end.
  void constrain(Index from, Index to, Marks marks) {
    constexpr int most_detours = 1000;
    int detours = 0;
    for (std::vector<Index> stops{to}; !stops.empty();) {
      if (from == stops.back()) {
        stops.pop_back();
      } else if (const Index reached = advance(from, stops.back(), marks); reached != no_index) {
        from = reached;
      } else if (++detours < most_detours) {
        stops.push_back(nearer_end_of_blocker({points_[from], points_[stops.back()]}));
      } else {
        throw InvalidInput{"too many walls cross within a rounding of one point"};
      }
    }
  }

  [[nodiscard]] Index triangle_count() const { return to_index(from_.size() / 3); }
  [[nodiscard]] Index vertex(Index edge) const { return from_[edge]; }
  [[nodiscard]] Index twin(Index edge) const { return twin_[edge]; }
  [[nodiscard]] Marks marks(Index edge) const { return marks_[edge]; }

  /// A triangle that holds `p`, by a walk from `triangle`. It tries the edges in a changing order,
  /// since a fixed one can go round in circles where the triangles are not Delaunay.
  [[nodiscard]] Index locate(Point p, Index triangle) const {
    Random random{triangle};
    for (Index entered = no_index;;) {
      const auto first = to_index(random.below(3));
      Index exit = no_index;
      for (Index i = 0; i < 3 && exit == no_index; ++i) {
        const Index edge = 3 * triangle + (first + i) % 3;
        if (edge != entered && turns_left(at(next(edge)), at(edge), p)) exit = edge;
      }
      if (exit == no_index) return triangle;
      entered = twin_[exit];
      triangle = entered / 3;
    }
  }

 protected:
  using Pair = std::pair<Index, Index>;

  /// The edge between two vertices, of which the first is no far corner.
  [[nodiscard]] Index edge_between(Pair ends) const {
    if (ends.first - first_far_ < 3) std::swap(ends.first, ends.second);
    Index edge = leaving_[ends.first];
    while (from_[next(edge)] != ends.second) edge = twin_[previous(edge)];
    return edge;
  }

  /// Forces in the edge as far as the first vertex on its way, and returns that. If a constraint
  /// is in the way it sets `blocker_` instead.
  Index advance(Index from, Index to, Marks marks) {
    const Segment line{points_[from], points_[to]};
    const auto side = [&](Index edge) { return orientation(line.a, line.b, at(edge)); };
    const auto mark = [&](Index end) {
      const Index edge = edge_between({from, end});
      marks_[twin_[edge]] = marks_[edge] |= marks;
      return end;
    };
    Index edge = leaving_[from];
    for (;; edge = twin_[previous(edge)]) {
      const int right = side(next(edge));
      if (right == 0 && dot(at(next(edge)) - line.a, line.b - line.a) > 0)
        return mark(from_[next(edge)]);
      if (right < 0 && side(previous(edge)) > 0) break;
    }
    std::deque<Pair> crossing;
    for (edge = next(edge);;) {  // each of these runs from the right of the line to its left
      if (marks_[edge] != 0) {
        blocker_ = edge;
        return no_index;
      }
      crossing.emplace_back(from_[edge], from_[next(edge)]);
      const Index apex = previous(twin_[edge]);
      const int apex_side = side(apex);
      if (apex_side == 0) {
        const Index end = from_[apex];
        std::vector<Pair> made = clear_way({line.a, points_[end]}, std::move(crossing));
        mark(end);
        restore_delaunay(made);
        return end;
      }
      edge = apex_side > 0 ? next(twin_[edge]) : apex;
    }
  }

  [[nodiscard]] Index nearer_end_of_blocker(const Segment& line) const {
    const auto stray = [&](Index edge) { return distance2(at(edge), line.nearest(at(edge))); };
    return from_[stray(blocker_) < stray(next(blocker_)) ? blocker_ : next(blocker_)];
  }

  /// Flips until no edge crosses `line`, and returns the new edges.
  std::vector<Pair> clear_way(const Segment& line, std::deque<Pair> crossing) {
    std::vector<Pair> made;
    for (; !crossing.empty(); crossing.pop_front()) {
      const Index edge = edge_between(crossing.front());
      const Segment diagonal{at(previous(edge)), at(previous(twin_[edge]))};
      if (!cross_properly(diagonal, {at(edge), at(next(edge))})) {
        crossing.push_back(crossing.front());
      } else if (const Pair ends = flip_marked(edge); cross_properly(diagonal, line)) {
        crossing.push_back(ends);
      } else {
        made.push_back(ends);
      }
    }
    return made;
  }

  void restore_delaunay(std::vector<Pair>& edges) {
    for (bool flipped = true; std::exchange(flipped, false);) {
      for (Pair& ends : edges) {
        const Index edge = edge_between(ends);
        if (marks_[edge] != 0 || !illegal(edge)) continue;
        ends = flip_marked(edge);
        flipped = true;
      }
    }
  }

  /// Returns the ends of the new diagonal.
  Pair flip_marked(Index edge) {
    const Index twin = twin_[edge];
    marks_[edge] = std::exchange(marks_[previous(twin)], Marks{0});
    marks_[twin] = std::exchange(marks_[previous(edge)], Marks{0});
    flip(edge);
    for (const Index side : {edge, next(edge), twin, next(twin)}) leaving_[from_[side]] = side;
    return {from_[edge], from_[twin]};
  }

  std::vector<Marks> marks_;
  std::vector<Index> leaving_;  // an edge from each vertex
  Index blocker_ = no_index;
  /// Three far corners follow the vertices that were given.
  Index first_far_ = 0;
};

}  // namespace cordon::detail
