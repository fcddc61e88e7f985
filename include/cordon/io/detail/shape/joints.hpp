#pragma once

// Where a corner meets the middle of an edge. A projection bends that edge away from the corner,
// unless the edge has a vertex there too.

#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/io/detail/shape/geography.hpp>
#include <cordon/io/detail/shape/shapes.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>

namespace cordon::io::detail {

/// Calls `visit(path, is_ring)` for each ring and line.
template <MaybeConst<Shape> S, std::invocable<Path&, bool> Visit>
void for_each_path(S& shape, Visit visit) {
  for (auto& polygon : shape.polygons)
    for_each_ring(polygon, [&](auto& ring) { visit(ring, true); });
  for (auto& line : shape.lines) visit(line, false);
}

/// The coordinates in which a shape was drawn, and in which its edges looked straight.
struct Paper {
  /// If they are degrees, a longitude near the shape. Otherwise they are about metres.
  std::optional<double> longitude{};

  static Paper of(const Shape& shape, bool in_degrees) {
    Paper paper;
    if (in_degrees) for_each_vertex(shape, [&](Point p) { paper.longitude = p.x; });
    return paper;
  }

  /// At most, in metres.
  [[nodiscard]] double unit() const { return longitude ? 111'700 : 1; }
  /// Some hundred roundings, as from interpolating along an edge: a micrometre.
  [[nodiscard]] double rounding() const { return 1e-6 / unit(); }
  /// Without a jump at the antimeridian.
  [[nodiscard]] Point continuous(Point p) const {
    return longitude ? Point{unwrapped(p.x, *longitude), p.y} : p;
  }
};

/// Gives the edges of `shape` a vertex at each corner of `other` that is within `slack` of them.
/// The two may be one.
inline void add_joints(Shape& shape, const Shape& other, const Paper& paper, double slack) {
  using cordon::detail::distance;
  using cordon::detail::Segment;
  Path corners;
  for_each_path(other, [&](const Path& path, bool) {
    for (const Point p : path) corners.push_back(paper.continuous(p));
  });
  const cordon::detail::SegmentTree tree{corners};
  // Many edges along one line would take quadratic time and memory.
  constexpr std::size_t looks_per_vertex = 200;
  std::size_t looks = looks_per_vertex * (corners.size() + vertex_count(shape));
  std::size_t room = 4 * (corners.size() + vertex_count(shape));
  const auto joints_of = [&](const Segment& edge) {
    Path joints;
    const bool gave_up = tree.any_along(edge, slack, [&](const Segment& corner) {
      const Point p = corner.a;
      if (distance(p, edge.nearest(p)) <= slack && distance(p, edge.a) > slack &&
          distance(p, edge.b) > slack) {
        joints.push_back(p);
      }
      return looks == 0 || --looks == 0;
    });
    std::ranges::sort(joints, {}, [&](Point p) { return distance(edge.a, p); });
    joints.erase(std::unique(joints.begin(), joints.end()), joints.end());
    if (gave_up || joints.size() > room) joints.clear();
    room -= joints.size();
    return joints;
  };
  for_each_path(shape, [&](Path& path, bool is_ring) {
    Path whole;
    for (std::size_t i = 0; i < path.size(); ++i) {
      whole.push_back(path[i]);
      if (!is_ring && i + 1 == path.size()) break;
      append(whole,
             joints_of({paper.continuous(path[i]), paper.continuous(path[(i + 1) % path.size()])}));
    }
    path = std::move(whole);
  });
}

/// So that the rings and lines of a shape that touch as it was `drawn` do so in the plane too.
inline void join_parts(Shape& drawn, bool in_degrees) {
  std::size_t paths = 0;
  for_each_path(drawn, [&](const Path&, bool) { ++paths; });
  if (paths < 2) return;
  const Paper paper = Paper::of(drawn, in_degrees);
  add_joints(drawn, drawn, paper, paper.rounding());
}

}  // namespace cordon::io::detail
