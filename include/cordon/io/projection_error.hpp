#pragma once

// Carries a radius and its bound from a site's plane over to the ellipsoid.

#include <cordon/geometry/cover.hpp>
#include <cordon/io/detail/shape/earth.hpp>
#include <cordon/io/site.hpp>

#include <algorithm>

namespace cordon::io {

/// How far lengths in a site's plane may be from those on the ground. All is 0 for a planar site.
class ProjectionError {
 public:
  /// `range` is the longest distance at stake, such as the cover's radius.
  ProjectionError(const Site& site, double range) {
    if (!site.frame.lonlat()) return;
    constexpr double polar_radius = 6'356'752;  // no part of WGS 84 is more curved than its sphere
    const double reach = detail::reach_of(site.shape);
    double least_priority = 1;
    for (const Priority& zone : site.rules.priorities)
      least_priority = std::min(least_priority, zone.weight);
    const double angle = std::clamp((reach + range / least_priority) / polar_radius, 1e-9, 1.0);
    stretch_ = angle / std::sin(angle) - 1;
    sag_ = std::min(detail::greatest_sag(2 * reach, reach), detail::edge_tolerance * reach);
    double greatest_priority = 1;
    for (const Priority& zone : site.rules.priorities)
      greatest_priority = std::max(greatest_priority, zone.weight);
    sag_ = greatest_priority * (sag_ + site.frame.pin_shift());
  }

  /// A distance in the plane is longer than on the ground by at most this share.
  [[nodiscard]] double stretch() const { return stretch_; }

  /// Sensors of this range in the plane cover what those of `range` are sure to on the ground.
  [[nodiscard]] double range_in_plane(double range) const {
    return std::max(range - sag_, range / 2);
  }

  /// The `SearchOptions::range_margin` with which a count for `range_in_plane` holds on the ground.
  [[nodiscard]] double range_margin(double range) const {
    return std::min(1.0, stretch_ + 3 * sag_ / range);
  }

  /// Rounds the radius up and the bound down, so that both hold on the ellipsoid.
  void round_safely(Cover<>& cover) const {
    if (cover.radius > 0) cover.radius += sag_;
    cover.lower_bound = std::max(0.0, cover.lower_bound - sag_) / (1 + stretch_);
  }

 private:
  double stretch_ = 0;
  /// How far an edge in the plane may lie from its geodesic, and a sensor from the place that is
  /// written for it, weighted by the priorities.
  double sag_ = 0;
};

}  // namespace cordon::io
