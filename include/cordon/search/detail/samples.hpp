#pragma once

// Points of the target, closer together where the priority is higher. Unlike the paper's samples
// they all lie on the target, so they can stand in a certificate.

#include <cordon/detail/flat.hpp>
#include <cordon/detail/random.hpp>
#include <cordon/detail/sorting.hpp>
#include <cordon/geometry/detail/demand.hpp>
#include <cordon/geometry/detail/heavy_disc.hpp>
#include <cordon/search/detail/outline.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The heaviest first.
inline void sort_by_mass(Flat<Load>& samples) {
  sort_by(samples, [](const Load& sample) { return SortKey{-sample.mass}; });
}

/// Keeps, in their order, the first of the samples in each square of side `spacing` / weight.
inline void thin_out(Flat<Load>& samples, double spacing) {
  const std::size_t mask = std::bit_ceil(2 * samples.size() + 1) - 1;
  Flat<std::uint64_t> taken(mask + 1, 0);
  samples.erase_if([&](const Load& sample) {
    const Point cell = sample.weight / spacing * sample.point;
    const auto mixed = [](double value, std::uint64_t seed) {
      return Random{std::bit_cast<std::uint64_t>(value) ^ seed}.bits();
    };
    const std::uint64_t key =
        mixed(std::floor(cell.x), mixed(std::floor(cell.y), mixed(sample.weight, 0))) | 1U;
    std::size_t slot = (key >> 1U) & mask;
    while (taken[slot] != 0 && taken[slot] != key) slot = (slot + 1) & mask;
    return std::exchange(taken[slot], key) == key;
  });
}

/// As `thin_out`, and then ever more coarsely until at most `most` are left: a target may have any
/// amount of detail within one disc.
inline void thin_out(Flat<Load>& samples, double spacing, std::size_t most) {
  thin_out(samples, spacing);
  for (double wider = 1.2 * spacing; samples.size() > most && wider < 1e9; wider *= 1.2)
    thin_out(samples, wider);
}

/// Lone points, and the vertices that stand out by more than `tolerance`.
inline void sample_corners(Flat<Load>& samples, const Demand& demand, double tolerance) {
  for (const Chain& chain : demand.chains()) {
    const std::vector<Point> corners = simplified(chain.points, tolerance / chain.weight);
    for (std::size_t i = chain.closed() ? 1 : 0; i < corners.size(); ++i) {
      samples.push_back({corners[i], chain.weight, 0});
    }
  }
}

inline void sample_lines(Flat<Load>& samples, const Demand& demand, double spacing,
                         Random& random) {
  for (const Chain& chain : demand.chains()) {
    const double step = spacing / chain.weight;
    double ahead = step * random.unit();
    for (std::size_t i = 1; i < chain.points.size(); ++i) {
      const Segment edge{chain.points[i - 1], chain.points[i]};
      const double length = edge.length();
      while (ahead < length) {
        samples.push_back({edge.at(ahead / length), chain.weight, 0});
        ahead += step;
      }
      ahead -= length;
    }
  }
}

/// A hexagonal lattice, filled row by row between the rims so that empty space costs nothing.
inline void sample_area(Flat<Load>& samples, const Demand& demand, double spacing, Random& random) {
  const Point shift{random.unit(), random.unit()};
  const double row_height = spacing * std::numbers::sqrt3 / 2;
  Flat<Load> crossings;  // with the row as y
  for (const Chain& chain : demand.chains()) {
    for (const double weight : {chain.left, chain.right}) {
      for (std::size_t i = 1; weight > 0 && i < chain.points.size(); ++i) {
        const Segment edge{chain.points[i - 1], chain.points[i]};
        const double from = edge.a.y * weight / row_height - shift.y;
        const double to = edge.b.y * weight / row_height - shift.y;
        const double first = std::ceil(std::min(from, to));
        for (int j = 0; first + j < std::max(from, to); ++j) {
          crossings.push_back(
              {{edge.at((first + j - from) / (to - from)).x, first + j}, weight, 0});
        }
      }
    }
  }
  sort_by(crossings, [](const Load& c) { return SortKey{c.point.y, c.point.x}; });
  if (demand.has_priorities()) sort_by(crossings, [](const Load& c) { return SortKey{c.weight}; });
  for (std::size_t i = 1; i < crossings.size(); ++i) {
    const auto [start, row] = crossings[i - 1].point;
    const double weight = crossings[i - 1].weight;
    if (crossings[i].weight != weight || crossings[i].point.y != row) continue;
    const double end = crossings[i++].point.x;
    const double step = spacing / weight;
    const double offset = shift.x + row / 2;
    const double first = std::ceil(start / step - offset) + offset;
    for (int j = 0; (first + j) * step < end; ++j) {
      const Point p{(first + j) * step, (row + shift.y) * row_height / weight};
      if (demand.weight_at(p) == weight) samples.push_back({p, weight, 0});
    }
  }
}

/// How far apart samples lie along lines and in the area, and how fine a corner counts, in radii.
struct Density {
  double line;
  double area;
  double corner;
};

/// Corners come first. A target too intricate for `radius` is sampled more coarsely, to keep near
/// `most` samples besides its corners.
inline Flat<Load> sample_target(const Demand& demand, double radius, Density density,
                                std::size_t most, Random& random) {
  double length = 0;
  for (const Chain& chain : demand.chains()) length += chain.weight * chain.length();
  const double line = std::max(density.line * radius, length / to_double(most));
  const double area =
      std::max({density.area * radius, length / to_double(most),
                std::sqrt(std::max(0.0, demand.weighted_area()) / to_double(most))});
  Flat<Load> samples;
  sample_corners(samples, demand, density.corner * radius);
  if (!demand.is_finite()) sample_lines(samples, demand, line, random);
  if (demand.has_area()) sample_area(samples, demand, area, random);
  return samples;
}

/// Drops the samples that a fixed sensor of this radius holds.
inline void drop_held(Flat<Load>& samples, std::span<const Point> fixed, double radius) {
  if (fixed.empty()) return;
  const SegmentTree tree{fixed};
  samples.erase_if(
      [&](const Load& sample) { return tree.has_within(sample.point, radius / sample.weight); });
}

}  // namespace cordon::detail
