#pragma once

// The projection between longitude and latitude and the plane.

#include <cordon/geometry/point.hpp>
#include <cordon/io/detail/shape/shapes.hpp>

#include <boost/geometry/formulas/vincenty_direct.hpp>
#include <boost/geometry/formulas/vincenty_inverse.hpp>
#include <boost/geometry/srs/spheroid.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

namespace cordon::io {

/// Maps a file's coordinates to the plane in which a site is solved, and back.
///
/// Longitude and latitude go through the azimuthal equidistant projection of WGS 84, in metres.
/// It shrinks no distance, so a cover in the plane is a cover on the ground. `ProjectionError` says
/// how much it stretches them.
class Frame {
 public:
  /// Planar coordinates, which stay as they are.
  Frame() = default;
  /// Longitude and latitude, in degrees, around `origin`.
  explicit Frame(Point origin) : origin_{origin} {}

  [[nodiscard]] bool lonlat() const { return origin_.has_value(); }

  [[nodiscard]] Point to_plane(Point given) const {
    if (!origin_) return given;
    using Inverse = boost::geometry::formula::vincenty_inverse<double, true, true>;
    const double east = std::remainder(given.x - origin_->x, 360) * detail::degree;
    const auto way =
        Inverse::apply(0.0, origin_->y * detail::degree, east, given.y * detail::degree, Wgs84{});
    return way.distance * Point{std::sin(way.azimuth), std::cos(way.azimuth)};
  }

  /// Longitudes come back between -180 and 180, unless the point is pinned.
  [[nodiscard]] Point to_file(Point planar) const {
    if (!origin_) return planar;
    if (const auto pin = pins_.find({planar.x, planar.y}); pin != pins_.end()) return pin->second;
    // Vincenty's two formulas disagree by micrometres. One correction leaves nanometres,
    // except where it changes how often they iterate: they stop at 1e-12 of the Earth's radius.
    return walk(planar + (planar - to_plane(walk(planar))));
  }

  /// As `to_plane`, and `to_file` then gives back exactly `given`, without a rounding error.
  Point pin(Point given) {
    const Point planar = to_plane(given);
    if (origin_) pins_.try_emplace({planar.x, planar.y}, given);
    return planar;
  }

  /// Has `planar` stand for `given`, which projects to a place near it.
  void pin_at(Point given, Point planar) {
    if (!origin_) return;
    pins_.try_emplace({planar.x, planar.y}, given);
    pin_shift_ = std::max(pin_shift_, cordon::detail::distance(planar, to_plane(given)));
  }

  /// The farthest that `pin_at` has put a point from its projection.
  [[nodiscard]] double pin_shift() const { return pin_shift_; }

 private:
  using Wgs84 = boost::geometry::srs::spheroid<double>;

  [[nodiscard]] Point walk(Point planar) const {
    using Direct = boost::geometry::formula::vincenty_direct<double>;
    const auto end = Direct::apply(0.0, origin_->y * detail::degree, std::hypot(planar.x, planar.y),
                                   std::atan2(planar.x, planar.y), Wgs84{});
    return {std::remainder(origin_->x + end.lon2 / detail::degree, 360), end.lat2 / detail::degree};
  }

  std::optional<Point> origin_;
  std::map<std::pair<double, double>, Point> pins_;
  double pin_shift_ = 0;
};

}  // namespace cordon::io
