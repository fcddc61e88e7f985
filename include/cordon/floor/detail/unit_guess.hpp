#pragma once

// Guesses the unit of a drawing from the sizes that buildings have. Each unit pays for how rare it
// is, and for how far it would put the building, its walls and its doors from their usual sizes.

#include <cordon/floor/detail/parallels.hpp>
#include <cordon/floor/detail/tidy_lines.hpp>
#include <cordon/geometry/detail/kernel/plane.hpp>
#include <cordon/geometry/detail/kernel/segment_tree.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// Extents, in metres.
inline constexpr double smallest_usual_building = 5;
inline constexpr double largest_usual_building = 500;

/// A length in the drawing, and the metres between which such a length usually lies.
struct SizeClue {
  double length = 0;
  double least = 0;
  double most = 0;
  double weight = 0;

  [[nodiscard]] double misfit(double unit) const {
    if (weight == 0 || !(length > 0)) return 0;
    return weight * std::abs(std::log(length * unit / std::clamp(length * unit, least, most)));
  }
};

inline double quantile(std::vector<double> values, double share) {
  if (values.empty()) return 0;
  const auto at = values.begin() + static_cast<std::ptrdiff_t>(share * to_double(values.size()));
  std::nth_element(values.begin(), at, values.end());
  return *at;
}

/// The extent without a few strays, such as a line left at the origin.
inline SizeClue building_size(std::span<const Segment> walls) {
  constexpr double strays = 0.02;
  constexpr double far_off = 20;  // times the distance of most ends from the middle
  double extent = 0;
  for (const auto axis : {&Point::x, &Point::y}) {
    std::vector<double> values;
    for (const Segment& wall : walls) values.insert(values.end(), {wall.a.*axis, wall.b.*axis});
    const double middle = quantile(values, 0.5);
    std::vector<double> offsets = values;
    for (double& offset : offsets) offset = std::abs(offset - middle);
    if (const double reach = far_off * quantile(offsets, 0.7); reach > 0)
      std::erase_if(values, [&](double value) { return std::abs(value - middle) > reach; });
    extent = std::max(extent, quantile(values, 1 - strays) - quantile(values, strays));
  }
  return {.length = extent,
          .least = smallest_usual_building,
          .most = largest_usual_building,
          .weight = 1.5};
}

/// The usual gap between long lines side by side, of those over `least_gap`. It weighs nothing
/// unless a `telling_share` of the lines has one.
inline SizeClue wall_size(std::span<const Segment> walls, const SegmentTree& tree, double least_gap,
                          double telling_share) {
  constexpr std::size_t samples = 400;
  constexpr double slenderness = 4;  // a room is seldom so much longer than wide
  constexpr double repeated = 1e-4;  // of its length: the same line drawn twice
  constexpr std::size_t patience = 20'000;
  constexpr double convincing_count = 10;
  std::vector<double> gaps;
  double all = 0;
  double paired = 0;
  for (std::size_t i = 0; i < walls.size(); i += (walls.size() / samples) | 1U) {
    const double length = walls[i].length();
    const double nearest = std::max(least_gap, repeated * length);
    const double gap =
        parallels_at(tree, walls[i], 0.5, {nearest, length / slenderness, patience}).nearer();
    all += length;
    if (gap == infinity) continue;
    paired += length;
    gaps.push_back(gap);
  }
  const double count = to_double(gaps.size());
  const double weight =
      paired > telling_share * all ? 3 / (1 + square(convincing_count / count)) : 0;
  return {.length = quantile(gaps, 0.6), .least = 0.09, .most = 0.45, .weight = weight};
}

inline SizeClue door_size(std::span<const double> swings) {
  const double count = to_double(swings.size());
  return {.length = quantile({swings.begin(), swings.end()}, 0.5),
          .least = 0.65,
          .most = 1.1,
          .weight = 6 * count / (count + 3)};
}

inline double to_two_digits(double value) {
  const double scale = std::pow(10.0, 1 - std::floor(std::log10(value)));
  return std::round(value * scale) / scale;
}

/// Programs declare millimetres or inches unasked. So without doors to vouch for it, a unit must
/// not make a site of this `extent` smaller than a table, nor inches smaller than a house.
inline bool is_believable(double declared, double extent) {
  constexpr double inch = 0.0254;
  constexpr double table = 1;  // metres
  constexpr double house = 10;
  return declared >= 1 || extent * declared >= (declared == inch ? house : table);
}

/// Whether the unit leaves room for a building. Metres and larger units are no slip of a program's.
inline bool leaves_a_building(double unit, double extent) {
  return unit >= 1 || extent * unit >= smallest_usual_building;
}

struct UnitGuess {
  /// In metres.
  double unit = 1;
  /// Not so if even this unit leaves the building, its walls or its doors far from any usual size.
  bool is_plausible = true;
};

/// `swings` are the radii of the arcs that may be doors. A `declared` unit stands unless the
/// drawing speaks clearly against it, and so do metres if none is declared.
inline UnitGuess guess_unit(const Shape& walls, std::span<const double> swings,
                            std::optional<double> declared) {
  constexpr double tolerable = 2.5;
  constexpr double trust = 1.2;
  constexpr double usual_door = 0.85;
  constexpr std::size_t doors_to_scale_by = 4;
  constexpr double many = 0.4;
  constexpr double most = 0.7;
  constexpr double drawn_twice = 0.004;  // metres
  std::vector<Segment> segments = segments_of(walls);
  std::erase_if(segments, [](const Segment& one) { return !(distance2(one.a, one.b) > 0); });
  const SizeClue building = building_size(segments);
  const SegmentTree tree{segments};
  const SizeClue wall = wall_size(segments, tree, 0, many);
  // The nearest line may be plaster or a copy, if most lines have another behind it.
  const SizeClue core = wall_size(segments, tree, 2 * wall.length, most);
  const SizeClue door = door_size(swings);

  // Each with its rarity. A sheet at 1:100 in millimetres has units of 0.1 m.
  std::vector<std::pair<double, double>> units{{1, 0},        {0.001, 0.4},  {0.01, 0.7},
                                               {0.0254, 0.9}, {0.3048, 1.0}, {0.1, 1.6}};
  if (declared && (!swings.empty() || is_believable(*declared, building.length) ||
                   leaves_a_building(*declared, building.length)))
    units.emplace_back(*declared, -trust);
  if (swings.size() >= doors_to_scale_by && door.length > 0)
    units.emplace_back(to_two_digits(usual_door / door.length), 2.0);
  const auto misfit = [&](double unit) {
    const double of_whole = building.misfit(unit) + door.misfit(unit);
    if (unit == declared && of_whole == 0 && (door.length > 0 || wall.length * unit < drawn_twice))
      return of_whole;
    return of_whole + std::min(wall.misfit(unit), (core.weight > 0 ? core : wall).misfit(unit));
  };
  const auto cost = [&](const std::pair<double, double>& one) {
    return misfit(one.first) + one.second;
  };
  const double best = std::ranges::min(units, {}, cost).first;
  return {best, misfit(best) <= tolerable};
}

inline double likely_unit(std::vector<std::vector<Point>> walls,
                          std::span<const double> swings = {},
                          std::optional<double> declared = {}) {
  return guess_unit({.lines = std::move(walls)}, swings, declared).unit;
}

/// A sketch that is too small for a building in any unit is taken for a large house.
inline double guessed_unit(const Shape& walls) {
  constexpr double smallest = 3;
  constexpr double house = 30;
  Box box;
  for (const Segment& wall : segments_of(walls)) {
    box.add(wall.a);
    box.add(wall.b);
  }
  const double extent = box.extent();
  const double unit = guess_unit(walls, {}, {}).unit;
  return extent > 0 && unit * extent < smallest ? house / extent : unit;
}

}  // namespace cordon::detail
