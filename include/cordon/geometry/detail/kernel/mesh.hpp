#pragma once

// A triangulation of the plane around a site, whose edges hold all walls and the target's outline.

#include <cordon/geometry/detail/kernel/constrained_delaunay.hpp>
#include <cordon/geometry/detail/kernel/convex.hpp>
#include <cordon/geometry/detail/kernel/noding.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Slivers thinner than this, in local coordinates, are rounding and count for nothing.
inline constexpr double sliver = 1e-12;

class Mesh : public ConstrainedDelaunay {
 public:
  /// The marks of an edge. The border is a wall too.
  static constexpr Marks wall = 1;
  static constexpr Marks rim = 2;
  static constexpr Marks guarded = 4;
  static constexpr Marks border = 8;

  struct Line {
    std::span<const Point> points;
    Marks marks;
  };

  /// The border runs `margin` around `inner` and the lines. Edges over twice `spacing` long are
  /// cut, and those of `fillers` that are well off the lines become vertices.
  Mesh(std::span<const Line> lines, Box inner, double margin, double spacing = infinity,
       std::span<const Point> fillers = {}) {
    std::vector<Curve> curves;
    for (const Line& line : lines) curves.push_back({line.points, Role::line});
    std::vector<Segment> edges;
    std::vector<Marks> edge_marks;
    for (const NodedLine& piece : Noder{curves}.pieces()) {
      const Marks marks = lines[piece.curve].marks;
      for (std::size_t i = 1; i < piece.points.size(); ++i) {
        append_cut({piece.points[i - 1], piece.points[i]}, spacing, inner, edges);
        edge_marks.resize(edges.size(), marks);
        has_walls_ = has_walls_ || (marks & wall) != 0;
      }
    }
    std::vector<Point> vertices;
    const SegmentTree tree{fillers.empty() ? std::span<const Segment>{} : edges};
    for (const Point p : fillers) {
      if (!tree.has_within(p, spacing / 3)) vertices.push_back(p);
    }
    for (const Point p : vertices) inner.add(p);
    for (const Segment& edge : edges) {
      for (const Point end : {edge.a, edge.b}) inner.add(end);
    }
    box_ = inner.grown(margin);
    const std::array corners{box_.low, Point{box_.high.x, box_.low.y}, box_.high,
                             Point{box_.low.x, box_.high.y}};
    // In one piece, a side would cross an edge for each vertex near it, and take cubic time.
    for (std::size_t i = 0; i < corners.size(); ++i)
      append_cut({corners[i], corners[(i + 1) % corners.size()]}, std::max(spacing, margin), box_,
                 edges);
    edge_marks.resize(edges.size(), wall | border);
    const std::size_t first_end = vertices.size();
    for (const Segment& edge : edges) vertices.insert(vertices.end(), {edge.a, edge.b});
    const std::vector<Index> numbers = number_in_order(vertices);
    ConstrainedDelaunay::operator=(ConstrainedDelaunay{vertices});
    for (std::size_t i = 0; i < edges.size(); ++i)
      constrain(numbers[first_end + 2 * i], numbers[first_end + 2 * i + 1], edge_marks[i]);
    lay_shortcuts(inner);
  }

  [[nodiscard]] bool has_walls() const { return has_walls_; }
  [[nodiscard]] bool blocks(Index edge) const { return (marks(edge) & wall) != 0; }
  [[nodiscard]] bool contains(Point p) const { return box_.grown(-sliver).contains(p); }
  [[nodiscard]] Segment segment(Index edge) const { return {at(edge), at(next(edge))}; }
  [[nodiscard]] Convex triangle(Index t) const { return {at(3 * t), at(3 * t + 1), at(3 * t + 2)}; }

  [[nodiscard]] bool has_same_triangle(const Mesh& other, Index t) const {
    for (Index edge = 3 * t; edge < 3 * t + 3; ++edge) {
      if (vertex(edge) != other.vertex(edge) || marks(edge) != other.marks(edge) ||
          at(edge) != other.at(edge))
        return false;
    }
    return true;
  }

  /// The corners that cast shadows: those where the walls leave more than half a turn open.
  /// Only the walls' sides that face a triangle that is `open` count.
  template <std::predicate<Index> Open>
  [[nodiscard]] std::vector<Point> reflex_corners(Open&& open) const {
    std::vector<Point> corners;
    for (Index edge = 0; edge < 3 * triangle_count(); ++edge) {
      if (!blocks(edge) || (marks(edge) & border) != 0 || !open(edge / 3)) continue;
      Index onward = next(edge);
      while (!blocks(onward)) onward = next(twin(onward));
      if (onward == twin(edge) || turns_left(at(onward), at(edge), at(next(onward))))
        corners.push_back(at(onward));
    }
    return corners;
  }

  /// `p` must lie within the border.
  [[nodiscard]] Index triangle_at(Point p) const {
    const auto step = [&](double offset) {
      return static_cast<std::size_t>(std::clamp(offset / pitch_, 0.0, to_double(across_ - 1)));
    };
    return locate(p, shortcuts_[step(p.y - origin_.y) * across_ + step(p.x - origin_.x)]);
  }

  /// The triangles within `reach` of `p`, starting with `first`, which is one of them.
  void triangles_near(Point p, Index first, double reach, std::vector<Index>& found) const {
    found.assign(1, first);
    for (std::size_t i = 0; i < found.size(); ++i) {
      for (Index edge = 3 * found[i]; edge < 3 * found[i] + 3; ++edge) {
        if (touches(edge, p, reach) && std::ranges::find(found, twin(edge) / 3) == found.end())
          found.push_back(twin(edge) / 3);
      }
    }
  }

  /// For an edge of a triangle that is within `reach` of `p`. With no reach it is exact.
  [[nodiscard]] bool touches(Index edge, Point p, double reach) const {
    const Segment side = segment(edge);
    return reach == 0 ? !turns_left(side.a, side.b, p)
                      : distance2(p, side.nearest(p)) <= square(reach);
  }

  /// Calls `visit(triangles, probe)` for each set of triangles within the border that hang together
  /// across unmarked edges. The probe lies in the widest, and is missing if all are slivers.
  /// Triangles that are `left_out` belong to none.
  template <std::invocable<std::span<const Index>, std::optional<Point>> Visit>
  void for_each_face(Visit&& visit, std::vector<char> left_out = {}) const {
    std::vector<char> seen = std::move(left_out);
    seen.resize(triangle_count(), 0);
    std::vector<Index> face;
    for (Index first = 0; first < triangle_count(); ++first) {
      if (seen[first] != 0 || !contains(mean_of(triangle(first)))) continue;
      seen[first] = 1;
      face.assign(1, first);
      std::optional<Point> probe;
      double widest = 4 * sliver;
      for (std::size_t i = 0; i < face.size(); ++i) {
        const Convex corners = triangle(face[i]);
        if (const double width = measure_of(corners) / box_of(corners_of(corners)).extent();
            width > widest) {
          widest = width;
          probe = mean_of(corners);
        }
        for (Index edge = 3 * face[i]; edge < 3 * face[i] + 3; ++edge) {
          if (marks(edge) == 0 && std::exchange(seen[twin(edge) / 3], 1) == 0)
            face.push_back(twin(edge) / 3);
        }
      }
      visit(face, probe);
    }
  }

 protected:
  bool has_walls_ = false;

 private:
  /// Sorts `points` and drops repeats. Returns the place that each has then.
  static std::vector<Index> number_in_order(std::vector<Point>& points) {
    std::vector<std::pair<Point, Index>> sorted;
    for (Index i = 0; i < points.size(); ++i) {
      if (i == 0 || points[i] != points[i - 1]) sorted.emplace_back(points[i], i);
    }
    std::ranges::stable_sort(
        sorted, [](const auto& a, const auto& b) { return reads_before(a.first, b.first); });
    std::vector<Index> numbers(points.size(), no_index);
    points.clear();
    for (const auto& [point, i] : sorted) {
      if (points.empty() || points.back() != point) points.push_back(point);
      numbers[i] = to_index(points.size() - 1);
    }
    for (std::size_t i = 1; i < numbers.size(); ++i) {
      if (numbers[i] == no_index) numbers[i] = numbers[i - 1];
    }
    return numbers;
  }

  /// Either direction of an edge gives the same cuts.
  static void append_cut(Segment edge, double spacing, const Box& inner,
                         std::vector<Segment>& edges) {
    if (reads_before(edge.b, edge.a)) std::swap(edge.a, edge.b);
    const Box near = inner.grown(spacing);
    const double parts = near.contains(edge.a) && near.contains(edge.b)
                             ? std::max(1.0, std::floor(edge.length() / spacing))
                             : 1;
    Point from = edge.a;
    for (int i = 1; i <= parts; ++i) {
      edges.push_back({from, edge.at(i / parts)});
      from = edges.back().b;
    }
  }

  /// A grid of triangles from which to start a walk, so that no walk grows with the mesh.
  void lay_shortcuts(const Box& inner) {
    origin_ = inner.low;
    across_ = 1 + static_cast<std::size_t>(std::sqrt(triangle_count() / 4.0));
    pitch_ = std::max(inner.extent(), sliver) / to_double(across_);
    Index triangle = 0;
    for (std::size_t cell = 0; cell < across_ * across_; ++cell) {
      const std::size_t row = cell / across_;
      const Point p =
          origin_ + pitch_ * Point{to_double(cell % across_) + 0.5, to_double(row) + 0.5};
      if (cell % across_ == 0 && row > 0) triangle = shortcuts_[cell - across_];
      if (cell == 0 || inner.grown(pitch_).contains(p)) triangle = locate(p, triangle);
      shortcuts_.push_back(triangle);
    }
  }

  Box box_;
  Point origin_;
  double pitch_ = 1;
  std::size_t across_ = 1;
  std::vector<Index> shortcuts_;
};

}  // namespace cordon::detail
