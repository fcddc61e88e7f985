#pragma once

// Keeps on an edge what was drawn on it. An edge is solved as a geodesic, which bows away from the
// line that a map shows, so a camera on that line would end up behind its wall.

#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/io/detail/shape/earth.hpp>
#include <cordon/io/detail/shape/joints.hpp>
#include <cordon/io/detail/shape/shapes.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace cordon::io::detail {

/// The rings and lines of a site or of obstacles, as they were drawn and as they are solved.
struct Outline {
  Shape drawn{};
  bool in_degrees = false;
  Shape planar{};
  /// How far its own vertices were moved, to lie on other outlines.
  double shift = 0;
};

/// Finds the place on an outline in the plane for what was drawn on it.
class OutlineIndex {
 public:
  explicit OutlineIndex(const Outline& outline)
      : outline_{&outline},
        paper_{Paper::of(outline.drawn, outline.in_degrees)},
        drawn_edges_{edges_of(outline.drawn, paper_)},
        drawn_{drawn_edges_},
        planar_{edges_of(outline.planar, {})} {}

  /// Makes an edge that runs along the outline turn where that does.
  void add_joints_to(Shape& drawn) const {
    add_joints(drawn, outline_->drawn, paper_, paper_.rounding());
  }

  /// Of one point, in both forms. A `converted` one was given in another coordinate system.
  [[nodiscard]] std::optional<Point> foot_of(Point drawn, Point planar, bool converted,
                                             const Frame& frame) const {
    if (drawn_.empty()) return {};
    const double slack = slack_for(drawn, converted);
    const auto on = drawn_.nearest(paper_.continuous(drawn), slack);
    if (on.index == cordon::detail::no_index) return {};
    const Segment& edge = drawn_edges_[on.index];
    const double length = paper_.unit() * cordon::detail::distance(edge.a, edge.b);
    // No straight line of a map bows more. A seam that was merged away has no edge so near.
    const double bow = length * length / (4 * sphere_radius) *
                       (1 + std::abs(std::tan(frame.to_file(planar).y * degree)));
    const auto foot = planar_.nearest(planar, bow + outline_->shift + slack * paper_.unit() +
                                                  edge_tolerance * planar_.box().extent());
    if (foot.index == cordon::detail::no_index) return {};
    return foot.point;
  }

  /// Long edges follow their geodesics by vertices of their own, which this brings together.
  void weld(Shape& planar) const {
    if (planar_.empty()) return;
    const double slack =
        2 * edge_tolerance * std::max(reach_of(outline_->planar), reach_of(planar));
    for_each_path(planar, [&](Path& path, bool) {
      for (Point& p : path) p = planar_.nearest(p, slack).point;
    });
    add_joints(planar, outline_->planar, {}, slack);
  }

 private:
  using Segment = cordon::detail::Segment;

  static std::vector<Segment> edges_of(const Shape& shape, const Paper& paper) {
    std::vector<Segment> edges;
    for_each_path(shape, [&](const Path& path, bool is_ring) {
      for (std::size_t i = is_ring ? 0 : 1; i < path.size(); ++i) {
        edges.push_back({paper.continuous(path[(i + path.size() - 1) % path.size()]),
                         paper.continuous(path[i])});
      }
    });
    return edges;
  }

  /// A sensor of an earlier result may stand a hair before its wall, and must stay there. It has
  /// all its digits, so only a point that has lost some gets more than a rounding.
  [[nodiscard]] double slack_for(Point drawn, bool converted) const {
    constexpr double datum_error = 0.005;     // metres: a shift of datum and its inverse disagree
    constexpr double seventh_decimal = 0.01;  // metres
    constexpr double share_of_size = 5e-6;    // what would count as on a wall in a planar site too
    const double steps = paper_.longitude ? 1e9 : 1e4;
    const auto is_short = [&](double value) { return std::round(value * steps) / steps == value; };
    double metres = converted ? datum_error : 0;
    if (is_short(drawn.x) && is_short(drawn.y))
      metres = std::max(metres, std::min(seventh_decimal, share_of_size * planar_.box().extent()));
    return paper_.rounding() + metres / paper_.unit();
  }

  const Outline* outline_;
  Paper paper_;
  std::vector<Segment> drawn_edges_;
  cordon::detail::SegmentTree drawn_;
  cordon::detail::SegmentTree planar_;
};

inline Path vertices_of(const Shape& shape) {
  Path vertices;
  for_each_vertex(shape, [&](Point p) { vertices.push_back(p); });
  return vertices;
}

/// The vertices of a shape, in the coordinates in which the outline of `rim` was drawn.
struct Tracing {
  const OutlineIndex* rim;
  Path vertices;
  bool converted;
};

/// Moves each vertex of `planar` to the nearest of the rims that it was drawn on, and then has the
/// edges follow their geodesics. Returns the longest move, or nothing if no vertex is on a rim.
inline std::optional<double> hold_on_rims(Shape& planar, std::span<const Tracing> tracings,
                                          const Frame& frame) {
  using cordon::detail::distance;
  constexpr double no_move = 1e-9;  // metres
  std::optional<double> longest;
  std::size_t index = 0;
  for_each_vertex(planar, [&](Point& p) {
    std::optional<Point> best;
    for (const auto& [rim, vertices, converted] : tracings) {
      const auto foot = rim->foot_of(vertices[index], p, converted, frame);
      if (foot && (!best || distance(p, *foot) < distance(p, *best))) best = foot;
    }
    ++index;
    if (!best) return;
    longest = std::max(longest.value_or(0), distance(p, *best));
    if (distance(p, *best) > no_move) p = *best;
  });
  follow_geodesics(planar, frame);
  if (longest) {
    for (const Tracing& tracing : tracings) tracing.rim->weld(planar);
  }
  return longest;
}

}  // namespace cordon::io::detail
