#pragma once

// The sizes of shapes, as numbers and as words.

#include <cordon/geometry/detail/kernel/enclosure.hpp>
#include <cordon/io/detail/shape/shapes.hpp>
#include <cordon/io/detail/text/strings.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cordon::io::detail {

/// A site's rings are open, and the kernel's indexes need them closed.
inline Shape with_closed_rings(Shape shape) {
  for (Polygon& polygon : shape.polygons) {
    for_each_ring(polygon, [](Path& ring) {
      if (!ring.empty() && ring.front() != ring.back()) ring.push_back(ring.front());
    });
  }
  return shape;
}

/// Each ring comes as a closed line.
inline std::vector<Path> lines_and_rings(const Shape& shape) {
  Shape closed = with_closed_rings(shape);
  for (Polygon& polygon : closed.polygons)
    for_each_ring(polygon, [&](Path& ring) { closed.lines.push_back(std::move(ring)); });
  return std::move(closed.lines);
}

using cordon::detail::area_within;
using cordon::detail::hull_of;
using cordon::detail::signed_area;

/// In metres if the `unit` is known.
inline std::string size_text(const Box& box, std::optional<double> unit) {
  const Point size = box.empty() ? Point{} : unit.value_or(1) * (box.high - box.low);
  return rounded(size.x, 4) + " by " + rounded(size.y, 4) + (unit ? " m" : " units");
}

inline std::string area_text(double area, std::optional<double> unit) {
  return unit ? rounded(area * *unit * *unit, 4) + " m\u00b2" : rounded(area, 4) + " square units";
}

}  // namespace cordon::io::detail
