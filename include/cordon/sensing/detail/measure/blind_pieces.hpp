#pragma once

// Finds the parts of a convex cell that too few regions hold, with no overlay and no samples.
// The cell is cut along the regions' straight sides until only discs are in doubt, and then along
// the lines of their power diagram (Aurenhammer, SIAM J. Computing 16, 1987) until one disc
// decides.

#include <cordon/sensing/detail/sight/regions.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// The part of `cell` outside `disc`, whose radius is 0 if all of the cell is blind.
struct BlindPiece {
  const Convex& cell;
  Disc disc;

  [[nodiscard]] double measure() const {
    return disc.radius > 0 ? measure_outside(cell, disc) : measure_of(cell);
  }
};

class BlindPieces {
 public:
  /// Fill it before each call of `find`.
  Regions regions;

  template <std::invocable<const BlindPiece&> Visit>
  void find(const Convex& cell, std::size_t views, Visit&& visit) {
    corner_count_ = std::min<std::size_t>(cell.size(), 3);
    relied_on_ = 0;
    search(cell, 0, views, visit);
  }

  /// Several owners share a bit, so a set of bits may name too many.
  static std::uint64_t bit_of(Index owner) { return std::uint64_t{1} << (owner % 64); }

  /// If the last `find` had no piece to visit, the regions of these owners alone would do.
  [[nodiscard]] std::uint64_t relied_on() const { return relied_on_; }

  /// The work since the last call.
  std::uint64_t take_work() { return 16 * std::exchange(steps_, 0); }

 private:
  /// With more regions than this, a cut through the middle sorts them out faster than their sides.
  static constexpr std::size_t crowd = 24;
  static constexpr int most_halvings = 12;

  /// The regions from `begin` on are those of the cell's parent.
  template <std::invocable<const BlindPiece&> Visit>
  void search(const Convex& cell, std::size_t begin, std::size_t views, Visit& visit,
              int halvings = 0) {
    if (cell.size() < corner_count_) return;
    std::vector<Region>& stack = regions.stack;
    const std::size_t end = stack.size();
    steps_ += 3 + end - begin;
    regions.narrow(cell, begin, end, [&](Index owner) {
      relied_on_ |= bit_of(owner);
      return --views == 0;
    });
    if (views > 0) {
      const bool halve = stack.size() - end > crowd && halvings < most_halvings && cell.size() > 1;
      Disc deciding;
      std::optional<HalfPlane> cut = halve ? halving(cell) : next_cut(cell, end, views, deciding);
      if (cut && cell.size() + 2 > Convex::static_capacity) cut = diagonal_of(cell);
      if (cut) {
        search(clipped(cell, *cut), end, views, visit, halvings + static_cast<int>(halve));
        search(clipped(cell, cut->opposite()), end, views, visit,
               halvings + static_cast<int>(halve));
      } else {
        visit(BlindPiece{cell, deciding});
      }
    }
    stack.resize(end);
  }

  /// Nothing if the cell is blind outside `deciding`.
  std::optional<HalfPlane> next_cut(const Convex& cell, std::size_t begin, std::size_t views,
                                    Disc& deciding) {
    const std::span<const Region> open = std::span{regions.stack}.subspan(begin);
    const Point middle = mean_of(cell);
    const Region* deepest = nullptr;
    double greatest_depth = -infinity;
    ranked_.clear();
    for (const Region& region : open) {
      if (ranked_.empty() || open[ranked_.back().second].owner != region.owner) {
        ranked_.emplace_back(power(region.disc, middle), &region - open.data());
      }
      if (region.open_planes == 0) continue;
      if (const double depth = regions.depth(region, middle); depth > greatest_depth) {
        greatest_depth = depth;
        deepest = &region;
      }
    }
    if (ranked_.size() < views) return {};
    if (deepest != nullptr) return regions.open_plane(*deepest);

    // A point has enough views if it lies in the disc that is the last of so many by its power.
    const auto last = ranked_.begin() + static_cast<std::ptrdiff_t>(views - 1);
    std::nth_element(ranked_.begin(), last, ranked_.end());
    deciding = open[last->second].disc;
    std::optional<HalfPlane> cut;
    double widest = sliver;
    for (const auto& entry : ranked_) {
      const Disc& other = open[entry.second].disc;
      const double apart = distance(other.center, deciding.center);
      if (apart == 0) continue;
      const Point normal = 1 / apart * (other.center - deciding.center);
      const double ahead = apart / 2 + (deciding.radius - other.radius) *
                                           (deciding.radius + other.radius) / (2 * apart);
      const HalfPlane line{normal, dot(normal, deciding.center) + ahead};
      const auto [least, most] = depths_of(cell, line);
      if (std::min(most, -least) > widest) {
        widest = std::min(most, -least);
        cut = line;
      }
    }
    return cut;
  }

  static double power(const Disc& disc, Point p) {
    return distance2(p, disc.center) - square(disc.radius);
  }

  std::size_t corner_count_ = 3;
  std::vector<std::pair<double, std::size_t>> ranked_;  // a region of each owner, by its power
  std::uint64_t relied_on_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace cordon::detail
