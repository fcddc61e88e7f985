#pragma once

// A pose in local coordinates, with its place in the mesh.

#include <cordon/sensing/detail/sight/expansion.hpp>
#include <cordon/sensing/detail/sight/footprint.hpp>

#include <cmath>

namespace cordon::detail {

/// In local units. No sensor stands farther from the site, since rounding would outgrow a sliver.
inline constexpr double farthest_pose = 1e4;
/// A sensor that may stand anywhere gains nothing by going farther than this.
inline constexpr double farthest_useful_pose = 200;

struct LocalPose {
  Point point{};
  Index triangle = 0;
  Index type = 0;
  /// In degrees, as the caller will get it, and as a unit vector.
  double heading = 0;
  Point ahead{1, 0};
  /// On a wall: the way from its point to its eye, which `triangle` holds, and how far its point
  /// is off the wall. Its wedge is wider by as much, as if it started at the wall.
  Point lift{};
  double standoff = 0;
  /// Of an installed sensor that differs from its type. The scene holds it.
  const Footprint* own = nullptr;
  /// The robot that must be able to get here, if any.
  Index robot = no_index;

  void turn_to(double degrees) {
    heading = degrees - 360 * std::floor(degrees / 360);
    ahead = direction(heading * radians_per_degree);
  }

  [[nodiscard]] Eye eye() const { return {point + lift, triangle}; }
  [[nodiscard]] bool is_on_wall() const { return standoff > 0 || lift != Point{}; }
};

}  // namespace cordon::detail
