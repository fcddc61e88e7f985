#pragma once

#include <cordon/detail/flat.hpp>
#include <cordon/geometry/detail/area.hpp>
#include <cordon/geometry/detail/demand.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace cordon::detail {

/// A stretch of a chain.
struct Piece {
  std::span<const Point> points;
  double weight;
};

inline Flat<Piece> pieces_of(std::span<const Chain> chains) {
  Flat<Piece> pieces;
  pieces.reserve(chains.size());
  for (const Chain& chain : chains) pieces.push_back({chain.points, chain.weight});
  return pieces;
}

/// Douglas and Peucker's subset of `line`. Boost's costs too much to compile, and recurses.
inline std::vector<Point> simplified(std::span<const Point> line, double tolerance) {
  constexpr std::size_t longest_span = 512;  // bounds the quadratic worst case
  std::vector<Point> kept{line[0]};
  Flat<std::size_t> ends;
  for (std::size_t start = 0; start + 1 < line.size();) {
    if (ends.empty()) ends.push_back(std::min(start + longest_span, line.size() - 1));
    const Segment chord{line[start], line[ends.back()]};
    std::pair<double, std::size_t> worst{square(tolerance), 0};
    for (std::size_t i = start + 1; i < ends.back(); ++i) {
      const double stray2 = distance2(line[i], chord.nearest(line[i]));
      if (stray2 > worst.first) worst = {stray2, i};
    }
    if (worst.second > 0) {
      ends.push_back(worst.second);
    } else {
      kept.push_back(chord.b);
      start = ends.back();
      ends.pop_back();
    }
  }
  return kept;
}

/// The target's chains without the detail that is too fine to steer a search.
class Outline {
 public:
  Outline(const Demand& demand, double tolerance) {
    Flat<Segment> edges;
    for (const Chain& chain : demand.chains()) {
      chains_.push_back({simplified(chain.points, tolerance / chain.weight), chain.weight});
      first_edge_.push_back(to_index(edges.size()));
      append_segments(edges, chains_.back().points);
    }
    edges_ = SegmentTree{edges};
  }

  [[nodiscard]] const std::vector<Chain>& chains() const { return chains_; }
  [[nodiscard]] const SegmentTree& edges() const { return edges_; }

  /// The stretches that come within any of the `windows`.
  [[nodiscard]] Flat<Piece> pieces_in(std::span<const Disc> windows) const {
    std::vector<Index> near;
    for (const Disc& window : windows) {
      edges_.for_each_in(
          box_around(window.center, window.radius), [&](Index i, const Segment& edge) {
            if (distance2(window.center, edge.nearest(window.center)) <= square(window.radius)) {
              near.push_back(i);
            }
          });
    }
    std::sort(near.begin(), near.end());
    near.erase(std::unique(near.begin(), near.end()), near.end());

    Flat<Piece> pieces;
    for (std::size_t i = 0; i < near.size();) {
      const auto after = std::upper_bound(first_edge_.begin(), first_edge_.end(), near[i]);
      const Chain& chain = chains_[static_cast<std::size_t>(after - first_edge_.begin()) - 1];
      const auto rest = std::span{chain.points}.subspan(near[i] - *(after - 1));
      std::size_t run = 1;
      while (run + 1 < rest.size() && i + run < near.size() && near[i + run] == near[i] + run)
        ++run;
      pieces.push_back({rest.first(std::min(run + 1, rest.size())), chain.weight});
      i += run;
    }
    return pieces;
  }

 private:
  std::vector<Chain> chains_;
  std::vector<Index> first_edge_;
  SegmentTree edges_;
};

}  // namespace cordon::detail
