#pragma once

// What a flight must keep to, and how near to that a leg comes.

#include <cordon/geometry/detail/kernel/area.hpp>
#include <cordon/geometry/detail/kernel/predicates.hpp>
#include <cordon/geometry/detail/kernel/segment_tree.hpp>
#include <cordon/io/detail/shape/measures.hpp>
#include <cordon/io/detail/shape/shapes.hpp>
#include <cordon/io/detail/text/strings.hpp>
#include <cordon/io/site.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace cordon::io::detail {

/// Whether every flight stays within the site's own polygons.
inline bool stays_on_site(const Site& site) {
  const Rules& rules = site.rules;
  return !site.shape.polygons.empty() && (rules.inside || (rules.line_of_sight && !rules.allowed));
}

/// Whether no flight crosses the site's rings. Where they are only walls, it may be on either side.
inline bool rings_bound_flights(const Site& site) {
  return !site.shape.polygons.empty() && (site.rules.inside || site.rules.line_of_sight);
}

/// Whether `polygon` came from the fence of a plan that was read.
inline bool is_in_geofence(const Polygon& polygon, const Site& site) {
  return std::ranges::count(site.fenced, polygon.outer, &Polygon::outer) > 0;
}

/// The keep-outs, the obstacles and the walls that are lines.
inline Shape barred_parts(const Site& site) {
  Shape barred = site.rules.keep_out;
  append(barred, site.rules.obstacles);
  if (site.rules.line_of_sight) append(barred.lines, site.shape.lines);
  return barred;
}

/// Whether the plans for `site` have a fence with any zone.
inline bool bounds_flights(const Site& site) {
  return rings_bound_flights(site) || !site.fences.empty() || !barred_parts(site).empty();
}

/// The strip of the site's clearance along all that bounds a flight, in the plane.
class Margin {
 public:
  using Segment = cordon::detail::Segment;

  explicit Margin(const Site& site) : width_{site.rules.clearance} {
    Shape inclusions{rings_bound_flights(site) ? site.shape.polygons : std::vector<Polygon>{}};
    for (const Shape& fence : site.fences) append(inclusions.polygons, fence.polygons);
    inclusions_ = edges_of(inclusions);
    barred_ = edges_of(barred_parts(site));
  }

  /// Such as "2.5 m from a keep-out, within the margin of 5 m". Empty if `leg` keeps the margin.
  [[nodiscard]] std::string intrusion(const Segment& leg) const {
    // A post of an earlier result lies on the margin's very edge, and has been rounded since.
    constexpr double rounding = 1e-3;
    const double to_inclusion = gap(leg, inclusions_);
    const double least = std::min(to_inclusion, gap(leg, barred_));
    if (least >= width_ - rounding) return {};
    return rounded(std::floor(100 * least) / 100) + " m from " +
           (least == to_inclusion ? "the edge of the fence" : "a keep-out or an obstacle") +
           ", within the margin of " + rounded(width_, 3) + " m";
  }

 private:
  using SegmentTree = cordon::detail::SegmentTree;

  static SegmentTree edges_of(const Shape& shape) {
    return cordon::detail::thin_parts_of({.lines = lines_and_rings(shape), .points = shape.points});
  }

  /// At most the margin's width.
  [[nodiscard]] double gap(const Segment& leg, const SegmentTree& edges) const {
    using cordon::detail::distance;
    double least = width_;
    const bool crosses = edges.any_along(leg, width_, [&](const Segment& edge) {
      for (const Point end : {leg.a, leg.b})
        least = std::min(least, distance(end, edge.nearest(end)));
      for (const Point end : {edge.a, edge.b})
        least = std::min(least, distance(end, leg.nearest(end)));
      return cordon::detail::cross_properly(leg, edge);
    });
    return crosses ? 0 : least;
  }

  double width_;
  SegmentTree inclusions_;
  SegmentTree barred_;
};

}  // namespace cordon::io::detail
