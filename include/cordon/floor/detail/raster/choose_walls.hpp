#pragma once

// Chooses among the readings of the ink: dark strokes, faint ones, outlined walls, or mere lines.

#include <cordon/floor/detail/raster/outlined_walls.hpp>
#include <cordon/floor/detail/raster/solid_walls.hpp>

#include <cstddef>
#include <optional>
#include <utility>

namespace cordon::detail::raster {

/// What among `others` is surely a partition: a long and thin strip indoors, which stands out from
/// one of the `walls`. Furniture is stouter, stands free, or lies along a wall.
inline BitMask partitions_among(const BitMask& others, const BitMask& walls, Scale scale) {
  constexpr double thickest = 0.22;  // these are in metres
  constexpr double shortest = 2;
  const int near = alongside_reach(scale);
  const Indoors indoors{walls, scale};
  const BitMask beside_walls = grown(walls, near);
  Blobs strips{~beside_walls & Blobs{others}.meeting(grown(walls, 1))};
  const BitMask found = strips.mark(grown(beside_walls, 1)).where([&](const Blob& strip) {
    const auto [low, high] = strip.box;
    return strip.marked && is_strip(strip, scale(shortest)) && raggedness(strip) < 1.2 &&
           strip.thickness() < scale(thickest) && indoors.holds(low) && indoors.holds(high) &&
           indoors.holds({low.x, high.y}) && indoors.holds({high.x, low.y});
  });
  return found | (grown(found, near + 1) & beside_walls & others);
}

/// Adds the partitions that are no thicker than what was taken for a pen. If they are most of such
/// strokes, there is no such pen, and all of those are walls.
inline void add_thin_partitions(Strokes& best, const BitMask& dark, Blobs& ink_blobs, Scale scale) {
  constexpr double thinnest = 0.05;  // metres
  constexpr int bold = 3;            // pixels; the finest pen may fill two
  const int width = scale.whole(thinnest);
  if (width >= best.thinnest) return;
  BitMask& walls = best.walls.mask;
  const BitMask strokes = opened(dark, width);
  const BitMask partitions = partitions_among(strokes, walls, scale);
  const BitMask apart = ~grown(walls, 1);
  if (2 * (partitions & apart).area() > (strokes & apart).area()) {
    // The outline of a single row of pixels would be straightened to nothing.
    const BitMask thin = width > 1 ? strokes : dilated(strokes & ~walls, 2) | strokes;
    walls = without_clutter(thin, ink_blobs, scale).mask | walls;
    best.thinnest = width;
  } else if (width >= bold) {
    walls = partitions | walls;
  }
}

/// Whether `walls` enclose a fair part of what all `lines` do, or at least a house in its garden.
inline bool is_building(const BitMask& walls, const BitMask& lines, Scale scale) {
  constexpr double smallest_house = 6;  // metres square
  const double enclosed = Indoors{walls, scale}.area();
  const double least_share = enclosed > square(scale(smallest_house)) ? 0.02 : 0.2;
  return enclosed > least_share * Indoors{lines, scale}.area();
}

/// Whether there is more wall than any building has, as when rooms are filled or hatched.
inline bool is_crowded(const Walls& walls, Scale scale) {
  constexpr double most_share = 0.4;
  constexpr double most_length = 1.4;  // metres to the square metre
  const double indoors = Indoors{walls.mask, scale}.area();
  return walls.mask.area() > most_share * indoors || scale(walls.length) > most_length * indoors;
}

/// A less certain reading wins only if it finds much more wall. Otherwise it adds partitions.
/// Lengths are in metres.
inline std::pair<Strokes, WallStyle> choose_walls(const Ink& ink, std::optional<double> thinnest,
                                                  double widest_cavity) {
  constexpr double much_more = 1.8;
  const Scale scale = ink.scale;
  const BitMask faint = without_frame(without_ruled_lines(ink.faint));
  Blobs ink_blobs{faint};
  const auto solid = [&](const BitMask& strokes, std::size_t fringe) {
    const int width = thinnest ? scale.whole(*thinnest) : thinnest_wall_in(strokes, scale, fringe);
    return solid_walls(strokes, width, ink_blobs, scale);
  };
  const BitMask dark = without_frame(ink.dark & faint);
  Strokes best = solid(dark, 0);
  BitMask& walls = best.walls.mask;

  const Strokes grey = solid(faint, 1);
  if (grey.walls.length > much_more * best.walls.length) {
    best = grey;
  } else {
    walls = partitions_among(grey.walls.mask, walls, scale) | walls;
  }
  if (thinnest) return {std::move(best), WallStyle::solid};

  WallStyle style = WallStyle::outlined;
  const BitMask outlined = outlined_walls(faint, scale, grey.thinnest, widest_cavity);
  Walls both = without_clutter(outlined | walls, ink_blobs, scale);
  if (both.length > much_more * best.walls.length) {
    best.walls = std::move(both);
  } else {
    const BitMask partitions = partitions_among(outlined, walls, scale);
    if (partitions.area() == 0) style = WallStyle::solid;
    walls = partitions | walls;
  }

  if (style == WallStyle::solid) add_thin_partitions(best, dark, ink_blobs, scale);
  if (is_building(walls, faint, scale)) return {std::move(best), style};
  Walls lines = without_clutter(dilated(faint, 2), ink_blobs, scale);
  if (lines.length <= much_more * best.walls.length || is_building(walls, lines.mask, scale))
    return {std::move(best), style};
  return {{std::move(lines), 1}, WallStyle::lines};
}

}  // namespace cordon::detail::raster
