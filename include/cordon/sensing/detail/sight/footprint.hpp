#pragma once

// A sensor's footprint in local coordinates, checked and ready for tests.

#include <cordon/errors.hpp>
#include <cordon/geometry/detail/kernel/convex.hpp>
#include <cordon/geometry/detail/kernel/rims.hpp>
#include <cordon/geometry/detail/problem/scaling.hpp>
#include <cordon/sensing/sensor.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cordon::detail {

inline constexpr double radians_per_degree = std::numbers::pi / 180;

class Footprint {
 public:
  /// `name` is for errors.
  Footprint(const Sensor& sensor, const Scaling& scaling, const std::string& name)
      : range_{scaling.to_local(sensor.range)},
        half_angle_{sensor.fov / 2 * radians_per_degree},
        is_sector_{sensor.fov < 360},
        edge_{direction(half_angle_)} {
    if (!(sensor.range > 0))
      throw InvalidInput{name + ": the range must be positive, not " + text_of(sensor.range)};
    if (!(sensor.fov > 0 && sensor.fov <= 360)) {
      throw InvalidInput{name +
                         ": the field of view (fov) must be above 0 and at most 360 degrees, not " +
                         text_of(sensor.fov)};
    }
    if (!sensor.footprint.empty()) set_polygon(sensor.footprint, scaling, name);
  }

  /// From now on it has the scale 1, whatever scale is asked for.
  void keep_unscaled() { is_unscaled_ = true; }
  [[nodiscard]] bool is_unscaled() const { return is_unscaled_; }
  [[nodiscard]] double scale_at(double scale) const { return is_unscaled_ ? 1 : scale; }

  /// How far it sees at a scale of 1. It may be infinite.
  [[nodiscard]] double reach() const { return std::min(range_, polygon_reach_); }
  [[nodiscard]] double reach_at(double scale) const { return reach() * scale_at(scale); }
  /// The radius of its disc alone.
  [[nodiscard]] double range() const { return range_; }
  [[nodiscard]] bool is_sector() const { return is_sector_; }
  [[nodiscard]] bool is_round() const { return !is_sector_ && corners_.empty(); }
  [[nodiscard]] double half_angle() const { return half_angle_; }
  /// The polygon, anticlockwise, if it has one.
  [[nodiscard]] const std::vector<Point>& corners() const { return corners_; }

  /// At least its area.
  [[nodiscard]] double area() const {
    return std::min(half_angle_ * square(reach()), polygon_area_);
  }

  /// Whether it sees at each scale all that it sees at a smaller one. A polygon that does not hold
  /// its own sensor moves away as it grows.
  [[nodiscard]] bool is_nested() const {
    return std::ranges::all_of(
        sides_, [&](const HalfPlane& side) { return side.offset <= 1e-15 * polygon_reach_; });
  }

  /// At least the area of all that it sees at this scale and at any smaller one.
  [[nodiscard]] double swept_area() const {
    return std::min(half_angle_ * square(reach()), fan_area_);
  }

  /// About where it looks from a wall: ahead, or to the middle of its polygon. Zero if it is even.
  [[nodiscard]] Point facing(Point ahead) const {
    return is_sector_ ? ahead : middle_.x * ahead + middle_.y * left_of(ahead);
  }

  /// Whether a point within its reach lies in it, if its wedge is wider by `growth` on each side.
  /// That and `offset` are scaled to a scale of 1.
  [[nodiscard]] bool holds(Point offset, Point ahead, double growth = 0) const {
    const Point p{dot(offset, ahead), cross(ahead, offset)};
    if (is_sector_ && cross({p.x, std::abs(p.y)}, edge_) < -growth) return false;
    return std::ranges::all_of(sides_, [&](const HalfPlane& side) { return side.depth(p) >= 0; });
  }

  /// The angles from the heading at which it holds a point at this distance within its reach. There
  /// are none if the angle makes no difference.
  [[nodiscard]] std::vector<Wedge> arcs_at(double distance) const {
    std::vector<double> ends;
    if (is_sector_) ends = {-half_angle_, half_angle_};
    for (const HalfPlane& side : sides_) {
      if (std::abs(side.offset) >= distance) continue;
      const double inward = angle_between({1, 0}, side.normal);
      for (const double sign : {-1, 1}) {
        ends.push_back(std::remainder(inward + sign * std::acos(side.offset / distance),
                                      2 * std::numbers::pi));
      }
    }
    std::ranges::sort(ends);
    std::vector<Wedge> arcs;
    for (std::size_t i = 0; i < ends.size(); ++i) {
      const double to = i + 1 < ends.size() ? ends[i + 1] : ends[0] + 2 * std::numbers::pi;
      if (holds(distance * direction((ends[i] + to) / 2), {1, 0}))
        arcs.push_back({ends[i], to - ends[i]});
    }
    return arcs;
  }

  /// A sector of over half a turn is not convex, and counts as two halves.
  [[nodiscard]] int part_count() const { return is_sector_ && edge_.x < 0 ? 2 : 1; }

  /// Appends the half-planes of one convex part, for a sensor of this `scale` at `position`. Its
  /// wedge is wider by `growth` on each side.
  void append_planes(int part, Point position, Point ahead, double scale, double growth,
                     std::vector<HalfPlane>& planes) const {
    const auto turned = [&](Point p) { return p.x * ahead + p.y * left_of(ahead); };
    if (is_sector_) {
      const bool halved = part_count() == 2;
      const HalfPlane middle = left_of_ray(position, ahead);
      const HalfPlane right = left_of_ray(position, turned({edge_.x, -edge_.y})).grown(growth);
      const HalfPlane left = left_of_ray(position, turned(edge_)).opposite().grown(growth);
      planes.push_back(halved && part == 1 ? middle : right);
      planes.push_back(halved && part == 0 ? middle.opposite() : left);
    }
    for (const HalfPlane& side : sides_) {
      const Point normal = turned(side.normal);
      planes.push_back({normal, dot(normal, position) + scale * side.offset});
    }
  }

 private:
  void set_polygon(std::vector<Point> corners, const Scaling& scaling, const std::string& name) {
    constexpr std::size_t most_corners = 56;
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    if (corners.size() > 1 && corners.front() == corners.back()) corners.pop_back();
    if (corners.size() > most_corners)
      throw InvalidInput{name + ": the footprint has over the limit of 56 corners"};
    double twice = 0;
    for (Point& p : corners) p = scaling.to_local(1.0) * p;
    for (std::size_t i = 0; i < corners.size(); ++i)
      twice += cross(corners[i], corners[(i + 1) % corners.size()]);
    if (twice < 0) std::ranges::reverse(corners);
    polygon_area_ = std::abs(twice) / 2;
    if (!(polygon_area_ > 0 && polygon_area_ < infinity))
      throw InvalidInput{name + ": the footprint needs a positive, finite area"};
    polygon_reach_ = fan_area_ = 0;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      fan_area_ += positive(cross(corners[i], corners[(i + 1) % corners.size()])) / 2;
      middle_ = middle_ + corners[i];
      polygon_reach_ = std::max(polygon_reach_, norm(corners[i]));
      const HalfPlane side =
          left_of_ray(corners[i], corners[(i + 1) % corners.size()] - corners[i]);
      if (std::ranges::any_of(corners, [&](Point p) {
            return side.depth(p) < -1e-12 * (norm(p) + norm(corners[i]));
          })) {
        throw InvalidInput{name + ": the footprint is not convex"};
      }
      sides_.push_back(side);
    }
    if (norm(middle_) < 1e-9 * polygon_reach_) middle_ = {};
    corners_ = std::move(corners);
  }

  double range_;
  double half_angle_;
  bool is_sector_;
  bool is_unscaled_ = false;
  /// The sector's left edge.
  Point edge_;
  std::vector<Point> corners_;
  std::vector<HalfPlane> sides_;
  double polygon_reach_ = infinity;
  double polygon_area_ = infinity;
  /// Of the hull of the polygon and the sensor.
  double fan_area_ = infinity;
  Point middle_{};
};

inline std::string name_of(std::span<const Sensor> catalogue, std::size_t type) {
  if (!catalogue[type].name.empty()) return "sensor " + catalogue[type].name;
  return catalogue.size() == 1 ? "the sensor" : "sensor type " + std::to_string(type + 1);
}

inline std::string name_of(const Pose& pose) { return "the sensor at " + text_of(pose.position); }

inline std::vector<Footprint> footprints_of(std::span<const Sensor> catalogue,
                                            const Scaling& scaling) {
  constexpr std::size_t most_types = 100;
  if (catalogue.empty() || catalogue.size() > most_types)
    throw InvalidInput{"a catalogue must hold from 1 to 100 types of sensor"};
  std::vector<Footprint> footprints;
  for (const Sensor& sensor : catalogue)
    footprints.emplace_back(sensor, scaling, name_of(catalogue, footprints.size()));
  return footprints;
}

inline double shortest_reach(std::span<const Sensor> catalogue, const Scaling& scaling) {
  return std::ranges::min(footprints_of(catalogue, scaling), {}, &Footprint::reach).reach();
}

}  // namespace cordon::detail
