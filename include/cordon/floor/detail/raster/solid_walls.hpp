#pragma once

// The walls that are drawn solid: an opening of the ink, sized by its own strokes.

#include <cordon/floor/detail/raster/clutter.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace cordon::detail::raster {

/// The area of the strokes of each width up to `widest`. An erosion by one pixel takes from each
/// stroke its length, so the second differences of what is left are the lengths of each width.
inline std::vector<double> area_by_width(BitMask ink, std::size_t widest) {
  std::vector<double> left{0, ink.area()};
  while (left.size() < widest + 3) {
    ink = eroded(std::move(ink), 2);
    left.push_back(ink.area());
  }
  std::vector<double> areas(widest + 1);
  for (std::size_t w = 1; w <= widest; ++w)
    areas[w] = to_double(w) * (left[w] - 2 * left[w + 1] + left[w + 2]);
  return areas;
}

/// The width in pixels at which the pens of text and furniture have died away. It errs on the thin
/// side, since a bold letter can still be told from a wall and a lost partition is lost.
/// `fringe` is what a low threshold adds to each stroke.
inline int thinnest_wall_in(const BitMask& ink, Scale scale, std::size_t fringe) {
  constexpr double at_least = 0.05;  // these are in metres
  constexpr double at_most = 0.12;
  constexpr double coarse = 0.04;    // with larger pixels, two of them are a wall
  constexpr double died_away = 0.2;  // of the commonest pen
  const auto pixels = [&](double metres, int least) {
    return static_cast<std::size_t>(scale.whole(metres, least)) + fringe;
  };
  const std::size_t most = pixels(at_most, 3);
  const std::size_t widest_pen = pixels(at_least, scale.pixel < coarse ? 2 : 1);
  const std::vector<double> areas = area_by_width(ink, most);
  const double pens = *std::max_element(&areas[1], &areas[widest_pen] + 1);
  std::size_t width = pixels(at_least, 2);
  while (width < most && areas[width] > died_away * pens &&
         (width <= widest_pen || areas[width] < areas[width - 1]))
    ++width;
  return static_cast<int>(width);
}

/// Fills the specks that a scan or a JPEG leaves in a stroke.
inline BitMask without_pinholes(const BitMask& ink) {
  const BitMask walled_in =
      ink.seen_from(1, 0) & ink.seen_from(-1, 0) & ink.seen_from(0, 1) & ink.seen_from(0, -1);
  return walled_in | ink;
}

struct Strokes {
  Walls walls;
  /// In pixels.
  int thinnest = 0;
};

inline Strokes solid_walls(const BitMask& ink, int thinnest, Blobs& ink_blobs, Scale scale) {
  return {without_clutter(opened(without_pinholes(ink), thinnest), ink_blobs, scale), thinnest};
}

}  // namespace cordon::detail::raster
