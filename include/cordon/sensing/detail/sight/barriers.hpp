#pragma once

// What a robot's trip must go round.

#include <cordon/fleet/detail/free_space.hpp>

#include <algorithm>
#include <array>
#include <memory>
#include <optional>

namespace cordon::detail {

/// In local coordinates. The parts are kept apart, so that none is indexed twice.
struct Barriers {
  std::shared_ptr<const FreeSpace> keep_outs;
  std::shared_ptr<const FreeSpace> added;
  std::shared_ptr<const FreeSpace> walls;

  [[nodiscard]] std::array<const FreeSpace*, 3> parts() const {
    return {keep_outs.get(), added.get(), walls.get()};
  }

  [[nodiscard]] bool empty() const {
    return std::ranges::all_of(parts(), &SegmentTree::empty, &FreeSpace::walls);
  }

  /// Of the free sides of a barrier, one on the `site` comes first.
  [[nodiscard]] std::optional<Point> foothold(Point p, const Area& site = {}) const {
    std::optional<Point> beside = p;
    for (const FreeSpace* space : parts())
      beside = beside ? space->foothold(*beside, site) : beside;
    return beside;
  }

  [[nodiscard]] bool admit(const Segment& leg) const {
    return std::ranges::all_of(parts(), [&](const FreeSpace* space) { return space->admits(leg); });
  }

  [[nodiscard]] Shape lines_in(const Box& box) const {
    Shape found;
    for (const FreeSpace* space : parts()) {
      space->walls().for_each_in(box, [&](Index, const Segment& wall) {
        found.lines.push_back({wall.a, wall.b});
      });
    }
    return found;
  }
};

}  // namespace cordon::detail
