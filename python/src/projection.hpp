#pragma once

// The plane in which a site in longitude and latitude is solved. The package checks that what
// it passes here is longitude and latitude.

#include "values.hpp"

#include <cordon/io/detail/shape/outline.hpp>
#include <cordon/io/projection_error.hpp>

#include <cstddef>
#include <deque>
#include <numbers>
#include <utility>
#include <vector>

namespace binding {

class Projection {
 public:
  /// The weights of the priority zones scale the projection's error.
  Projection(const Shape& site, const std::vector<double>& weights) {
    for (const double weight : weights) site_.rules.priorities.push_back({Shape{}, weight});
    if (io::detail::vertex_count(site) == 0) throw InvalidInput{"the site is empty"};
    site_.frame = io::detail::frame_around(site);
    site_.shape = shape_to_plane(site);
    constexpr double farthest_corner = 500'000 * std::numbers::sqrt2;
    if (io::detail::reach_of(site_.shape) > farthest_corner)
      throw InvalidInput{"the site is wider than the limit of 1,000 km"};
  }

  Shape shape_to_plane(Shape shape) {
    Points pinned = to_plane(std::exchange(shape.points, {}), true);
    shape = io::detail::projected(std::move(shape), site_.frame);
    shape.points = std::move(pinned);
    io::detail::follow_geodesics(shape, site_.frame);
    return shape;
  }

  /// What is `pinned` comes back from `to_degrees` exactly as it was given.
  Points to_plane(Points points, bool pinned) {
    for (Point& p : points) p = pinned ? site_.frame.pin(p) : site_.frame.to_plane(p);
    return points;
  }

  [[nodiscard]] Points to_degrees(Points points) const {
    for (Point& p : points) p = site_.frame.to_file(p);
    return points;
  }

  /// The site comes first. `shift` is the one that `held` gave for it.
  void add_rim(Shape drawn, bool in_degrees, Shape planar, double shift) {
    outlines_.push_back({std::move(drawn), in_degrees, std::move(planar), shift});
    rims_.emplace_back(outlines_.back());
  }

  /// With a vertex wherever a corner of the rims from `first_rim` on lies on one of its edges.
  [[nodiscard]] Shape with_joints(Shape drawn, std::size_t first_rim) const {
    for (std::size_t i = first_rim; i < rims_.size(); ++i) rims_[i].add_joints_to(drawn);
    return drawn;
  }

  /// In the plane, with what was `drawn` on those rims on them, and the longest move for that.
  [[nodiscard]] std::pair<Shape, double> held(const Shape& drawn, Shape degrees, bool converted,
                                              std::size_t first_rim) const {
    std::vector<io::detail::Tracing> tracings;
    for (std::size_t i = first_rim; i < rims_.size(); ++i)
      tracings.push_back({&rims_[i], io::detail::vertices_of(drawn), converted});
    Shape planar = io::detail::projected(std::move(degrees), site_.frame);
    const double shift = io::detail::hold_on_rims(planar, tracings, site_.frame).value_or(0);
    return {std::move(planar), shift};
  }

  [[nodiscard]] const io::Frame& frame() const { return site_.frame; }
  [[nodiscard]] io::ProjectionError error(double range) const { return {site_, range}; }

 private:
  io::Site site_;
  /// A deque, since each rim points to its outline.
  std::deque<io::detail::Outline> outlines_;
  std::vector<io::detail::OutlineIndex> rims_;
};

}  // namespace binding
