#pragma once

// Looks among the ink that was left out for what may be a partition after all.

#include <cordon/floor/detail/raster/blobs.hpp>
#include <cordon/floor/detail/raster/indoors.hpp>

#include <algorithm>
#include <numbers>
#include <optional>

namespace cordon::detail::raster {

/// The longest straight line of `ink` that leaves one of the `walls` and has floor on both sides,
/// if it is longer than furniture. In pixels.
inline std::optional<Segment> longest_stray_line(const BitMask& ink, const BitMask& walls,
                                                 Scale scale) {
  constexpr double shortest = 3;   // these are in metres
  constexpr double aside = 0.9;    // a counter is nearer to its wall, and a window to the outdoors
  constexpr int most_steps = 300;  // of direction, in a right angle
  const int near = alongside_reach(scale);
  const BitMask beside_walls = grown(walls, near);
  const BitMask lines = grown(ink, 1) & ~walls;
  const Indoors indoors{walls, scale};
  const auto is_floor = [&](Point from, Point way) {
    if (!indoors.holds(from + scale(aside) * way)) return false;
    int step = 0;
    while (step < scale(aside) && !walls.at(from + step * way)) ++step;
    return step >= scale(aside);
  };
  // One of so many directions strays less than a pixel from any line of the least length.
  const int directions = 4 * std::min(scale.whole(shortest), most_steps);
  std::optional<Segment> longest;
  double least = scale(shortest) - near;
  const Blobs roots{grown(beside_walls, 1) & ~beside_walls & ink};
  for (const Blob& root : roots.all()) {
    const Point from = root.box.center();
    for (int i = 0; i < directions; ++i) {
      const Point ahead = direction(2 * std::numbers::pi * i / directions);
      const Point middle = from + least / 2 * ahead;
      const Point left = left_of(ahead);
      if (!lines.at(from + least * ahead) || !lines.at(middle) || !is_floor(middle, left) ||
          !is_floor(middle, -1.0 * left))
        continue;
      int length = 0;
      while (lines.at(from + length * ahead)) ++length;
      if (length <= least) continue;
      longest = Segment{from, from + length * ahead};
      least = length;
    }
  }
  return longest;
}

}  // namespace cordon::detail::raster
