#pragma once

// From pixels to polygons with few and straight edges. Douglas and Peucker's method finds the
// corners, a line is fitted between each two, and the corners move to where those lines meet.

#include <cordon/floor/detail/raster/bit_mask.hpp>
#include <cordon/geometry/detail/kernel/free_cells.hpp>
#include <cordon/geometry/detail/kernel/simplify.hpp>
#include <cordon/geometry/shape.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail::raster {

/// The line that fits the vertices `first` to `last` of an outline.
struct Side {
  std::size_t first = 0;
  std::size_t last = 0;
  Point middle{};
  Point along{};

  [[nodiscard]] double offset(Point p) const { return std::abs(cross(along, p - middle)); }
  [[nodiscard]] Point foot(Point p) const { return middle + dot(p - middle, along) * along; }
};

/// By least squares. A side that leaves an axis by less than two pixels is taken to follow it.
inline Side fitted_side(std::span<const Point> outline, std::size_t first, std::size_t last) {
  double length = 0;
  Point sum{};
  Point doubled{};  // second moments, as a vector at twice the angle of their axis
  const auto twice_the_angle = [](Point p) { return Point{p.x * p.x - p.y * p.y, 2 * p.x * p.y}; };
  for (std::size_t i = first; i < last; ++i) {
    const Point step = outline[i + 1] - outline[i];
    const Point middle = outline[i] - outline[first] + 0.5 * step;
    length += norm(step);
    sum = sum + norm(step) * middle;
    doubled = doubled + norm(step) * (twice_the_angle(middle) + (1.0 / 12) * twice_the_angle(step));
  }
  const Point mean = (1 / length) * sum;
  doubled = doubled - length * twice_the_angle(mean);
  Point along = direction(std::atan2(doubled.y, doubled.x) / 2);
  const bool is_level = std::abs(along.x) > std::abs(along.y);
  const double slope = std::abs(is_level ? along.y : along.x);
  if (slope < 0.3 && slope * distance(outline[first], outline[last]) < 2)
    along = is_level ? Point{1, 0} : Point{0, 1};
  return {first, last, outline[first] + mean, along};
}

/// `outline` ends where it starts.
inline std::vector<Side> sides_of(std::span<const Point> outline, double tolerance) {
  constexpr std::size_t longest_merge = 4096;  // vertices; bounds the quadratic worst case
  const std::vector<Point> corners = simplified(outline, tolerance);
  std::vector<Side> sides;
  for (std::size_t corner = 1, first = 0, last = 1; corner < corners.size(); ++last) {
    if (outline[last] != corners[corner]) continue;
    Side side = fitted_side(outline, first, last);
    if (!sides.empty() && last - sides.back().first < longest_merge) {
      const Side both = fitted_side(outline, sides.back().first, last);
      const bool goes_on =
          dot(outline[first] - outline[both.first], outline[last] - outline[first]) > 0;
      if (goes_on && std::ranges::all_of(outline.subspan(both.first, last + 1 - both.first),
                                         [&](Point p) { return both.offset(p) <= tolerance; })) {
        side = both;
        sides.pop_back();
      }
    }
    sides.push_back(side);
    first = last;
    ++corner;
  }
  return sides;
}

inline std::optional<Point> intersection_near(const Side& a, const Side& b, Point near,
                                              double within) {
  const double turn = cross(a.along, b.along);
  if (turn == 0) return {};
  const Point p = a.middle + (cross(b.middle - a.middle, b.along) / turn) * a.along;
  return distance(p, near) <= within ? std::optional{p} : std::nullopt;
}

/// Lengths are in pixels. A ring too small to have three sides stays as it is.
inline std::vector<Point> straightened(std::vector<Point> ring, double tolerance) {
  const double slack = 3 * tolerance;    // how far a corner may move
  const double chamfer = 8 * tolerance;  // a side up to this long may be a blurred corner
  const Point centre = box_of(ring).center();
  std::rotate(ring.begin(),
              std::ranges::max_element(ring, {}, [&](Point p) { return distance2(p, centre); }),
              ring.end());
  ring.push_back(ring.front());
  const std::vector<Side> sides = sides_of(ring, tolerance);
  const std::size_t n = sides.size();
  const auto length = [&](const Side& side) { return distance(ring[side.first], ring[side.last]); };
  std::vector<Point> corners;
  std::vector<std::optional<Point>> instead(n);
  for (std::size_t i = 0; i < n; ++i) {
    const Side& before = sides[(i + n - 1) % n];
    const Side& after = sides[(i + 1) % n];
    if (length(sides[i]) >= std::min({chamfer, length(before), length(after)})) continue;
    const auto met = intersection_near(before, after, sides[i].middle, chamfer);
    const Segment chord{ring[sides[i].first], ring[sides[i].last]};
    if (met && distance(*met, chord.nearest(*met)) <= slack / 2) instead[i] = met;
  }
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t before = (i + n - 1) % n;
    if (instead[before]) continue;
    const Point given = ring[sides[i].first];
    const auto met =
        instead[i] ? instead[i] : intersection_near(sides[before], sides[i], given, slack);
    corners.push_back(met.value_or(0.5 * (sides[before].foot(given) + sides[i].foot(given))));
  }
  ring.pop_back();
  return corners.size() < 3 ? ring : corners;
}

/// Exact, along the pixels' edges.
inline std::vector<Polygon> outlines_of(const BitMask& mask) {
  FreeCells cells{{.width = static_cast<std::size_t>(mask.width()),
                   .height = static_cast<std::size_t>(mask.height()),
                   .resolution = 1},
                  [&](std::size_t x, std::size_t y) {
                    return mask.at(static_cast<int>(x), static_cast<int>(y));
                  }};
  std::vector<Polygon> polygons;
  cells.for_each_piece([&](FreeCells::Piece piece) { polygons.push_back(cells.trace(piece)); });
  return polygons;
}

/// Each ring has its polygon to the left. Holes up to `speck` across are filled.
inline std::vector<Polygon> straight_outlines_of(const BitMask& mask, double tolerance,
                                                 double speck) {
  std::vector<Polygon> polygons = outlines_of(mask);
  for (Polygon& polygon : polygons) {
    polygon.outer = straightened(std::move(polygon.outer), tolerance);
    std::erase_if(polygon.holes, [&](const auto& hole) { return box_of(hole).extent() <= speck; });
    for (auto& hole : polygon.holes) hole = straightened(std::move(hole), tolerance);
  }
  return polygons;
}

}  // namespace cordon::detail::raster
