#pragma once

// Bare lines that lack a whole side, and whose floor is all within their convex hull.

#include <cordon/floor/building.hpp>
#include <cordon/geometry/detail/kernel/enclosure.hpp>

#include <span>
#include <vector>

namespace cordon::detail {

/// More of the walls' faces are outdoors than even one bare room has.
inline constexpr double too_open = 0.55;

/// Whether the `floor` that was found among `lines` is nothing, or a few rooms beside a hall that
/// was missed.
inline bool lies_open(const Floor& floor, std::span<const std::vector<Point>> lines) {
  constexpr double few_rooms = 1.0 / 3;  // even long wings fill more of their hull
  const double hull = signed_area(hull_of(lines));
  return floor.outdoor_share > too_open && area_within(floor.buildings) < few_rooms * hull;
}

}  // namespace cordon::detail
