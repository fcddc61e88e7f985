#pragma once

// Headings are in degrees anticlockwise from east, and bearings in degrees clockwise from north.

#include <cmath>

namespace cordon::io::detail {

/// The same direction from 0 to under 360. Where a number such as a person types is within `noise`,
/// it is that number.
inline double tidy_angle(double degrees, double noise = 1e-11) {
  constexpr double steps = 1000;
  const double turned = degrees - 360 * std::floor(degrees / 360);
  const double typed = std::round(turned * steps) / steps;
  const double angle = std::abs(typed - turned) <= noise ? typed : turned;
  return angle > 0 && angle < 360 ? angle : 0;
}

/// The bearing of a heading, and the heading of a bearing.
inline double other_convention(double degrees) { return tidy_angle(90 - degrees); }

}  // namespace cordon::io::detail
