#pragma once

// The walls that are drawn as two thin lines, perhaps with a hatch between them. They are found
// by the paper that those lines enclose.

#include <cordon/floor/detail/raster/solid_walls.hpp>

#include <algorithm>

namespace cordon::detail::raster {

/// At least so long, and eight times as long as wide. A stair's tread and a door's swing are not.
inline bool is_strip(const Blob& blob, double least_length) {
  constexpr double slender = 8;
  return blob.box.extent() >= least_length && blob.length() >= slender * blob.thickness();
}

struct Cavities {
  /// Each is the inside of a wall.
  BitMask strips;
  /// Too short to tell: the cells of a hatch, but also parts of letters and furniture.
  BitMask cells;
};

/// The closed spaces that are narrower than `widest`, in metres.
inline Cavities cavities_in(const BitMask& ink, Scale scale, double widest) {
  constexpr double shortest = 1;  // these are in metres
  constexpr double hatch = 0.16;  // as `Blob::thickness` has it
  constexpr double network = 4;   // a longer one may be wider here and there
  const BitMask paper = ~ink;
  Blobs spaces{paper, Connectivity::four};
  const auto is_cavity = [&](const Blob& space) {
    return !space.marked && !space.touches_border_of(ink);
  };
  spaces.mark(eroded(paper, scale.whole(1.5 * widest, 3)));
  const BitMask networks = spaces.where([&](const Blob& space) {
    return is_cavity(space) && space.box.extent() > scale(network) &&
           space.thickness() < scale(widest) && space.length() > scale(2 * network);
  });
  spaces.mark(eroded(paper, scale.whole(widest, 3)));
  const BitMask strips = spaces.where(
      [&](const Blob& space) { return is_cavity(space) && is_strip(space, scale(shortest)); });
  const BitMask cells = spaces.where([&](const Blob& space) {
    return is_cavity(space) && space.thickness() <= scale(hatch) &&
           !is_strip(space, scale(shortest));
  });
  return {strips | networks, cells};
}

/// `pen` is the width in pixels of the lines, at most.
inline BitMask outlined_walls(const BitMask& ink, Scale scale, int pen, double widest) {
  constexpr double thinnest = 0.08;  // metres; a door's leaf is thinner
  const auto [strips, cells] = cavities_in(ink, scale, widest);
  const BitMask filled = strips | cells | ink;
  const auto with_lines = [&](const BitMask& cavities) {
    return opened(grown(cavities, pen) & filled, scale.whole(thinnest, 3));
  };
  // Stairs, tiles and boards fill up too, but to patches that are wider than any wall. A wall
  // beside a patch reaches beyond it.
  const int size = scale.whole(1.6 * widest, 6);
  const BitMask no_patch = ~grown(opened_by_square(filled, size), size / 3);
  const BitMask plain = with_lines(Blobs{strips, Connectivity::four}.meeting(no_patch));
  const BitMask hatched = Blobs{with_lines(cells & no_patch)}.where([&](const Blob& blob) {
    return is_strip(blob, std::max(scale(long_wall), 6 * blob.thickness()));
  });
  return plain | hatched;
}

}  // namespace cordon::detail::raster
