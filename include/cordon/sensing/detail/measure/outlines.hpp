#pragma once

// Polygons for what a sensor sees and for what is blind, to be drawn or handed to a caller.

#include <cordon/geometry/shape.hpp>
#include <cordon/sensing/detail/measure/exact_coverage.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Arcs become chords of at most this angle.
inline constexpr double arc_step = std::numbers::pi / 48;

/// The part of a fan, in its anticlockwise order, that lies within a sector's angle.
inline std::vector<Segment> fan_within(std::span<const Segment> fan, Point eye, double from,
                                       double width) {
  std::vector<std::pair<double, Segment>> kept;
  const Point start = direction(from);
  for (const Segment& side : fan) {
    const double first = angle_between(start, side.a - eye);
    const double turn = angle_between(side.a - eye, side.b - eye);
    const auto hit = [&](double angle) {
      const double before = cross(side.a - eye, direction(from + angle));
      return side.at(
          before > 0
              ? before / (before + std::max(cross(direction(from + angle), side.b - eye), 0.0))
              : 0);
    };
    for (const double a : {first, first + 2 * std::numbers::pi}) {
      if (a + turn > 0 && a < width)
        kept.push_back({a, {a < 0 ? hit(0) : side.a, a + turn > width ? hit(width) : side.b}});
    }
  }
  std::ranges::stable_sort(kept, {}, [](const auto& entry) { return entry.first; });
  std::vector<Segment> sides;
  sides.reserve(kept.size());
  for (const auto& entry : kept) sides.push_back(entry.second);
  return sides;
}

/// The ring of a fan, cut to a polygon that just holds the disc about its eye.
inline std::vector<Point> ring_within(std::span<const Segment> fan, Disc disc) {
  disc.radius /= std::cos(arc_step / 2);
  std::vector<Point> ring;
  ring.reserve(2 * fan.size() + 2);
  const auto add = [&](Point p) {
    if (ring.empty() || distance2(p, ring.back()) > square(sliver)) ring.push_back(p);
  };
  std::optional<Point> arc_from;  // of an arc that is not yet drawn, and how far it turns
  double arc_turn = 0;
  const auto end_arc = [&] {
    if (!arc_from) return;
    const double steps = std::max(1.0, std::ceil(arc_turn / arc_step));
    const Point step = direction(arc_turn / steps);
    Point out = disc.radius * unit(*std::exchange(arc_from, {}) - disc.center);
    for (int i = 0; i <= steps; ++i, out = step.x * out + step.y * left_of(out))
      add(disc.center + out);
    arc_turn = 0;
  };
  const auto extend_arc = [&](Point a, Point b) {
    if (!arc_from) arc_from = a;
    arc_turn += angle_between(a - disc.center, b - disc.center);
  };
  for (const Segment& side : fan) {
    const bool within = std::max(distance2(side.a, disc.center), distance2(side.b, disc.center)) <=
                        square(disc.radius);
    const auto [enters, leaves] = within ? std::pair{0.0, 1.0} : chord_of(side, disc);
    if (enters == leaves) {
      extend_arc(side.a, side.b);
      continue;
    }
    if (enters > 0) extend_arc(side.a, side.at(enters));
    end_arc();
    add(side.at(enters));
    add(side.at(leaves));
    if (leaves < 1) extend_arc(side.at(leaves), side.b);
  }
  end_arc();
  if (ring.size() > 1 && distance2(ring.front(), ring.back()) <= square(sliver)) ring.pop_back();
  return ring;
}

/// An open, anticlockwise ring around all that a sensor sees.
inline std::vector<Point> seen_ring(const LocalPose& pose, const Footprint& footprint,
                                    Expansion& expansion) {
  const Point eye = pose.eye().point;
  const double reach = std::min(footprint.reach(), 4 * std::max(farthest_useful_pose, norm(eye)));
  const Disc disc{eye, reach};
  const std::vector<Segment>& all_round = expansion.fan(pose.eye(), reach / std::cos(arc_step / 2));
  std::vector<Point> ring;
  if (footprint.is_sector()) {
    ring = ring_within(
        fan_within(all_round, eye, pose.heading * radians_per_degree - footprint.half_angle(),
                   2 * footprint.half_angle()),
        disc);
    ring.push_back(eye);
  } else if (expansion.started_on_an_edge()) {
    ring = ring_within(fan_within(all_round, eye, 0, 2 * std::numbers::pi), disc);
  } else {
    ring = ring_within(all_round, disc);
  }
  std::vector<HalfPlane> planes;
  footprint.append_planes(0, pose.point, pose.ahead, 1, 0, planes);
  for (const HalfPlane& side : std::span{planes}.last(footprint.corners().size()))
    ring = clipped(ring, side);
  return ring;
}

/// Adds convex shapes that together hold all of `piece`.
inline void append_blind(const BlindPiece& piece, Shape& shape) {
  const auto add = [&](std::vector<Point> part) {
    if (part.size() > 2)
      shape.polygons.push_back({std::move(part)});
    else if (part.size() == 2 && piece.cell.size() == 2)
      shape.lines.push_back(std::move(part));
    else if (piece.cell.size() == 1)
      shape.points.push_back(piece.cell[0]);
  };
  std::vector<Point> rest{piece.cell.begin(), piece.cell.end()};
  if (piece.disc.radius == 0 || rest.size() == 1) return add(std::move(rest));
  if (rest.size() == 2) {
    const Segment edge{rest[0], rest[1]};
    const auto [enters, leaves] = chord_of(edge, piece.disc);
    if (enters > 0) add({edge.a, edge.at(enters)});
    if (leaves < 1) add({edge.at(leaves), edge.b});
    return;
  }
  constexpr double step = arc_step / 2;
  for (int i = 0; i * step < 2 * std::numbers::pi && rest.size() > 2; ++i) {
    const Point out = direction(i * step);
    const HalfPlane beyond{out,
                           dot(out, piece.disc.center) + piece.disc.radius * std::cos(step / 2)};
    add(clipped(rest, beyond));
    rest = clipped(rest, beyond.opposite());
  }
}

/// In world coordinates, all that has fewer than `views`.
inline Shape blind_shape(const Scene& scene, ExactCoverage& coverage, std::size_t views) {
  Shape shape;
  for (Index cell = 0; cell < scene.cells.size(); ++cell) {
    if (coverage.gaps_in(cell).empty()) continue;
    coverage.for_each_blind_piece(cell, views,
                                  [&](const BlindPiece& piece) { append_blind(piece, shape); });
  }
  const auto to_world = [&](std::vector<Point>& points) {
    for (Point& p : points) p = scene.problem.scaling.to_world(p);
  };
  for (Polygon& polygon : shape.polygons) to_world(polygon.outer);
  for (auto& line : shape.lines) to_world(line);
  to_world(shape.points);
  return shape;
}

}  // namespace cordon::detail
