#pragma once

// First centres for a radius that takes thousands of them. A greedy cover has twice too many, and
// each search that would take some away is long.

#include <cordon/geometry/cover.hpp>
#include <cordon/geometry/detail/problem/even_samples.hpp>
#include <cordon/methods/detail/contiguous_search.hpp>
#include <cordon/search/detail/start/lattice.hpp>

#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <vector>

namespace cordon::detail {

/// A hexagonal lattice in an area, and else stretches along the lines. It leaves gaps at the rim
/// and where the priority is high.
inline std::vector<Point> regular_start(const Demand& demand, double radius) {
  std::vector<Point> centers;
  if (demand.has_area()) {
    const Point low = demand.box().low;
    const Point pitch{std::numbers::sqrt3 * radius, 1.5 * radius};
    const auto row_at = [&](double y, double) { return (y - low.y) / pitch.y - 0.3; };
    for_each_span(demand, row_at, [&](const Span& span) {
      const double y = low.y + (span.row + 0.3) * pitch.y;
      const double first = low.x + std::fmod(span.row, 2) * pitch.x / 2;
      const auto step_at = [&](double x) { return std::lround(std::ceil((x - first) / pitch.x)); };
      for (long i = step_at(span.from); i < step_at(span.to); ++i) {
        const Point p{first + static_cast<double>(i) * pitch.x, y};
        if (demand.priority_at(p) > 0) centers.push_back(p);
      }
    });
    shake_by_a_hair(centers, radius);
    return centers;
  }
  const std::vector<Track> tracks = tracks_of(demand);
  Budget unlimited;
  Tiler tiler{tracks, 0, unlimited};
  if (!tiler.tile_greedily(radius, max_sensors)) return {};
  for_each_stretch(tracks, tiler.tiling(), [&](std::span<const Point> line) {
    centers.push_back(smallest_disc(line).center);
  });
  return centers;
}

}  // namespace cordon::detail
