#pragma once

// Distances on the Earth, and edges that stay on their course when they are projected.

#include <cordon/io/detail/shape/geography.hpp>
#include <cordon/io/detail/shape/headings.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

namespace cordon::io::detail {

/// PX4 measures a fence's circles on a sphere of this radius, in metres.
inline constexpr double sphere_radius = 6'371'000;

inline double distance_on_sphere(Point a, Point b) {
  using cordon::detail::square;
  const Point half = degree / 2 * (b - a);
  const double haversine = square(std::sin(half.y)) + std::cos(a.y * degree) *
                                                          std::cos(b.y * degree) *
                                                          square(std::sin(half.x));
  return 2 * sphere_radius * std::asin(std::sqrt(std::min(haversine, 1.0)));
}

inline double distance_on_ellipsoid(Point a, Point b) {
  return cordon::detail::norm(Frame{a}.to_plane(b));
}

/// Away from a frame's origin, true east is not quite along the x axis. This is what to add to a
/// heading in the plane, at `planar`, to have it from true east.
inline double convergence(double heading, Point planar, const Frame& frame) {
  constexpr double step = 50;  // metres: long beside the formulas' micrometres
  const Point ahead = Frame{frame.to_file(planar)}.to_plane(
      frame.to_file(planar + step * cordon::detail::direction(heading * degree)));
  return std::remainder(std::atan2(ahead.y, ahead.x) / degree - heading, 360);
}

/// On the Earth it is from 0 to 360. On a planar site east is the x axis, and it stays as it is.
inline double heading_from_east(double heading, Point planar, const Frame& frame) {
  constexpr double noise = 2e-5;  // degrees: the formulas' micrometres over the step
  if (frame.lonlat()) return tidy_angle(heading + convergence(heading, planar, frame), noise);
  return heading;
}

inline double heading_in_plane(double from_east, Point planar, const Frame& frame) {
  // The projection bends angles by up to 0.2%, so each round gains more than two digits.
  constexpr int rounds = 4;
  double heading = from_east;
  for (int i = 0; i < rounds && frame.lonlat(); ++i)
    heading = from_east - convergence(heading, planar, frame);
  return heading;
}

/// The course of an edge between two longitudes and latitudes.
enum class Course { geodesic, straight_in_degrees };

inline Point halfway(Point a, Point b, Course course) {
  if (course == Course::straight_in_degrees) return 0.5 * (a + Point{unwrapped(b.x, a.x), b.y});
  const Frame from{a};
  const Point middle = from.to_file(0.5 * from.to_plane(b));
  return {unwrapped(middle.x, a.x), middle.y};
}

/// Continues `path` to `to`, halving the edge until its pieces stray by at most `tolerance` from
/// straight lines in the plane of `frame`.
inline void extend_along(Path& path, Point to, Course course, const Frame& frame, double tolerance,
                         int halvings = 14) {
  const Point middle = halfway(path.back(), to, course);
  const Point chord = 0.5 * (frame.to_plane(path.back()) + frame.to_plane(to));
  if (halvings == 0 || !(cordon::detail::distance(frame.to_plane(middle), chord) > tolerance))
    return path.push_back(to);
  extend_along(path, middle, course, frame, tolerance, halvings - 1);
  extend_along(path, to, course, frame, tolerance, halvings - 1);
}

/// How far a geodesic of `length` may stray from its chord, within `reach` of a frame's origin.
inline double greatest_sag(double length, double reach) {
  return length * length * reach / (4 * sphere_radius * sphere_radius);
}

/// Of how far a shape reaches from its frame's origin, edges are followed to this share.
inline constexpr double edge_tolerance = 1e-7;

inline double reach_of(const Shape& planar) {
  double reach = 0;
  for_each_vertex(planar, [&](Point p) { reach = std::max(reach, cordon::detail::norm(p)); });
  return reach;
}

/// Adds vertices to the long edges of a shape in the plane, so that they follow their geodesics.
inline void follow_geodesics(Shape& planar, const Frame& frame) {
  const double reach = reach_of(planar);
  const double tolerance = edge_tolerance * reach;
  const auto follow = [&](Path& path, bool ring) {
    Path whole;
    for (std::size_t i = 0; i < path.size(); ++i) {
      const Point next = path[(i + 1) % path.size()];
      whole.push_back(path[i]);
      if ((!ring && i + 1 == path.size()) ||
          greatest_sag(cordon::detail::distance(path[i], next), reach) <= tolerance)
        continue;
      Path edge{frame.to_file(path[i])};
      extend_along(edge, frame.to_file(next), Course::geodesic, frame, tolerance / 2);
      for (std::size_t j = 1; j + 1 < edge.size(); ++j) whole.push_back(frame.to_plane(edge[j]));
    }
    path = std::move(whole);
  };
  for (Polygon& polygon : planar.polygons)
    for_each_ring(polygon, [&](Path& ring) { follow(ring, true); });
  for (Path& line : planar.lines) follow(line, false);
}

}  // namespace cordon::io::detail
