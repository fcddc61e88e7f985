#pragma once

// Convex regions, each some half-planes and a disc, as they look from ever smaller cells.

#include <cordon/sensing/detail/sight/expansion.hpp>

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace cordon::detail {

/// What a sensor or a witness sees of one triangle.
struct Sighting {
  Index owner;
  ViewCone window;
};

/// One owner may have several regions, which then overlap in slivers at most.
struct Region {
  Index owner;
  Index first_plane;
  /// A bit for each of its half-planes that still cuts the cell.
  std::uint64_t open_planes;
  /// The radius is infinite once the disc holds the cell.
  Disc disc;
};

/// The least and the greatest depth of a cell's corners in a half-plane.
inline std::pair<double, double> depths_of(const Convex& cell, const HalfPlane& plane) {
  std::pair range{infinity, -infinity};
  for (const Point p : cell)
    range = {std::min(range.first, plane.depth(p)), std::max(range.second, plane.depth(p))};
  return range;
}

/// A stack of lists of regions, one list for each level of a recursion over cells. Within a list an
/// owner's regions follow each other.
class Regions {
 public:
  std::vector<Region> stack;
  std::vector<HalfPlane> planes;

  void clear() {
    stack.clear();
    planes.clear();
  }

  /// Appends the two half-planes of what `eye` sees through `window`, if it has any.
  void append_planes(const Mesh& mesh, Point eye, const ViewCone& window, double growth = 0) {
    if (window.is_whole()) return;
    planes.push_back(left_of_ray(eye, mesh.points()[window.right] - eye).grown(growth));
    planes.push_back(left_of_ray(eye, mesh.points()[window.left] - eye).opposite().grown(growth));
  }

  /// Adds the region of the planes from `first_plane` on.
  void add(Index owner, std::size_t first_plane, const Disc& disc) {
    stack.push_back({owner, to_index(first_plane),
                     (std::uint64_t{1} << (planes.size() - first_plane)) - 1, disc});
  }

  /// Pushes those from `begin` to `end` that hold a part of `cell`. An owner that holds all of it
  /// goes to `whole(owner)` instead, which may return true to end the work.
  template <std::predicate<Index> Whole>
  void narrow(const Convex& cell, std::size_t begin, std::size_t end, Whole&& whole) {
    const Box box = box_of(corners_of(cell));
    const std::size_t first = stack.size();
    Index settled = no_index;
    for (std::size_t i = begin; i < end; ++i) {
      Region region = stack[i];
      if (region.owner == settled ||
          box.distance2_to(region.disc.center) > square(region.disc.radius + sliver) ||
          !meets_planes(cell, region))
        continue;
      const double reach2 = square(region.disc.radius + sliver);
      if (std::ranges::all_of(cell,
                              [&](Point p) { return distance2(p, region.disc.center) <= reach2; }))
        region.disc.radius = infinity;
      if (region.open_planes != 0 || region.disc.radius < infinity) {
        stack.push_back(region);
        continue;
      }
      settled = region.owner;
      while (stack.size() > first && stack.back().owner == settled) stack.pop_back();
      if (whole(settled)) return;
    }
  }

  [[nodiscard]] HalfPlane open_plane(const Region& region) const {
    return planes[region.first_plane + static_cast<Index>(std::countr_zero(region.open_planes))];
  }

  /// How deep `p` lies within the open planes; negative outside.
  [[nodiscard]] double depth(const Region& region, Point p) const {
    double least = infinity;
    for (Region rest = region; rest.open_planes != 0; rest.open_planes &= rest.open_planes - 1)
      least = std::min(least, open_plane(rest).depth(p));
    return least;
  }

 private:
  /// Closes the planes that hold all of `cell`. False if one holds none of it.
  [[nodiscard]] bool meets_planes(const Convex& cell, Region& region) const {
    for (Region rest = region; rest.open_planes != 0; rest.open_planes &= rest.open_planes - 1) {
      const auto [least, most] = depths_of(cell, open_plane(rest));
      if (least >= -sliver) {
        region.open_planes &= ~(rest.open_planes & (0 - rest.open_planes));
      } else if (most <= sliver) {
        return false;
      }
    }
    return true;
  }
};

}  // namespace cordon::detail
