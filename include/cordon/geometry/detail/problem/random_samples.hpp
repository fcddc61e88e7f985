#pragma once

// Points of the target, closer together where the priority is higher. Unlike the paper's samples
// they all lie on the target, so they can stand in a certificate.

#include <cordon/detail/random.hpp>
#include <cordon/geometry/detail/kernel/simplify.hpp>
#include <cordon/geometry/detail/kernel/sorting.hpp>
#include <cordon/geometry/detail/problem/demand.hpp>
#include <cordon/geometry/detail/problem/sample.hpp>
#include <cordon/geometry/detail/problem/scanlines.hpp>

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
inline void sort_by_weight(std::vector<Sample>& samples) {
  sort_by(samples, [](const Sample& sample) { return SortKey{-sample.weight}; });
}

/// Keeps, in their order, the first of the samples in each square of side `spacing` / priority.
inline void thin_out(std::vector<Sample>& samples, double spacing) {
  const std::size_t mask = std::bit_ceil(2 * samples.size() + 1) - 1;
  std::vector<std::uint64_t> taken(mask + 1, 0);
  std::erase_if(samples, [&](const Sample& sample) {
    const Point cell = sample.priority / spacing * sample.point;
    const auto mixed = [](double value, std::uint64_t seed) {
      return Random{std::bit_cast<std::uint64_t>(value) ^ seed}.bits();
    };
    const std::uint64_t key =
        mixed(std::floor(cell.x), mixed(std::floor(cell.y), mixed(sample.priority, 0))) | 1U;
    std::size_t slot = (key >> 1U) & mask;
    while (taken[slot] != 0 && taken[slot] != key) slot = (slot + 1) & mask;
    return std::exchange(taken[slot], key) == key;
  });
}

/// As `thin_out`, and then ever more coarsely until at most `most` are left: a target may have any
/// amount of detail within one disc.
inline void thin_out(std::vector<Sample>& samples, double spacing, std::size_t most) {
  thin_out(samples, spacing);
  for (double wider = 1.2 * spacing; samples.size() > most && wider < 1e9; wider *= 1.2)
    thin_out(samples, wider);
}

/// Lone points, and the vertices that stand out by more than `tolerance`.
inline void sample_corners(std::vector<Sample>& samples, const Demand& demand, double tolerance) {
  for (const Chain& chain : demand.chains()) {
    const std::vector<Point> corners = simplified(chain.points, tolerance / chain.priority);
    for (std::size_t i = chain.closed() ? 1 : 0; i < corners.size(); ++i) {
      samples.push_back({corners[i], chain.priority, 0});
    }
  }
}

inline void sample_lines(std::vector<Sample>& samples, const Demand& demand, double spacing,
                         Random& random) {
  for (const Chain& chain : demand.chains()) {
    const double step = spacing / chain.priority;
    double ahead = step * random.unit();
    for (std::size_t i = 1; i < chain.points.size(); ++i) {
      const Segment edge{chain.points[i - 1], chain.points[i]};
      const double length = edge.length();
      while (ahead < length) {
        samples.push_back({edge.at(ahead / length), chain.priority, 0});
        ahead += step;
      }
      ahead -= length;
    }
  }
}

/// A hexagonal lattice, filled row by row between the rims so that empty space costs nothing.
inline void sample_area(std::vector<Sample>& samples, const Demand& demand, double spacing,
                        Random& random) {
  const Point shift{random.unit(), random.unit()};
  const double row_height = spacing * std::numbers::sqrt3 / 2;
  const auto row_at = [&](double y, double priority) {
    return y * priority / row_height - shift.y;
  };
  for_each_span(demand, row_at, [&](const Span& span) {
    const double step = spacing / span.priority;
    const double offset = shift.x + span.row / 2;
    const double first = std::ceil(span.from / step - offset) + offset;
    for (int j = 0; (first + j) * step < span.to; ++j) {
      const Point p{(first + j) * step, (span.row + shift.y) * row_height / span.priority};
      if (demand.priority_at(p) == span.priority) samples.push_back({p, span.priority, 0});
    }
  });
}

/// How far apart samples lie along lines and in the area, and how fine a corner counts, in radii.
struct Density {
  double line;
  double area;
  double corner;
};

/// Corners come first. A target too intricate for `radius` is sampled more coarsely, to keep near
/// `most` samples besides its corners.
inline std::vector<Sample> sample_target(const Demand& demand, double radius, Density density,
                                         std::size_t most, Random& random) {
  double length = 0;
  for (const Chain& chain : demand.chains()) length += chain.priority * chain.length();
  const double line = std::max(density.line * radius, length / to_double(most));
  const double area =
      std::max({density.area * radius, length / to_double(most),
                std::sqrt(std::max(0.0, demand.weighted_area()) / to_double(most))});
  std::vector<Sample> samples;
  sample_corners(samples, demand, density.corner * radius);
  if (!demand.is_finite()) sample_lines(samples, demand, line, random);
  if (demand.has_area()) sample_area(samples, demand, area, random);
  return samples;
}

/// Drops the samples that a fixed sensor of this radius holds.
inline void drop_held(std::vector<Sample>& samples, std::span<const Point> fixed, double radius) {
  if (fixed.empty()) return;
  const SegmentTree tree{fixed};
  std::erase_if(samples, [&](const Sample& sample) {
    return tree.has_within(sample.point, radius / sample.priority);
  });
}

}  // namespace cordon::detail
