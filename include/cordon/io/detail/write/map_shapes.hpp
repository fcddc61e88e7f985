#pragma once

// Footprints and blind spots as shapes for a GIS, which joins vertices by lines that are straight
// in degrees.

#include <cordon/geometry/detail/kernel/convex.hpp>
#include <cordon/geometry/detail/kernel/plane.hpp>
#include <cordon/io/detail/shape/geography.hpp>
#include <cordon/io/detail/shape/shapes.hpp>
#include <cordon/io/detail/write/sensors.hpp>
#include <cordon/io/frame.hpp>
#include <cordon/io/repair.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace cordon::io::detail {

inline constexpr std::size_t disc_sides = 72;

/// A polygon with continuous longitudes, as those of its parts that lie between -180 and 180.
inline std::vector<Polygon> cut_at_antimeridian(const Polygon& whole) {
  std::vector<Polygon> parts;
  for (const double shift : {0.0, -360.0, 360.0}) {
    Polygon part = whole;
    for_each_ring(part, [&](Path& ring) {
      ring = cordon::detail::clipped(cordon::detail::clipped(ring, {{1, 0}, shift - 180}),
                                     {{-1, 0}, -shift - 180});
      for (Point& p : ring) p.x = std::clamp(p.x - shift, -180.0, 180.0);
    });
    std::erase_if(part.holes, [](const Path& hole) { return hole.size() < 3; });
    if (part.outer.size() >= 3) parts.push_back(std::move(part));
  }
  return parts;
}

/// Follows the line from the last of `ring` to `to`, which is straight in the plane, within
/// `slack`.
inline void follow(Path& ring, Point from, Point to, double slack, const Frame& frame,
                   int halvings) {
  Point end = frame.to_file(to);
  end.x = unwrapped(end.x, ring.back().x);
  const Point middle = 0.5 * (from + to);
  const Point drawn = frame.to_plane(0.5 * (ring.back() + end));
  if (halvings == 0 || cordon::detail::distance(middle, drawn) <= slack) return ring.push_back(end);
  follow(ring, from, middle, slack, frame, halvings - 1);
  follow(ring, middle, to, slack, frame, halvings - 1);
}

/// With continuous longitudes. Around a pole the ring is closed over it.
inline Path lonlat_ring(Disc disc, const Frame& frame) {
  constexpr double margin = 1e-3;  // for the bend of the disc's sides and of the site's edges
  constexpr int most_halvings = 6;
  const Path corners = circumscribed_ring({disc.center, disc.radius * (1 + margin)}, disc_sides);
  Path ring{frame.to_file(corners.back())};
  for (std::size_t i = 0; i < disc_sides; ++i) {
    const Point from = corners[(i + disc_sides - 1) % disc_sides];
    follow(ring, from, corners[i], disc.radius * margin / 2, frame, most_halvings);
  }
  const Point first = ring.front();
  const Point last = ring.back();
  if (std::abs(last.x - first.x) < 180) {
    ring.pop_back();
  } else {
    const double pole = std::copysign(90.0, first.y);
    ring.insert(ring.end(), {{last.x, pole}, {first.x, pole}});
  }
  return ring;
}

/// Closes the rings, and winds outer ones counter-clockwise and holes the other way.
inline Shape finished(Shape shape) {
  for (Polygon& polygon : shape.polygons) {
    for_each_ring(polygon, [&](Path& ring) {
      const bool is_anticlockwise = cordon::detail::signed_area(ring) > 0;
      if (is_anticlockwise != (&ring == &polygon.outer)) std::ranges::reverse(ring);
      ring.push_back(ring.front());
    });
  }
  return shape;
}

/// In the file's coordinates.
inline Shape map_shape(Shape planar, const Site& site) {
  if (!site.frame.lonlat()) return finished(std::move(planar));
  for_each_vertex(planar, [&](Point& p) { p = place_of(p, site); });
  for (Polygon& polygon : std::exchange(planar.polygons, {})) {
    const double first = polygon.outer[0].x;
    for_each_ring(polygon, [&](Path& ring) {
      for (Point& p : ring) p.x = unwrapped(p.x, first);
    });
    append(planar.polygons, cut_at_antimeridian(polygon));
  }
  return finished(std::move(planar));
}

/// Polygons that hold all that a sensor sees. A disc of no radius has none.
inline Shape footprint_of(const SensorRow& sensor, const Site& site, const Result& result) {
  constexpr double rounding = 1e-9;
  if (result.equipment) {
    const auto& rings = result.equipment->footprints;
    return sensor.number <= rings.size() && rings[sensor.number - 1].size() > 2
               ? map_shape({{{rings[sensor.number - 1]}}}, site)
               : Shape{};
  }
  if (sensor.range <= 0) return {};
  if (site.frame.lonlat())
    return finished(
        {cut_at_antimeridian({lonlat_ring({sensor.center, sensor.range}, site.frame)})});
  return finished(
      {{{circumscribed_ring({sensor.center, sensor.range * (1 + rounding)}, disc_sides)}}});
}

/// All that has too few views, with its convex pieces joined into whole spots.
inline Shape blind_spots_of(const Site& site, const Result& result) {
  if (result.blind_spots.empty()) return {};
  Shape spots = result.blind_spots.back();
  try {
    Remarks unwanted;
    spots.polygons = repair({spots.polygons}, unwanted).polygons;
  } catch (const InvalidInput&) {  // too many to join; the pieces say the same
  }
  return map_shape(std::move(spots), site);
}

}  // namespace cordon::io::detail
