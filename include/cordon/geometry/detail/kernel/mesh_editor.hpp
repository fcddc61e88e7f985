#pragma once

// Adds walls to a finished mesh, in a time that does not grow with the mesh.

#include <cordon/geometry/detail/kernel/mesh.hpp>

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

class MeshEditor : private Mesh {
 public:
  /// What is within `slack` of a vertex or an edge lies on it. There is no mesh if a wall leaves
  /// the border, or if a cut would fold a sliver; it must then be made anew.
  static std::optional<Mesh> with_walls(const Mesh& mesh, std::span<const std::vector<Point>> lines,
                                        double slack) {
    MeshEditor editor{mesh, slack};
    for (const std::vector<Point>& line : lines) {
      for (std::size_t i = 1; i < line.size(); ++i) {
        if (!editor.add_wall({line[i - 1], line[i]})) return {};
      }
    }
    return std::move(static_cast<Mesh&>(editor));
  }

 private:
  MeshEditor(const Mesh& mesh, double slack) : Mesh{mesh}, slack_{slack} {}

  bool add_wall(const Segment& span) {
    constexpr std::size_t most_stops = 100;
    has_walls_ = true;
    Index from = vertex_at(span.a);
    for (std::vector<Index> stops{vertex_at(span.b)}; !stops.empty();) {
      if (from == no_index || stops.back() == no_index || stops.size() > most_stops) return false;
      if (from == stops.back()) {
        stops.pop_back();
      } else if (const Index reached = advance(from, stops.back(), wall); reached != no_index) {
        from = reached;
      } else {
        stops.push_back(vertex_on_blocker({points_[from], points_[stops.back()]}));
      }
    }
    return true;
  }

  Index vertex_on_blocker(const Segment& way) {
    const Index end = nearer_end_of_blocker(way);
    if (distance(points_[end], way.nearest(points_[end])) <= slack_) return end;
    const Segment side = segment(blocker_);
    const double before = cross(way.b - way.a, side.a - way.a);
    const double after = cross(way.b - way.a, side.b - way.a);
    return split_edge(blocker_, side.at(before / (before - after)));
  }

  Index vertex_at(Point p) {
    if (!contains(p)) return no_index;
    triangles_near(p, triangle_at(p), slack_, near_);
    Index on = no_index;
    for (const Index t : near_) {
      for (Index edge = 3 * t; edge < 3 * t + 3; ++edge) {
        if (distance(p, at(edge)) <= 2 * slack_) return vertex(edge);
        if (touches(edge, p, slack_) && (on == no_index || marks(edge) != 0)) on = edge;
      }
    }
    if (on != no_index) return split_edge(on, segment(on).nearest(p));
    const Index added = split_triangle(3 * near_[0], p);
    restore_around(added);
    return added;
  }

  /// `p` is on the edge but for a rounding. Both halves keep its marks.
  Index split_edge(Index edge, Point p) {
    for (const Index side : {edge, twin(edge)}) {
      if (!turns_left(at(side), p, at(previous(side))) ||
          !turns_left(p, at(next(side)), at(previous(side))))
        return no_index;
    }
    const Marks kept = marks(edge);
    const std::array ends{vertex(edge), vertex(next(edge))};
    const Index added = split_triangle(edge, p);
    flip_marked(edge);
    for (const Index end : ends) {
      const Index half = edge_between({added, end});
      marks_[half] = marks_[twin(half)] = kept;
    }
    restore_around(added);
    return added;
  }

  /// `edge` keeps its number and its ends.
  Index split_triangle(Index edge, Point p) {
    const auto added = to_index(points_.size());
    const auto second = to_index(from_.size());
    const Index third = second + 3;
    points_.push_back(p);
    for (const Index side : {next(edge), previous(edge)}) {
      const auto moved = to_index(from_.size());
      from_.insert(from_.end(), {vertex(side), vertex(next(side)), added});
      marks_.insert(marks_.end(), {std::exchange(marks_[side], Marks{0}), 0, 0});
      twin_.resize(from_.size());
      link(moved, twin(side));
      leaving_[vertex(moved)] = moved;
    }
    from_[previous(edge)] = added;
    leaving_.push_back(previous(edge));
    link(next(edge), second + 2);
    link(second + 1, third + 2);
    link(third + 1, previous(edge));
    return added;
  }

  /// Lawson's flips, from the edges that face a new vertex.
  void restore_around(Index added) {
    std::vector<Pair> suspects;
    Index edge = leaving_[added];
    do {
      suspects.emplace_back(vertex(next(edge)), vertex(previous(edge)));
      edge = twin(previous(edge));
    } while (edge != leaving_[added]);
    while (!suspects.empty()) {
      const auto [right, left] = suspects.back();
      suspects.pop_back();
      edge = edge_between({right, left});
      if (marks(edge) != 0 || !illegal(edge)) continue;
      const Index beyond = vertex(previous(twin(edge)));
      flip_marked(edge);
      suspects.insert(suspects.end(), {{right, beyond}, {beyond, left}});
    }
  }

  double slack_;
  std::vector<Index> near_;
};

}  // namespace cordon::detail
