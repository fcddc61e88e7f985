#pragma once

// What given sensors miss, exactly, and whether they stand where they can see.

#include <cordon/geometry/target.hpp>
#include <cordon/sensing/goal.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace cordon {

/// What is wrong with the place of an installed sensor.
enum class PoseFault {
  none,
  /// It is in an obstacle or a hole of the site, and looks out of no face that is near enough.
  in_wall,
  /// It is outside the walls around the site, and looks in through none that is near enough.
  outdoors,
  sees_nothing,
  /// It lies on a wall with two free sides, and nothing tells which it watches. Every other
  /// function refuses such a pose, and one that is too far from the site.
  on_both_sides,
  too_far,
  /// It should be on a wall that takes sensors, and is farther from one than a wall is thick.
  off_walls
};

struct CheckedPose {
  Pose pose{};
  /// How far it was moved.
  double moved = 0;
  PoseFault fault = PoseFault::none;
};

struct WallOptions {
  /// A pose is moved at most so far. By default that is 0.4 m, and at most a twentieth of the
  /// site's size, or a hundredth if no unit is given. With 0, poses are only checked.
  std::optional<double> depth{};
  /// The site's unit in metres. By default it is the metre.
  std::optional<double> unit{};
  /// As in a `Goal`.
  bool on_walls = false;
  Shape no_mount{};
};

namespace detail {
CORDON_SENSING_ENTRY std::vector<CheckedPose> check_poses(const Problem& problem,
                                                          std::span<const Sensor> catalogue,
                                                          std::span<const Pose> poses,
                                                          const WallOptions& options);
CORDON_SENSING_ENTRY Audit audit_poses(const Problem& problem, std::span<const Sensor> catalogue,
                                       std::span<const Pose> poses, std::size_t views);
CORDON_SENSING_ENTRY double range_needed(const Problem& problem, const Sensor& sensor,
                                         std::span<const Pose> poses, const Goal& goal);
}  // namespace detail

/// Judges `poses` and the target's fixed sensors. It does not ask whether they may stand there.
template <PlanarPoint P>
[[nodiscard]] Audit audit(const Target<P>& target, const std::vector<Sensor>& catalogue,
                          const std::vector<Pose>& poses, std::size_t views = 1) {
  return detail::audit_poses(detail::TargetAccess::problem(target), catalogue, poses, views);
}

template <PlanarPoint P>
[[nodiscard]] Audit audit(const Target<P>& target, const Sensor& sensor,
                          const std::vector<Pose>& poses, std::size_t views = 1) {
  return audit(target, std::vector{sensor}, poses, views);
}

/// The least range, to a relative 1e-7, at which `poses` meet the goal's share and views. It is
/// infinite if none will do. The sensor's range and footprint are not used. A pose with a range of
/// its own keeps that, and if such poses suffice the answer is 0.
template <PlanarPoint P>
[[nodiscard]] double needed_range(const Target<P>& target, const Sensor& sensor,
                                  const std::vector<Pose>& poses, const Goal& goal = {}) {
  return detail::range_needed(detail::TargetAccess::problem(target), sensor, poses, goal);
}

/// Moves each pose that lies in an obstacle, or outside the walls around the site, to the nearest
/// face that it looks out of, if that is near enough. It also says what is still wrong with each.
/// The target's fixed sensors are not looked at.
template <PlanarPoint P>
[[nodiscard]] std::vector<CheckedPose> move_out_of_walls(const Target<P>& target,
                                                         const std::vector<Sensor>& catalogue,
                                                         const std::vector<Pose>& poses,
                                                         const WallOptions& options = {}) {
  return detail::check_poses(detail::TargetAccess::problem(target), catalogue, poses, options);
}

template <PlanarPoint P>
[[nodiscard]] std::vector<CheckedPose> move_out_of_walls(const Target<P>& target,
                                                         const Sensor& sensor,
                                                         const std::vector<Pose>& poses,
                                                         const WallOptions& options = {}) {
  return move_out_of_walls(target, std::vector{sensor}, poses, options);
}

}  // namespace cordon

#ifndef CORDON_PRECOMPILED_SENSING
#include <cordon/sensing/detail/entry/audit.hpp>
#endif
