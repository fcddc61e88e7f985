#pragma once

// Drops what is drawn as thick as a wall and is none: the frame, bold letters, logos, scale bars.

#include <cordon/floor/detail/raster/blobs.hpp>
#include <cordon/floor/detail/raster/indoors.hpp>
#include <cordon/floor/detail/raster/ink.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

namespace cordon::detail::raster {

/// Metres. Letters, arrows and most furniture are smaller.
inline constexpr double long_wall = 1.5;
/// A frame spans this share of the sheet, and is thinner than that share of its own size.
inline constexpr double least_span = 0.7;
inline constexpr double thickest_frame = 0.006;

/// A frame runs round most of the sheet, and so does the outer wall of a plan that is cropped
/// closely. But within a frame lies a separate drawing, which is bolder than it or has more lines.
inline BitMask without_frame(const BitMask& sheet) {
  const Blobs blobs{sheet};
  constexpr double least_drawing = 0.04;  // of its box
  const auto goes_round = [&](const Blob& blob) {
    return blob.box.width() >= least_span * sheet.width() &&
           blob.box.height() >= least_span * sheet.height() &&
           blob.length() >= 1.8 * (blob.box.width() + blob.box.height());
  };
  return ~blobs.where([&](const Blob& frame) {
    if (!goes_round(frame) || frame.thickness() > thickest_frame * frame.box.extent()) return false;
    return std::ranges::any_of(blobs.all(), [&](const Blob& inner) {
      const double share = inner.box_area() / frame.box_area();
      const bool is_drawing = share > least_drawing && share < 0.8 &&
                              inner.area < inner.box_area() / 3 &&
                              frame.box.contains(inner.box.center());
      return is_drawing &&
             (inner.thickness() > 1.2 * frame.thickness() || inner.length() > frame.length());
    });
  }) & sheet;
}

/// Drops the lines, such as that under a heading, which cross most of the sheet and touch nothing.
inline BitMask without_ruled_lines(const BitMask& sheet) {
  const Blobs blobs{sheet};
  return blobs.where([&](const Blob& blob) {
    const bool is_level = blob.box.width() > blob.box.height();
    return blob.box.extent() < least_span * (is_level ? sheet.width() : sheet.height()) ||
           blob.box_area() > thickest_frame * square(blob.box.extent());
  });
}

/// The groups of walls that are large enough to be buildings, beside the largest.
class Buildings {
 public:
  /// Each has one of the `longest` walls, as no title has.
  Buildings(const BitMask& long_walls, const BitMask& longest, Scale scale)
      : cell_{scale.whole(cell_size)} {
    Blobs groups{grown(coarsened(long_walls, cell_), reach)};
    groups.mark(coarsened(longest, cell_));
    const auto is_flat = [](const Blob& group) {
      return group.shorter_side() - 2 * reach <= flat / cell_size;
    };
    const bool are_all_flat = std::ranges::all_of(groups.all(), is_flat);
    const auto size = [&](const Blob& group) {
      return group.marked && (are_all_flat || !is_flat(group)) ? group.area : 0;
    };
    double largest = 0;
    for (const Blob& group : groups.all()) largest = std::max(largest, size(group));
    boxes_ = BitMask{long_walls.width() / cell_ + 1, long_walls.height() / cell_ + 1};
    for (const Blob& group : groups.all()) {
      if (size(group) < least_share * largest) continue;
      for (auto y = static_cast<int>(group.box.low.y); y < group.box.high.y; ++y)
        boxes_.add({y, static_cast<int>(group.box.low.x), static_cast<int>(group.box.high.x)});
    }
  }

  /// Whether it lies in the box of one.
  [[nodiscard]] bool hold(const Blob& blob) const {
    return boxes_.at((1.0 / cell_) * blob.box.center());
  }

 private:
  static constexpr double cell_size = 0.5;  // metres
  static constexpr double flat = 3;         // metres; so is a line of text, or a scale bar
  static constexpr int reach = 3;           // cells; walls twice as far apart are of one group
  static constexpr double least_share = 0.1;

  int cell_;
  BitMask boxes_{0, 0};
};

/// Its perimeter over that of its box: 1 for any convex shape, and more with bays or holes.
inline double raggedness(const Blob& blob) {
  return blob.length() / (blob.box.width() + blob.box.height());
}

/// Stout, and about as compact as a rectangle or a disc.
inline bool is_column(const Blob& blob, double thinnest) {
  constexpr double turned_square = 0.48;  // the share of its box that it fills
  return raggedness(blob) < 1.08 && blob.area >= turned_square * blob.box_area() &&
         blob.shorter_side() >= std::max(thinnest, 4.0) && blob.area >= square(thinnest);
}

/// Bold letters that have run together.
inline bool is_word(const Blob& blob, Scale scale) {
  constexpr double tallest = 0.8;  // metres
  return blob.shorter_side() < scale(tallest) && raggedness(blob) > 2.2;
}

/// Small, and neither round nor square-cornered as columns and piers are: an arrow, for one.
inline bool is_symbol(const std::vector<Point>& ring, Scale scale) {
  constexpr double largest = 1;  // metres
  constexpr double round = 0.7;  // of the area of a disc with its perimeter
  constexpr double square_cornered = 0.55;
  if (box_of(ring).extent() > scale(largest)) return false;
  double perimeter = 0;
  Point agreement{};  // edges at right angles point the same way at four times their angle
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point edge = ring[(i + 1) % ring.size()] - ring[i];
    perimeter += norm(edge);
    agreement = agreement + norm(edge) * direction(4 * std::atan2(edge.y, edge.x));
  }
  return 4 * std::numbers::pi * signed_area(ring) < round * square(perimeter) &&
         norm(agreement) < square_cornered * perimeter;
}

struct Walls {
  BitMask mask;
  /// Of the long ones, in pixels.
  double length = 0;
};

/// Of the `thick` strokes, keeps the long ones, the columns, and the short ones that a door or a
/// window in `ink_blobs` ties to a long one.
inline Walls without_clutter(const BitMask& thick, Blobs& ink_blobs, Scale scale) {
  constexpr double shortest = 0.25;    // these are in metres
  constexpr double tick = 0.11;        // what is thinner out of doors is part of a dimension
  constexpr double stout_pier = 0.14;  // it may be ragged, yet is no letter
  constexpr double thin_column = 0.18;
  constexpr double stout_column = 0.35;  // no part of a letter is this thick
  constexpr double main_share = 0.2;     // of the longest wall
  Blobs blobs{without_frame(thick)};
  const auto is_long = [&](const Blob& blob) {
    return blob.box.extent() >= scale(long_wall) && !is_word(blob, scale);
  };
  double longest = 0;
  for (const Blob& blob : blobs.all()) longest = std::max(longest, blob.box.extent());
  const auto is_main = [&](const Blob& blob) { return blob.box.extent() > main_share * longest; };
  const Buildings buildings{blobs.where(is_long), blobs.where(is_main), scale};
  double length = 0;
  const BitMask long_walls = blobs.where([&](const Blob& blob) {
    const bool taken = is_long(blob) && buildings.hold(blob);
    length += taken ? blob.length() : 0;
    return taken;
  });
  blobs.mark(ink_blobs.mark(long_walls).where([&](const Blob& blob) {
    return blob.marked || is_column(blob, scale(thin_column));
  }));
  const Indoors indoors{long_walls, scale};
  const BitMask short_walls = blobs.where([&](const Blob& blob) {
    const bool is_tick = blob.box.extent() < scale(2 * shortest) &&
                         blob.thickness() < scale(tick) && !indoors.holds(blob.box.center());
    const bool is_plain = raggedness(blob) < (blob.thickness() > scale(stout_pier) ? 1.6 : 1.15);
    const bool is_pier = blob.box.extent() >= scale(shortest) && is_plain && !is_tick;
    return (is_column(blob, scale(stout_column)) ||
            (blob.marked && (is_pier || is_column(blob, scale(thin_column))))) &&
           buildings.hold(blob);
  });
  return {long_walls | short_walls, length};
}

}  // namespace cordon::detail::raster
