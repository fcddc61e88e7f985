#pragma once

// Finds the walls in an image of a floor plan.

#include <cordon/errors.hpp>
#include <cordon/floor/building.hpp>
#include <cordon/floor/detail/raster/choose_walls.hpp>
#include <cordon/floor/detail/raster/straight_outlines.hpp>
#include <cordon/floor/detail/raster/stray_lines.hpp>
#include <cordon/floor/detail/raster/window_strokes.hpp>
#include <cordon/floor/detail/sizes.hpp>
#include <cordon/floor/grey_image.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cordon {

/// Lengths are in metres.
struct TraceOptions {
  /// Just the strokes that are at least this thick are walls. By default the image's own strokes
  /// tell, and walls that are only outlined are looked for too.
  std::optional<double> thinnest_wall{};
  /// The two lines of an outlined wall are less than this far apart. See `FloorOptions`.
  double wall_thickness = detail::BuildingSizes::usual_wall_thickness;
};

/// In metres from the image's lower left corner, with y up. The walls are polygons.
struct TracedWalls : WallDrawing {
  WallStyle style = WallStyle::solid;
  /// Thinner strokes were left out.
  double thinnest_wall = 0;
  /// The walls cover far more of the plan than walls do, so they may be the fills of rooms.
  bool is_crowded = false;
  /// Coarse outlines of the ink that is no wall, with some 50,000 vertices at most.
  std::vector<Polygon> left_out{};
  /// The ends of the longest line that was left out though it runs from a wall across the floor, as
  /// a thin partition would. Empty if there is none.
  std::vector<Point> stray_line{};
};

namespace detail::raster {

inline void check_image(const GreyImage& image, double pixel_size, const TraceOptions& options) {
  constexpr std::size_t longest_side = 1'000'000;
  const std::string size = std::to_string(image.width) + " by " + std::to_string(image.height);
  if (std::max(image.width, image.height) > longest_side)
    throw InvalidInput{"the image is " + size + " pixels, and a side may have a million at most"};
  if (image.pixels.empty() || image.pixels.size() != image.width * image.height)
    throw InvalidInput{"the image has " + std::to_string(image.pixels.size()) + " pixels, and " +
                       (image.width * image.height == 0 ? "needs some" : "not " + size)};
  if (!(pixel_size >= 1e-6 && pixel_size <= 1e3))
    throw InvalidInput{"the size of a pixel must be from a micrometre to a kilometre"};
  if (const double thinnest = options.thinnest_wall.value_or(0); !(thinnest >= 0 && thinnest <= 1))
    throw InvalidInput{"the thinnest wall must be from 0 to 1 m"};
  if (!(options.wall_thickness >= 0)) throw InvalidInput{"the wall thickness must not be negative"};
}

inline void scale_up(std::vector<Point>& path, double factor) {
  for (Point& p : path) p = factor * p;
}

inline void scale_up(std::vector<Polygon>& polygons, double factor) {
  for (Polygon& polygon : polygons) {
    scale_up(polygon.outer, factor);
    for (auto& hole : polygon.holes) scale_up(hole, factor);
  }
}

/// In pixels. They are made coarser until they are few.
inline std::vector<Polygon> coarse_outlines_of(const BitMask& mask) {
  constexpr int most_cells = 1500;  // along a side
  constexpr std::size_t most_vertices = 50'000;
  for (int cell = 1 + std::max(mask.width(), mask.height()) / most_cells;; cell *= 2) {
    std::vector<Polygon> polygons = outlines_of(coarsened(mask, cell));
    std::size_t vertices = 0;
    for (const Polygon& polygon : polygons) {
      vertices += polygon.outer.size();
      for (const auto& hole : polygon.holes) vertices += hole.size();
    }
    if (vertices > most_vertices) continue;
    scale_up(polygons, cell);
    return polygons;
  }
}

}  // namespace detail::raster

/// Thick strokes are walls, and thin strokes that bridge their gaps are fittings. Text, swings,
/// furniture, dimensions and the sheet's frame are left out. The ink may be grey, or lighter than
/// the paper, and the paper may be uneven. `pixel_size` is in metres. An image without walls gives
/// none. Time and memory are linear in the pixels.
[[nodiscard]] inline TracedWalls trace_walls(const GreyImage& image, double pixel_size,
                                             const TraceOptions& options = {}) {
  using namespace detail::raster;
  constexpr double roughness = 0.025;  // metres; an edge strays this far, or over a pixel
  constexpr double speck = 0.3;        // metres; no hole in a wall this small matters
  check_image(image, pixel_size, options);
  const Ink ink = ink_of(image, pixel_size);
  const auto [strokes, style] = choose_walls(ink, options.thinnest_wall, options.wall_thickness);
  const BitMask& walls = strokes.walls.mask;

  TracedWalls traced;
  traced.style = style;
  traced.is_crowded = is_crowded(strokes.walls, ink.scale);
  traced.thinnest_wall = strokes.thinnest * ink.scale.pixel;
  traced.left_out = coarse_outlines_of(~grown(walls, 2) & ink.faint);
  const BitMask near_ink = grown(ink.faint, 1);
  WindowFinder finder{walls, near_ink, ink.scale};
  for (Polygon& wall :
       straight_outlines_of(walls, std::max(ink.scale(roughness), 1.3), ink.scale(speck))) {
    const bool is_wall = finder.look_from(wall.outer) || !is_symbol(wall.outer, ink.scale);
    for (const auto& hole : wall.holes) finder.look_from(hole);
    (is_wall ? traced.walls.polygons : traced.left_out).push_back(std::move(wall));
  }
  traced.fittings = finder.windows();
  if (!traced.is_crowded) {
    if (const auto line = longest_stray_line(ink.faint, walls, ink.scale))
      traced.stray_line = {ink.scale.pixel * line->a, ink.scale.pixel * line->b};
  }

  scale_up(traced.walls.polygons, ink.scale.pixel);
  scale_up(traced.left_out, ink.scale.pixel);
  for (auto& fitting : traced.fittings) scale_up(fitting, ink.scale.pixel);
  return traced;
}

}  // namespace cordon
