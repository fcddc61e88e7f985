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
  std::shared_ptr<const FreeSpace> fences;
  std::shared_ptr<const FreeSpace> added;
  std::shared_ptr<const FreeSpace> walls;
  const Area* site = nullptr;

  [[nodiscard]] std::array<const FreeSpace*, 4> parts() const {
    return {keep_outs.get(), fences.get(), added.get(), walls.get()};
  }

  [[nodiscard]] bool empty() const {
    return std::ranges::all_of(parts(), &SegmentTree::empty, &FreeSpace::walls);
  }

  /// Of the free sides of a barrier, one on the site comes first. Ways begin and end on that same
  /// side, lest a robot pass through in two moves.
  [[nodiscard]] std::optional<Point> foothold(Point p) const {
    std::optional<Point> beside = p;
    for (const FreeSpace* space : parts())
      beside = beside ? space->foothold(*beside, *site) : beside;
    return beside;
  }

  [[nodiscard]] bool admit(const Segment& leg) const {
    return std::ranges::all_of(parts(), [&](const FreeSpace* space) { return space->admits(leg); });
  }

  /// Whether a leg that ends at the rim of a keep-out meets one before, and so may enter another.
  [[nodiscard]] bool meets_keep_out_early(const Segment& leg) const {
    constexpr double touch = 1e-9;
    constexpr double spared_end = 100 * touch;
    if (leg.length() <= spared_end) return false;
    const Segment early{leg.a, leg.at(1 - spared_end / leg.length())};
    return keep_outs->walls().any_along(early, touch, [&](const Segment& rim) {
      return cross_properly(early, rim) || distance(rim.a, early.nearest(rim.a)) < touch ||
             distance(rim.b, early.nearest(rim.b)) < touch;
    });
  }

  /// From within a keep-out: the nearest point beside its rim that a straight leg reaches through
  /// no other barrier.
  [[nodiscard]] std::optional<Point> exit_from(Point p, double limit) const {
    const Point from = fences->foothold(p, *site).value_or(p);
    std::optional<Point> nearest;
    keep_outs->walls().for_each_in(box_around(p, limit), [&](Index, const Segment& rim) {
      if (distance(p, rim.nearest(p)) > limit) return;
      const std::optional<Point> beside = foothold(rim.nearest(p));
      if (!beside || distance(p, *beside) > limit) return;
      const Segment leg{from, *beside};
      if (!walls->admits(leg) || !added->admits(leg) || !fences->admits(leg) ||
          meets_keep_out_early(leg))
        return;
      nearest = beside;
      limit = distance(p, *beside);
    });
    return nearest;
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
