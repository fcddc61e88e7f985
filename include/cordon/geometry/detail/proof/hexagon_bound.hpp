#pragma once

// Bounds on the radius that need no certificate. Discs that cover a wide area must overlap, so that
// each serves little more than the regular hexagon inside it.

#include <cordon/geometry/detail/kernel/predicates.hpp>
#include <cordon/geometry/detail/kernel/simplify.hpp>
#include <cordon/geometry/detail/kernel/sorting.hpp>
#include <cordon/geometry/detail/proof/bound.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The area of the regular hexagon in a disc of radius 1.
inline constexpr double hexagon_area = 1.5 * std::numbers::sqrt3;

/// Whether all of the target is one convex polygon of at most six sides.
inline bool is_convex_with_few_sides(const Demand& demand) {
  const Chain& ring = demand.chains()[0];
  if (demand.chains().size() > 1 || !ring.closed() || !demand.has_area()) return false;
  const std::span<const Point> points = std::span{ring.points}.subspan(1);
  int corners = 0;
  double turn = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Point before = ring.points[i];
    const Point after = points[(i + 1) % points.size()];
    if (turns_left(points[i], before, after)) return false;
    if (turns_left(before, points[i], after) && ++corners > 6) return false;
    const Point in = points[i] - before;
    turn += std::atan2(cross(in, after - points[i]), dot(in, after - points[i]));
  }
  return turn < 3 * std::numbers::pi;
}

/// At most the area of the part of the target that is farther than `depth` from all its edges. Each
/// thin row counts where no edge comes that near to any of its height.
inline double inner_area(const Demand& demand, std::span<const Segment> edges, double depth) {
  constexpr double rows_per_depth = 8;
  const double height = depth / rows_per_depth;
  const double bottom = demand.box().low.y;
  std::vector<std::vector<SortKey>> blocked(
      static_cast<std::size_t>(demand.box().height() / height) + 1);
  const auto row_of = [&](double y) {
    return static_cast<std::size_t>(
        std::clamp((y - bottom) / height, 0.0, to_double(blocked.size() - 1)));
  };
  for (const Segment& edge : edges) {
    const Box box = box_of(edge).grown(depth);
    // What is near an edge is convex, so in a row it is widest at an end's disc or along a side.
    const Point aside =
        edge.a == edge.b ? Point{} : depth / edge.length() * left_of(edge.b - edge.a);
    for (std::size_t row = row_of(box.low.y); row <= row_of(box.high.y); ++row) {
      const double low = bottom + to_double(row) * height;
      Box extent;
      for (const Point end : {edge.a, edge.b}) {
        const double half2 = square(depth) - square(end.y - std::clamp(end.y, low, low + height));
        if (half2 < 0) continue;
        extent.add({end.x - std::sqrt(half2), 0});
        extent.add({end.x + std::sqrt(half2), 0});
      }
      for (const Point start : {edge.a + aside, edge.a - aside}) {
        for (const double y : {low, low + height}) {
          const double t = edge.a.y == edge.b.y ? -1 : (y - start.y) / (edge.b.y - edge.a.y);
          if (t >= 0 && t <= 1) extent.add({start.x + t * (edge.b.x - edge.a.x), 0});
        }
      }
      if (extent.low.x <= extent.high.x) blocked[row].push_back({extent.low.x, extent.high.x});
    }
  }
  double length = 0;
  for (std::size_t row = 0; row < blocked.size(); ++row) {
    sort_keys(blocked[row]);
    const double y = bottom + (to_double(row) + 0.5) * height;
    double free_from = blocked[row].empty() ? 0 : blocked[row][0].second;
    for (const auto& [from, to, index] : blocked[row]) {
      if (from > free_from && demand.priority_at({(free_from + from) / 2, y}) > 0)
        length += from - free_from;
      free_from = std::max(free_from, to);
    }
  }
  return length * height;
}

/// With fewer discs, even a round target has too much rim for the triangles to gain.
inline constexpr std::size_t fewest_for_triangles = 100;

/// At most the area that lies deeper than some depth near `typical` in the target. It is 0 where
/// that would take too many rows.
inline auto inner_areas(const Demand& demand, double typical) {
  constexpr double thinnest = 1e-4;  // of the target's size
  const double tolerance = 0.05 * typical;
  std::vector<Segment> edges;
  for (const Chain& chain : demand.chains()) {
    if (typical > thinnest * demand.box().extent())
      append_segments(edges, simplified(chain.points, tolerance));
  }
  return [&demand, edges = std::move(edges), tolerance](double depth) {
    return edges.empty() ? 0 : inner_area(demand, edges, depth + tolerance);
  };
}

/// Every point deeper than r in the target lies in a Delaunay triangle of the centres whose
/// circumradius is under r. It holds under half a hexagon, and there are at most 2k - 5 of them.
inline Bound triangle_bound(const Demand& demand, std::size_t k) {
  const double hexagons = (to_double(k) - 2.5) * hexagon_area;
  const double upper = std::sqrt(demand.area() / hexagons);
  const auto area_below = inner_areas(demand, upper);
  // The greater the depth, the less area. So the radius that one depth gives holds if it is less.
  const auto radius_at = [&](double depth) {
    return std::min(depth, std::sqrt(area_below(depth) / hexagons));
  };
  const double rough = radius_at(upper);
  const double closer =
      rough > 0.85 * upper ? radius_at(rough * (1 + square(1 - rough / upper))) : 0;
  return {std::max(rough, closer) * demand.least_priority() * (1 - 1e-9),
          {},
          BoundReason::triangle_area};
}

/// By the same arguments, no fewer discs of this radius cover the target.
inline std::size_t count_by_hexagons(const Demand& demand, double radius) {
  const double reach = radius / demand.least_priority();
  const double hexagon = hexagon_area * square(reach);
  double count = (demand.area() - 1e-13) / hexagon;
  if (!is_convex_with_few_sides(demand)) {
    const double inner = count >= fewest_for_triangles ? inner_areas(demand, reach)(reach) : 0;
    count = inner > 0 ? inner / hexagon + 2.5 : 0;
  }
  return static_cast<std::size_t>(std::ceil(std::clamp(count * (1 - 1e-9), 0.0, 1e9)));
}

/// The best of the bounds by area.
inline Bound hexagon_bound(const Demand& demand, std::size_t k) {
  Bound bound = area_bound(demand, k);
  Bound other;
  if (is_convex_with_few_sides(demand)) {  // Fejes Toth, Regular Figures, 1964
    const double radius =
        std::sqrt(std::max(0.0, demand.area() - 1e-13) / (to_double(k) * hexagon_area));
    other = {radius * demand.least_priority() * (1 - 1e-12), {}, BoundReason::hexagon_area};
  } else if (demand.has_area() && k >= fewest_for_triangles) {
    other = triangle_bound(demand, k);
  }
  return other.radius > bound.radius ? other : bound;
}

}  // namespace cordon::detail
